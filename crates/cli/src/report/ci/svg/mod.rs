//! A picture for each changed scene, before beside after, above the findings that it numbers.

mod canvas;
mod panel;

use std::io::Write;

use touchtrace_dispatch_core::{Point, Rect};
use touchtrace_replay::wording::{Wording, count};

use self::canvas::{Canvas, Font};
use self::panel::Panel;
use super::{Picture, Review, Section};

const MARGIN: f64 = 40.0;
/// The width of text.
const COLUMN: f64 = 820.0;
/// A phone's screen is drawn at about its size in points, and a tablet's somewhat smaller.
const PANEL_WIDTHS: [f64; 2] = [390.0, 760.0];
const PANEL_HEIGHT: f64 = 900.0;

/// Past these, a section counts the rest.
const PICTURES: usize = 12;
const FINDINGS: usize = 30;

pub(super) fn write(review: &Review, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut page = Page { canvas: Canvas::default(), width: COLUMN + 2.0 * MARGIN, y: 16.0 };
    for section in &review.sections {
        page.section(section);
    }
    let title = format!("touchtrace {}", review.command);
    Ok(out.write_all(page.canvas.finish(&title, page.width, page.y + MARGIN / 2.0).as_bytes())?)
}

/// Fills a canvas from the top down.
struct Page {
    canvas: Canvas,
    width: f64,
    y: f64,
}

impl Page {
    fn section(&mut self, section: &Section) {
        self.y += 14.0;
        self.paragraph(0.0, Font::TITLE, &section.title);
        self.paragraph(0.0, Font::NOTE, &section.summary);
        for line in section.warnings.iter().chain(&section.errors).flat_map(|it| it.lines()) {
            self.paragraph(0.0, Font::ERROR, line);
        }
        for picture in section.pictures.iter().take(PICTURES) {
            self.picture(picture);
        }
        self.rest(section.pictures.len(), PICTURES, "more scene");
        self.legend(&section.pictures);

        let is_drawn = |number| {
            let mut touches = section.pictures.iter().flat_map(|picture| &picture.touches);
            touches.any(|touch| touch.entry == Some(number))
        };
        for (number, entry) in section.entries.iter().enumerate().take(FINDINGS) {
            self.y += 12.0;
            let bullet = Point::new(MARGIN + 10.0, self.y + 15.0);
            if is_drawn(number) {
                panel::badge(&mut self.canvas, bullet, number);
            } else {
                self.canvas.circle(bullet, 3.0, canvas::BULLET);
            }
            let headline = format!("{}: {}", entry.finding.label, entry.finding.headline);
            self.paragraph(30.0, Font::STRONG, &headline);
            for line in &entry.lines() {
                self.paragraph(30.0, Font::NOTE, line);
            }
        }
        self.rest(section.entries.len(), FINDINGS, "more finding");
    }

    fn picture(&mut self, picture: &Picture) {
        // One scale for both, so that a change of size shows.
        let sizes = picture.screens.iter().map(|(_, screen)| screen.size().to_rect());
        let room = sizes.fold(Rect::new(0.0, 0.0, 1.0, 1.0), |room, size| room.union(size));
        let [narrowest, widest] = PANEL_WIDTHS;
        let scale = room.width().clamp(narrowest, widest) / room.width();
        let scale = scale.min(PANEL_HEIGHT / room.height());
        let width = narrowest.max(room.width() * scale);
        self.width = self.width.max(MARGIN + picture.screens.len() as f64 * (width + MARGIN));

        let scened = picture.screens.last().filter(|(_, it)| it.tree().layout().scenes.len() > 1);
        if let Some((screen, scene)) = scened.and_then(|(_, it)| Some((it, it.scene()?))) {
            self.y += 16.0;
            self.paragraph(
                0.0,
                Font::STRONG,
                &format!("scene {}", Wording::new(screen.tree()).name(scene)),
            );
            self.y -= 10.0;
        }
        self.y += 32.0;
        for (nth, (caption, screen)) in picture.screens.iter().enumerate() {
            let x = MARGIN + nth as f64 * (width + MARGIN);
            let caption = Font::STRONG.shortened(caption, width);
            self.canvas.text(Point::new(x, self.y), Font::STRONG, &caption);
            let is_latest = nth + 1 == picture.screens.len();
            Panel {
                screen,
                screenshot: picture.screenshots.get(nth),
                origin: Point::new(x, self.y + 10.0),
                scale,
                room,
                is_latest,
            }
            .draw(picture, &mut self.canvas);
        }
        self.y += 14.0 + room.height() * scale;
    }

    fn legend(&mut self, pictures: &[Picture]) {
        if !pictures.is_empty() {
            self.y += 20.0;
            panel::legend(&mut self.canvas, Point::new(MARGIN, self.y), pictures);
            self.y += 10.0;
        }
    }

    fn paragraph(&mut self, indent: f64, font: Font, text: &str) {
        for line in font.wrapped(text, COLUMN - indent) {
            self.y += font.line_height();
            self.canvas.text(Point::new(MARGIN + indent, self.y), font, &line);
        }
    }

    fn rest(&mut self, total: usize, shown: usize, noun: &str) {
        if total > shown {
            self.paragraph(0.0, Font::NOTE, &format!("and {}", count(total - shown, noun)));
        }
    }
}
