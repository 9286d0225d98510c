//! A list of siblings in which some were edited.
//!
//! Its index is kept, and its answers about the edited ones are ignored. Those get a small index
//! of their own, so an edit costs the same in a list of any length.

use std::sync::OnceLock;

use kurbo::Point;
use smallvec::SmallVec;

use super::{Block, Grid, Lookup, Reach, Siblings};
use crate::tree::{Node, ViewIx};

/// A view's place among its siblings. A greater one lies in front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tree) struct Height(i64);

impl Height {
    pub(in crate::tree) const TOP: Self = Self(i64::MAX);
    pub(in crate::tree) const BOTTOM: Self = Self(i64::MIN);

    /// As the layout lists it.
    pub(in crate::tree) fn of(view: ViewIx) -> Self {
        Self(2 * view.index() as i64)
    }

    pub(in crate::tree) fn just_above(view: ViewIx) -> Self {
        Self(Self::of(view).0 + 1)
    }
}

pub(super) struct Edited {
    parent: ViewIx,
    /// Of the list as it was.
    stale: Lookup,
    /// Sorted by view. One that has gone to another parent has no height.
    heights: Vec<(ViewIx, Option<Height>)>,
    /// Of the edited views.
    fresh: Lookup,
    blocks: Vec<Block>,
    grids: Vec<Grid>,
    children: OnceLock<Vec<ViewIx>>,
}

impl Siblings {
    /// Takes in all the edits at once: each is a parent, a child that it has or had, and the
    /// child's height there.
    pub(in crate::tree) fn edit(
        &mut self,
        nodes: &[Node],
        edits: &mut Vec<(ViewIx, ViewIx, Option<Height>)>,
    ) {
        self.starts.resize(nodes.len() + 1, self.views.len() as u32);
        self.lookups.resize(nodes.len(), Lookup::Blocks(0..0));
        edits.sort_unstable();
        edits.dedup();
        for siblings in edits.chunk_by(|a, b| a.0 == b.0) {
            let heights: Vec<_> =
                siblings.iter().map(|&(_, view, height)| (view, height)).collect();
            let present = heights.iter().filter(|(_, height)| height.is_some());
            let reaches: Vec<Reach> =
                present.map(|&(view, _)| (view, nodes[view.index()].reach())).collect();
            let (mut blocks, mut grids, children) = Default::default();
            let fresh = Lookup::new(&reaches, &mut blocks, &mut grids);

            let (parent, edited) = (siblings[0].0, Lookup::Edited(self.edited.len() as u32));
            let stale = std::mem::replace(&mut self.lookups[parent.index()], edited);
            self.edited.push(Edited { parent, stale, heights, fresh, blocks, grids, children });
        }
    }

    /// Takes all edits back, of a tree that had this many nodes.
    pub(in crate::tree) fn revert(&mut self, nodes: usize) {
        for Edited { parent, stale, .. } in self.edited.drain(..) {
            self.lookups[parent.index()] = stale;
        }
        self.starts.truncate(nodes + 1);
        self.lookups.truncate(nodes);
    }
}

impl Edited {
    pub(super) fn children(&self, first: &[ViewIx]) -> &[ViewIx] {
        self.children.get_or_init(|| {
            let unedited = first.iter().filter(|&&view| self.position(view).is_none());
            let edited = self.heights.iter().filter(|it| it.1.is_some()).map(|it| &it.0);
            let mut children: Vec<_> = unedited.chain(edited).copied().collect();
            children.sort_by_key(|&view| self.height(view));
            children
        })
    }

    #[inline(never)]
    pub(super) fn find_at<T>(
        &self,
        siblings: &Siblings,
        point: Point,
        ask: &mut dyn FnMut(ViewIx) -> Option<T>,
    ) -> Option<T> {
        let mut candidates = SmallVec::<[ViewIx; 16]>::new();
        for block in self.stale.near(point, &siblings.blocks, &siblings.grids) {
            candidates.extend(block.holding(point).filter(|&view| self.position(view).is_none()));
        }
        for block in self.fresh.near(point, &self.blocks, &self.grids) {
            candidates.extend(block.holding(point));
        }
        candidates.sort_unstable_by_key(|&view| std::cmp::Reverse(self.height(view)));
        candidates.into_iter().find_map(ask)
    }

    fn position(&self, view: ViewIx) -> Option<usize> {
        self.heights.binary_search_by_key(&view, |it| it.0).ok()
    }

    fn height(&self, view: ViewIx) -> Option<Height> {
        self.position(view).map_or(Some(Height::of(view)), |at| self.heights[at].1)
    }
}
