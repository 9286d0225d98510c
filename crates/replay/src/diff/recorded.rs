//! Finds the changed gestures of one recording, and joins those of several.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::Id;

use super::episode::Episode;
use super::inquiry::Inquiry;
use super::knock_on::{Origin, Shadows, blame_state, moves_screen};
use super::versions::{Blame, Versions};
use super::{ChangedGesture, Why};
use crate::{Fact, Kind, OnProgress, Outcome, Source};

#[derive(Default)]
pub(super) struct Replayed {
    pub(super) gestures: u64,
    pub(super) changes: Vec<ChangedGesture>,
    /// In how many gestures each hit and each act occurs on the old layout.
    pub(super) census: HashMap<Fact, u64>,
    pub(super) replays: u64,
}

impl Replayed {
    /// Whether no gesture got further than the bare window.
    pub(super) fn is_idle(&self) -> bool {
        let is_bare = |view: &Option<Id>| view.is_none_or(|view| view == Id::window());
        self.census.keys().all(|fact| matches!(fact, Fact::Hit(view) if is_bare(view)))
    }
}

type Reading = Result<Vec<Warning>, Error>;

pub(super) fn compare(
    versions: &Versions<'_>,
    recording: usize,
    source: &Source,
    on_progress: OnProgress<'_>,
) -> (Replayed, Reading) {
    let (replayed, shadows, outcomes) = Default::default();
    let mut reader = Reader { versions, recording, replayed, shadows, outcomes, started: false };
    let reading = versions.pair().each_episode(source, on_progress, |episode| {
        reader.read(episode);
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
        for (fact, count) in one.census {
            *all.census.entry(fact).or_default() += count;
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
    shadows: Shadows,
    /// Thousands of changes share a handful of outcomes.
    outcomes: HashMap<Box<[Fact]>, Arc<Outcome>>,
    started: bool,
}

impl Reader<'_> {
    fn read(&mut self, episode: &Episode) {
        self.count(episode);
        let pair = self.versions.pair();
        let starts_alike = pair.agree(&episode.starts[0], &episode.starts[1]);
        if !std::mem::replace(&mut self.started, true) && !starts_alike {
            self.shadows.cast(Origin::Start, episode.starts[1].clone());
        }
        let [before, after] = &episode.gestures;
        let differs = |&at: &usize| before[at].outcome != after[at].outcome;
        let mut changed = (0..before.len()).filter(differs).peekable();
        if starts_alike {
            self.shadows.clear();
            if changed.peek().is_none() && pair.agree(&episode.ends[0], &episode.ends[1]) {
                return;
            }
        }
        self.shadows.play(self.versions, episode);

        let mut inquiry = Inquiry::new(self.versions, episode, pair.aim);
        // The first change of this episode that can have put the screen in another state.
        let mut root = None;
        for at in changed {
            let change = self.explain(episode, at, root, &mut inquiry);
            if root.is_none() && moves_screen(pair, &change.before, &change.undisturbed) {
                root = Some(self.replayed.changes.len());
            }
            self.replayed.changes.push(change);
        }
        self.replayed.replays += inquiry.replays();
        if !pair.agree(&episode.ends[0], &inquiry.undisturbed.end) {
            let origin = root.map_or_else(|| Origin::Drift(episode.clone().into()), Origin::Change);
            self.shadows.cast(origin, inquiry.undisturbed.end);
        }
    }

    fn count(&mut self, episode: &Episode) {
        for gesture in &episode.gestures[0] {
            self.replayed.gestures += 1;
            let outcome = &gesture.outcome;
            let messages = outcome.facts().iter().filter(|it| matches!(it, Fact::Message { .. }));
            for fact in outcome.hits().map(Fact::Hit).chain(outcome.acts()).chain(messages.copied())
            {
                *self.replayed.census.entry(fact).or_default() += 1;
            }
        }
    }

    fn explain(
        &mut self,
        episode: &Episode,
        at: usize,
        root: Option<usize>,
        inquiry: &mut Inquiry<'_>,
    ) -> ChangedGesture {
        let [before, after] = episode.gestures.each_ref().map(|gestures| &gestures[at]);
        let undisturbed = &inquiry.undisturbed.gestures[at].outcome;
        let root = root.filter(|_| *undisturbed != before.outcome && inquiry.is_sound_alone(at));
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
            Blame { causes: change.causes, others: change.other_causes } = inquiry.blame(at);
            change.why = inquiry.why(at).map(Box::new);
            change.cured_by_following = inquiry.is_cured_by_following(at);
        } else if root.is_none() {
            self.trace_back(episode, at, &mut change);
        }
        if let Some(root) = change.knock_on_of.map(|root| &self.replayed.changes[root]) {
            change.causes = root.causes.clone();
            change.other_causes = root.other_causes.clone();
            change.cured_by_following = root.cured_by_following;
        }
        change
    }

    /// Puts a change under the one it follows from. After a drift the first to suffer is the fault.
    fn trace_back(&mut self, episode: &Episode, at: usize, change: &mut ChangedGesture) {
        let Some(origin) = self.shadows.origin(episode, at) else { return };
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
