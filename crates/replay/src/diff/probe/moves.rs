//! Tells the slivers that a moved view leaves and takes as the one thing they are.

use std::collections::hash_map::Entry;

use touchtrace_dispatch_core::{Id, IdMap, Screen};

use super::Blamed;
use crate::Kind;
use crate::diff::blame::Choice;
use crate::diff::versions::Versions;
use crate::diff::{Move, Probe};

/// Joins the probes of areas that changed hands only because a view moved or changed size.
pub(super) fn join(
    versions: &Versions<'_>,
    screens: [&Screen; 2],
    probes: Vec<Blamed>,
) -> Vec<Blamed> {
    let (mut joined, mut moves) = (Vec::<(Choice, Probe)>::new(), IdMap::<usize>::default());
    let mut others = Vec::new();
    for (blame, probe) in probes {
        let Some(moved) = mover(screens, &probe) else {
            others.push((blame, probe));
            continue;
        };
        let edits = blame.causes.iter().map(|cause| cause.index);
        match moves.entry(moved.view) {
            Entry::Vacant(slot) => {
                slot.insert(joined.len());
                joined.push((edits.collect(), Probe { moved: Some(moved), ..probe }));
            }
            Entry::Occupied(slot) => {
                let (all_edits, worst) = &mut joined[*slot.get()];
                all_edits.extend(edits);
                let left = moved.left + worst.moved.map_or(0.0, |earlier| earlier.left);
                if probe.kind < worst.kind {
                    *worst = probe;
                }
                worst.moved = Some(Move { left, ..moved });
            }
        }
    }
    others.extend(joined.into_iter().map(|(mut edits, probe)| {
        edits.sort_unstable();
        edits.dedup();
        (versions.blame(edits, Vec::new()), probe)
    }));
    others
}

/// The view whose move alone is why the probe's area changed hands.
fn mover(screens: [&Screen; 2], probe: &Probe) -> Option<Move> {
    let area = probe.area?;
    let moved = |view: Option<Id>, left: f64| {
        let [from, to] = screens.map(|screen| screen.place(view?).filter(|it| it.touchable));
        let (view, from, to) = (view?, from?.bounds(), to?.bounds());
        (from != to).then_some(Move { view, from, to, left })
    };
    let vacated = || {
        let is_beside = probe.why.is_some_and(|why| why.is_mere_distance());
        moved(area.before, area.area).filter(|_| is_beside && probe.cured_by_following)
    };
    let entered = || moved(area.after, 0.0).filter(|it| !it.from.contains(area.at));
    match probe.kind {
        Kind::Lost => vacated(),
        Kind::Gained => entered(),
        Kind::Retargeted => vacated().or_else(entered),
        _ => None,
    }
}
