//! Gathers changes by their cause, and like with like.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use touchtrace_dispatch_core::{Id, IdMap};

use super::blame::Choice;
use super::probe::Blamed;
use super::recorded::Replayed;
use super::shift::Shifts;
use super::versions::{Blame, Versions};
use super::{Cause, ChangedGesture, Group, Probe, Symptom};
use crate::hierarchy::lineage;
use crate::{Fact, Kind, Outcome};

impl Symptom {
    pub(super) fn add(&mut self, position: usize, change: &ChangedGesture) {
        match change.knock_on_of {
            Some(_) => self.knock_ons += 1,
            None => self.changes.push(position),
        }
    }
}

impl Group {
    pub(super) fn sort_symptoms(&mut self) {
        self.symptoms.sort_by_key(|symptom| (symptom.kind, Reverse(symptom.changes.len())));
    }

    pub(super) fn new(causes: Arc<[Cause]>, kind: Kind) -> Self {
        let (other_causes, changes, symptoms, probes) = Default::default();
        let (shift, rewiring, fix, placings, stated) = Default::default();
        Self {
            causes,
            other_causes,
            shift,
            kind,
            changes,
            symptoms,
            probes,
            rewiring,
            fix,
            placings,
            stated,
        }
    }
}

/// What all that is in one group has in common.
#[derive(PartialEq, Eq, Hash)]
enum GroupKey {
    /// These sets of edits, in any order.
    Causes(Vec<Choice>),
    /// The shift at this position.
    Shift(usize),
}

struct Grouper<'a> {
    versions: &'a Versions<'a>,
    shifts: Shifts<'a>,
    groups: Vec<Group>,
    positions: HashMap<GroupKey, usize>,
    /// For the position of each shift, the edits that were blamed for what it does.
    blamed: HashMap<usize, Choice>,
    /// For each cause that shares a group with others, the position of that group.
    shared: HashMap<Choice, usize>,
    /// For each view, the groups in which recorded gestures used to land on it or inside it.
    recorded: IdMap<Vec<usize>>,
}

pub(super) fn by_cause(
    versions: &Versions<'_>,
    replayed: &Replayed,
    probes: Vec<Blamed>,
) -> Vec<Group> {
    let (groups, positions, blamed, shared, recorded) = Default::default();
    let shifts = Shifts::new(versions);
    let mut grouper = Grouper { versions, shifts, groups, positions, blamed, shared, recorded };
    grouper.add_changes(replayed);
    probes.into_iter().for_each(|(blame, probe)| grouper.add_probe(&blame, probe));
    grouper.finish()
}

impl Grouper<'_> {
    fn add_changes(&mut self, replayed: &Replayed) {
        let mut symptoms = HashMap::new();
        for (at, change) in replayed.changes.iter().enumerate() {
            let root = change.knock_on_of.map_or(change, |root| &replayed.changes[root]);
            let (kind, facts) = gist(root);
            let moved =
                moved_view(root.cured_by_following, kind, [&root.before, root.described_outcome()]);
            let position = self.position(moved, &root.causes, &root.other_causes);
            let group = &mut self.groups[position];
            group.changes.push(at);

            let symptom = *symptoms.entry((position, kind, facts)).or_insert_with(|| {
                let tree = &self.versions.before;
                for view in root.before.view().into_iter().flat_map(|view| lineage(tree, view)) {
                    self.recorded.entry(view).or_default().push(position);
                }
                let out_of = replayed.fact_counts.get(&facts[0]).copied().unwrap_or_default();
                group.symptoms.push(Symptom { kind, changes: Vec::new(), out_of, knock_ons: 0 });
                group.symptoms.len() - 1
            });
            group.symptoms[symptom].add(at, change);
        }
    }

    fn add_probe(&mut self, Blame { causes, others }: &Blame, probe: Probe) {
        let outcomes = [&probe.before, &probe.after];
        let moved = probe.moved.map(|it| it.view).or_else(|| {
            probe.area.and_then(|_| moved_view(probe.cured_by_following, probe.kind, outcomes))
        });
        let known = match probe.unreachable {
            Some(view) => self.showing(view, causes),
            // An idle area is no finding beside one that names its cause among others.
            None if probe.kind > Kind::Gained => self.shared.get(&choice(causes)).copied(),
            None => None,
        };
        let position = known.unwrap_or_else(|| self.position(moved, causes, others));
        self.groups[position].probes.push(probe);
    }

    /// The group of recorded gestures that already shows what `causes` do to `view`.
    fn showing(&self, view: Id, causes: &[Cause]) -> Option<usize> {
        let positions = self.recorded.get(&view).filter(|_| !causes.is_empty())?;
        positions.iter().copied().find(|&position| {
            let blamed = || self.groups[position].blamed();
            causes.iter().all(|cause| blamed().any(|it| it.index == cause.index))
        })
    }

    fn position(
        &mut self,
        moved: Option<Id>,
        causes: &Arc<[Cause]>,
        others: &[Arc<[Cause]>],
    ) -> usize {
        let key = match moved.and_then(|view| self.shifts.carrying(view, causes)) {
            Some(shift) => {
                self.blamed.entry(shift).or_default().extend(choice(causes));
                GroupKey::Shift(shift)
            }
            None => {
                let mut choices: Vec<_> = others.iter().chain([causes]).map(choice).collect();
                choices.sort_unstable();
                GroupKey::Causes(choices)
            }
        };
        *self.positions.entry(key).or_insert_with_key(|key| {
            if let GroupKey::Causes(choices) = key
                && choices.len() > 1
            {
                self.shared.extend(choices.iter().map(|it| (it.clone(), self.groups.len())));
            }
            let group = Group::new(causes.clone(), Kind::Altered);
            self.groups.push(Group { other_causes: others.to_vec(), ..group });
            self.groups.len() - 1
        })
    }

    fn finish(mut self) -> Vec<Group> {
        for (position, blamed) in self.blamed {
            let group = &mut self.groups[self.positions[&GroupKey::Shift(position)]];
            let (shift, edits) = self.shifts.with_edits(position, blamed);
            (group.shift, group.causes) = (Some(shift), self.versions.causes(edits));
            group.other_causes.clear();
        }
        for group in &mut self.groups {
            group.sort_symptoms();
            group.probes.sort_by_key(Probe::mildness);
            let worst_probe = group.probes.first().map_or(Kind::Altered, |probe| probe.kind);
            group.kind = group.symptoms.first().map_or(worst_probe, |symptom| symptom.kind);
        }
        self.groups
    }
}

fn choice(causes: &Arc<[Cause]>) -> Choice {
    causes.iter().map(|cause| cause.index).collect()
}

/// The view whose move may be all there is to a change: the one that left, if it works where it
/// is now, or else the one that came, if nothing was lost to it.
fn moved_view(cured_by_following: bool, kind: Kind, [before, after]: [&Outcome; 2]) -> Option<Id> {
    match cured_by_following {
        true => before.view(),
        false => after.view().filter(|&view| kind >= Kind::Gained && before.view() != Some(view)),
    }
}

/// What two changes must share to be told as one: their kind, and the chief thing that each did
/// and now does.
pub(super) fn gist(change: &ChangedGesture) -> (Kind, [Fact; 2]) {
    let (before, after): (&Outcome, &Outcome) = (&change.before, change.described_outcome());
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
        let area = Reverse(self.area.map_or(0, |it| it.area.round() as u64));
        let top = self.area.map(|it| it.bounds.y0 as i64);
        (
            is_idle,
            self.moved.is_some(),
            self.kind,
            self.unreachable.is_none(),
            is_partial,
            is_unnamed,
            area,
            top,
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
        (!is_recorded, is_slight, group.kind, group.shift.is_some(), Reverse(gestures), probe)
    });
}
