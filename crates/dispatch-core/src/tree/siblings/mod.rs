//! Finds the children that a point may lie in, without asking each.
//!
//! Answers err only towards too many: the hit-test then judges each candidate exactly.

mod block;
mod edited;
mod grid;

use std::ops::Range;

use kurbo::{Point, Rect};

use self::block::Block;
use self::edited::Edited;
pub(super) use self::edited::Height;
use self::grid::Grid;
use super::{Node, ViewIx};

/// The longest list that is scanned. A longer one gets a grid.
const SCANNED: usize = 24;

#[derive(Default)]
pub(crate) struct Siblings {
    /// Parent by parent, each one's children back to front.
    views: Vec<ViewIx>,
    /// Where each view's children start in `views`, and where the last one's end.
    starts: Vec<u32>,
    /// How each view's children are found.
    lookups: Vec<Lookup>,
    blocks: Vec<Block>,
    grids: Vec<Grid>,
    edited: Vec<Edited>,
}

#[derive(Clone)]
enum Lookup {
    Blocks(Range<u32>),
    Grid(u32),
    Edited(u32),
}

/// A view with its [`Node::reach`].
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
        siblings.lookups.reserve_exact(nodes.len());
        for parent in 0..nodes.len() {
            let children = siblings.first_children(ViewIx::new(parent)).iter().rev();
            reaches.clear();
            reaches.extend(children.map(|&child| (child, nodes[child.index()].reach())));
            siblings.lookups.push(Lookup::new(&reaches, &mut siblings.blocks, &mut siblings.grids));
        }
        siblings
    }

    /// Back to front.
    pub(crate) fn children(&self, parent: ViewIx) -> &[ViewIx] {
        match self.lookups[parent.index()] {
            Lookup::Edited(at) => self.edited[at as usize].children(self.first_children(parent)),
            _ => self.first_children(parent),
        }
    }

    /// Those that it had before any edit.
    fn first_children(&self, parent: ViewIx) -> &[ViewIx] {
        &self.views[self.starts[parent.index()] as usize..self.starts[parent.index() + 1] as usize]
    }

    /// The first answer from the children that may hold `point`, asked front to back.
    #[inline]
    pub(crate) fn find_at<T>(
        &self,
        parent: ViewIx,
        point: Point,
        mut ask: impl FnMut(ViewIx) -> Option<T>,
    ) -> Option<T> {
        let lookup = &self.lookups[parent.index()];
        if let Lookup::Edited(at) = *lookup {
            return self.edited[at as usize].find_at(self, point, &mut ask);
        }
        let mut blocks = lookup.near(point, &self.blocks, &self.grids).iter();
        blocks.find_map(|block| block.holding(point).find_map(&mut ask))
    }
}

impl Lookup {
    /// `siblings` are front to back.
    fn new(siblings: &[Reach], blocks: &mut Vec<Block>, grids: &mut Vec<Grid>) -> Self {
        if siblings.len() <= SCANNED {
            return Self::Blocks(Block::pack(siblings, blocks));
        }
        grids.push(Grid::new(siblings, blocks));
        Self::Grid(grids.len() as u32 - 1)
    }

    #[inline(always)]
    fn near<'a>(&self, point: Point, blocks: &'a [Block], grids: &[Grid]) -> &'a [Block] {
        let Range { start, end } = match self {
            Self::Blocks(blocks) => blocks.clone(),
            Self::Grid(grid) => grids[*grid as usize].near(point),
            Self::Edited(_) => 0..0,
        };
        &blocks[start as usize..end as usize]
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
