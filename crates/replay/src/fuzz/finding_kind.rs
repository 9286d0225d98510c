//! Tells a finding worth knowing from the plain consequence of an edit.

use serde::{Deserialize, Serialize};
use touchtrace_dispatch_core::{Id, ViewKind, ViewTree};

use super::flag::Flag;
use super::mutation::{Addition, Edit, Mutation};
use super::purpose::actors_beyond;
use super::replay::Changed;
use crate::Shape;
use crate::hierarchy::{host, is_scroll_pan, lineage};

/// How an edit harms a view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FindingKind {
    /// It has moved from under the finger.
    Missed,
    /// It is where it was, but now outside an ancestor.
    Clipped,
    /// Another view is in front of it.
    Covered,
    /// A recognizer or a scroll view takes its touches.
    Stolen,
    /// It is where it was, but under a parent that treats touches differently.
    Reparented,
    /// It is disabled, and its touches set off something else.
    FallsThrough,
    /// It fires on gestures that used to leave it alone.
    Exposed,
}

impl FindingKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Missed => "missed",
            Self::Clipped => "clipped",
            Self::Covered => "covered",
            Self::Stolen => "stolen",
            Self::Reparented => "reparented",
            Self::FallsThrough => "falls-through",
            Self::Exposed => "exposed",
        }
    }
}

/// Who suffers what in one changed gesture. It is empty where anyone would expect the change.
pub(super) fn finding_kinds(
    tree: &ViewTree,
    mutation: Mutation,
    changed: &Changed<'_>,
) -> Vec<(Id, FindingKind)> {
    let losers = actors_beyond(tree, &changed.before.outcome, &changed.after);
    let gainers = actors_beyond(tree, &changed.after, &changed.before.outcome);
    if losers.is_empty() {
        let exposed = gainers.into_iter().filter(|&gainer| exposes(tree, mutation, gainer));
        return exposed.map(|gainer| (gainer, FindingKind::Exposed)).collect();
    }
    let replaced = gainers.iter().any(|&gainer| !is_scroll_pan(tree, gainer));
    let fault = |loser| Some((loser, loss(tree, mutation, loser, changed.before.shape, replaced)?));
    losers.into_iter().filter_map(fault).collect()
}

fn loss(
    tree: &ViewTree,
    mutation: Mutation,
    loser: Id,
    shape: Shape,
    replaced: bool,
) -> Option<FindingKind> {
    let own = host(tree, loser) == mutation.id;
    let scrolls = tree.view(mutation.id).is_some_and(|view| view.kind.scrolls());
    Some(match (mutation.edit, encloses(tree, mutation.id, loser)) {
        (Edit::Shrink { .. }, true) if !own && !scrolls => FindingKind::Clipped,
        (Edit::Move { .. } | Edit::Grow { .. } | Edit::Shrink { .. }, true) => FindingKind::Missed,
        (Edit::Reparent { .. }, true) => FindingKind::Reparented,
        (Edit::Disable, true) if replaced => FindingKind::FallsThrough,
        (Edit::Hide | Edit::Fade | Edit::Disable | Edit::Reparent { .. }, _) => return None,
        // What has left was inside or in front of the loser, so it was the loser's own way in.
        (Edit::Shrink { .. } | Edit::Lower, false) => return None,
        (Edit::AddRecognizer { kind }, _) if own || is_meant_to_take(tree, kind, loser, shape) => {
            return None;
        }
        (Edit::Set { flag: Flag::Enabled, .. }, _) if loser == mutation.id => return None,
        (Edit::Set { flag: Flag::Interactive, .. }, _) => FindingKind::Covered,
        (Edit::AddRecognizer { .. } | Edit::Set { .. }, _) => FindingKind::Stolen,
        _ => FindingKind::Covered,
    })
}

/// It is no news that a view gains touches when it is moved or enlarged, when what hid it is gone
/// from sight, or when it is a recognizer that is added or let loose.
fn exposes(tree: &ViewTree, mutation: Mutation, gainer: Id) -> bool {
    let unannounced = match mutation.edit {
        Edit::Disable | Edit::Fade | Edit::Lower => true,
        Edit::Set { .. } => gainer != mutation.id,
        _ => false,
    };
    unannounced && !is_scroll_pan(tree, gainer)
}

/// Whoever adds a pan means it to take drags, and a tap to compete with other taps.
fn is_meant_to_take(tree: &ViewTree, added: Addition, loser: Id, shape: Shape) -> bool {
    let is_alike = tree.recognizer(loser).is_some_and(|it| it.kind == added.kind());
    let is_dragged = tree.view(loser).is_some_and(|view| view.kind == ViewKind::Slider);
    is_alike || !(is_dragged || matches!(shape, Shape::Tap | Shape::Press))
}

fn encloses(tree: &ViewTree, view: Id, inner: Id) -> bool {
    lineage(tree, host(tree, inner)).any(|member| member == view)
}
