//! What a larger layout adds to the cost of trying an edit on it.

use anyhow::Context;
use touchtrace_benches::job::{Inputs, Job, Work};
use touchtrace_benches::plan;
use touchtrace_benches::workload::layouts;
use xshell::cmd;

use super::Arena;
use super::race::{Rounds, timed};
use super::row::Row;
use super::row::Target::AtMost;

pub(super) fn blame(arena: &Arena) -> anyhow::Result<Vec<Row>> {
    let inputs = [100, 1000, 10_000].map(|rows| plan::tapped_rows(&arena.folder, rows));
    let [few, more, most] = race(arena, Job::BlameRow, inputs)?;
    Ok(vec![
        Row::time("blame of an inserted row, 1,000 rows against 100", [&more, &few], AtMost(15.0)),
        Row::time("  10,000 rows against 1,000", [&most, &more], AtMost(15.0)),
    ])
}

pub(super) fn unreached_scenes(arena: &Arena) -> anyhow::Result<Vec<Row>> {
    let inputs = [100, 10].map(|unreached| plan::one_scene_touched(&arena.folder, unreached));
    let seconds = race(arena, Job::FuzzIncremental, inputs)?;
    Ok(vec![Row::time(
        "fuzz cases, 100 unreached scenes against 10",
        seconds.each_ref(),
        AtMost(2.0),
    )])
}

fn race<const N: usize>(
    arena: &Arena,
    job: Job,
    inputs: [anyhow::Result<Inputs>; N],
) -> anyhow::Result<[Rounds; N]> {
    let time = |mut work: Work| {
        move || {
            let (seconds, count) = timed(|| work(None));
            count.map(|_| seconds)
        }
    };
    let mut contenders = Vec::new();
    for inputs in inputs {
        contenders.push(time(job.prepare(&inputs?)?));
    }
    let contenders: &mut [_; N] = contenders.as_mut_slice().try_into()?;
    arena.race.run(contenders.each_mut().map(|it| it as _))
}

pub(super) fn memory(arena: &Arena) -> anyhow::Result<Vec<Row>> {
    let Arena { shell, touchtrace, folder, .. } = arena;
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
    let open = megabytes(&["hit".as_ref(), huge.as_ref(), "9".as_ref(), "9".as_ref()])?;
    Ok(vec![
        Row::amount("MB for a diff of 10,000 buttons, a tenth moved", [diff, 120], AtMost(1.0)),
        Row::amount("MB to open 100,000 buttons", [open, 95], AtMost(1.0)),
    ])
}
