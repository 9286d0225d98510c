//! Tries candidate fixes, and keeps one only if replaying every recording bears it out.

pub(crate) mod candidates;

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use rayon::prelude::*;
use touchtrace_dispatch_core::{Screen, ViewTree};

use super::gesture_replay::{GestureReplay, Pair, Played};
use super::versions::Versions;
use super::{Aim, ChangedGesture, Fix, Group, Why};
use crate::judgement::candidate_fix::CandidateFix;
use crate::{Kind, OnProgress, Outcome, Source, regions};

/// Each fix costs a replay of all recordings, so only this many groups, the worst, get one.
const MOST_GROUPS: usize = 20;
/// How many obstacles, one behind another, a fix may clear.
const MOST_STEPS: usize = 3;
/// How many fixes are verified for one group.
const MOST_ROUNDS: usize = 4;

pub(super) fn find(
    versions: &Versions<'_>,
    sources: &[Source],
    changes: &[ChangedGesture],
    groups: &mut [Group],
    on_progress: OnProgress<'_>,
) {
    let pair = versions.pair();
    let broken = groups.iter_mut().filter(|it| !it.changes.is_empty() && it.kind != Kind::Gained);
    let broken: Vec<_> = broken.take(MOST_GROUPS).collect();
    let case = |group| Case::open(pair, sources, changes, group);
    let mut cases: Vec<_> = broken.into_par_iter().filter_map(case).collect();

    for _ in 0..MOST_ROUNDS {
        cases.retain(|case| case.group.fix.is_none() && !case.proposals.is_empty());
        if cases.is_empty() {
            return;
        }
        let trials: Vec<_> = cases.iter_mut().map(Case::next_trial).collect();
        sources.par_iter().with_max_len(1).enumerate().for_each(|(recording, source)| {
            // A recording that cannot be read has been reported, and has no gesture to restore.
            let _ = pair
                .each_replay(source, on_progress, |replay| judge(pair, recording, replay, &trials));
        });
        for (case, trial) in cases.iter_mut().zip(trials) {
            case.group.fix = trial.verdict(pair.after);
        }
    }
}

/// A group that wants a fix.
struct Case<'a> {
    group: &'a mut Group,
    /// The gestures that a fix has to restore, in order.
    targets: Vec<&'a ChangedGesture>,
    /// Layouts that restore the first of them, the best last.
    proposals: Vec<ViewTree>,
}

impl<'a> Case<'a> {
    fn open(
        pair: Pair<'_>,
        sources: &[Source],
        changes: &'a [ChangedGesture],
        group: &'a mut Group,
    ) -> Option<Self> {
        let worst = group.symptoms.iter().filter(|it| it.kind <= group.kind.max(Kind::Rerouted));
        let targets = worst.flat_map(|symptom| &symptom.changes).map(|&at| &changes[at]);
        let mut targets: Vec<_> = targets.filter(|change| !change.is_displaced()).collect();
        targets.sort_by_key(|change| (change.recording, change.gesture));

        let alternatives = alternatives(pair.after, &targets);
        let first = targets.first().filter(|_| !alternatives.is_empty())?;
        let (replay, at) = pair.replay_of(&sources[first.recording], first.gesture).ok()??;
        let sample = Sample { pair, replay: &replay, at, change: first };
        let mut proposals: Vec<_> = alternatives
            .iter()
            .filter_map(|candidates| sample.fix(pair.after, candidates, MOST_STEPS))
            .collect();
        proposals.reverse();
        Some(Self { group, targets, proposals })
    }

    fn next_trial(&mut self) -> Trial<'a> {
        let tree = self.proposals.pop().expect("cases without a proposal were dropped");
        let (failed, restored, also_restored) = Default::default();
        Trial { tree, targets: self.targets.clone(), failed, restored, also_restored }
    }
}

/// Each kind of fix, for all the targets that it may help.
fn alternatives(tree: &ViewTree, targets: &[&ChangedGesture]) -> Vec<Vec<CandidateFix>> {
    let mut alternatives: Vec<Vec<CandidateFix>> = Vec::new();
    for change in targets {
        let Some(why) = &change.why else { continue };
        for candidate in CandidateFix::all_for(tree, why, change.before.view()) {
            match alternatives.iter_mut().find(|alternative| alternative[0].is_like(&candidate)) {
                Some(alternative) => alternative.push(candidate),
                None => alternatives.push(vec![candidate]),
            }
        }
    }
    alternatives.into_iter().map(CandidateFix::merged).collect()
}

/// One broken gesture, on which candidate fixes are tried before they are worth a full replay.
struct Sample<'a> {
    pair: Pair<'a>,
    replay: &'a GestureReplay,
    at: usize,
    change: &'a ChangedGesture,
}

impl Sample<'_> {
    /// `tree` with `candidates`, and with further ones for what then stands in the way.
    fn fix(&self, tree: &ViewTree, candidates: &[CandidateFix], steps: usize) -> Option<ViewTree> {
        let Self { pair, replay, at, change } = *self;
        let fixed = CandidateFix::applied(candidates, tree)?;
        let outcome = pair.play_undisturbed(replay, &fixed).gestures.swap_remove(at).outcome;
        let trace = |tree, aim| pair.trace(replay, tree, &replay.starts[0], aim).swap_remove(at);
        let side = trace(&fixed, pair.aim);
        if restores(&change.before, &change.undisturbed, &outcome) {
            // A fix for a covered control must not be to bury the one that covers it.
            let unfixed = Screen::showing(pair.after, side.screen.scene());
            let screen = Screen::showing(&fixed, side.screen.scene());
            return regions::between(&unfixed, &screen).unreachable.is_empty().then_some(fixed);
        }
        let why = Why::of([&trace(pair.before, Aim::Fixed), &side], [&change.before, &outcome])?;
        let further = CandidateFix::all_for(&fixed, &why, change.before.view()).into_iter();
        let mut further = further.filter(|candidate| steps > 1 && !candidates.contains(candidate));
        further.find_map(|candidate| self.fix(&fixed, &[candidate], steps - 1))
    }
}

/// Whether `fixed` does all that `before` did. It may also do what `broken` did in its place, as
/// a recognizer does that no longer cancels.
fn restores(before: &Outcome, broken: &Outcome, fixed: &Outcome) -> bool {
    let is_brokens = |fact| broken.facts().contains(&fact);
    fixed == before
        || (fixed != broken
            && before.facts_beyond(fixed).next().is_none()
            && fixed.facts_beyond(before).all(is_brokens))
}

/// A proposal under verification. Threads only ever add to it, so their order does not matter.
struct Trial<'a> {
    tree: ViewTree,
    targets: Vec<&'a ChangedGesture>,
    failed: AtomicBool,
    restored: AtomicUsize,
    also_restored: AtomicUsize,
}

fn judge(
    pair: Pair<'_>,
    recording: usize,
    replay: &GestureReplay,
    trials: &[Trial<'_>],
) -> ControlFlow<()> {
    let mut open = trials.iter().filter(|trial| !trial.failed.load(Relaxed)).peekable();
    if open.peek().is_none() {
        return ControlFlow::Break(());
    }
    let unfixed = if pair.agree(&replay.starts[0], &replay.starts[1]) {
        Played { gestures: replay.gestures[1].clone(), end: replay.ends[1].clone() }
    } else {
        pair.play_undisturbed(replay, pair.after)
    };
    for trial in open {
        if !trial.passes(pair, recording, replay, &unfixed) {
            trial.failed.store(true, Relaxed);
        }
    }
    ControlFlow::Continue(())
}

impl Trial<'_> {
    fn passes(
        &self,
        pair: Pair<'_>,
        recording: usize,
        replay: &GestureReplay,
        unfixed: &Played,
    ) -> bool {
        let played = pair.play_undisturbed(replay, &self.tree);
        let mut restores_any = false;
        for (at, old) in replay.gestures[0].iter().enumerate() {
            let (broken, fixed) = (&unfixed.gestures[at].outcome, &played.gestures[at].outcome);
            let key = |change: &&ChangedGesture| (change.recording, change.gesture);
            let is_target = self.targets.binary_search_by_key(&(recording, old.id), key).is_ok();
            if !is_target && fixed == broken {
                continue;
            }
            if !restores(&old.outcome, broken, fixed) {
                return false;
            }
            restores_any = true;
            if is_target { &self.restored } else { &self.also_restored }.fetch_add(1, Relaxed);
        }
        restores_any
            || [&unfixed.end, &replay.ends[0]].iter().any(|end| pair.agree(end, &played.end))
    }

    fn verdict(self, after: &ViewTree) -> Option<Fix> {
        let restored = self.restored.into_inner();
        (!self.failed.into_inner() && restored == self.targets.len()).then(|| Fix {
            edits: touchtrace_layout::edits(after.layout(), self.tree.layout()),
            tree: self.tree,
            restored,
            also_restored: self.also_restored.into_inner(),
        })
    }
}
