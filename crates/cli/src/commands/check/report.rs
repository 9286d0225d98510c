//! The verdicts of `check`, for people and for programs.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use serde_json::{Value, json};
use touchtrace_dispatch_core::{Keyword, Point, Screen};
use touchtrace_replay::check::{Change, Replayed, Status, Symptom, Verdict};
use touchtrace_replay::wording::{Finding, Wording, clock, count, shape, with_count};
use touchtrace_replay::{Shape, printable};

use crate::exit::Exit;
use crate::options::fail_on::FailOn;
use crate::report::ci::{Entry, Picture, Review, Section, touches_by_scene};
use crate::report::diff;
use crate::terminal::{self, BAD, FAINT, GOOD};

/// The most findings of one check that a terminal gets.
const SHOWN: usize = 20;

const ADVICE: &str = "`touchtrace diff` with the earlier layout names the edit to blame; \
                      `touchtrace check --accept` accepts";

pub(super) fn exit(verdict: &Verdict, fail_on: &FailOn) -> Exit {
    match verdict.status(|kind| fail_on.includes(kind)) {
        Status::Passed => Exit::Done,
        Status::Failed => Exit::Differs,
        Status::Incomplete => Exit::Error,
    }
}

pub(super) fn section(verdict: &Verdict, fail_on: &FailOn) -> Section {
    let mut section = Section {
        title: verdict.check.name.clone(),
        summary: summary(verdict, fail_on),
        errors: verdict.errors.clone(),
        ..Section::default()
    };
    let Some(replayed) = &verdict.replayed else { return section };
    let wording = Wording::new(&replayed.tree);
    section.entries = verdict.symptoms.iter().map(|it| entry(it, &wording, fail_on)).collect();

    let changed: HashSet<_> = changes(verdict).map(|(_, change)| &change.recording).collect();
    section.unchanged =
        verdict.compared.keys().filter(|it| !changed.contains(it)).cloned().collect();
    section
}

/// Each scene that a finger landed on, those with changes first.
pub(super) fn pictures(verdict: &Verdict) -> anyhow::Result<Vec<Picture>> {
    let Some(Replayed { tree, screenshots, recordings, .. }) = &verdict.replayed else {
        return Ok(Vec::new());
    };
    let numbers: HashMap<_, _> = recordings.keys().zip(0..).collect();
    let entries =
        changes(verdict).map(|(entry, it)| ((numbers[&it.recording], it.gesture.id), entry));
    let sources = recordings.values().map(|recorded| &recorded.source).enumerate();
    let scenes = touches_by_scene(sources, tree, &entries.collect())?.into_iter();
    let mut pictures = Vec::from_iter(scenes.map(|(scene, touches)| Picture {
        screens: vec![(verdict.check.layout.display().to_string(), Screen::showing(tree, scene))],
        screenshots: screenshots.clone(),
        regions: Vec::new(),
        touches,
    }));
    pictures.sort_by_key(|picture| picture.touches.iter().all(|touch| touch.entry.is_none()));
    Ok(pictures)
}

/// Each change, with the position of its symptom.
fn changes(verdict: &Verdict) -> impl Iterator<Item = (usize, &Change)> {
    let symptoms = verdict.symptoms.iter().enumerate();
    symptoms.flat_map(|(position, symptom)| symptom.changes.iter().map(move |it| (position, it)))
}

fn entry(Symptom { kind, changes, why }: &Symptom, wording: &Wording, fail_on: &FailOn) -> Entry {
    let Change { recording, accepted, gesture } = &changes[0];
    let is_uniform = changes.iter().all(|change| change.gesture.shape == gesture.shape);
    let noun = if is_uniform && gesture.shape != Shape::Fingers {
        shape(gesture.shape)
    } else {
        "gesture"
    };
    let first = if changes.len() > 1 { "first " } else { "" };
    let title = wording.change(accepted, &gesture.outcome);
    let headline = format!(
        "{} ({first}in {} at {})",
        with_count(&title, &count(changes.len(), noun)),
        printable(recording),
        clock(gesture.time)
    );
    let details = why.iter().map(|why| wording.why(gesture.shape, why)).collect();
    let finding = Finding {
        kind: *kind,
        label: kind.keyword(),
        is_move: false,
        is_recorded: true,
        headline,
        details,
        causes: Vec::new(),
        fix: None,
    };
    Entry { title, finding, fails: fail_on.includes(*kind) }
}

fn summary(verdict: &Verdict, fail_on: &FailOn) -> String {
    let totals = |gestures, recordings| {
        format!("{} in {}", count(gestures, "gesture"), count(recordings, "recording"))
    };
    let compared = totals(verdict.compared.values().sum::<usize>(), verdict.compared.len());
    let changed = changes(verdict).count();
    if let Some(replayed) = verdict.replayed.as_ref().filter(|_| verdict.is_accepted) {
        let all = totals(replayed.gestures().count(), replayed.recordings.len());
        let changed =
            if changed > 0 { format!(", {changed} of them changed") } else { String::new() };
        return format!("accepted {all}{changed} ({})", verdict.check.baseline.display());
    }
    match (exit(verdict, fail_on), changed) {
        _ if verdict.compared.is_empty() => "not checked".to_owned(),
        (Exit::Error, _) => format!("checked only in part: {changed} of {compared} changed"),
        (_, 0) => format!("as accepted: {compared}"),
        (Exit::Done, _) => format!("{changed} of {compared} changed, none in a way that fails"),
        _ => format!("{changed} of {compared} changed"),
    }
}

pub(super) fn print(review: &Review) -> io::Result<()> {
    let out = &mut terminal::report();
    let fails = |section: &Section| section.entries.iter().any(|entry| entry.fails);
    for section in &review.sections {
        let findings = || section.entries.iter().take(SHOWN).map(|entry| &entry.finding);
        let width = findings().map(|finding| finding.label.len()).max().unwrap_or(0);
        findings().try_for_each(|finding| diff::write_finding(out, finding, width))?;
        if let Some(rest @ 1..) = section.entries.len().checked_sub(SHOWN) {
            writeln!(out, "{FAINT}and {} (--json){FAINT:#}\n", count(rest, "more finding"))?;
        }
        let style = if fails(section) || !section.errors.is_empty() { BAD } else { GOOD };
        let (name, summary) = (printable(&section.title), printable(&section.summary));
        writeln!(out, "{style}{name}:{style:#} {summary}")?;
    }
    out.flush()?;
    if review.sections.iter().any(fails) {
        terminal::note(ADVICE);
    }
    Ok(())
}

pub(super) fn print_json(verdicts: &[Verdict], fail_on: &FailOn) -> io::Result<()> {
    let checks: Vec<_> = verdicts.iter().map(|verdict| check_json(verdict, fail_on)).collect();
    terminal::json(&json!({ "checks": checks }))
}

fn check_json(verdict: &Verdict, fail_on: &FailOn) -> Value {
    let mut changes: Vec<_> = changes(verdict).collect();
    changes.sort_by_key(|(_, change)| (&change.recording, change.gesture.id));
    let changes = changes.into_iter().map(|(symptom, Change { recording, accepted, gesture })| {
        json!({
            "recording": recording,
            "gesture": gesture.id.0,
            "t": gesture.time.seconds(),
            "at": gesture.at.map(|Point { x, y }| [x, y]),
            "kind": verdict.symptoms[symptom].kind.keyword(),
            "before": diff::outcome_json(accepted),
            "after": diff::outcome_json(&gesture.outcome),
        })
    });
    json!({
        "name": verdict.check.name,
        "layout": verdict.check.layout.to_string_lossy(),
        "baseline": verdict.check.baseline.to_string_lossy(),
        "passed": exit(verdict, fail_on) == Exit::Done,
        "gestures": verdict.replayed.as_ref().map_or(0, |replayed| replayed.gestures().count()),
        "changes": changes.collect::<Vec<_>>(),
        "errors": verdict.errors,
    })
}
