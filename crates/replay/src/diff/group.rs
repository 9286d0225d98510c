//! Gathers changes by their cause, and like with like.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use super::probe::Blamed;
use super::recorded::Replayed;
use super::versions::Choice;
use super::{Cause, ChangedGesture, Group, Probe, Symptom};
use crate::{Fact, Kind, Outcome};

impl Group {
    pub(super) fn new(causes: Arc<[Cause]>, kind: Kind) -> Self {
        let (changes, symptoms, probes) = Default::default();
        Self { causes, kind, changes, symptoms, probes, rewiring: None, fix: None }
    }
}

#[derive(Default)]
struct Gathering {
    groups: Vec<Group>,
    positions: HashMap<Choice, usize>,
}

impl Gathering {
    fn position(&mut self, causes: &Arc<[Cause]>) -> usize {
        let choice = causes.iter().map(|cause| cause.index).collect();
        *self.positions.entry(choice).or_insert_with(|| {
            self.groups.push(Group::new(causes.clone(), Kind::Altered));
            self.groups.len() - 1
        })
    }
}

pub(super) fn by_cause(replayed: &Replayed, probes: Vec<Blamed>) -> Vec<Group> {
    let mut gathering = Gathering::default();
    let mut symptoms = HashMap::new();
    for (at, change) in replayed.changes.iter().enumerate() {
        let position = gathering.position(&change.causes);
        let group = &mut gathering.groups[position];
        group.changes.push(at);

        let (kind, facts) = gist(change.knock_on_of.map_or(change, |root| &replayed.changes[root]));
        let symptom = *symptoms.entry((position, kind, facts)).or_insert_with(|| {
            let out_of = replayed.census.get(&facts[0]).copied().unwrap_or_default();
            group.symptoms.push(Symptom { kind, changes: Vec::new(), out_of, knock_ons: 0 });
            group.symptoms.len() - 1
        });
        match change.knock_on_of {
            Some(_) => group.symptoms[symptom].knock_ons += 1,
            None => group.symptoms[symptom].changes.push(at),
        }
    }
    for (causes, probe) in probes {
        let position = gathering.position(&causes);
        gathering.groups[position].probes.push(probe);
    }
    for group in &mut gathering.groups {
        group.symptoms.sort_by_key(|symptom| (symptom.kind, Reverse(symptom.changes.len())));
        group.probes.sort_by_key(Probe::mildness);
        let worst_probe = group.probes.first().map_or(Kind::Altered, |probe| probe.kind);
        group.kind = group.symptoms.first().map_or(worst_probe, |symptom| symptom.kind);
    }
    gathering.groups
}

/// What two changes must share to be told as one: their kind, and the chief thing that each did
/// and now does.
fn gist(change: &ChangedGesture) -> (Kind, [Fact; 2]) {
    let (before, after): (&Outcome, &Outcome) = (&change.before, change.fault());
    let kind = Kind::of(before, after).unwrap_or(change.kind);
    let [old, new] = [(before, after), (after, before)].map(|(one, other)| one.chief_fact(other));
    match kind {
        Kind::Lost => (kind, [old, old]),
        Kind::Gained => (kind, [new, new]),
        _ => (kind, [old, new]),
    }
}

impl Probe {
    /// Orders probes from the worst: breakage before moves, and named actions before stand-ins.
    fn mildness(&self) -> impl Ord + use<> {
        let is_idle = self.kind > Kind::Gained;
        let is_partial = self.area.is_some();
        let is_unnamed = self.before.actions() == self.after.actions();
        let area = Reverse(self.area.map_or(0, |it| it.area as u64));
        (
            is_idle,
            self.moved.is_some(),
            self.kind,
            self.unreachable.is_none(),
            is_partial,
            is_unnamed,
            area,
        )
    }
}

/// Recorded changes come first, by their kind and then their number.
pub(super) fn sort(groups: &mut [Group]) {
    groups.sort_by_cached_key(|group| {
        let worst = group.symptoms.iter().filter(|symptom| symptom.kind == group.kind);
        let gestures: usize = worst.map(|symptom| symptom.changes.len()).sum();
        let is_recorded = !group.changes.is_empty();
        let is_slight = !is_recorded && (group.kind > Kind::Gained || group.is_mere_move());
        let probe = group.probes.first().map(Probe::mildness);
        (!is_recorded, is_slight, group.kind, Reverse(gestures), probe)
    });
}
