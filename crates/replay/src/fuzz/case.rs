//! One case: a mutation is replayed and, if it causes a fault, shrunk to a finding.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use touchtrace_dispatch_core::{Id, IdMap};

use super::deeds::doers_beyond;
use super::fault::{Fault, faults, surprise};
use super::replay::{Breach, Changed, Origin};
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
    /// Who else suffers.
    pub(super) others: Vec<Id>,
    pub(super) surprise: u8,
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
    let mut suffered = BTreeMap::<(Id, Fault), (Changed<'a>, usize)>::new();
    let breach = baseline.visit_changes(mutation, |changed, origin| {
        for key in faults(tree, mutation, &changed) {
            // A knock-on change adds to a fault, but never makes one.
            match suffered.get_mut(&key) {
                Some((_, gestures)) => *gestures += 1,
                None if origin == Origin::Direct => _ = suffered.insert(key, (changed.clone(), 1)),
                None => {}
            }
        }
        ControlFlow::Continue(())
    });

    let victims: Vec<_> = suffered.keys().map(|&(victim, _)| victim).collect();
    let harms = suffered.into_iter().map(|((victim, fault), (first, gestures))| {
        let of = tally.get(&victim).copied().unwrap_or(0);
        let surprise =
            surprise(tree, mutation, victim, fault, gestures as f64 / of.max(gestures) as f64);
        Harm { mutation, victim, fault, first, gestures, of, others: Vec::new(), surprise }
    });
    let worst = harms.max_by_key(|harm| (harm.surprise, harm.gestures)).map(|harm| {
        let others = victims.into_iter().filter(|&other| other != harm.victim).collect();
        Harm { others, ..harm }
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
