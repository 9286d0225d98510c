//! What a larger layout adds to the cost of trying an edit on it.

use anyhow::Context;
use touchtrace_benches::job::{Inputs, Job, Work};
use touchtrace_benches::plan;
use touchtrace_benches::workload::layouts;
use xshell::cmd;

use super::Setup;
use super::rounds::{Rounds, timed};
use super::row::Row;
use super::row::Target::AtMost;

pub(super) fn blame(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let inputs = [100, 1000, 10_000].map(|rows| plan::tapped_rows(&setup.folder, rows));
    let [few, more, most] = rounds(setup, Job::BlameRow, inputs)?;
    Ok(vec![
        Row::time("blame of an inserted row, 1,000 rows against 100", [&more, &few], AtMost(15.0)),
        Row::time("  10,000 rows against 1,000", [&most, &more], AtMost(15.0)),
    ])
}

pub(super) fn unreached_scenes(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let inputs = [100, 10].map(|unreached| plan::one_scene_touched(&setup.folder, unreached));
    let seconds = rounds(setup, Job::FuzzIncremental, inputs)?;
    Ok(vec![Row::time(
        "fuzz cases, 100 unreached scenes against 10",
        seconds.each_ref(),
        AtMost(2.0),
    )])
}

fn rounds<const N: usize>(
    setup: &Setup,
    job: Job,
    inputs: [anyhow::Result<Inputs>; N],
) -> anyhow::Result<[Rounds; N]> {
    let time = |mut work: Work| {
        move || {
            let (seconds, count) = timed(|| work(None));
            count.map(|_| seconds)
        }
    };
    let mut timed_works = Vec::new();
    for inputs in inputs {
        timed_works.push(time(job.prepare(&inputs?)?));
    }
    let timed_works: &mut [_; N] = timed_works.as_mut_slice().try_into()?;
    setup.rounds.run(timed_works.each_mut().map(|it| it as _))
}

pub(super) fn memory(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let Setup { shell, touchtrace, folder, .. } = setup;
    let buttons = layouts::siblings(100);
    let mut moved = buttons.clone();
    moved.views.iter_mut().step_by(10).for_each(|view| view.frame.origin.x += 3.0);
    let (before, after) = (folder.layout("buttons", &buttons)?, folder.layout("moved", &moved)?);
    let huge = folder.layout("huge", &layouts::rows(100_000))?;

    let megabytes = |arguments: &[&std::ffi::OsStr]| -> anyhow::Result<u64> {
        let report = folder.path().join("memory");
        let run = cmd!(shell, "time --quiet -f %M -o {report} {touchtrace} {arguments...}");
        let status = run.ignore_status().output().context("install GNU time")?.status;
        anyhow::ensure!(matches!(status.code(), Some(0 | 1)), "{arguments:?} ended with {status}");
        Ok(shell.read_file(report)?.trim().parse::<u64>()? * 1024 / 1_000_000)
    };
    let diff = megabytes(&["diff".as_ref(), before.as_ref(), after.as_ref(), "-j1".as_ref()])?;
    let tap = folder.file("tap.gestures", |out| writeln!(out, "tap 9 9"))?;
    let open = megabytes(&["replay".as_ref(), huge.as_ref(), tap.as_ref(), "--summary".as_ref()])?;
    Ok(vec![
        Row::amount("MB for a diff of 10,000 buttons, a tenth moved", [diff, 120], AtMost(1.0)),
        Row::amount("MB to open 100,000 buttons", [open, 95], AtMost(1.0)),
    ])
}
