//! The two layouts, and the edits between them.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, PoisonError};

use touchtrace_dispatch_core::{Id, IdMap, ViewTree};
use touchtrace_layout::{Document, Edit};

use super::blame::Choice;
use super::gesture_replay::Pair;
use super::scope_cache::Scopes;
use super::{Aim, Cause, Group};
use crate::Fact;
use crate::hierarchy::lineage;

/// A smallest set of edits that causes a change, and the others that would do so without it.
#[derive(Clone, Default)]
pub(super) struct Blame {
    pub(super) causes: Arc<[Cause]>,
    pub(super) others: Vec<Arc<[Cause]>>,
}

pub(super) struct Versions<'a> {
    pub(super) before: ViewTree,
    pub(super) after: ViewTree,
    pub(super) edits: Vec<Edit>,
    aim: Aim,
    pub(super) documents: [&'a Document; 2],
    edits_of: IdMap<Choice>,
    /// The edits that may matter to any touch.
    general: Choice,
    pub(super) scopes: Scopes,
    causes: Mutex<HashMap<Choice, Arc<[Cause]>>>,
}

impl<'a> Versions<'a> {
    pub(super) fn new(before: &'a Document, after: &'a Document, aim: Aim) -> Self {
        let edits = touchtrace_layout::document_edits(before, after);
        let mut edits_of = IdMap::<Choice>::default();
        for (index, edit) in edits.iter().enumerate() {
            edit.ids().for_each(|id| edits_of.entry(id).or_default().push(index));
        }
        Self {
            before: before.tree().clone(),
            after: after.tree().clone(),
            general: (0..edits.len()).filter(|&index| edits[index].is_general()).collect(),
            edits,
            aim,
            documents: [before, after],
            edits_of,
            scopes: Scopes::default(),
            causes: Mutex::default(),
        }
    }

    pub(super) fn pair(&self) -> Pair<'_> {
        Pair { before: &self.before, after: &self.after, aim: self.aim }
    }

    /// The number of views in the larger layout, which is what building one costs.
    pub(super) fn size(&self) -> usize {
        self.before.layout().views.len().max(self.after.layout().views.len()) + 1
    }

    /// The edits to any of `ids`, and the general ones.
    pub(super) fn edits_to_any(&self, ids: impl Iterator<Item = Id>) -> Choice {
        let mut edits: Choice = ids.flat_map(|id| self.edits_to(id)).collect();
        edits.extend(&self.general);
        edits.sort_unstable();
        edits.dedup();
        edits
    }

    /// The edits to what took part in these facts, and to the views and recognizers above it.
    pub(super) fn suspects(&self, facts: impl IntoIterator<Item = Fact>) -> Choice {
        let mut involved: Vec<Id> = Vec::new();
        for fact in facts {
            involved.extend(fact.subject());
            if let Fact::Action { action, target, .. } = fact {
                // An effect goes by its action.
                involved.extend(target.into_iter().chain([action.as_str().into()]));
            }
            if let Fact::Hit(Some(view)) = fact {
                for tree in [&self.before, &self.after] {
                    involved.extend(tree.ancestors(view));
                    involved.extend(tree.recognizers_over(view).map(|recognizer| recognizer.id));
                }
            }
        }
        let edits = involved.iter().filter_map(|id| self.edits_of.get(id));
        let mut suspects: Choice = edits.flatten().copied().collect();
        suspects.sort_unstable();
        suspects.dedup();
        suspects
    }

    /// The chosen edits with their places, shared by all who blame the same.
    pub(super) fn causes(&self, choice: Choice) -> Arc<[Cause]> {
        let cause = |&index: &usize| {
            let edit: Edit = self.edits[index].clone();
            let place = edit.place(self.documents[0], self.documents[1]);
            Cause { id: edit.id, property: edit.property, place, edit, index }
        };
        let mut causes = self.causes.lock().unwrap_or_else(PoisonError::into_inner);
        causes.entry(choice).or_insert_with_key(|choice| choice.iter().map(cause).collect()).clone()
    }

    pub(super) fn blame(&self, culprits: Choice, others: Vec<Choice>) -> Blame {
        let others = others.into_iter().map(|choice| self.causes(choice)).collect();
        Blame { causes: self.causes(culprits), others }
    }

    /// The chosen edits and, if one of them moves `view` or an ancestor, all others that do.
    pub(super) fn with_counter_moves(&self, choice: &[usize], view: Id) -> Choice {
        let origin = |tree: &ViewTree, id| tree.view(id).map(|it| it.frame.origin);
        let moved = lineage(&self.before, view)
            .filter(|&id| origin(&self.before, id) != origin(&self.after, id));
        let edits = moved.filter_map(|id| self.edits_of.get(&id)).flatten().copied();
        let mut moves: Choice = edits.filter(|&at| self.edits[at].is_move()).collect();
        if !moves.iter().any(|edit| choice.contains(edit)) {
            return choice.to_vec();
        }
        moves.extend(choice);
        moves.sort_unstable();
        moves.dedup();
        moves
    }

    /// The positions of the edits to something, or that move it.
    pub(super) fn edits_to(&self, id: Id) -> impl Iterator<Item = usize> {
        self.edits_of.get(&id).into_iter().flatten().copied()
    }

    /// The edit that removes a view, by itself or with an ancestor.
    pub(super) fn removal_of(&self, view: Id) -> Option<usize> {
        let edits = lineage(&self.before, view).filter_map(|id| self.edits_of.get(&id)).flatten();
        let mut removals = edits.copied().filter(|&at| {
            (self.edits[at].table, self.edits[at].property) == ("view", Edit::REMOVED)
        });
        removals.next().filter(|_| self.after.view(view).is_none())
    }

    /// The positions of the edits that none of `groups` blames.
    pub(super) fn innocent(&self, groups: &[Group]) -> impl Iterator<Item = usize> + use<'_, 'a> {
        let causes = groups.iter().flat_map(Group::blamed);
        let blamed: HashSet<_> = causes.map(|cause| cause.index).collect();
        let is_innocent =
            move |&index: &usize| !blamed.contains(&index) && !self.comes_with_its_host(index);
        (0..self.edits.len()).filter(is_innocent)
    }

    /// Whether an edit adds something to a view or a scene that is new itself.
    pub(super) fn comes_with_its_host(&self, index: usize) -> bool {
        let Edit { id, table, property, .. } = self.edits[index];
        let is_new = |table: &str, host: Option<Id>| {
            let edits = host.and_then(|host| self.edits_of.get(&host)).into_iter().flatten();
            edits
                .map(|&at| &self.edits[at])
                .any(|it| (it.table, it.property) == (table, Edit::ADDED))
        };
        match (property, table, self.after.view(id)) {
            (Edit::ADDED, "view", Some(view)) => {
                is_new("view", view.parent) || is_new("scene", view.scene)
            }
            (Edit::ADDED, "recognizer", _) => {
                is_new("view", self.after.recognizer(id).map(|it| it.view))
            }
            _ => false,
        }
    }

    pub(super) fn unblamed(&self, groups: &[Group]) -> Vec<Edit> {
        self.innocent(groups).map(|index| self.edits[index].clone()).collect()
    }
}
