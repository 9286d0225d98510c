//! One case: a mutation is replayed and, if it causes a fault, shrunk to a finding.

use std::collections::BTreeMap;

use touchtrace_dispatch_core::{Id, IdMap};

use super::deeds::doers_beyond;
use super::fault::{Fault, faults};
use super::replay::{Breach, Changed, Origin};
use super::surprise::{is_meant_for, surprise};
use super::{Baseline, Mutation};

/// The worst that one mutation does.
pub(super) struct Harm<'a> {
    pub(super) mutation: Mutation,
    pub(super) victim: Id,
    pub(super) fault: Fault,
    pub(super) first: Changed<'a>,
    /// How many gestures the victim loses, or gains.
    pub(super) gestures: usize,
    /// How many it acts on in the baseline.
    pub(super) of: usize,
    /// Whether any of those gestures looks meant for the victim.
    pub(super) deliberate: bool,
    /// Who else suffers.
    pub(super) others: Vec<Id>,
}

/// The harm of the smallest edit like `mutation` that does any, and a breach of an invariant.
pub(super) fn run<'a>(
    baseline: &'a Baseline,
    tally: &IdMap<usize>,
    mutation: Mutation,
) -> (Option<Harm<'a>>, Option<(Mutation, Breach)>) {
    let (harm, breach) = assess(baseline, tally, mutation);
    let smallest = if harm.is_some() { shrink(baseline, mutation) } else { mutation };
    if smallest == mutation {
        return (harm, breach);
    }
    let (harm, later_breach) = assess(baseline, tally, smallest);
    (harm, breach.or(later_breach))
}

/// Halves the way to a whole number of points at which there is a fault, and none a point short.
fn shrink(baseline: &Baseline, mutation: Mutation) -> Mutation {
    let (mut harmless, Some(mut harmful)) = (0.0, mutation.edit.distance()) else {
        return mutation;
    };
    while harmful - harmless > 1.0 {
        let halfway = f64::midpoint(harmless, harmful).floor();
        let smaller = mutation.by(halfway);
        let is_fault = |changed: &Changed<'_>, origin| {
            origin == Origin::Direct && !faults(&baseline.tree, smaller, changed).is_empty()
        };
        match baseline.find_change(smaller, is_fault) {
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
) -> (Option<Harm<'a>>, Option<(Mutation, Breach)>) {
    let tree = &baseline.tree;
    let mut harms = BTreeMap::<(Id, Fault), Harm<'a>>::new();
    let breach = baseline.audit_changes(mutation, |changed, origin| {
        for (victim, fault) in faults(tree, mutation, &changed) {
            // A knock-on change adds to a fault, but never makes one.
            if origin == Origin::KnockOn && !harms.contains_key(&(victim, fault)) {
                continue;
            }
            let harm = harms.entry((victim, fault)).or_insert_with(|| Harm {
                mutation,
                victim,
                fault,
                first: changed.clone(),
                gestures: 0,
                of: tally.get(&victim).copied().unwrap_or(0),
                deliberate: false,
                others: Vec::new(),
            });
            harm.gestures += 1;
            harm.deliberate |= is_meant_for(tree, changed.before.shape, victim);
        }
    });

    let mut victims: Vec<_> = harms.keys().map(|&(victim, _)| victim).collect();
    victims.dedup();
    let worst = harms.into_values().max_by_key(|harm| (surprise(tree, harm), harm.gestures));
    let worst = worst.map(|harm| {
        victims.retain(|&other| other != harm.victim);
        Harm { others: victims, ..harm }
    });
    (worst, breach.map(|breach| (mutation, breach)))
}

impl Changed<'_> {
    /// Whether everything still does what it did, and nothing more.
    pub(super) fn is_harmless(&self, baseline: &Baseline) -> bool {
        let (tree, before) = (&baseline.tree, &self.before.outcome);
        doers_beyond(tree, before, &self.after).is_empty()
            && doers_beyond(tree, &self.after, before).is_empty()
    }
}
