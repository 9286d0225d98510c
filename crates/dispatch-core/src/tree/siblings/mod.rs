//! Finds the children that a point may lie in, without asking each.
//!
//! Answers err only towards too many: the hit-test then judges each candidate exactly.

mod grid;

use std::ops::Range;

use kurbo::{Point, Rect};
use wide::f32x4;

use self::grid::Grid;
use super::{Node, ViewIx};
use crate::HitTest;

const LANES: usize = 4;
/// The longest list that is scanned: its answers fit one `u32`. Longer ones get a grid.
const SCANNED: usize = 32;

#[derive(Default)]
pub(crate) struct Siblings {
    views: Vec<ViewIx>,
    blocks: Vec<Block>,
    grids: Vec<Grid>,
}

/// Where a view's children are in [`Siblings`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Children {
    first: u32,
    count: u32,
    /// Their first block, or their grid.
    lookup: u32,
}

impl Children {
    fn range(self) -> Range<usize> {
        self.first as usize..(self.first + self.count) as usize
    }
}

impl Siblings {
    pub(super) fn index(nodes: &mut [Node]) -> Self {
        let mut siblings = Self { views: group_by_parent(nodes), ..Self::default() };
        let mut reaches = Vec::new();
        for parent in 0..nodes.len() {
            let children = &siblings.views[nodes[parent].children.range()];
            reaches.clear();
            reaches.extend(children.iter().map(|child| reach(&nodes[child.index()])));
            nodes[parent].children.lookup = if children.len() <= SCANNED {
                let first = siblings.blocks.len();
                siblings.blocks.extend(reaches.chunks(LANES).map(Block::new));
                first as u32
            } else {
                siblings.grids.push(Grid::new(children, &reaches));
                siblings.grids.len() as u32 - 1
            };
        }
        siblings
    }

    /// Back to front.
    pub(crate) fn all(&self, children: Children) -> &[ViewIx] {
        &self.views[children.range()]
    }

    /// Asks the children that may contain `point`, front to back, until one answers.
    #[inline]
    pub(crate) fn find_map<T>(
        &self,
        children: Children,
        point: Point,
        mut ask: impl FnMut(ViewIx) -> Option<T>,
    ) -> Option<T> {
        let (count, lookup) = (children.count as usize, children.lookup as usize);
        if count > SCANNED {
            return self.grids[lookup].near(point).iter().rev().find_map(|&child| ask(child));
        }
        // All blocks are tested before any answer is read: a branch on each would be mispredicted.
        let (x, y) = (f32x4::splat(point.x as f32), f32x4::splat(point.y as f32));
        let blocks = self.blocks[lookup..lookup + count.div_ceil(LANES)].iter().rev();
        let mut candidates = blocks.fold(0, |found, block| found << LANES | block.holding(x, y));
        while let Some(front) = u32::checked_ilog2(candidates) {
            if let answer @ Some(_) = ask(self.views[(children.first + front) as usize]) {
                return answer;
            }
            candidates ^= 1 << front;
        }
        None
    }
}

/// Lists the views parent by parent, and tells each parent where its children are.
fn group_by_parent(nodes: &mut [Node]) -> Vec<ViewIx> {
    let mut counts = vec![0; nodes.len()];
    for parent in nodes.iter().filter_map(|node| node.parent) {
        counts[parent.index()] += 1;
    }
    let mut total = 0;
    for (node, count) in nodes.iter_mut().zip(counts) {
        node.children.first = total;
        total += count;
    }
    let mut views = vec![ViewIx::MAIN_WINDOW; total as usize];
    for child in 0..nodes.len() {
        if let Some(parent) = nodes[child].parent {
            let children = &mut nodes[parent.index()].children;
            views[children.range().end] = ViewIx::new(child);
            children.count += 1;
        }
    }
    views
}

/// A rectangle of the parent outside which neither a view nor any below it can be hit.
fn reach(node: &Node) -> Rect {
    const EVERYWHERE: Rect =
        Rect::new(f64::NEG_INFINITY, f64::NEG_INFINITY, f64::INFINITY, f64::INFINITY);

    let bounds = match node.placement {
        super::Placement::Upright(origin) => node.area.abs() + origin,
        ref turned => turned.outward().transform_rect_bbox(node.area),
    };
    if matches!(node.hit_test, HitTest::Everywhere | HitTest::Overflow) || !bounds.is_finite() {
        return EVERYWHERE;
    }
    // The exact test rounds differently, so leave it a margin.
    let margin = 1e-7 * (bounds.x0.abs() + bounds.x1.abs() + bounds.y0.abs() + bounds.y1.abs());
    bounds.inflate(margin, margin)
}

/// The reaches of four siblings, edge by edge.
struct Block {
    left: f32x4,
    top: f32x4,
    right: f32x4,
    bottom: f32x4,
}

impl Block {
    /// Spare lanes hold NaN, which no point lies in.
    fn new(reaches: &[Rect]) -> Self {
        let edge = |of: fn(&Rect) -> f64| {
            f32x4::from_array(std::array::from_fn(|lane| {
                reaches.get(lane).map_or(f32::NAN, |reach| of(reach) as f32)
            }))
        };
        Self {
            left: edge(|reach| reach.x0),
            top: edge(|reach| reach.y0),
            right: edge(|reach| reach.x1),
            bottom: edge(|reach| reach.y1),
        }
    }

    /// A bit for each lane. Rounding to `f32` keeps order, so closed edges lose no point.
    #[inline]
    fn holding(&self, x: f32x4, y: f32x4) -> u32 {
        let across = self.left.simd_le(x) & x.simd_le(self.right);
        let down = self.top.simd_le(y) & y.simd_le(self.bottom);
        (across & down).to_bitmask()
    }
}
