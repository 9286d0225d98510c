//! Findings in words.

use touchtrace_dispatch_core::ViewTree;

use super::FindingKind;
use super::breakage::Breakage;
use super::mutation::{Edit, Mutation};
use super::purpose::purposes;
use super::replay::Changed;
use crate::Outcome;
use crate::wording::{Wording, count, points, shape};

/// `"Help" loses 2 of 9 gestures if it moves 2 pt left`.
pub(super) fn breakage(wording: &Wording, breakage: &Breakage<'_>) -> String {
    let (gestures, of) = (breakage.gestures, breakage.of);
    let loss = match breakage.fault {
        FindingKind::Exposed => format!("fires on {}", count(gestures, "more gesture")),
        FindingKind::FallsThrough => format!("lets {} through", count(gestures, "gesture")),
        _ if gestures < of => format!("loses {gestures} of {of} gestures"),
        _ if gestures == 1 => "loses its only gesture".to_owned(),
        _ => format!("loses all {gestures} gestures"),
    };
    let edited = if breakage.mutation.id == breakage.victim {
        "it".to_owned()
    } else {
        wording.name(breakage.mutation.id)
    };
    let victim = wording.subject(breakage.victim);
    format!("{victim} {loss} if {}", edit(wording, breakage.mutation, &edited))
}

/// The edit as a clause: `"panel" moves 2 pt left`.
fn edit(wording: &Wording, mutation: Mutation, edited: &str) -> String {
    match mutation.edit {
        Edit::Move { side, by } => format!("{edited} moves {} {}", points(by), side.direction()),
        Edit::Grow { side, by } => format!("{edited} grows {} at the {}", points(by), side.edge()),
        Edit::Shrink { side, by } => {
            format!("{edited} shrinks {} at the {}", points(by), side.edge())
        }
        Edit::Raise => format!("{edited} is brought to the front"),
        Edit::Lower => format!("{edited} is sent to the back"),
        Edit::Reparent { parent } => {
            format!("{edited} becomes a subview of {}", wording.name(parent))
        }
        Edit::Hide => format!("{edited} is hidden"),
        Edit::Fade => format!("{edited} is made transparent"),
        Edit::Disable => format!("{edited} is disabled"),
        Edit::Overlay { side, by } => {
            format!("a new view overlaps {edited} by {} at the {}", points(by), side.edge())
        }
        Edit::AddRecognizer { kind } => format!("{edited} gets a {} recognizer", kind.kind()),
        Edit::Set { flag, to } => format!("{edited} has {}", flag.assignment(to)),
    }
}

/// `a tap no longer fires dismiss`.
pub(super) fn change(tree: &ViewTree, wording: &Wording, changed: &Changed<'_>) -> String {
    let (before, after) = (&changed.before.outcome, &changed.after);
    // What reads the same on both sides, as one action from two rows does, tells nothing.
    let only_in = |one: &Outcome, other: &Outcome| {
        let told: Vec<_> = purposes(tree, other).map(|purpose| wording.fact(purpose)).collect();
        purposes(tree, one)
            .map(|purpose| wording.fact(purpose))
            .find(|purpose| !told.contains(purpose))
    };
    let difference = match (only_in(before, after), only_in(after, before)) {
        (Some(_), Some(gained)) => format!("{gained} instead"),
        (None, Some(gained)) => format!("now {gained}"),
        (_, None) if before.view() != after.view() => {
            format!("hits {} instead", wording.target(after.view()))
        }
        (Some(lost), None) => format!("no longer {lost}"),
        (None, None) if after.facts_beyond(before).next().is_some() => {
            format!("now {}", wording.facts(after.facts_beyond(before).take(1)))
        }
        (None, None) => format!("no longer {}", wording.facts(before.facts_beyond(after).take(1))),
    };
    format!("a {} {difference}", shape(changed.before.shape))
}
