//! How two outcomes of one gesture differ.

use std::fmt;

use touchtrace_dispatch_core::{Change, Id, Keyword};

use super::{Fact, Outcome};

/// How a gesture's outcome changed, from worst to mildest.
///
/// A primary control event, recognizer win, selection or focus that names no action stands in as
/// one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// An action no longer fires.
    Lost,
    /// Another action fires in its place.
    Rerouted,
    /// An action fires that did not.
    Gained,
    /// Another view is hit, and the actions are the same.
    Retargeted,
    /// Any other difference.
    Altered,
}

impl Kind {
    /// `None` if the outcomes are equal.
    pub fn of(before: &Outcome, after: &Outcome) -> Option<Self> {
        if before == after {
            return None;
        }
        let lost = before.acts_beyond(after).next().is_some();
        let gained = after.acts_beyond(before).next().is_some();
        let milder =
            || if before.hits().eq(after.hits()) { Self::Altered } else { Self::Retargeted };
        Some(Self::of_acts(lost, gained).unwrap_or_else(milder))
    }

    /// `None` if no act was lost or gained.
    pub(crate) fn of_acts(lost: bool, gained: bool) -> Option<Self> {
        match (lost, gained) {
            (true, false) => Some(Self::Lost),
            (true, true) => Some(Self::Rerouted),
            (false, true) => Some(Self::Gained),
            (false, false) => None,
        }
    }
}

impl Keyword for Kind {
    const ALL: &[Self] =
        &[Self::Lost, Self::Rerouted, Self::Gained, Self::Retargeted, Self::Altered];

    fn keyword(self) -> &'static str {
        match self {
            Self::Lost => "lost",
            Self::Rerouted => "rerouted",
            Self::Gained => "gained",
            Self::Retargeted => "retargeted",
            Self::Altered => "altered",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.keyword())
    }
}

impl Outcome {
    /// Its actions, and what stands in for one.
    #[doc(hidden)]
    pub fn acts(&self) -> impl Iterator<Item = Fact> {
        (0..self.facts.len()).filter(|&at| self.is_act(at)).map(|at| self.facts[at])
    }

    /// Its acts that `other` lacks. An action is the same whoever sends it.
    #[doc(hidden)]
    pub fn acts_beyond(&self, other: &Self) -> impl Iterator<Item = Fact> {
        self.acts().filter(|&act| !other.facts.iter().any(|&fact| act.is_same_act(fact)))
    }

    /// What sets it apart from `other`: an act, or else a view hit, or else the first one hit.
    #[doc(hidden)]
    pub fn chief_fact(&self, other: &Self) -> Fact {
        let hit = || self.facts_beyond(other).find(|fact| matches!(fact, Fact::Hit(_)));
        let first = self.facts.first().copied().unwrap_or(Fact::Hit(None));
        let tells_less = |act: &Fact| match act {
            Fact::Action { .. } | Fact::Raised { .. } => 0,
            Fact::Activated { .. } => 2,
            _ => 1,
        };
        self.acts_beyond(other).min_by_key(tells_less).or_else(hit).unwrap_or(first)
    }

    fn is_act(&self, at: usize) -> bool {
        let sends = |facts: &[Fact], id: Id| {
            facts.iter().any(|fact| matches!(fact, Fact::Action { sender, .. } if *sender == id))
        };
        let later = &self.facts[at..];
        match self.facts[at] {
            Fact::Action { .. } | Fact::Raised { .. } | Fact::Scrolled(_) => true,
            Fact::Activated { view: id, .. } | Fact::Won(id) => !sends(later, id),
            Fact::Selected { cell, table } => !sends(later, cell) && !sends(later, table),
            Fact::Focused(view) => {
                let is_effect = self.facts.contains(&Fact::Changed(Change::Focus(view)));
                !is_effect && !sends(&self.facts, view)
            }
            _ => false,
        }
    }
}

impl Fact {
    fn is_same_act(self, other: Self) -> bool {
        match (self, other) {
            (Self::Action { action, .. }, Self::Action { action: other, .. }) => action == other,
            _ => self == other,
        }
    }

    /// The view, responder or recognizer that it is about.
    pub fn subject(self) -> Option<Id> {
        match self {
            Self::Hit(id) | Self::Message { responder: id, .. } => id,
            Self::Handled(id)
            | Self::Activated { view: id, .. }
            | Self::Control { view: id, .. }
            | Self::Action { sender: id, .. }
            | Self::Raised { sender: id, .. }
            | Self::Scrolled(id)
            | Self::Won(id)
            | Self::Cancelled(id)
            | Self::Selected { cell: id, .. }
            | Self::Focused(id) => Some(id),
            Self::Changed(change) => change.subject(),
        }
    }
}
