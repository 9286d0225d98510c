//! Contests in which touchtrace is timed as a whole process, from its start to its exit.

use std::path::Path;
use std::{fs, thread};

use serde_json::Value;
use touchtrace_benches::workload::{Folder, touches};
use xshell::{Cmd, Shell, cmd};

use super::Setup;
use super::files::MILLION;
use super::peers::{self, Qt};
use super::rounds::timed;
use super::row::Row;
use super::row::Target::{AtLeast, Unset};

pub(super) fn replay(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let (qt, files) = (Qt::build(setup)?, &setup.files);
    let replay = |layout| summarize(&setup.touchtrace, layout, &files.archive, 1, MILLION);
    let [plain, with_recognizers, no_controls, qt] = setup.rounds.run([
        &mut || replay(&files.grid),
        &mut || replay(&files.grid_with_recognizers),
        &mut || replay(&files.grid_without_controls),
        &mut || qt.run(setup, "dispatch", MILLION),
    ])?;
    Ok(vec![
        Row::speed("replay --summary against Qt, frames", MILLION, [&plain, &qt], AtLeast(25.0)),
        Row::speed("  with three recognizers", MILLION, [&with_recognizers, &qt], AtLeast(16.0)),
        Row::speed(
            "  on plain views that handle touches",
            MILLION,
            [&no_controls, &qt],
            AtLeast(30.0),
        ),
    ])
}

pub(super) fn import(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let Setup { shell, touchtrace, .. } = setup;
    let (evemu, log) = (peers::build_evemu(setup)?, &setup.files.log);
    let archive = setup.folder.path().join("imported.touch");
    let [ours, evemu, wc] = setup.rounds.run([
        &mut || {
            let import = cmd!(shell, "{touchtrace} import {log} -o {archive} --json");
            let seconds = time_counting(import, "/events", MILLION)?;
            fs::remove_file(&archive)?;
            Ok(seconds)
        },
        &mut || time_counting(cmd!(shell, "{evemu} {log}"), "", MILLION),
        &mut || {
            let (seconds, lines) = timed(|| cmd!(shell, "wc -l {log}").read());
            Ok(lines.map(|_| seconds)?)
        },
    ])?;
    Ok(vec![
        Row::speed("import against libevemu, events", MILLION, [&ours, &evemu], AtLeast(10.0)),
        Row::speed("  the limit: wc -l against libevemu", MILLION, [&wc, &evemu], Unset),
    ])
}

pub(super) fn threads(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    const RECORDINGS: usize = 32;
    const TOUCHES: usize = 25_000;
    const FRAMES: usize = RECORDINGS * TOUCHES * touches::FRAMES;
    let folder = Folder::at(&setup.folder.path().join("recordings"))?;
    for seed in 0..RECORDINGS as u64 {
        folder.archive(&seed.to_string(), touches::seeded(seed, TOUCHES))?;
    }
    let (touchtrace, grid) = (&setup.touchtrace, &setup.files.grid);
    let replay = |jobs| summarize(touchtrace, grid, folder.path(), jobs, FRAMES);
    // Two processes share nothing, so they show how much of a second core the machine gives.
    let mut side_by_side = || {
        thread::scope(|scope| {
            let other = scope.spawn(|| replay(1));
            let (own, other) = (replay(1)?, other.join().expect("it does not panic")?);
            Ok(own.max(other) / 2.0)
        })
    };
    let [one, two, apart] =
        setup.rounds.run([&mut || replay(1), &mut || replay(2), &mut side_by_side])?;
    fs::remove_dir_all(folder.path())?;
    Ok(vec![
        Row::speed(
            "a folder, two threads against two processes",
            FRAMES,
            [&two, &apart],
            AtLeast(0.97),
        ),
        Row::speed("  against one thread", FRAMES, [&two, &one], Unset),
    ])
}

fn summarize(
    touchtrace: &Path,
    layout: &Path,
    recordings: &Path,
    jobs: usize,
    frames: usize,
) -> anyhow::Result<f64> {
    let (shell, jobs) = (Shell::new()?, jobs.to_string());
    let replay =
        cmd!(shell, "{touchtrace} replay {layout} {recordings} --summary --json -j {jobs}");
    time_counting(replay, "/frames", frames)
}

/// The seconds that a command takes, if the count at `pointer` in its JSON is the `expected` one.
fn time_counting(command: Cmd<'_>, pointer: &str, expected: usize) -> anyhow::Result<f64> {
    let (seconds, printed) = timed(|| command.read());
    let printed: Value = serde_json::from_str(&printed?)?;
    let count = printed.pointer(pointer).unwrap_or(&Value::Null);
    anyhow::ensure!(*count == expected, "`{command}` counted {count}, not {expected}");
    Ok(seconds)
}
