//! One target with its trial, and what the file tells of the code around it.

use std::collections::HashSet;

use touchtrace_dispatch_core::{Id, Miss, Name, NameMap, Point, View, ViewKind, ViewTree};
use touchtrace_layout::{Document, Format, Markup};

use crate::hierarchy::lineage;
use crate::judgement::{Target, Trial};

/// Less of a control than this is as good as none.
const REMNANT: f64 = 0.1;

/// What all the targets of a layout share.
pub(crate) struct Context<'a> {
    pub(crate) document: &'a Document,
    /// The document's, or a version of it.
    pub(crate) tree: &'a ViewTree,
    /// What the layout's effects change.
    affected: HashSet<Id>,
    /// For each action, the controls that have no other.
    pub(super) sole_senders: NameMap<Vec<Id>>,
}

pub(crate) struct Case<'a> {
    pub(crate) context: &'a Context<'a>,
    pub(crate) target: Target,
    pub(crate) trial: Trial,
    pub(crate) actions: Vec<Name>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(document: &'a Document, tree: &'a ViewTree) -> Self {
        let changes = tree.layout().effects.iter().flat_map(|effect| &effect.changes);
        let mut sole_senders = NameMap::<Vec<Id>>::default();
        for view in &tree.layout().views {
            if let [action] = view.control.primary_actions[..] {
                sole_senders.entry(action).or_default().push(view.id);
            }
        }
        Self {
            document,
            tree,
            affected: changes.filter_map(|it| it.subject()).collect(),
            sole_senders,
        }
    }

    pub(crate) fn case(&'a self, target: Target) -> Option<Case<'a>> {
        Some(Case {
            context: self,
            target,
            trial: Trial::of(self.tree, target)?,
            actions: target.actions(self.tree),
        })
    }
}

impl<'a> Case<'a> {
    pub(super) fn tree(&self) -> &'a ViewTree {
        self.context.tree
    }

    pub(super) fn markup(&self, id: Id) -> Markup {
        self.context.document.markup(id)
    }

    pub(super) fn view(&self) -> Option<&'a View> {
        self.tree().view(self.target.view)
    }

    pub(super) fn kind(&self, id: Id) -> ViewKind {
        self.tree().view(id).map_or(ViewKind::View, |view| view.kind)
    }

    pub(super) fn is_control(&self) -> bool {
        !self.target.is_recognizer() && self.kind(self.target.id).is_control()
    }

    /// Whether it is one moment of a running screen, where much is dead on purpose.
    pub(super) fn is_dump(&self) -> bool {
        !matches!(self.context.document.format(), Format::Toml | Format::Storyboard | Format::Xib)
    }

    /// Whether the file says what touching it does. TOML and dumps need not, so there any control
    /// counts.
    pub(super) fn acts(&self) -> bool {
        let markup = self.markup(self.target.id);
        !self.actions.is_empty()
            || (self.is_control() && (markup.is_connected || !markup.is_known))
            || (self.target.is_recognizer() && !markup.is_known)
    }

    /// Whether anything shows that it is meant to be touched.
    pub(crate) fn shows_intent(&self) -> bool {
        let markup = self.markup(self.target.id);
        let is_cell = self.kind(self.target.id) == ViewKind::Cell;
        !markup.is_systems
            && (self.acts() || if is_cell { markup.has_disclosure } else { markup.has_outlet })
    }

    /// As [`Self::shows_intent`], but any row counts, since code may answer its selection.
    pub(crate) fn is_meant(&self) -> bool {
        self.shows_intent() || self.kind(self.target.id) == ViewKind::Cell
    }

    /// Whether code can get at it, to hide it, move it or change how it takes touches.
    pub(super) fn is_held(&self, id: Id) -> bool {
        let markup = self.markup(id);
        let is_root =
            self.tree().view(id).is_some_and(|view| view.parent.is_none() && !markup.is_in_bar);
        self.context.affected.contains(&id)
            || markup.has_outlet
            || markup.has_tag
            || markup.has_custom_class
            || markup.has_delegate
            || markup.is_systems
            || (markup.is_known && (is_root || self.kind(id) == ViewKind::Cell))
    }

    /// From `view` up to `top`, both included.
    pub(super) fn way_up(&self, view: Id, top: Id) -> Vec<Id> {
        let mut way: Vec<_> = lineage(self.tree(), view).take_while(|&it| it != top).collect();
        way.push(top);
        way
    }

    /// What keeps touches from the target, if it is dead or has lost at least this share.
    pub(super) fn miss(&self, least_share: f64) -> Option<(Point, Miss)> {
        let reach = &self.trial.reach;
        reach
            .miss
            .filter(|_| self.is_dead() || (self.is_control() && 1.0 - reach.share >= least_share))
    }

    pub(crate) fn is_dead(&self) -> bool {
        self.trial.reach.is_dead() || (self.is_control() && self.trial.reach.share < REMNANT)
    }

    /// Whether the frames of a view and its ancestors are what a device will show at first.
    pub(super) fn is_surely_placed(&self, view: Id) -> bool {
        lineage(self.tree(), view).all(|id| {
            let markup = self.markup(id);
            // A stack view makes room for a view only once that is shown.
            let is_collapsed = markup.is_arranged && self.trial.shown.contains(&id);
            let is_empty = self.tree().view(id).is_some_and(|it| it.frame.size.is_zero_area());
            !(markup.has_loose_frame || is_collapsed || (is_empty && markup.is_known))
        })
    }

    pub(crate) fn is_in_bar(&self) -> bool {
        lineage(self.tree(), self.target.view).any(|id| self.markup(id).is_in_bar)
    }
}
