//! Draws the mutation of a case from the seed and the case's index, and from nothing else.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use sha2::{Digest, Sha256};
use touchtrace_dispatch_core::{Id, IdMap, View, ViewKind, ViewTree};

use super::Side;
use super::flag::Flag;
use super::mutation::{Addition, Edit, Mutation};
use super::touch_index::TouchIndex;
use crate::hierarchy::{children, parent_of};

/// The furthest that an edit moves a view or an edge, in points.
pub(super) const FURTHEST: f64 = 64.0;

/// The views and recognizers whose edits a recorded touch could notice.
pub(super) struct Subjects {
    tree: ViewTree,
    ids: Vec<Id>,
    children: IdMap<Vec<Id>>,
}

impl Subjects {
    pub(super) fn new(tree: &ViewTree, touch_index: &TouchIndex) -> Self {
        let layout = tree.layout();
        let mut ids = vec![Id::window()];
        for view in layout.views.iter().filter(|view| view.kind != ViewKind::Window) {
            let in_shown_scene = view.scene.is_none_or(|scene| touch_index.shows(scene));
            if in_shown_scene && touch_index.was_entered(parent_of(view)) {
                ids.push(view.id);
            }
        }
        let touched = layout.recognizers.iter().filter(|it| touch_index.was_entered(it.view));
        ids.extend(touched.map(|recognizer| recognizer.id));
        Self { tree: tree.clone(), ids, children: children(layout) }
    }

    pub(super) fn count(&self) -> usize {
        self.ids.len()
    }

    pub(super) fn draw(&self, seed: u64, index: u64) -> Mutation {
        let mixed =
            Sha256::new().chain_update(seed.to_le_bytes()).chain_update(index.to_le_bytes());
        let mut state = [0; 16];
        state.copy_from_slice(&mixed.finalize()[..16]);
        let rng = &mut Pcg64Mcg::from_seed(state);

        let id = pick(&self.ids, rng);
        let edit = match (self.tree.recognizer(id), self.tree.view(id)) {
            (Some(recognizer), _) => flip(&Flag::flips_of_recognizer(recognizer), rng),
            (_, Some(view)) if view.kind != ViewKind::Window => self.edit_of(view, rng),
            _ => Edit::AddRecognizer { kind: pick(&Addition::ALL, rng) },
        };
        Mutation { id, edit }
    }

    fn edit_of(&self, view: &View, rng: &mut Pcg64Mcg) -> Edit {
        let side = pick(&Side::ALL, rng);
        let by = f64::from(rng.random_range(1..=FURTHEST as u32));
        // An edge stops short of the opposite one.
        let inward = by.min(side.extent(view.frame).ceil() - 1.0);
        match rng.random_range(0..24) {
            0..4 => Edit::Grow { side, by },
            4..7 if inward >= 1.0 => Edit::Shrink { side, by: inward },
            7..9 if inward >= 1.0 => Edit::Overlay { side, by: inward },
            9 => Edit::Raise,
            10 => Edit::Lower,
            11 if let Some(parent) = self.new_parent(view, rng) => Edit::Reparent { parent },
            12 => Edit::Hide,
            13 => Edit::Fade,
            14 => Edit::Disable,
            15..17 => flip(&Flag::flips_of_view(view), rng),
            17..19 => Edit::AddRecognizer { kind: pick(&Addition::ALL, rng) },
            _ => Edit::Move { side, by },
        }
    }

    /// Where a view gets dragged to in an editor: into a sibling that lies behind its middle, or
    /// out of a plain parent. Rows stay in their tables, and every view in its scene.
    fn new_parent(&self, view: &View, rng: &mut Pcg64Mcg) -> Option<Id> {
        let is_loose = |view: &&View| view.scene.is_none() && view.kind != ViewKind::Cell;
        let parent = self.tree.view(parent_of(Some(view).filter(is_loose)?))?;
        let siblings = self.children[&parent.id].iter().take_while(|&&id| id != view.id);
        let behind = siblings.filter_map(|&id| self.tree.view(id)).filter(|sibling| {
            is_loose(sibling) && sibling.frame.rect().contains(view.frame.rect().center())
        });
        let can_be_left = |parent: &&View| is_loose(parent) && parent.kind == ViewKind::View;
        let grandparent = Some(parent).filter(can_be_left).map(parent_of);
        let hosts: Vec<_> = behind.map(|sibling| sibling.id).chain(grandparent).collect();
        hosts.choose(rng).copied()
    }
}

fn flip(flips: &[(Flag, bool)], rng: &mut Pcg64Mcg) -> Edit {
    let (flag, to) = pick(flips, rng);
    Edit::Set { flag, to }
}

fn pick<T: Copy>(choices: &[T], rng: &mut Pcg64Mcg) -> T {
    *choices.choose(rng).expect("no list of choices is empty")
}
