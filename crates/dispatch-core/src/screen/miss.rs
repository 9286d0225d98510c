//! Why a given view does not get a touch.

use kurbo::Point;

use super::{ScreenRef, Verdict};
use crate::tree::ViewIx;
use crate::{HitTest, Id};

/// The first thing that would have to change for a view to get a touch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Miss {
    /// The layout has no such view.
    NoSuchView,
    /// It turns the touch down, or an ancestor does.
    Refused {
        /// Itself, or that ancestor.
        by: Id,
        /// Why.
        verdict: Verdict,
    },
    /// An ancestor never lets its children be hit.
    Intercepted {
        /// That ancestor.
        by: Id,
    },
    /// A view inside it takes the touch.
    TakenByDescendant {
        /// The view that is hit.
        by: Id,
    },
    /// A view in front of it takes the touch.
    Covered {
        /// The view that is hit.
        by: Id,
        /// `by`, or its ancestor that is a sibling of `over`.
        layer: Id,
        /// The view that missed, or its ancestor that `layer` lies in front of.
        over: Id,
    },
}

impl ScreenRef<'_> {
    pub(super) fn miss(self, view: ViewIx, point: Point) -> Option<Miss> {
        let hit = self.hit(point);
        if hit == Some(view) {
            return None;
        }
        let refused = |by: ViewIx, verdict| Miss::Refused { by: self.tree[by].id, verdict };
        if let Some(absent) = self.absent_in_lineage(view) {
            return self.refusal(absent).map(|verdict| refused(absent, verdict));
        }

        // Being beside the point comes first: no other change would make the view take it.
        let (mut obstacle, mut point) = (None, point);
        for current in self.path_to(view) {
            let node = &self.tree[current];
            let Some(entry) = self.enter(current, point) else {
                return Some(refused(current, Verdict::Flattened));
            };
            let outside = || refused(current, Verdict::outside(self.area(current), entry.point));
            let shuts_out = match (current == view, node.hit_test) {
                (true, _) if !entry.inside => return Some(outside()),
                (true, HitTest::PassThrough) => Some(refused(view, Verdict::PassedThrough)),
                (true, _) | (false, HitTest::Overflow) => None,
                (false, _) if !entry.inside => Some(outside()),
                (false, HitTest::Intercept) => Some(Miss::Intercepted { by: node.id }),
                (false, _) => None,
            };
            let refusal = self.refusal(current).map(|verdict| refused(current, verdict));
            obstacle = obstacle.or(refusal).or(shuts_out);
            point = entry.point + self.offset(node);
        }
        obstacle.or_else(|| Some(self.lost_to(hit?, view)))
    }

    fn lost_to(self, hit: ViewIx, view: ViewIx) -> Miss {
        let by = self.tree[hit].id;
        let mut levels = self.path_to(hit).into_iter().zip(self.path_to(view));
        match levels.find(|(layer, over)| layer != over) {
            Some((layer, over)) => {
                Miss::Covered { by, layer: self.tree[layer].id, over: self.tree[over].id }
            }
            None => Miss::TakenByDescendant { by },
        }
    }

    /// From its window down to the view.
    pub(super) fn path_to(self, view: ViewIx) -> Vec<ViewIx> {
        let mut path: Vec<_> = self.tree.lineage(view).collect();
        path.reverse();
        path
    }
}
