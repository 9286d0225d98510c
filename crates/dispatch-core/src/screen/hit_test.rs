//! Hit-testing (H1 to H11): once for speed, and once with a verdict for every view.
//!
//! Both recurse, no deeper than [`DEPTH`](crate::limits::DEPTH).

use kurbo::{Point, Rect, Vec2};

use super::ScreenRef;
use crate::tree::{Barriers, MapEntry, ViewIx};
use crate::{HitTest, Id};

/// One view's part in a hit-test.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The view that was asked.
    pub view: Id,
    /// How many views are above it.
    pub depth: u32,
    /// What it answered.
    pub verdict: Verdict,
}

/// A view's answer to a hit-test.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// It takes the touch.
    Hit,
    /// A view below it in the tree takes the touch.
    DescendantHit,
    /// It is hidden.
    Hidden,
    /// Its alpha is below 0.01.
    Transparent {
        /// Its alpha.
        alpha: f64,
    },
    /// User interaction is off.
    NotInteractive,
    /// It is a disabled control.
    Disabled,
    /// The point is not inside it.
    Outside {
        /// From its nearest point, in its own coordinates: negative is left or above. It is zero
        /// on the right and bottom edges, which lie outside.
        by: Vec2,
    },
    /// No child took the touch, and it never takes one itself.
    PassedThrough,
    /// Its transform flattens it.
    Flattened,
    /// It was taken out of its window.
    Removed,
    /// It belongs to a scene that is not showing.
    Offstage {
        /// That scene.
        scene: Id,
    },
}

/// A point that a view lets in, whether for itself or only for its children.
pub(super) struct Entry {
    /// In its own coordinates.
    pub(super) point: Point,
    pub(super) inside: bool,
}

impl ScreenRef<'_> {
    #[inline]
    pub(crate) fn hit(self, point: Point) -> Option<ViewIx> {
        match self.tree.windows[..] {
            // The main window has no settings that could keep a touch out.
            [main] if self.state.has_initial_barriers() => {
                self.area(main).contains(point).then(|| self.hit_within(main, point))
            }
            _ => self.tree.windows.iter().find_map(|&window| self.hit_from(window, point)),
        }
    }

    fn hit_from(self, view: ViewIx, point: Point) -> Option<ViewIx> {
        let node = &self.tree[view];
        if self.is_offstage(node) || self.barriers(node).keep_touches_out() {
            return None;
        }
        let Entry { point, inside } = self.enter(view, point)?;
        if !inside && node.hit_test != HitTest::Overflow {
            return None;
        }
        if node.hit_test == HitTest::Intercept {
            return Some(view);
        }
        let hit = self.hit_within(view, point + self.offset(node));
        (hit != view || (inside && node.hit_test != HitTest::PassThrough)).then_some(hit)
    }

    /// The view below `owner` at a point of its content, or else `owner`.
    #[inline(always)]
    fn hit_within(self, mut owner: ViewIx, mut point: Point) -> ViewIx {
        while self.state.has_initial_barriers() {
            match self.tree.mapped(owner, self.state.scene, point) {
                MapEntry::Hit(view) => return view,
                MapEntry::Within(scroller) => {
                    (owner, point) = (scroller, self.in_content(scroller, owner, point));
                }
                MapEntry::Unsure => break,
            }
        }
        self.hit_child(owner, point).unwrap_or(owner)
    }

    fn hit_child(self, parent: ViewIx, point: Point) -> Option<ViewIx> {
        self.tree.siblings.find_at(parent, point, |child| self.hit_from(child, point))
    }

    /// From the content of an `ancestor` to that of a view, rounding as the walk down would.
    #[inline(always)]
    fn in_content(self, view: ViewIx, ancestor: ViewIx, point: Point) -> Point {
        let node = &self.tree[view];
        let point = match node.parent {
            Some(parent) if parent != ancestor => {
                self.in_content_of_parent(parent, ancestor, point)
            }
            _ => point,
        };
        node.placement.inward(point).unwrap_or(point) + self.offset(node)
    }

    #[inline(never)]
    fn in_content_of_parent(self, parent: ViewIx, ancestor: ViewIx, point: Point) -> Point {
        self.in_content(parent, ancestor, point)
    }

    /// `pointInside`, for a point of the parent.
    #[inline]
    pub(super) fn enter(self, view: ViewIx, point: Point) -> Option<Entry> {
        let node = &self.tree[view];
        let point = node.placement.inward(point)?;
        let inside = self.area(view).contains(point) || node.hit_test == HitTest::Everywhere;
        Some(Entry { point, inside })
    }

    pub(super) fn walk(self, point: Point) -> Vec<Step> {
        let mut steps = Vec::new();
        self.walk_until_hit(self.tree.windows.iter(), point, &mut steps);
        steps
    }

    fn walk_until_hit<'v>(
        self,
        front_to_back: impl Iterator<Item = &'v ViewIx>,
        point: Point,
        steps: &mut Vec<Step>,
    ) -> bool {
        front_to_back.filter(|&&view| !self.is_absent(&self.tree[view])).any(|&view| {
            let (node, own) = (&self.tree[view], steps.len());
            steps.push(Step { view: node.id, depth: node.depth, verdict: Verdict::Hit });
            steps[own].verdict = self.judge(view, point, steps);
            matches!(steps[own].verdict, Verdict::Hit | Verdict::DescendantHit)
        })
    }

    fn judge(self, view: ViewIx, point: Point, steps: &mut Vec<Step>) -> Verdict {
        let node = &self.tree[view];
        if let Some(refusal) = self.refusal(view) {
            return refusal;
        }
        let Some(Entry { point, inside }) = self.enter(view, point) else {
            return Verdict::Flattened;
        };
        let asks_children = match node.hit_test {
            HitTest::Intercept => false,
            HitTest::Overflow => true,
            _ => inside,
        };
        let children = self.tree.siblings.children(view).iter().rev();
        if asks_children && self.walk_until_hit(children, point + self.offset(node), steps) {
            Verdict::DescendantHit
        } else if !inside {
            Verdict::outside(self.area(view), point)
        } else if node.hit_test == HitTest::PassThrough {
            Verdict::PassedThrough
        } else {
            Verdict::Hit
        }
    }

    /// What takes a view and its subtree out of every hit-test, wherever the point is.
    pub(super) fn refusal(self, view: ViewIx) -> Option<Verdict> {
        let node = &self.tree[view];
        if self.is_offstage(node) {
            return node.scene.map(|scene| Verdict::Offstage { scene });
        }
        let barriers = self.barriers(node);
        [
            (Barriers::REMOVED, Verdict::Removed),
            (Barriers::HIDDEN, Verdict::Hidden),
            (Barriers::TRANSPARENT, Verdict::Transparent { alpha: self.tree.view(view).alpha }),
            (Barriers::NOT_INTERACTIVE, Verdict::NotInteractive),
            (Barriers::DISABLED, Verdict::Disabled),
        ]
        .into_iter()
        .find_map(|(barrier, verdict)| barriers.contains(barrier).then_some(verdict))
    }
}

impl Verdict {
    pub(super) fn outside(area: Rect, point: Point) -> Self {
        let nearest =
            Point::new(point.x.max(area.x0).min(area.x1), point.y.max(area.y0).min(area.y1));
        Self::Outside { by: point - nearest }
    }
}
