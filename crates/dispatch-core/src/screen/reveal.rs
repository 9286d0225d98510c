//! Bringing a view into sight, as a person or the application would before it is touched.

use kurbo::{Point, Rect, Vec2};

use super::offsets::offset_range;
use crate::tree::Barriers;
use crate::{Id, Screen};

impl Screen {
    /// Scrolls each scroll view around `view` so that a point of it, in its own coordinates, is as
    /// near as it goes to the point `to` of the screen, or else to the middle. Says whether
    /// anything moved.
    #[doc(hidden)]
    pub fn reveal(&mut self, view: Id, own: Point, to: Option<Point>) -> bool {
        let tree = self.tree.clone();
        let scrollers = tree.ancestors(view).filter_map(|id| tree.view(id));
        let mut has_moved = false;
        for scroller in scrollers.filter(|it| it.kind.scrolls() && it.scroll.enabled) {
            let (Some(target), Some(window)) = (self.place(view), self.place(scroller.id)) else {
                continue;
            };
            let from_screen = window.to_screen.inverse();
            let seen =
                from_screen.transform_rect_bbox(window.bounds().intersect(self.size().to_rect()));
            let seen = if seen.is_zero_area() { window.size.to_rect() } else { seen };
            let goal = to.map(|to| from_screen * to).filter(|&to| seen.contains(to));
            let wanted = window.offset
                + (from_screen * (target.to_screen * own) - goal.unwrap_or(seen.center()));
            let Rect { x0, y0, x1, y1 } = offset_range(scroller);
            let offset = Vec2::new(wanted.x.clamp(x0, x1), wanted.y.clamp(y0, y1));
            if offset != window.offset && offset.is_finite() {
                self.state.offsets.insert(scroller.id, offset);
                has_moved = true;
            }
        }
        has_moved
    }

    /// Gives a scroll view this content offset.
    #[doc(hidden)]
    pub fn scroll(&mut self, scroller: Id, offset: Vec2) {
        self.state.offsets.insert(scroller, offset);
    }

    /// Shows and enables a view and its ancestors. Gives those that were hidden or transparent.
    #[doc(hidden)]
    pub fn unhide(&mut self, view: Id) -> Vec<Id> {
        let tree = self.tree.clone();
        let mut shown = Vec::new();
        for view in tree.0.directory.view(view).into_iter().flat_map(|view| tree.0.lineage(view)) {
            let (id, barriers) = (
                tree.0[view].id,
                self.screen_ref().barriers(&tree.0[view]) - Barriers::NOT_INTERACTIVE,
            );
            if !barriers.is_empty() {
                self.state.set_barriers(id, barriers, false);
                shown.extend(barriers.intersects(Barriers::UNSEEN).then_some(id));
            }
        }
        shown
    }
}
