//! Solving and linting storyboards.

use std::path::PathBuf;

use anyhow::{Context, ensure};
use serde_json::Value;
use touchtrace_benches::workload::{Folder, storyboards};
use touchtrace_layout::{Options, find_layouts};
use xshell::cmd;

use super::Setup;
use super::rounds::{Rounds, timed};
use super::row::Row;
use super::row::Target::{AtMost, Unset};

const SCREEN: &str = "iphone-se";
const SCENE_BUDGET: f64 = 0.001;

/// The user's own storyboards, or else synthetic ones.
fn files(setup: &Setup) -> anyhow::Result<Vec<PathBuf>> {
    if let Some(own) = &setup.storyboards {
        return Ok(find_layouts(own).0);
    }
    let folder = Folder::at(&setup.folder.path().join("storyboards"))?;
    let write = |number: usize| {
        let text = storyboards::forms(1 + number % 12);
        folder.file(&format!("{number}.storyboard"), |out| out.write_all(text.as_bytes()))
    };
    (0..200).map(write).collect()
}

pub(super) fn solve(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let options =
        Options::default().screen(Some(SCREEN.parse().map_err(anyhow::Error::msg)?), None, None);
    let mut times = Vec::new();
    for document in files(setup)?.iter().filter_map(|file| options.open(file).ok()) {
        for scene in &document.layout().scenes {
            let [seconds] = setup.rounds.run([&mut || {
                let (seconds, solved) = timed(|| document.solve_again(scene.id));
                solved.map(|_| seconds).context("a scene was not solved")
            }])?;
            times.push(seconds);
        }
    }
    ensure!(!times.is_empty(), "there is no scene to solve");
    times.sort_by(|a, b| a.median().total_cmp(&b.median()));
    let budget = Rounds::always(SCENE_BUDGET);
    Ok(vec![
        Row::time(
            "solving the median scene, against 1 ms",
            [&times[times.len() / 2], &budget],
            AtMost(1.0),
        ),
        Row::time("  the slowest scene", [&times[times.len() - 1], &budget], Unset),
    ])
}

pub(super) fn lint(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let (Setup { shell, touchtrace, .. }, files) = (setup, &files(setup)?);
    let lint = |flags: &[&str]| {
        let command = cmd!(shell, "{touchtrace} lint --json {flags...} {files...}");
        let (seconds, printed) = timed(|| command.ignore_status().ignore_stderr().read());
        let printed: Value = serde_json::from_str(&printed?)?;
        ensure!(printed["targets"].as_u64() > Some(0), "lint tried nothing");
        Ok(seconds)
    };
    let [one_screen, usual, xmllint] = setup.rounds.run([
        &mut || lint(&["--jobs=1", "--screen", SCREEN]),
        &mut || lint(&[]),
        &mut || {
            let (seconds, status) =
                timed(|| cmd!(shell, "xmllint --noout {files...}").quiet().run());
            status.map(|()| seconds).context("install libxml2-utils")
        },
    ])?;
    Ok(vec![
        Row::time(
            "lint, one thread and screen, against xmllint",
            [&one_screen, &xmllint],
            AtMost(20.0),
        ),
        Row::time("  all cores, and the usual screens", [&usual, &xmllint], Unset),
    ])
}
