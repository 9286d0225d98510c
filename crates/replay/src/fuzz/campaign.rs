//! A whole run, in steps that threads and shards can take in any order.
//!
//! Step `n` runs case `n`, measures the margins of the `n`th view that gestures act on, and taps
//! the `n`th control, as far as there are that many of each.

use rayon::prelude::*;
use touchtrace_dispatch_core::{Id, IdMap, ViewKind};
use touchtrace_layout::to_toml;

use super::baseline::InvariantFailure;
use super::breakage::Breakage;
use super::draw::{FURTHEST, Subjects};
use super::fat_fingers::{DEFAULT_POINTS_PER_MM, reach};
use super::margins::limits;
use super::purpose::{protectable, purposes, tally};
use super::replay::Changed;
use super::report::{Example, Finding, Inputs, Margin, Results, ShardInfo, VERSION, Violation};
use super::surprise::surprise;
use super::{Baseline, Edit, Mutation, Report, Shard, case, fingerprint, sentences};
use crate::hierarchy::{children, host, scene_of};
use crate::wording::Wording;

/// By default a run has this many cases for each view and recognizer that touches come near.
const CASES_PER_SUBJECT: u64 = 50;
const FEWEST_CASES: u64 = 1000;
/// A thread drops its lesser findings whenever it holds this many more than are wanted.
const SPARE_FINDINGS: usize = 256;

/// How many cases to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cases {
    /// Enough for the size of the layout.
    Enough,
    Exactly(u64),
    UntilStopped,
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub seed: u64,
    pub cases: Cases,
    pub shard: Option<Shard>,
    /// The most findings to keep.
    pub findings: usize,
    /// Overrides the layout's.
    pub points_per_mm: Option<f64>,
    /// Whether scenes that no recording shows count for `unprotected` and fat fingers.
    pub all_scenes: bool,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            seed: 0,
            cases: Cases::Enough,
            shard: None,
            findings: 100,
            points_per_mm: None,
            all_scenes: true,
        }
    }
}

pub struct Campaign<'a> {
    baseline: &'a Baseline,
    plan: Plan,
    cases: Option<u64>,
    subjects: Subjects,
    tally: IdMap<usize>,
    children: IdMap<Vec<Id>>,
    /// The views that gestures act on, and how often.
    actors: Vec<(Id, usize)>,
    controls: Vec<Id>,
    protectable: Vec<Id>,
    wording: Wording,
}

impl<'a> Campaign<'a> {
    pub fn new(baseline: &'a Baseline, plan: Plan) -> Self {
        let tree = &baseline.tree;
        let (subjects, tally) = (Subjects::new(tree, &baseline.touch_index), tally(baseline));
        let cases = match plan.cases {
            Cases::Enough => Some(FEWEST_CASES.max(CASES_PER_SUBJECT * subjects.count() as u64)),
            Cases::Exactly(cases) => Some(cases),
            Cases::UntilStopped => None,
        };

        let mut by_host = IdMap::<usize>::default();
        for (&actor, gestures) in &tally {
            *by_host.entry(host(tree, actor)).or_default() += gestures;
        }
        let movable = tree.layout().views.iter().filter(|view| view.kind != ViewKind::Window);
        let actors = movable.filter_map(|view| Some((view.id, *by_host.get(&view.id)?))).collect();

        let shows =
            |scene| Some(scene) == tree.initial_scene() || baseline.touch_index.shows(scene);
        let counts = |&id: &Id| plan.all_scenes || scene_of(tree, id).is_none_or(shows);
        let protectable: Vec<_> = protectable(tree).filter(counts).collect();
        let controls = protectable.iter().copied().filter(|&id| tree.view(id).is_some()).collect();

        let (children, wording) = (children(tree.layout()), Wording::new(tree));
        Self {
            baseline,
            plan,
            cases,
            subjects,
            tally,
            children,
            actors,
            controls,
            protectable,
            wording,
        }
    }

    /// The mutation of a case, before it is shrunk.
    pub fn mutation(&self, case: u64) -> Mutation {
        self.subjects.draw(self.plan.seed, case)
    }

    /// How many steps this shard has, unless it runs until it is stopped.
    pub fn steps(&self) -> Option<u64> {
        self.cases.map(|_| self.shard().share_of(self.steps_of_all_shards()))
    }

    /// Runs on the current rayon pool. `go_on` is asked before each step; once it says no, the
    /// steps under way are finished, so that the cases done are always the first ones.
    pub fn run(&self, mut go_on: impl FnMut() -> bool + Send) -> Report {
        let most = self.plan.findings;
        let mut next = self.steps_of_all_shards();
        let steps = self.shard().steps(next).take_while(|&step| {
            let goes_on = go_on();
            next = if goes_on { next } else { step };
            goes_on
        });
        let gather = |mut results: Results, more| {
            results.absorb(more);
            if results.findings.len() + results.violations.len()
                > most.saturating_add(SPARE_FINDINGS)
            {
                results.prune(most);
            }
            results
        };
        let taken = steps.fuse().par_bridge().map(|step| self.step(step));
        let mut results = taken.fold(Results::default, gather).reduce(Results::default, gather);
        let unedited = self.baseline.failure.as_ref();
        results.violations.extend(unedited.map(|failure| self.violation(failure, None)));
        results.settle(most);
        self.report(results, next)
    }

    fn shard(&self) -> Shard {
        self.plan.shard.unwrap_or(Shard::WHOLE)
    }

    fn steps_of_all_shards(&self) -> u64 {
        self.cases.unwrap_or(u64::MAX).max(self.actors.len().max(self.controls.len()) as u64)
    }

    fn points_per_mm(&self) -> Option<f64> {
        self.plan.points_per_mm.or(self.baseline.tree.layout().points_per_mm)
    }

    fn step(&self, step: u64) -> Results {
        let (mut results, tree) = (Results::default(), &self.baseline.tree);
        let nth = usize::try_from(step).unwrap_or(usize::MAX);
        results.margins.extend(self.actors.get(nth).map(|&(view, acts)| self.margin(view, acts)));
        if let Some(&control) = self.controls.get(nth) {
            let points_per_mm = self.points_per_mm().unwrap_or(DEFAULT_POINTS_PER_MM);
            results.fat_fingers.extend(reach(tree, &self.wording, control, points_per_mm));
        }
        if self.cases.is_none_or(|cases| step < cases) {
            let nudge = results.margins.first().and_then(nudge_past);
            for mutation in nudge.into_iter().chain([self.mutation(step)]) {
                let (breakage, failure) = case::run(self.baseline, &self.tally, mutation);
                results.findings.extend(breakage.map(|breakage| self.finding(&breakage, step)));
                let violation =
                    |(mutation, failure)| self.violation(&failure, Some((step, mutation)));
                results.violations.extend(failure.map(violation));
            }
        }
        results
    }

    fn finding(&self, breakage: &Breakage<'_>, case: u64) -> Finding {
        let id = format!("{}-{}", breakage.victim, breakage.fault.keyword());
        Finding {
            summary: sentences::breakage(&self.wording, breakage),
            layout: fingerprint::file_name(&id, &format!("{:?}", breakage.mutation)),
            id,
            view: breakage.victim,
            fault: breakage.fault,
            surprise: surprise(&self.baseline.tree, breakage),
            mutation: breakage.mutation,
            gestures: breakage.gestures,
            also: breakage.others.iter().map(Id::to_string).collect(),
            first: self.example(&breakage.first),
            case,
        }
    }

    fn margin(&self, view: Id, gestures: usize) -> Margin {
        let limits = limits(self.baseline, &self.children, view);
        let [left, right, up, down] =
            limits.each_ref().map(|limit| limit.as_ref().map(|it| it.points));
        let tightest = limits.iter().flatten().min_by(|a, b| a.points.total_cmp(&b.points));
        let first = tightest.map(|limit| self.example(&limit.changed));
        let harmless = tightest.is_none_or(|limit| limit.changed.is_harmless(self.baseline));
        Margin { view, left, right, up, down, gestures, first, harmless }
    }

    fn example(&self, changed: &Changed<'_>) -> Example {
        Example {
            recording: self.baseline.recordings[changed.recording].name.clone(),
            t: changed.before.time.seconds(),
            at: changed.before.at.map(|at| [at.x, at.y]),
            kind: changed.kind.to_string(),
            summary: sentences::change(&self.baseline.tree, &self.wording, changed),
        }
    }

    fn violation(&self, failure: &InvariantFailure, case: Option<(u64, Mutation)>) -> Violation {
        let (case, mutation) = case.unzip();
        Violation {
            invariant: failure.violation.invariant.to_owned(),
            recording: self.baseline.recordings[failure.recording].name.clone(),
            t: failure.violation.record.time.seconds(),
            layout: fingerprint::file_name("violation", &format!("{mutation:?}")),
            mutation,
            case,
        }
    }

    /// The report of this shard's steps before `next`.
    fn report(&self, results: Results, next: u64) -> Report {
        let Baseline { tree, recordings, .. } = self.baseline;
        let done = |planned: u64| self.shard().share_of(planned.min(next));
        let undone = |planned: u64| self.shard().share_of(planned) - done(planned);
        let unmeasured = undone(self.actors.len() as u64) + undone(self.controls.len() as u64);
        let gestures = || self.baseline.all_gestures();
        let unprotected = self.protectable.iter().filter(|id| !self.tally.contains_key(id));
        let layout = to_toml(tree.layout());
        Report {
            version: VERSION,
            cases: done(self.cases.unwrap_or(u64::MAX)),
            finished: unmeasured == 0 && self.cases.is_none_or(|cases| undone(cases) == 0),
            unmeasured,
            recordings: recordings.len(),
            gestures: gestures().count(),
            acting_gestures: gestures()
                .filter(|it| purposes(tree, &it.outcome).next().is_some())
                .count(),
            results,
            screens: Vec::new(),
            unprotected: unprotected.map(Id::to_string).collect(),
            protectable: self.protectable.len(),
            points_per_mm: self.points_per_mm().unwrap_or(DEFAULT_POINTS_PER_MM),
            points_per_mm_assumed: self.points_per_mm().is_none(),
            inputs: Inputs {
                touchtrace: env!("CARGO_PKG_VERSION").to_owned(),
                layout: fingerprint::of_text(&layout),
                recordings: fingerprint::of_recordings(recordings),
                seed: self.plan.seed,
                cases: self.cases,
                findings: self.plan.findings,
                all_scenes: self.plan.all_scenes,
            },
            shard: self.plan.shard.map(|Shard { index, count }| ShardInfo { index, count, layout }),
        }
    }
}

/// The least whole move past a margin, so that this finding is not left to chance.
fn nudge_past(margin: &Margin) -> Option<Mutation> {
    let (side, points) = margin.tightest().filter(|&(_, points)| points < FURTHEST)?;
    Some(Mutation { id: margin.view, edit: Edit::Move { side, by: points.floor() + 1.0 } })
}
