//! Finds the changed gestures of one recording, and joins those of several.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::Id;

use super::analysis::Analysis;
use super::gesture_replay::GestureReplay;
use super::knock_on::{Divergences, Origin, blame_state, moves_screen};
use super::versions::{Blame, Versions};
use super::{ChangedGesture, Why};
use crate::{Fact, Kind, OnProgress, Outcome, Source};

#[derive(Default)]
pub(super) struct Replayed {
    pub(super) gestures: u64,
    pub(super) changes: Vec<ChangedGesture>,
    /// In how many gestures each hit and each act occurs on the old layout.
    pub(super) fact_counts: HashMap<Fact, u64>,
    pub(super) replays: u64,
}

impl Replayed {
    /// Whether no gesture got further than the bare window.
    pub(super) fn is_idle(&self) -> bool {
        let is_bare = |view: &Option<Id>| view.is_none_or(|view| view == Id::window());
        self.fact_counts.keys().all(|fact| matches!(fact, Fact::Hit(view) if is_bare(view)))
    }
}

type Reading = Result<Vec<Warning>, Error>;

pub(super) fn compare(
    versions: &Versions<'_>,
    recording: usize,
    source: &Source,
    on_progress: OnProgress<'_>,
) -> (Replayed, Reading) {
    let (replayed, divergences, outcomes) = Default::default();
    let mut reader =
        Reader { versions, recording, replayed, divergences, outcomes, started: false };
    let reading = versions.pair().each_replay(source, on_progress, |replay| {
        reader.read(replay);
        ControlFlow::Continue(())
    });
    (if reading.is_ok() { reader.replayed } else { Replayed::default() }, reading)
}

pub(super) fn join(each: Vec<(Replayed, Reading)>) -> (Replayed, Vec<Reading>) {
    let (mut all, mut readings) = (Replayed::default(), Vec::new());
    all.changes.reserve_exact(each.iter().map(|(one, _)| one.changes.len()).sum());
    for (one, reading) in each {
        let earlier = all.changes.len();
        all.changes.extend(one.changes.into_iter().map(|change| ChangedGesture {
            knock_on_of: change.knock_on_of.map(|root| earlier + root),
            ..change
        }));
        for (fact, count) in one.fact_counts {
            *all.fact_counts.entry(fact).or_default() += count;
        }
        all.gestures += one.gestures;
        all.replays += one.replays;
        readings.push(reading);
    }
    (all, readings)
}

struct Reader<'a> {
    versions: &'a Versions<'a>,
    recording: usize,
    replayed: Replayed,
    divergences: Divergences,
    /// Thousands of changes share a handful of outcomes.
    outcomes: HashMap<Box<[Fact]>, Arc<Outcome>>,
    started: bool,
}

impl Reader<'_> {
    fn read(&mut self, replay: &GestureReplay) {
        self.count(replay);
        let pair = self.versions.pair();
        let starts_alike = pair.agree(&replay.starts[0], &replay.starts[1]);
        if !std::mem::replace(&mut self.started, true) && !starts_alike {
            self.divergences.start(Origin::Start, replay.starts[1].clone());
        }
        let [before, after] = &replay.gestures;
        let differs = |&at: &usize| before[at].outcome != after[at].outcome;
        let mut changed = (0..before.len()).filter(differs).peekable();
        if starts_alike {
            self.divergences.clear();
            if changed.peek().is_none() && pair.agree(&replay.ends[0], &replay.ends[1]) {
                return;
            }
        }
        self.divergences.play(self.versions, replay);

        let mut analysis = Analysis::new(self.versions, replay, pair.aim);
        // The first change of this replay that can have put the screen in another state.
        let mut root = None;
        for at in changed {
            let change = self.explain(replay, at, root, &mut analysis);
            if root.is_none() && moves_screen(pair, &change.before, &change.undisturbed) {
                root = Some(self.replayed.changes.len());
            }
            self.replayed.changes.push(change);
        }
        self.replayed.replays += analysis.replays();
        if !pair.agree(&replay.ends[0], &analysis.undisturbed.end) {
            let origin = root.map_or_else(|| Origin::Drift(replay.clone().into()), Origin::Change);
            self.divergences.start(origin, analysis.undisturbed.end);
        }
    }

    fn count(&mut self, replay: &GestureReplay) {
        for gesture in &replay.gestures[0] {
            self.replayed.gestures += 1;
            let outcome = &gesture.outcome;
            let messages = outcome.facts().iter().filter(|it| matches!(it, Fact::Message { .. }));
            for fact in outcome.hits().map(Fact::Hit).chain(outcome.acts()).chain(messages.copied())
            {
                *self.replayed.fact_counts.entry(fact).or_default() += 1;
            }
        }
    }

    fn explain(
        &mut self,
        replay: &GestureReplay,
        at: usize,
        root: Option<usize>,
        analysis: &mut Analysis<'_>,
    ) -> ChangedGesture {
        let [before, after] = replay.gestures.each_ref().map(|gestures| &gestures[at]);
        let undisturbed = &analysis.undisturbed.gestures[at].outcome;
        let root = root.filter(|_| *undisturbed != before.outcome && analysis.is_sound_alone(at));
        let mut change = ChangedGesture {
            recording: self.recording,
            gesture: before.id,
            time: before.time,
            at: before.at,
            shape: before.shape,
            kind: Kind::of(&before.outcome, &after.outcome).unwrap_or(Kind::Altered),
            before: self.share(&before.outcome),
            after: self.share(&after.outcome),
            undisturbed: self.share(if root.is_some() { &before.outcome } else { undisturbed }),
            causes: Arc::default(),
            other_causes: Vec::new(),
            knock_on_of: root,
            cured_by_following: false,
            why: None,
        };
        if !change.is_displaced() {
            Blame { causes: change.causes, others: change.other_causes } = analysis.blame(at);
            change.why = analysis.why(at).map(Box::new);
            change.cured_by_following = analysis.is_fixed_by_following(at);
        } else if root.is_none() {
            self.trace_back(replay, at, &mut change);
        }
        if let Some(root) = change.knock_on_of.map(|root| &self.replayed.changes[root]) {
            change.causes = root.causes.clone();
            change.other_causes = root.other_causes.clone();
            change.cured_by_following = root.cured_by_following;
        }
        change
    }

    /// Puts a change under the one it follows from. After a drift, the first gesture that changes is
    /// the finding.
    fn trace_back(&mut self, replay: &GestureReplay, at: usize, change: &mut ChangedGesture) {
        let Some(origin) = self.divergences.origin(replay, at) else { return };
        let (causes, since) = match origin {
            Origin::Change(root) => return change.knock_on_of = Some(*root),
            Origin::Drift(drift) => blame_state(self.versions, Some(drift)),
            Origin::Start => blame_state(self.versions, None),
        };
        (change.causes, change.why) = (causes, Some(Why::Drifted(since).into()));
        *origin = Origin::Change(self.replayed.changes.len());
    }

    fn share(&mut self, outcome: &Outcome) -> Arc<Outcome> {
        if let Some(shared) = self.outcomes.get(outcome.facts()) {
            return shared.clone();
        }
        self.outcomes.entry(outcome.facts().into()).or_insert(outcome.clone().into()).clone()
    }
}
