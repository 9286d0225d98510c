//! Finds the children that a point may lie in, without asking each.
//!
//! Answers err only towards too many: the hit-test then judges each candidate exactly.

mod block;
mod grid;

use std::ops::Range;

use kurbo::{Point, Rect, Vec2};

pub(crate) use self::block::Block;
use self::grid::Grid;
use super::{Node, Placement, ViewIx};
use crate::HitTest;

/// The longest list that is scanned. A longer one gets a grid.
const SCANNED: usize = 24;

#[derive(Default)]
pub(crate) struct Siblings {
    /// Parent by parent, each one's children back to front.
    views: Vec<ViewIx>,
    /// Where each view's children start in `views`, and where the last one's end.
    starts: Vec<u32>,
    shortcuts: Vec<Shortcut>,
    blocks: Vec<Block>,
    grids: Vec<Grid>,
}

/// All that the hit-test needs of an ordinary view, in one cache line.
#[repr(align(64))]
pub(crate) struct Shortcut {
    pub(crate) origin: Vec2,
    /// Where it or a descendant is sure to take a touch. Empty if it is not ordinary.
    pub(crate) area: Rect,
    children: Lookup,
}

impl Shortcut {
    #[inline]
    pub(crate) fn has_children(&self) -> bool {
        !matches!(self.children, Lookup::Nothing)
    }
}

enum Lookup {
    Nothing,
    Blocks(Range<u32>),
    Grid(u32),
}

/// A view, and the part of its parent outside which neither it nor any below it can be hit.
type Reach = (ViewIx, Rect);

impl Siblings {
    pub(super) fn index(nodes: &[Node]) -> Self {
        let families = nodes
            .iter()
            .enumerate()
            .filter_map(|(child, node)| Some((node.parent?.index(), ViewIx::new(child))));
        let (starts, views) = group(nodes.len(), ViewIx::MAIN_WINDOW, families);
        let mut siblings = Self { views, starts, ..Self::default() };
        let mut reaches = Vec::new();
        siblings.shortcuts.reserve_exact(nodes.len());
        for (at, node) in nodes.iter().enumerate() {
            let children = siblings.children(ViewIx::new(at)).iter().rev();
            reaches.clear();
            reaches.extend(children.map(|&child| (child, reach(&nodes[child.index()]))));
            let children = if reaches.is_empty() {
                Lookup::Nothing
            } else if reaches.len() <= SCANNED {
                Lookup::Blocks(Block::pack(&reaches, &mut siblings.blocks))
            } else {
                siblings.grids.push(Grid::new(&reaches, &mut siblings.blocks));
                Lookup::Grid(siblings.grids.len() as u32 - 1)
            };
            let (origin, area) =
                node.ordinary_origin().map_or_else(Default::default, |it| (it, node.area));
            siblings.shortcuts.push(Shortcut { origin, area, children });
        }
        siblings
    }

    /// Back to front.
    pub(crate) fn children(&self, parent: ViewIx) -> &[ViewIx] {
        &self.views[self.starts[parent.index()] as usize..self.starts[parent.index() + 1] as usize]
    }

    #[inline]
    pub(crate) fn shortcut(&self, view: ViewIx) -> &Shortcut {
        &self.shortcuts[view.index()]
    }

    /// The children that may be near `point`, front to back.
    #[inline(always)]
    pub(crate) fn near(&self, parent: &Shortcut, point: Point) -> &[Block] {
        let Range { start, end } = match &parent.children {
            Lookup::Nothing => 0..0,
            Lookup::Blocks(blocks) => blocks.clone(),
            Lookup::Grid(grid) => self.grids[*grid as usize].near(point),
        };
        &self.blocks[start as usize..end as usize]
    }
}

/// Sorts members into numbered groups, each in the order given, in two passes.
///
/// It returns where each group starts and the last ends, and the members.
fn group<T: Copy>(
    groups: usize,
    filler: T,
    members: impl Iterator<Item = (usize, T)> + Clone,
) -> (Vec<u32>, Vec<T>) {
    let mut starts = vec![0; groups + 1];
    members.clone().for_each(|(group, _)| starts[group + 1] += 1);
    for group in 0..groups {
        starts[group + 1] += starts[group];
    }
    let (mut next, mut sorted) = (starts.clone(), vec![filler; starts[groups] as usize]);
    members.for_each(|(group, member)| {
        sorted[next[group] as usize] = member;
        next[group] += 1;
    });
    (starts, sorted)
}

fn reach(node: &Node) -> Rect {
    const EVERYWHERE: Rect =
        Rect::new(f64::NEG_INFINITY, f64::NEG_INFINITY, f64::INFINITY, f64::INFINITY);

    let bounds = match node.placement {
        Placement::Upright(origin) => node.area.abs() + origin,
        ref turned => turned.outward().transform_rect_bbox(node.area),
    };
    // The exact test rounds differently, so leave it a margin.
    let margin = 1e-7 * (bounds.x0.abs() + bounds.x1.abs() + bounds.y0.abs() + bounds.y1.abs());
    let bounds = bounds.inflate(margin, margin);
    if matches!(node.hit_test, HitTest::Everywhere | HitTest::Overflow) || !bounds.is_finite() {
        return EVERYWHERE;
    }
    bounds
}
