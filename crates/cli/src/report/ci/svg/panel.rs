//! One screen as a wireframe, with what changed drawn over it.

use std::collections::BTreeMap;

use touchtrace_dispatch_core::{Affine, Id, Placed, Point, Rect, Screen, Vec2, ViewKind};

use super::FINDINGS;
use super::canvas::{self, Canvas, Font, Paint};
use crate::report::ci::{Picture, Touch};

/// The most views, regions or touches drawn on one screen. More would only blacken it.
const SHAPES: usize = 5_000;
/// The most names written on one screen.
const NAMES: usize = 300;

pub(super) struct Panel<'a> {
    pub(super) screen: &'a Screen,
    /// It is shown in place of the wireframe.
    pub(super) screenshot: Option<&'a String>,
    /// Where its top left corner lies on the canvas.
    pub(super) origin: Point,
    pub(super) scale: f64,
    /// The part of the screen's plane that there is room for.
    pub(super) room: Rect,
    pub(super) is_latest: bool,
}

impl Panel<'_> {
    pub(super) fn draw(&self, picture: &Picture, canvas: &mut Canvas) {
        let to_canvas = self.to_canvas();
        canvas.rect(to_canvas.transform_rect_bbox(self.screen.size().to_rect()), canvas::GLASS);
        if let Some(screenshot) = self.screenshot {
            canvas.image(
                to_canvas.transform_rect_bbox(self.screen.size().to_rect()).inset(-0.5),
                screenshot,
            );
            return self.mark(&picture.touches, canvas);
        }
        let views = self.visible_views();
        for (view, seen) in &views {
            // A rotated view keeps its shape, unless part of it is out of sight.
            let outline = match *seen == view.bounds() {
                true => corners(view.size.to_rect(), to_canvas * view.to_screen),
                false => corners(*seen, to_canvas),
            };
            canvas.shape([outline], paint(view));
        }
        let regions = picture.regions.iter().take(SHAPES);
        canvas.shape(regions.map(|&rect| corners(rect, to_canvas)), canvas::REGION);
        self.name(&views, canvas);
        self.mark(&picture.touches, canvas);
    }

    fn to_canvas(&self) -> Affine {
        Affine::scale(self.scale).then_translate(self.origin.to_vec2())
    }

    /// Back to front, each with the part of its bounds that the screen and scroll views show.
    fn visible_views(&self) -> Vec<(Placed, Rect)> {
        let mut views = Vec::new();
        let mut clips = vec![self.screen.size().to_rect()];
        for view in self.screen.views() {
            clips.truncate(view.depth as usize + 1);
            let clip = clips[view.depth as usize];
            let seen = view.bounds().intersect(clip);
            clips.push(if view.kind.scrolls() { seen } else { clip });
            if view.visible && view.id != Id::window() && seen.area() > 0.0 {
                views.push((view, seen));
            }
        }
        views.truncate(SHAPES);
        views
    }

    /// Controls are named first, then the views in front. A name never overprints another.
    fn name(&self, views: &[(Placed, Rect)], canvas: &mut Canvas) {
        let mut views: Vec<_> = views.iter().rev().collect();
        views.sort_by_key(|(view, _)| !view.kind.is_control());
        let mut taken: Vec<Rect> = Vec::new();
        for (view, seen) in views {
            let font = if view.kind.is_control() { Font::CONTROL } else { Font::VIEW };
            let frame = self.to_canvas().transform_rect_bbox(*seen);
            let name = self.screen.tree().name(view.id).map_or(view.id.as_str(), |it| it.as_str());
            let name = font.shortened(name, frame.width() - 3.0);
            let space = Rect::from_origin_size(frame.origin(), (font.width_of(&name) + 3.0, 12.0));
            let is_free = taken.iter().all(|other| other.intersect(space).area() == 0.0);
            if is_free && !name.is_empty() && frame.height() >= 12.0 && taken.len() < NAMES {
                canvas.text(frame.origin() + Vec2::new(3.0, 11.0), font, &name);
                taken.push(space);
            }
        }
    }

    fn mark(&self, touches: &[Touch], canvas: &mut Canvas) {
        let touches = touches.iter().filter(|touch| self.room.contains(touch.at));
        let mut touches: Vec<_> = touches.map(|it| (self.to_canvas() * it.at, it.entry)).collect();
        touches.sort_by_key(|(_, finding)| finding.is_none());
        touches.truncate(SHAPES);

        let mut rightmost = BTreeMap::new();
        for &(at, finding) in touches.iter().rev() {
            let Some(finding) = finding else {
                canvas.circle(at, 3.0, canvas::SAME_TOUCH);
                continue;
            };
            let paint = if self.is_latest { canvas::TOUCH_AFTER } else { canvas::TOUCH_BEFORE };
            canvas.circle(at, 4.5, paint);
            let so_far: &mut Point = rightmost.entry(finding).or_insert(at);
            if at.x > so_far.x {
                *so_far = at;
            }
        }
        let mut badges: Vec<Point> = Vec::new();
        for (finding, touch) in rightmost.into_iter().filter(|_| self.is_latest).take(FINDINGS) {
            let places = [20.0, -20.0, 41.0, -41.0].map(|aside| touch + Vec2::new(aside, 0.0));
            let is_free = |place: &Point| badges.iter().all(|other| other.distance(*place) > 20.0);
            let place = places.into_iter().find(is_free).unwrap_or(places[0]);
            badge(canvas, place, finding);
            badges.push(place);
        }
    }
}

fn paint(view: &Placed) -> Paint {
    match view.kind {
        _ if !view.touchable => canvas::INERT,
        ViewKind::Cell => canvas::CELL,
        kind if kind.is_control() => canvas::CONTROL,
        _ => canvas::CONTAINER,
    }
}

fn corners(Rect { x0, y0, x1, y1 }: Rect, transform: Affine) -> [Point; 4] {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| transform * Point::from(corner))
}

/// The number of the finding at this position.
pub(super) fn badge(canvas: &mut Canvas, centre: Point, finding: usize) {
    canvas.circle(centre, 10.0, canvas::TOUCH_AFTER);
    canvas.text(centre + Vec2::new(0.0, 4.2), Font::BADGE, &(finding + 1).to_string());
}

/// Explains, in one row, the marks that these pictures use.
pub(super) fn legend(canvas: &mut Canvas, mut at: Point, pictures: &[Picture]) {
    let touches = || pictures.iter().flat_map(|picture| &picture.touches);
    let has_changes = touches().any(|touch| touch.entry.is_some());
    let has_regions = pictures.iter().any(|picture| !picture.regions.is_empty());
    let has_before = pictures.iter().any(|picture| picture.screens.len() > 1);
    let has_wireframe = pictures.iter().any(|picture| picture.screenshots.is_empty());
    let areas = [
        (has_wireframe, canvas::CONTROL, "control"),
        (has_wireframe, canvas::INERT, "takes no touches"),
        (has_regions, canvas::REGION, "hits another view"),
    ];
    let dots = [
        (touches().any(|touch| touch.entry.is_none()), canvas::SAME_TOUCH, "same outcome"),
        (has_changes && has_before, canvas::TOUCH_BEFORE, "before it changed"),
        (has_changes, canvas::TOUCH_AFTER, "changed"),
    ];
    let entries = areas.map(|it| (it, false)).into_iter().chain(dots.map(|it| (it, true)));
    for ((_, paint, meaning), is_dot) in entries.filter(|((is_used, ..), _)| *is_used) {
        let centre = at + Vec2::new(6.0, -4.0);
        if is_dot {
            canvas.circle(centre, 4.5, paint);
        } else {
            canvas.rect(Rect::from_center_size(centre, (12.0, 12.0)), paint);
        }
        canvas.text(at + Vec2::new(18.0, 0.0), Font::NOTE, meaning);
        at.x += 36.0 + Font::NOTE.width_of(meaning);
    }
}
