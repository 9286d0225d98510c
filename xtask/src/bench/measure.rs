//! Running one plan for its outcomes and heap, its instruction counts and its times.

use std::path::{Path, PathBuf};

use anyhow::Context;
use serde_json::Value;
use xshell::{Shell, cmd};

use super::baseline::{Baseline, Row};
use super::programs::Checkout;

/// Which benchmarks to run, and how.
pub(super) struct Selection {
    /// A layout and its recordings, or nothing for the seeded workloads.
    pub(super) own: Vec<PathBuf>,
    pub(super) only: Vec<String>,
    pub(super) quick: bool,
    pub(super) timed: bool,
}

/// Says what is missing before minutes go into a build.
pub(super) fn check_tools(shell: &Shell) -> anyhow::Result<()> {
    cmd!(shell, "valgrind --version").read().context("install valgrind")?;
    let advice = "run `cargo install --locked gungraun-runner --version 0.20.1`";
    cmd!(shell, "gungraun-runner --version").read().map(drop).context(advice)
}

pub(super) fn run(checkout: &Checkout, selection: &Selection) -> anyhow::Result<Baseline> {
    let Selection { own, only, quick, timed } = selection;
    let programs = checkout.build(if *timed { &["--bench=time"] } else { &[] })?;
    let counts = programs.get("counts")?;
    let (shell, folder) = (&checkout.shell, checkout.scratch().join("run"));
    shell.remove_path(&folder)?;

    let only = only.iter().map(|name| format!("--only={name}"));
    let quick = quick.then_some("--quick");
    let plan = cmd!(shell, "{counts} --plan {folder} {own...} {only...} {quick...}").read()?;
    let mut rows: Vec<Row> =
        serde_json::from_str(&cmd!(shell, "{counts} --census {plan}").read()?)?;

    let _plan = shell.push_env("TOUCHTRACE_BENCH_PLAN", plan);
    eprintln!("counting the instructions of {} benchmarks", rows.len());
    count_instructions(shell, counts, &folder.join("callgrind"), &mut rows)?;
    if *timed {
        eprintln!("timing them");
        time(shell, programs.get("time")?, &folder.join("criterion"), &mut rows)?;
    }
    Ok(Baseline { toolchain: checkout.toolchain()?, rows })
}

fn count_instructions(
    shell: &Shell,
    program: &Path,
    home: &Path,
    rows: &mut [Row],
) -> anyhow::Result<()> {
    let count = cmd!(shell, "{program} --bench --output-format=json --parallel --home {home}");
    let printed = count.env("CARGO_PKG_NAME", "touchtrace-benches").read()?;
    let summaries: Vec<Value> =
        printed.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    for (number, row) in rows.iter_mut().enumerate() {
        let summary = summaries.iter().find(|summary| summary["id"] == format!("job_{number}"));
        let field = |pointer| summary.and_then(|summary| summary.pointer(pointer));
        let instructions =
            field("/profiles/0/data/total/metrics/Ir/values/new").and_then(Value::as_u64);
        row.instructions = instructions
            .filter(|&count| count > 0)
            .with_context(|| format!("gungraun counted no instructions for {}", row.name))?;
        row.profile = field("/output_dir").and_then(Value::as_str).unwrap_or_default().into();
    }
    Ok(())
}

fn time(shell: &Shell, program: &Path, home: &Path, rows: &mut [Row]) -> anyhow::Result<()> {
    let time = cmd!(shell, "{program} --bench --noplot").env("CRITERION_HOME", home);
    time.quiet().ignore_stdout().ignore_stderr().run()?;
    for row in rows {
        let file = home.join("jobs").join(row.name.replace('/', "_")).join("new/estimates.json");
        let estimates: Value = serde_json::from_str(&shell.read_file(file)?)?;
        let nanoseconds = estimates["median"]["point_estimate"].as_f64();
        row.seconds = Some(nanoseconds.context("criterion gave no median")? / 1e9);
    }
    Ok(())
}
