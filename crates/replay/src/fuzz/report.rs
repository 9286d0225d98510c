//! What a run found. As JSON it is a stored format, which `merge` reads back.

use std::cmp::Reverse;
use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use touchtrace_dispatch_core::Id;

use super::{FindingKind, Mutation, OnScreen, Side, id_text};

/// The version of the JSON.
pub(super) const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub version: u32,
    /// How many cases were run.
    pub cases: u64,
    /// Whether all that was planned was done.
    pub finished: bool,
    /// The margins and fat fingers that a stop left unmeasured.
    pub unmeasured: u64,
    pub recordings: usize,
    pub gestures: usize,
    /// The gestures that do something.
    pub acting_gestures: usize,
    #[serde(flatten)]
    pub results: Results,
    /// Every shard has all of these.
    #[serde(default)]
    pub screens: Vec<OnScreen>,
    pub unprotected: Vec<String>,
    /// The controls and recognizers, exercised or not.
    pub protectable: usize,
    pub points_per_mm: f64,
    pub points_per_mm_assumed: bool,
    pub inputs: Inputs,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<ShardInfo>,
}

/// The part of a report that threads and shards each add to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub violations: Vec<Violation>,
    pub findings: Vec<Finding>,
    pub margins: Vec<Margin>,
    pub fat_fingers: Vec<Reach>,
}

/// All that decides a report. The shards of one run agree on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inputs {
    /// The version of the program.
    pub touchtrace: String,
    /// The SHA-256 of the layout as TOML.
    pub layout: String,
    /// The SHA-256 of the touches, as they land on the layout.
    pub recordings: String,
    pub seed: u64,
    /// The cases planned for the whole run, unless time alone was to end it.
    pub cases: Option<u64>,
    /// The most findings to keep.
    pub findings: usize,
    pub all_scenes: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShardInfo {
    pub index: u32,
    pub count: u32,
    /// The layout as TOML, so that merging needs no other file.
    pub layout: String,
}

/// The smallest edit that was found to do one kind of harm to one view or recognizer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub id: String,
    pub summary: String,
    /// The name of the file that holds the edited layout.
    pub layout: String,
    #[serde(with = "id_text")]
    pub view: Id,
    pub fault: FindingKind,
    pub surprise: u8,
    pub mutation: Mutation,
    /// The gestures that `view` loses, or gains.
    pub gestures: usize,
    /// Who else suffers from the same edit.
    pub also: Vec<String>,
    pub first: Example,
    /// The index of the case that it was shrunk from.
    pub case: u64,
}

/// One changed gesture.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Example {
    pub recording: String,
    /// In seconds.
    pub t: f64,
    pub at: Option<[f64; 2]>,
    /// As `diff` calls the change.
    pub kind: String,
    pub summary: String,
}

/// How many points a view can move before a gesture changes. `None` is any distance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Margin {
    #[serde(with = "id_text")]
    pub view: Id,
    pub left: Option<f64>,
    pub right: Option<f64>,
    pub up: Option<f64>,
    pub down: Option<f64>,
    /// How often it, its recognizers or its controller act.
    pub gestures: usize,
    /// What changes just past the smallest of the four.
    pub first: Option<Example>,
    /// Whether that gesture lands elsewhere, but still does what it did.
    pub harmless: bool,
}

impl Margin {
    pub fn sides(&self) -> impl Iterator<Item = (Side, Option<f64>)> {
        Side::ALL.into_iter().zip([self.left, self.right, self.up, self.down])
    }

    /// The smallest of the four.
    pub fn tightest(&self) -> Option<(Side, f64)> {
        let bounded = self.sides().filter_map(|(side, points)| Some((side, points?)));
        bounded.min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// What becomes of the taps aimed at a control.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reach {
    #[serde(with = "id_text")]
    pub view: Id,
    /// Of the part that is aimed at.
    pub size_mm: [f64; 2],
    /// The share that reaches it.
    pub percent: f64,
    /// Who takes the rest, the greediest first.
    pub takers: Vec<Taker>,
    /// Why even a perfect tap would not hit it.
    pub obstacle: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Taker {
    /// `None` for the taps that land off the screen.
    pub id: Option<String>,
    /// Whether it does something with them.
    pub acts: bool,
    pub percent: f64,
}

/// An invariant of the dispatcher that failed: a bug in touchtrace.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Violation {
    pub invariant: String,
    pub recording: String,
    /// In seconds.
    pub t: f64,
    /// The name of the file that holds the layout it failed on.
    pub layout: String,
    /// `None` if it fails on the layout as it is.
    pub mutation: Option<Mutation>,
    pub case: Option<u64>,
}

impl Results {
    /// Adds `other`. After [`Self::settle`], the order of additions has made no difference.
    pub(super) fn absorb(&mut self, other: Self) {
        self.violations.extend(other.violations);
        self.findings.extend(other.findings);
        self.margins.extend(other.margins);
        self.fat_fingers.extend(other.fat_fingers);
    }

    /// Keeps the best finding for each view and kind, and of those the `most` best.
    pub(super) fn prune(&mut self, most: usize) {
        self.findings.sort_by_key(|finding| {
            let distance = finding.mutation.edit.distance().unwrap_or(0.0) as u64;
            (Reverse(finding.surprise), distance, Reverse(finding.also.len()), finding.case)
        });
        let mut seen = HashSet::new();
        self.findings.retain(|finding| seen.insert((finding.view, finding.fault)));
        self.findings.truncate(most);

        self.violations.sort_by_key(|violation| violation.case);
        let mut seen = HashSet::new();
        self.violations.retain(|violation| seen.insert(violation.invariant.clone()));
    }

    /// Prunes, and puts the worst of everything first.
    pub(super) fn settle(&mut self, most_findings: usize) {
        self.prune(most_findings);
        let tightest = |margin: &Margin| margin.tightest().map_or(f64::INFINITY, |(_, it)| it);
        self.margins.sort_by(|a, b| tightest(a).total_cmp(&tightest(b)).then(a.view.cmp(&b.view)));
        self.fat_fingers.sort_by(|a, b| a.percent.total_cmp(&b.percent).then(a.view.cmp(&b.view)));
    }

    /// Each file that the report names, and the edit that makes it of the layout.
    pub fn layouts(&self) -> impl Iterator<Item = (&str, Option<Mutation>)> {
        let findings = self.findings.iter().map(|it| (it.layout.as_str(), Some(it.mutation)));
        findings.chain(self.violations.iter().map(|it| (it.layout.as_str(), it.mutation)))
    }
}
