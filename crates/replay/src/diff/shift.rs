//! Siblings that all moved the same way, as the rows below an inserted one do. Each has an edit of
//! its own, but people made one change, and want to read of it once.

use std::collections::HashMap;

use touchtrace_dispatch_core::{Id, IdMap, Rect, Vec2, View};

use super::blame::Choice;
use super::versions::Versions;
use super::{Cause, Shift};
use crate::hierarchy::{lineage, parent_of};

/// Distances that differ by less are the same, in points.
const HAIR: f64 = 0.01;

pub(super) struct Shifts<'a> {
    versions: &'a Versions<'a>,
    blocks: Vec<Block>,
    /// For each view that is in a block, the position of that block.
    positions: IdMap<usize>,
}

struct Block {
    shift: Shift,
    edits: Choice,
    /// Around the old frames.
    bounds: Rect,
}

impl<'a> Shifts<'a> {
    pub(super) fn new(versions: &'a Versions<'a>) -> Self {
        let (mut blocks, mut by_way) = (Vec::new(), HashMap::new());
        for (index, edit) in versions.edits.iter().enumerate() {
            let moved = (edit.property == "frame").then(|| translation(versions, edit.id));
            let Some((view, by)) = moved.flatten() else { continue };
            let (parent, frame) = (parent_of(view), view.frame.rect());
            let way = (parent, view.scene, [by.x, by.y].map(|it| (it / HAIR).round() as i64));
            let position = *by_way.entry(way).or_insert_with(|| {
                let shift = Shift { parent, by, views: Vec::new() };
                blocks.push(Block { shift, edits: Choice::new(), bounds: frame });
                blocks.len() - 1
            });
            let block = &mut blocks[position];
            block.shift.views.push(view.id);
            block.edits.push(index);
            block.bounds = block.bounds.union(frame);
        }
        blocks.retain(|block| block.edits.len() > 1);
        let mut positions = IdMap::default();
        for (position, block) in blocks.iter().enumerate() {
            let views = block.edits.iter().flat_map(|&edit| versions.edits[edit].ids());
            positions.extend(views.map(|view| (view, position)));
        }
        Self { versions, blocks, positions }
    }

    /// The shift that carries `view` along, if `causes` come to no more than that.
    pub(super) fn carrying(&self, view: Id, causes: &[Cause]) -> Option<usize> {
        let carriers = lineage(&self.versions.before, view);
        carriers.filter_map(|carrier| self.positions.get(&carrier).copied()).find(|&position| {
            let block = &self.blocks[position];
            causes.iter().all(|cause| {
                block.edits.binary_search(&cause.index).is_ok()
                    || self.versions.comes_with_its_host(cause.index)
                    || self.displaces(cause.id, block)
            })
        })
    }

    /// A shift and its edits, led by those among `blamed` that made it necessary.
    pub(super) fn with_edits(&self, position: usize, mut blamed: Choice) -> (Shift, Choice) {
        let Block { shift, edits, .. } = &self.blocks[position];
        blamed.retain(|&edit| {
            edits.binary_search(&edit).is_err() && !self.versions.comes_with_its_host(edit)
        });
        blamed.sort_unstable();
        blamed.dedup();
        blamed.extend(edits);
        (shift.clone(), blamed)
    }

    /// Whether a sibling fills the room that the block left, or left the room that it fills.
    fn displaces(&self, sibling: Id, block: &Block) -> bool {
        let [old, new] = [&self.versions.before, &self.versions.after].map(|tree| {
            let view = tree.view(sibling).filter(|&view| parent_of(view) == block.shift.parent);
            view.map(|view| view.frame.rect())
        });
        let overlaps = |frame: Option<Rect>, bounds: Rect| {
            frame.is_some_and(|frame| frame.intersect(bounds).size().min_side() > HAIR)
        };
        let (was, is) = (block.bounds, block.bounds + block.shift.by);
        !overlaps(old, was) && !overlaps(new, is) && (overlaps(new, was) || overlaps(old, is))
    }
}

/// A view as it was and how far it moved, if it kept its size and its parent.
fn translation<'a>(versions: &'a Versions<'_>, id: Id) -> Option<(&'a View, Vec2)> {
    let (old, new) = (versions.before.view(id)?, versions.after.view(id)?);
    let is_same_size = (new.frame.size - old.frame.size).to_vec2().hypot() < HAIR;
    (is_same_size && old.parent == new.parent).then(|| (old, new.frame.origin - old.frame.origin))
}
