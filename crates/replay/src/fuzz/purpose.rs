//! What a gesture is for, and so who would be missed if it stopped working.

use touchtrace_dispatch_core::{Id, IdMap, ViewTree};

use super::Baseline;
use crate::{Fact, Outcome};

/// An outcome's acts, the row it selects, the message it delivers, and a view's own code handling
/// the touch to its end.
pub(super) fn purposes(tree: &ViewTree, outcome: &Outcome) -> impl Iterator<Item = Fact> {
    let is_own_code = |id| !tree.view(id).is_some_and(|view| view.kind.is_control());
    let others = outcome.facts().iter().copied().filter(move |fact| match *fact {
        Fact::Handled(id) => is_own_code(id) && !outcome.facts().contains(&Fact::Cancelled(id)),
        Fact::Selected { .. } | Fact::Message { responder: Some(_), .. } => true,
        _ => false,
    });
    outcome.acts().chain(others)
}

/// The views, responders and recognizers that serve a purpose in `outcome` but not in `other`.
pub(super) fn actors_beyond(tree: &ViewTree, outcome: &Outcome, other: &Outcome) -> Vec<Id> {
    let mut actors = Vec::new();
    let beyond = purposes(tree, outcome)
        .filter(|&purpose| purposes(tree, other).all(|kept| kept != purpose));
    for actor in beyond.filter_map(Fact::subject) {
        if !actors.contains(&actor) {
            actors.push(actor);
        }
    }
    actors
}

/// In how many of the baseline's gestures each one serves a purpose.
pub(super) fn tally(baseline: &Baseline) -> IdMap<usize> {
    let (mut tally, nothing) = (IdMap::default(), Outcome::default());
    for gesture in baseline.all_gestures() {
        for actor in actors_beyond(&baseline.tree, &gesture.outcome, &nothing) {
            *tally.entry(actor).or_default() += 1;
        }
    }
    tally
}

/// The controls, and the recognizers that the layout declares.
pub(super) fn protectable(tree: &ViewTree) -> impl Iterator<Item = Id> {
    let layout = tree.layout();
    let controls = layout.views.iter().filter(|view| view.kind.is_control());
    controls.map(|view| view.id).chain(layout.recognizers.iter().map(|recognizer| recognizer.id))
}
