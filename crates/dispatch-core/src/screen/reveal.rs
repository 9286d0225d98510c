//! Scrolling a view into sight, as a person would before touching it.

use kurbo::{Point, Rect, Vec2};

use crate::dispatcher::offset_range;
use crate::{Id, Screen};

impl Screen {
    /// Scrolls each scroll view around `view` so that a point of it, in its own coordinates, is as
    /// near to the middle as it goes. Says whether anything moved.
    #[doc(hidden)]
    pub fn reveal(&mut self, view: Id, own: Point) -> bool {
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
            let wanted = window.offset + (from_screen * (target.to_screen * own) - seen.center());
            let Rect { x0, y0, x1, y1 } = offset_range(scroller);
            let offset = Vec2::new(wanted.x.clamp(x0, x1), wanted.y.clamp(y0, y1));
            if offset != window.offset && offset.is_finite() {
                self.state.offsets.insert(scroller.id, offset);
                has_moved = true;
            }
        }
        has_moved
    }
}
