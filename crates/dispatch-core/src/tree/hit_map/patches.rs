//! A view's content as upright rectangles, each painted over those before it.

use kurbo::{Rect, Vec2};

use super::MapEntry;
use crate::tree::{Node, Tree, ViewIx};
use crate::{HitTest, Id};

pub(super) struct Patch {
    /// Its right and bottom edges lie outside.
    pub(super) area: Rect,
    pub(super) mapped: MapEntry,
}

/// Back to front. The first is the owner itself, as the ground behind all its children.
pub(super) fn patches(tree: &Tree, owner: ViewIx, scene: Option<Id>) -> Vec<Patch> {
    let children = tree.siblings.children(owner);
    let reaches = children.iter().map(|&child| tree[child].reach()).filter(Rect::is_finite);
    let area = reaches.fold(tree[owner].area.abs(), |all, reach| all.union(reach));
    let patches = vec![Patch { area, mapped: MapEntry::Hit(owner) }];
    let mut painter = Painter { tree, scene, origins: Vec::new(), patches };
    children.iter().for_each(|&child| painter.paint(child, area));
    painter.patches.retain(|patch| patch.area.x0 < patch.area.x1 && patch.area.y0 < patch.area.y1);
    painter.patches
}

struct Painter<'a> {
    tree: &'a Tree,
    scene: Option<Id>,
    /// Of each view below the owner, down to the current one, in its parent.
    origins: Vec<Vec2>,
    patches: Vec<Patch>,
}

impl Painter<'_> {
    /// It recurses no deeper than [`DEPTH`](crate::limits::DEPTH).
    fn paint(&mut self, view: ViewIx, parent_area: Rect) {
        let node = &self.tree[view];
        if node.is_offstage(self.scene) || node.barriers.keep_touches_out() {
            return;
        }
        let Some(origin) = mapped_origin(node) else {
            let Rect { x0, y0, x1, y1 } = node.reach();
            let reach = self.in_content(Rect::new(x0, y0, x1.next_up(), y1.next_up()));
            return self
                .patches
                .push(Patch { area: reach.intersect(parent_area), mapped: MapEntry::Unsure });
        };
        self.origins.push(origin);
        let area = self.in_content(node.area).intersect(parent_area);
        let scrolls = node.kind.scrolls();
        if node.hit_test != HitTest::PassThrough {
            let mapped = if scrolls { MapEntry::Within(view) } else { MapEntry::Hit(view) };
            self.patches.push(Patch { area, mapped });
        }
        if node.hit_test != HitTest::Intercept && !scrolls {
            self.tree.siblings.children(view).iter().for_each(|&child| self.paint(child, area));
        }
        self.origins.pop();
    }

    /// Exactly those points that the hit-test would carry into a rectangle of the current view.
    fn in_content(&self, rect: Rect) -> Rect {
        self.origins.iter().rfold(rect, |Rect { x0, y0, x1, y1 }, &Vec2 { x, y }| {
            Rect::new(in_parent(x0, x), in_parent(y0, y), in_parent(x1, x), in_parent(y1, y))
        })
    }
}

/// The origin of a view that is upright, keeps its children in its area, and never shifts them
/// unless it is a plain scroll view.
fn mapped_origin(node: &Node) -> Option<Vec2> {
    let is_plain = match node.kind.scrolls() {
        true => node.hit_test == HitTest::Standard,
        false => node.clips() && node.offset == Vec2::ZERO,
    };
    node.placement.upright_origin().filter(|_| is_plain)
}

/// The least coordinate that reaches `edge` when `origin` is subtracted. Since the subtraction
/// rounds, that may be a little beside their sum.
fn in_parent(edge: f64, origin: f64) -> f64 {
    let reaches = |at: f64| at - origin >= edge;
    let sum = edge + origin;
    if sum.is_infinite() || (reaches(sum) && !reaches(sum.next_down())) {
        return sum;
    }
    let error = 4.0 * f64::EPSILON * edge.abs().max(origin.abs());
    let (mut short, mut enough) = (sum - error, sum + error);
    while short.next_up() < enough {
        let middle = short.midpoint(enough);
        if reaches(middle) { enough = middle } else { short = middle }
    }
    enough
}
