//! SVG elements. All text goes through here, and is escaped here.
//!
//! Styles are attributes, since code hosts strip style sheets from the pictures they show.

use touchtrace_dispatch_core::{Point, Rect};
use unicode_width::UnicodeWidthStr;

use crate::report::ci::legible;
use crate::report::columns::{fitting, shortened};

/// The attributes that colour a shape.
#[derive(Clone, Copy)]
pub(super) struct Paint(&'static str);

pub(super) const GLASS: Paint = Paint(r##"fill="#f6f8fa" stroke="#57606a""##);
pub(super) const CONTAINER: Paint = Paint(r##"fill="none" stroke="#afb8c1""##);
pub(super) const CELL: Paint = Paint(r##"fill="#fff" stroke="#afb8c1""##);
pub(super) const CONTROL: Paint = Paint(r##"fill="#ddf4ff" stroke="#218bff""##);
pub(super) const INERT: Paint = Paint(r##"fill="none" stroke="#c9d1d9" stroke-dasharray="2 3""##);
pub(super) const REGION: Paint = Paint(r##"fill="#f59e0b" fill-opacity=".28""##);
pub(super) const BULLET: Paint = Paint(r##"fill="#6e7781""##);
pub(super) const SAME_TOUCH: Paint = Paint(r##"fill="#6e7781" fill-opacity=".55""##);
pub(super) const TOUCH_BEFORE: Paint = Paint(r##"fill="#fff" stroke="#1a7f37" stroke-width="2""##);
pub(super) const TOUCH_AFTER: Paint = Paint(r##"fill="#cf222e" stroke="#fff""##);

#[derive(Clone, Copy)]
pub(super) struct Font {
    size: f64,
    attributes: &'static str,
}

impl Font {
    pub(super) const TITLE: Self = Self::new(19.0, r##"font-weight="bold" fill="#1f2328""##);
    pub(super) const STRONG: Self = Self::new(13.0, r##"font-weight="bold" fill="#1f2328""##);
    pub(super) const NOTE: Self = Self::new(13.0, r##"fill="#57606a""##);
    pub(super) const ERROR: Self = Self::new(13.0, r##"fill="#cf222e""##);
    pub(super) const CONTROL: Self = Self::new(11.0, r##"fill="#0550ae""##);
    pub(super) const VIEW: Self = Self::new(10.0, r##"fill="#6e7781""##);
    pub(super) const BADGE: Self =
        Self::new(12.0, r##"font-weight="bold" fill="#fff" text-anchor="middle""##);

    const fn new(size: f64, attributes: &'static str) -> Self {
        Self { size, attributes }
    }

    pub(super) fn line_height(self) -> f64 {
        self.size * 1.5
    }

    /// A generous guess, since the reader's font is unknown.
    fn column_width(self) -> f64 {
        self.size * 0.6
    }

    pub(super) fn width_of(self, text: &str) -> f64 {
        text.width() as f64 * self.column_width()
    }

    /// `text`, or as much as fits and an ellipsis. Empty if too little fits to be read.
    pub(super) fn shortened(self, text: &str, width: f64) -> String {
        let (text, columns) = (legible(text), (width / self.column_width()) as usize);
        if columns < text.width().min(4) { String::new() } else { shortened(&text, columns) }
    }

    pub(super) fn wrapped(self, text: &str, width: f64) -> Vec<String> {
        let (text, columns) = (legible(text), (width / self.column_width()) as usize);
        let (mut lines, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() {
            let full = fitting(rest, columns);
            let space = rest[..full].rfind(' ').filter(|_| full < rest.len());
            let (line, next) = rest.split_at(space.unwrap_or(full));
            lines.push(line.to_owned());
            rest = next.trim_start();
        }
        lines
    }
}

#[derive(Default)]
pub(super) struct Canvas {
    elements: Vec<String>,
}

impl Canvas {
    pub(super) fn rect(&mut self, rect: Rect, Paint(paint): Paint) {
        let [x, y, width, height] = [rect.x0, rect.y0, rect.width(), rect.height()].map(rounded);
        self.elements
            .push(format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" {paint}/>"#));
    }

    pub(super) fn image(&mut self, rect: Rect, url: &str) {
        let ([x, y, width, height], url) =
            ([rect.x0, rect.y0, rect.width(), rect.height()].map(rounded), escaped(url));
        self.elements.push(format!(
            r#"<image x="{x}" y="{y}" width="{width}" height="{height}" href="{url}"/>"#
        ));
    }

    /// Polygons as one shape, so that no seam shows where they meet.
    pub(super) fn shape(
        &mut self,
        polygons: impl IntoIterator<Item = [Point; 4]>,
        Paint(paint): Paint,
    ) {
        let corner = |at: Point| format!("{} {}", rounded(at.x), rounded(at.y));
        let outline = |corners: [Point; 4]| format!("M{}Z", corners.map(corner).join("L"));
        let path: String = polygons.into_iter().map(outline).collect();
        if !path.is_empty() {
            self.elements.push(format!(r#"<path d="{path}" {paint}/>"#));
        }
    }

    pub(super) fn circle(&mut self, centre: Point, radius: f64, Paint(paint): Paint) {
        let [x, y] = [centre.x, centre.y].map(rounded);
        self.elements.push(format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" {paint}/>"#));
    }

    /// One line, whose baseline starts `at`.
    pub(super) fn text(&mut self, at: Point, Font { size, attributes }: Font, text: &str) {
        let ([x, y], text) = ([at.x, at.y].map(rounded), escaped(text));
        self.elements.push(format!(
            r#"<text x="{x}" y="{y}" font-size="{size}" {attributes}>{text}</text>"#
        ));
    }

    pub(super) fn finish(self, title: &str, width: f64, height: f64) -> String {
        let (title, elements) = (escaped(title), self.elements.join("\n"));
        let (width, height) = (width.ceil(), height.ceil());
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif">
<title>{title}</title>
<rect width="100%" height="100%" fill="#fff"/>
{elements}
</svg>
"##
        )
    }
}

fn rounded(coordinate: f64) -> f64 {
    (coordinate * 10.0).round() / 10.0
}

fn escaped(text: &str) -> String {
    legible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::Font;

    #[test]
    fn lines_break_at_spaces_or_else_where_they_are_full() {
        let six_columns = Font::VIEW.width_of("123456");
        assert_eq!(Font::VIEW.wrapped("ab cd efghijkl", six_columns), ["ab cd", "efghij", "kl"]);
        assert_eq!(Font::VIEW.shortened("閉じるボタン", six_columns), "閉じ…");
    }
}
