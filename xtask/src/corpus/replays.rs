//! Real recordings through the dispatcher, and through `diff` on the demo's layouts.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, ensure};
use serde_json::Value;
use touchtrace_capture::{ErrorKind, Options, Recording};
use touchtrace_dispatch_core::{Id, InvariantChecker, ViewTree};
use touchtrace_layout::Document;
use touchtrace_replay::{Fact, Mapping, Outcomes, Rotation, Source};

use super::{Corpus, Row};
use crate::workspace;

/// Stands in for the size of a panel that a log does not describe.
const SOME_AXES: (u32, u32) = (1080, 1920);

pub(super) fn check(corpus: &mut Corpus) -> anyhow::Result<()> {
    let layout = Document::parse("every-recognizer.toml", include_bytes!("every-recognizer.toml"))?;
    let mut winners = BTreeSet::new();
    for row in corpus.table("recordings/expected.tsv")? {
        let file = corpus.folder.join("recordings").join(&row["file"]);
        let result = match &*row["kind"] {
            "touchscreen" | "pen" => audit(&file, &row, layout.tree(), &mut winners),
            kind => is_refused(corpus, &file, kind),
        };
        corpus.tally.record(&format!("{}, replayed", row["file"]), result);
    }
    let recognizers = layout.layout().recognizers.iter().map(|recognizer| recognizer.id);
    let idle: Vec<_> = recognizers.filter(|id| !winners.contains(id)).collect();
    let exercised = idle.is_empty().then_some(()).with_context(|| format!("{idle:?} never won"));
    corpus.tally.record("every recognizer is exercised", exercised);
    corpus.tally.record("the demo's faults show on real touches", demo_differs(corpus));
    corpus.tally.record("a layout does not differ from itself", demo_equals_itself(corpus));
    Ok(())
}

/// Replays it each way up, which puts its touches on other views.
fn audit(
    file: &Path,
    row: &Row,
    tree: &ViewTree,
    winners: &mut BTreeSet<Id>,
) -> anyhow::Result<()> {
    let mut recording = Recording::open(file, &Options::default())?;
    if recording.space().is_err_and(|error| matches!(error.kind(), ErrorKind::NoAxes)) {
        recording = Recording::open(file, &Options::default().axes(SOME_AXES.0, SOME_AXES.1))?;
    }
    for rotation in [Rotation::Upright, Rotation::Quarter, Rotation::Half, Rotation::ThreeQuarters]
    {
        let source = Source::new(&recording, tree, Mapping::default().rotate(rotation))?;
        let mut sinks = (InvariantChecker::new(tree), Outcomes::default());
        source.replay(tree, &mut sinks)?;
        let (checker, outcomes) = sinks;
        checker.verdict().with_context(|| format!("turned {rotation:?}"))?;
        ensure!(row["touches"] == "0" || !outcomes.finished().is_empty(), "it has no gesture");

        let facts = outcomes.finished().iter().flat_map(|gesture| gesture.outcome.facts());
        winners.extend(facts.filter(|it| matches!(it, Fact::Won(_))).filter_map(|it| it.subject()));
    }
    Ok(())
}

fn is_refused(corpus: &Corpus, file: &Path, kind: &str) -> anyhow::Result<()> {
    let output = corpus.touchtrace(&[&"replay", &demo("before.toml"), &file])?;
    let complaint = String::from_utf8_lossy(&output.stderr).replace(&*file.to_string_lossy(), "");
    ensure!(output.status.code() == Some(2), "a {kind} was replayed");
    ensure!(complaint.contains(kind), "the error does not say {kind}: {complaint}");
    Ok(())
}

fn demo(file: &str) -> std::path::PathBuf {
    workspace::root().join("crates/cli/demo").join(file)
}

/// The exit status and the report of `diff` on the evemu recordings.
fn diff_with(corpus: &Corpus, after: &str) -> anyhow::Result<(Option<i32>, Value)> {
    let recordings = corpus.folder.join("recordings/evemu");
    let output = corpus.touchtrace(&[
        &"diff",
        &demo("before.toml"),
        &demo(after),
        &recordings,
        &"--json",
    ])?;
    let report = serde_json::from_slice(&output.stdout);
    Ok((output.status.code(), report.context(String::from_utf8(output.stderr)?)?))
}

fn demo_differs(corpus: &Corpus) -> anyhow::Result<()> {
    let (status, report) = diff_with(corpus, "after.toml")?;
    ensure!(status == Some(1), "it exits {status:?}");
    let changes = report["changes"].as_array().context("it lists no changes")?;
    ensure!(
        changes.iter().any(|it| it["kind"] == "lost" && it["reason"].is_string()),
        "none is lost"
    );
    for change in changes {
        let cause = change["causes"][0]["id"].as_str();
        ensure!(
            matches!(cause, Some("footer" | "toast-host" | "keyboard-tap")),
            "misblamed: {change}"
        );
    }
    Ok(())
}

fn demo_equals_itself(corpus: &Corpus) -> anyhow::Result<()> {
    let (status, report) = diff_with(corpus, "before.toml")?;
    ensure!(status == Some(0), "it exits {status:?}");
    ensure!(report["gestures"].as_u64() > Some(0), "no gesture was replayed");
    Ok(())
}
