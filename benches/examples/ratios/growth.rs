//! What a longer recording costs.

use std::fs;
use std::path::Path;

use anyhow::Context;
use serde::Deserialize;
use touchtrace_benches::job::{Inputs, Job, Work};
use touchtrace_benches::plan::{self, Benchmark};
use touchtrace_benches::workload::touches;
use touchtrace_capture::{Options, Recording};
use xshell::cmd;

use super::Setup;
use super::files::{self, MILLION};
use super::rounds::timed;
use super::row::Row;
use super::row::Target::AtMost;

pub(super) fn seek(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let touches_in_sample = files::archived_touches().count() as u64;
    let bytes_per_touch = fs::metadata(&setup.files.archive)?.len() / touches_in_sample;
    let archive_of = |bytes: u64| -> anyhow::Result<_> {
        let mut end = 0;
        let touches = touches::seeded(1, bytes.div_ceil(bytes_per_touch) as usize);
        let touches = touches.inspect(|touch| end = touch[0].micros);
        let path = setup.folder.archive(&bytes.to_string(), touches)?;
        // Or the kernel would be writing it out during the race.
        fs::File::open(&path)?.sync_all()?;
        Ok((path, end))
    };
    let ((large, large_end), (small, small_end)) = (archive_of(1 << 30)?, archive_of(1 << 20)?);
    let seconds = setup
        .rounds
        .run([&mut || time_seeks(&large, large_end), &mut || time_seeks(&small, small_end)])?;
    fs::remove_file(large)?;
    Ok(vec![Row::time(
        "open and read at a time, 1 GB against 1 MB",
        seconds.each_ref(),
        AtMost(2.0),
    )])
}

/// The mean time to open an archive and decode the frame at one of many times before `end`.
fn time_seeks(archive: &Path, end: u64) -> anyhow::Result<f64> {
    const SEEKS: u64 = 500;
    let seek = |time| -> anyhow::Result<()> {
        let mut frames = Recording::open(archive, &Options::default())?.frames_from(time)?;
        while frames.next_frame()?.context("the archive ends too soon")?.time < time {}
        Ok(())
    };
    let (seconds, found) = timed(|| (0..SEEKS).try_for_each(|nth| seek(end / SEEKS * nth)));
    found.map(|()| seconds / SEEKS as f64)
}

#[derive(Deserialize)]
struct Allocations {
    heap: u64,
    allocations: u64,
}

/// Starting the process and opening the layout are left out, since they would flatter the ratio.
pub(super) fn scale(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let replay_of = |events: usize| -> anyhow::Result<_> {
        let name = format!("{events}-events");
        let recordings = vec![setup.folder.archive(&name, files::touches_of_events(events))?];
        let inputs = Inputs { layout: setup.files.grid_with_recognizers.clone(), recordings };
        Ok(Benchmark { name, job: Job::Replay, inputs })
    };
    let plan = [replay_of(10 * MILLION)?, replay_of(MILLION)?];
    let time = |work: &mut Work| {
        let (seconds, frames) = timed(|| work(None));
        frames.map(|_| seconds)
    };
    let (mut long, mut short) = (plan[0].prepare()?, plan[1].prepare()?);
    // Ten short replays are as likely as one long one to meet a busy spell.
    let mut mean_of_short = || (0..10).map(|_| Ok(time(&mut short)? / 10.0)).sum();
    let seconds = setup.rounds.run([&mut || time(&mut long), &mut mean_of_short])?;

    let (counts, plan) = (&setup.counts, plan::write(&setup.folder, &plan)?);
    let [long, short]: [Allocations; 2] =
        serde_json::from_str(&cmd!(setup.shell, "{counts} --census {plan}").read()?)?;
    Ok(vec![
        Row::time(
            "replay, ten million events against one million",
            seconds.each_ref(),
            AtMost(11.0),
        ),
        Row::amount("  peak heap, bytes", [long.heap, short.heap], AtMost(1.0)),
        Row::amount("  allocations", [long.allocations, short.allocations], AtMost(1.0)),
    ])
}
