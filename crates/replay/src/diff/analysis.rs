//! Finds out why some gestures came out differently. No replay is made twice.

use std::collections::HashMap;

use touchtrace_dispatch_core::Input;

use super::blame::{Choice, TrialResult, blame, other_causes};
use super::gesture_replay::{GestureReplay, Played};
use super::scope::Scope;
use super::versions::{Blame, Versions};
use super::{Aim, Side, Why};
use crate::{Gesture, InputFrames, Kind, Outcome};

pub(super) struct Analysis<'a> {
    versions: &'a Versions<'a>,
    replay: &'a GestureReplay,
    aim: Aim,
    /// The new layout, from the state that the old one was in.
    pub(super) undisturbed: Played,
    /// For each choice of edits and aim, the outcomes that differ from the old ones, by position.
    trials: HashMap<(Choice, Aim), HashMap<usize, Outcome>>,

    followed: Option<Vec<Gesture>>,
    traces: Option<[Vec<Side>; 2]>,
}

impl<'a> Analysis<'a> {
    pub(super) fn new(versions: &'a Versions<'a>, replay: &'a GestureReplay, aim: Aim) -> Self {
        let undisturbed = versions.pair().play(replay, &versions.after, &replay.starts[0], aim);
        Self {
            versions,
            replay,
            aim,
            undisturbed,
            trials: HashMap::new(),

            followed: None,
            traces: None,
        }
    }

    pub(super) fn replays(&self) -> u64 {
        self.trials.len() as u64
    }

    /// The edits to blame for the gesture at this position.
    pub(super) fn blame(&mut self, at: usize) -> Blame {
        let Self { versions, replay, aim, .. } = *self;
        let before = &replay.gestures[0][at].outcome;
        let after = self.undisturbed.gestures[at].outcome.clone();
        let scope = Scope::of_replay(versions, replay, aim);
        let suspects = versions.suspects(before.facts().iter().chain(after.facts()).copied());
        let mut culprits =
            blame(scope.edits(), &suspects, |choice| match self.trial(&scope, choice, aim, at) {
                None => TrialResult::Before,
                Some(tried) if *tried == after => TrialResult::After,
                Some(tried) if is_alike(before, tried, &after) => TrialResult::Alike,
                Some(_) => TrialResult::Other,
            });
        let lost: Vec<_> = before.acts_beyond(&after).collect();
        if lost.is_empty() || culprits.len() == versions.edits.len() {
            return versions.blame(culprits, Vec::new());
        }
        // While the view is still under the finger, an edit that would move it has been made up
        // for.
        let has_left = self.why(at).is_some_and(|why| why.is_mere_distance());
        let (aim, settled) = match before.view().filter(|_| !has_left) {
            Some(view) => (Aim::Follow, versions.with_counter_moves(&culprits, view)),
            None => (aim, culprits.clone()),
        };
        let scope = Scope::of_replay(versions, replay, aim);
        let mut others = other_causes(scope.edits(), &suspects, &settled, |choice| {
            self.trial(&scope, choice, aim, at).is_some_and(|tried| {
                lost.iter().all(|&act| before.acts_beyond(tried).any(|it| it == act))
            })
        });
        // A view's removal leads, and not the move of a sibling into its place.
        let removal = before.view().and_then(|view| versions.removal_of(view));
        if let Some(removal) = others.iter_mut().find(|cause| *cause == removal.as_slice()) {
            std::mem::swap(&mut culprits, removal);
        }
        versions.blame(culprits, others)
    }

    /// The outcome of the gesture at this position with only some edits made, if it is a new one.
    fn trial(
        &mut self,
        scope: &Scope<'_>,
        choice: &[usize],
        aim: Aim,
        at: usize,
    ) -> Option<&Outcome> {
        let Self { versions, replay, .. } = *self;
        let play = || {
            let played = versions.pair().play(replay, &scope.with(choice), &replay.starts[0], aim);
            let outcomes = played.gestures.into_iter().map(|gesture| gesture.outcome).enumerate();
            outcomes.filter(|(at, outcome)| *outcome != replay.gestures[0][*at].outcome).collect()
        };
        self.trials.entry((choice.to_vec(), aim)).or_insert_with(play).get(&at)
    }

    pub(super) fn why(&mut self, at: usize) -> Option<Why> {
        let Self { versions, replay, aim, .. } = *self;
        let trace = |tree, aim| versions.pair().trace(replay, tree, &replay.starts[0], aim);
        let traces = || [trace(&versions.before, Aim::Fixed), trace(&versions.after, aim)];
        let sides = self.traces.get_or_insert_with(traces).each_ref().map(|sides| &sides[at]);
        Why::of(sides, [&replay.gestures[0][at].outcome, &self.undisturbed.gestures[at].outcome])
    }

    pub(super) fn is_fixed_by_following(&mut self, at: usize) -> bool {
        let Self { versions, replay, aim, .. } = *self;
        let play = || versions.pair().play(replay, &versions.after, &replay.starts[0], Aim::Follow);
        aim == Aim::Fixed
            && self.followed.get_or_insert_with(|| play().gestures)[at].outcome
                == replay.gestures[0][at].outcome
    }

    /// Whether the layouts agree on the gesture at this position when no other comes before it.
    pub(super) fn is_sound_alone(&self, at: usize) -> bool {
        let Self { versions, replay, aim, .. } = *self;
        let gestures = &replay.gestures[0];
        let (start, next) = (gestures[at].time, gestures.get(at + 1).map(|next| next.time));
        let mut clip = InputFrames::default();
        for (time, inputs) in replay.clip.since(start) {
            if next.is_some_and(|next| time >= next) {
                break;
            }
            clip.push(time, inputs);
        }
        let lands =
            clip.iter().any(|(_, inputs)| inputs.iter().any(|it| matches!(it, Input::Down(..))));
        let (starts, ends) = (replay.starts.clone(), replay.ends.clone());
        let alone =
            GestureReplay { clip, end_time: start, starts, ends, gestures: Default::default() };
        let outcomes = |tree, aim| {
            let played = versions.pair().play(&alone, tree, &alone.starts[0], aim);
            played.gestures.into_iter().map(|gesture| gesture.outcome)
        };
        lands && outcomes(&versions.before, Aim::Fixed).eq(outcomes(&versions.after, aim))
    }
}

/// Whether `tried` differs from `before` in the same kind as `after`, with the same acts.
fn is_alike(before: &Outcome, tried: &Outcome, after: &Outcome) -> bool {
    Kind::of(before, tried) == Kind::of(before, after)
        && Kind::of(tried, after) >= Some(Kind::Retargeted)
}
