//! One case: a mutation is replayed and, if it breaks something, shrunk to a finding.

use std::collections::BTreeMap;

use touchtrace_dispatch_core::{Id, IdMap};

use super::baseline::InvariantFailure;
use super::breakage::Breakage;
use super::finding_kind::{FindingKind, finding_kinds};
use super::purpose::actors_beyond;
use super::replay::{Changed, Origin};
use super::surprise::{is_meant_for, surprise};
use super::{Baseline, Mutation};

/// The harm of the smallest edit like `mutation` that does any, and a failure of an invariant.
pub(super) fn run<'a>(
    baseline: &'a Baseline,
    tally: &IdMap<usize>,
    mutation: Mutation,
) -> (Option<Breakage<'a>>, Option<(Mutation, InvariantFailure)>) {
    let (breakage, failure) = assess(baseline, tally, mutation);
    let smallest = if breakage.is_some() { shrink(baseline, mutation) } else { mutation };
    if smallest == mutation {
        return (breakage, failure);
    }
    let (breakage, later_failure) = assess(baseline, tally, smallest);
    (breakage, failure.or(later_failure))
}

/// Halves the way to a whole number of points at which there is a finding, and none a point short.
fn shrink(baseline: &Baseline, mutation: Mutation) -> Mutation {
    let (mut harmless, Some(mut harmful)) = (0.0, mutation.edit.distance()) else {
        return mutation;
    };
    while harmful - harmless > 1.0 {
        let halfway = f64::midpoint(harmless, harmful).floor();
        let smaller = mutation.by(halfway);
        let is_finding = |changed: &Changed<'_>, origin| {
            origin == Origin::Direct && !finding_kinds(&baseline.tree, smaller, changed).is_empty()
        };
        match baseline.find_change(smaller, is_finding) {
            Some(_) => harmful = halfway,
            None => harmless = halfway,
        }
    }
    mutation.by(harmful)
}

fn assess<'a>(
    baseline: &'a Baseline,
    tally: &IdMap<usize>,
    mutation: Mutation,
) -> (Option<Breakage<'a>>, Option<(Mutation, InvariantFailure)>) {
    let tree = &baseline.tree;
    let mut breakages = BTreeMap::<(Id, FindingKind), Breakage<'a>>::new();
    let failure = baseline.audit_changes(mutation, |changed, origin| {
        for (victim, fault) in finding_kinds(tree, mutation, &changed) {
            // A knock-on change adds to a finding, but never makes one.
            if origin == Origin::KnockOn && !breakages.contains_key(&(victim, fault)) {
                continue;
            }
            let breakage = breakages.entry((victim, fault)).or_insert_with(|| Breakage {
                mutation,
                victim,
                fault,
                first: changed.clone(),
                gestures: 0,
                of: tally.get(&victim).copied().unwrap_or(0),
                deliberate: false,
                others: Vec::new(),
            });
            breakage.gestures += 1;
            breakage.deliberate |= is_meant_for(tree, changed.before.shape, victim);
        }
    });

    let mut victims: Vec<_> = breakages.keys().map(|&(victim, _)| victim).collect();
    victims.dedup();
    let worst = breakages
        .into_values()
        .max_by_key(|breakage| (surprise(tree, breakage), breakage.gestures));
    let worst = worst.map(|breakage| {
        victims.retain(|&other| other != breakage.victim);
        Breakage { others: victims, ..breakage }
    });
    (worst, failure.map(|failure| (mutation, failure)))
}

impl Changed<'_> {
    /// Whether everything still does what it did, and nothing more.
    pub(super) fn is_harmless(&self, baseline: &Baseline) -> bool {
        let (tree, before) = (&baseline.tree, &self.before.outcome);
        actors_beyond(tree, before, &self.after).is_empty()
            && actors_beyond(tree, &self.after, before).is_empty()
    }
}
