//! A diff whose outcomes and causes come from an engine other than the dispatcher.

use std::collections::HashMap;
use std::sync::Arc;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::ViewTree;
use touchtrace_layout::{Edit, Place};

use super::group::{self, gist};
use super::{Aim, Cause, ChangedGesture, Diff, Group, Symptom};
use crate::{Gesture, Kind, Outcome, Source};

impl Cause {
    #[doc(hidden)]
    pub fn observed(edit: Edit, place: Option<Place>) -> Self {
        Self { id: edit.id, property: edit.property, place, edit, index: 0 }
    }
}

impl ChangedGesture {
    /// With no cause or reason yet. `None` if it did not change.
    #[doc(hidden)]
    pub fn observed(recording: usize, before: &Gesture, after: &Outcome) -> Option<Self> {
        let (kind, after) = (Kind::of(&before.outcome, after)?, Arc::new(after.clone()));
        let (causes, other_causes, knock_on_of, cured_by_following, why) = Default::default();
        let &Gesture { id: gesture, time, at, shape, .. } = before;
        Some(Self {
            recording,
            gesture,
            time,
            at,
            kind,
            before: Arc::new(before.outcome.clone()),
            undisturbed: after.clone(),
            after,
            causes,
            other_causes,
            knock_on_of,
            cured_by_following,
            shape,
            why,
        })
    }
}

impl Diff {
    /// Of two trees that are only drawn and give names, in which nothing has changed yet.
    #[doc(hidden)]
    pub fn between([before, after]: [ViewTree; 2]) -> Self {
        let (changes, readings, groups, regions, unblamed, caveats, sources) = Default::default();
        Self {
            gestures: 0,
            changes,
            readings,
            groups,
            regions,
            unblamed,
            caveats,
            replays: 0,
            sources,
            aim: Aim::Fixed,
            before,
            after,
            screen: None,
            stated: None,
            is_observed: true,
        }
    }

    /// Adds a recording, with what its gestures did before. Knock-ons count among its own
    /// `changes`.
    #[doc(hidden)]
    pub fn add_observed(
        &mut self,
        source: &Source,
        reading: Result<Vec<Warning>, Error>,
        gestures: usize,
        changes: Vec<ChangedGesture>,
    ) {
        let earlier = self.changes.len();
        self.changes.extend(changes.into_iter().map(|it| ChangedGesture {
            knock_on_of: it.knock_on_of.map(|root| earlier + root),
            ..it
        }));
        self.gestures += gestures as u64;
        self.sources.push(source.clone());
        self.readings.push(reading);
    }

    /// Gathers its changes by cause. `before` is what every gesture did before.
    #[doc(hidden)]
    pub fn group_observed<'a>(&mut self, before: impl Iterator<Item = &'a Outcome> + Clone) {
        let mut symptoms = HashMap::new();
        for (at, change) in self.changes.iter().enumerate() {
            let root = change.knock_on_of.map_or(change, |root| &self.changes[root]);
            let (kind, facts) = gist(root);
            let position =
                self.groups.iter().position(|it| it.causes == root.causes).unwrap_or_else(|| {
                    self.groups.push(Group::new(root.causes.clone(), kind));
                    self.groups.len() - 1
                });
            let group = &mut self.groups[position];
            group.changes.push(at);
            group.kind = group.kind.min(kind);
            let symptom = *symptoms.entry((position, kind, facts)).or_insert_with(|| {
                let out_of =
                    before.clone().filter(|it| it.facts().contains(&facts[0])).count() as u64;
                group.symptoms.push(Symptom { kind, changes: Vec::new(), out_of, knock_ons: 0 });
                group.symptoms.len() - 1
            });
            group.symptoms[symptom].add(at, change);
        }
        self.groups.iter_mut().for_each(Group::sort_symptoms);
        group::sort(&mut self.groups);
    }
}
