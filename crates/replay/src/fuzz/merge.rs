//! Joins the reports of shards into the one that a single run gives.

use std::collections::BTreeMap;

use super::report::{Results, ShardInfo, VERSION};
use super::{Report, Shard, fingerprint};
use crate::wording::list;

/// The most missing shards that a message names.
const LISTED: usize = 8;

/// Why some reports are not the shards of one run. Reports go by their files' names.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("there is no report to merge")]
    Nothing,
    #[error(
        "{0} is a report of version {1}, and this touchtrace reads version {VERSION}: update it"
    )]
    Version(String, u64),
    #[error("{0} is the report of a whole run: only those of `fuzz --shard I/N --json` are merged")]
    NotAShard(String),
    #[error("{0} was changed after `fuzz` wrote it: run that shard again")]
    Damaged(String),
    #[error(
        "{report} and {first} are from different runs: they differ in {what}. Give every shard the same inputs and options"
    )]
    OtherInputs { report: String, first: String, what: &'static str },
    #[error("shard {shard} is given twice, as {first} and as {report}: leave one out")]
    Doubled { shard: Shard, first: String, report: String },
    #[error(
        "shard {shard} in {report} is unfinished: it was stopped after {cases} cases. Run it again, to its end"
    )]
    Unfinished { shard: Shard, report: String, cases: u64 },
    #[error("missing: shard {shards} of {count}. Give the reports of all {count}")]
    Missing { shards: String, count: u32 },
}

impl Refusal {
    /// The refusal, if any, of a report that says it has this version.
    pub fn of_version(report: &str, version: u64) -> Option<Self> {
        (version != u64::from(VERSION)).then(|| Self::Version(report.to_owned(), version))
    }
}

/// The report of the whole run, and its layout as TOML.
pub fn merge(reports: Vec<(String, Report)>) -> Result<(Report, String), Refusal> {
    let (first_name, first) = reports.first().ok_or(Refusal::Nothing)?;
    let (Shard { count, .. }, layout) = shard_of(first_name, first)?;
    let mut seen = BTreeMap::new();
    for (name, report) in &reports {
        let (shard, _) = shard_of(name, report)?;
        if let Some(what) = difference(first, report) {
            return Err(Refusal::OtherInputs {
                report: name.clone(),
                first: first_name.clone(),
                what,
            });
        }
        if let Some(first) = seen.insert(shard.index, name) {
            return Err(Refusal::Doubled { shard, first: first.clone(), report: name.clone() });
        }
        if !report.finished
            || report.inputs.cases.map(|all| shard.share_of(all)) != Some(report.cases)
        {
            return Err(Refusal::Unfinished { shard, report: name.clone(), cases: report.cases });
        }
    }
    if seen.len() < count as usize {
        let missing = (1..=count).filter(|index| !seen.contains_key(index));
        return Err(Refusal::Missing {
            shards: list(missing.map(|it| it.to_string()), LISTED),
            count,
        });
    }

    let layout = layout.to_owned();
    let mut whole = Report { cases: 0, results: Results::default(), shard: None, ..first.clone() };
    for (_, report) in reports {
        whole.cases += report.cases;
        whole.results.absorb(report.results);
    }
    whole.results.settle(whole.inputs.findings);
    Ok((whole, layout))
}

fn shard_of<'a>(name: &str, report: &'a Report) -> Result<(Shard, &'a str), Refusal> {
    let info = report.shard.as_ref().ok_or_else(|| Refusal::NotAShard(name.to_owned()))?;
    let ShardInfo { index, count, layout } = info;
    let is_whole = fingerprint::of_text(layout) == report.inputs.layout
        && report.results.layouts().all(|(file, _)| fingerprint::is_file_name(file));
    let shard = Shard::new(*index, *count).filter(|_| is_whole);
    Ok((shard.ok_or_else(|| Refusal::Damaged(name.to_owned()))?, layout))
}

fn difference(one: &Report, other: &Report) -> Option<&'static str> {
    let (a, b) = (&one.inputs, &other.inputs);
    let count = |report: &Report| report.shard.as_ref().map(|shard| shard.count);
    let agreements = [
        (a.touchtrace == b.touchtrace, "the version of touchtrace"),
        (a.layout == b.layout, "the layout"),
        (a.recordings == b.recordings, "the recordings, or in how those are mapped"),
        (a.seed == b.seed, "--seed"),
        (a.cases == b.cases, "--cases"),
        (a.findings == b.findings, "--max-findings"),
        (a.all_scenes == b.all_scenes, "--scene"),
        (one.points_per_mm == other.points_per_mm, "--points-per-mm"),
        (count(one) == count(other), "the number of shards"),
    ];
    agreements.into_iter().find(|&(agree, _)| !agree).map(|(_, what)| what)
}
