//! `cargo xtask bench`: benchmarks against a baseline, or against peers.

mod baseline;
mod measure;
mod programs;
mod revision;
mod table;
#[cfg(test)]
mod tests;
mod verdict;

use std::path::PathBuf;

use anyhow::Context;
use xshell::cmd;

use self::baseline::Baseline;
use self::measure::Selection;
use self::programs::Checkout;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A layout of your own, to use in place of the seeded workloads
    #[arg(requires = "recordings")]
    layout: Option<PathBuf>,
    /// Its recordings, or folders of them
    #[arg(value_name = "RECORDING")]
    recordings: Vec<PathBuf>,
    /// Leave out timing and the slowest benchmarks, as CI does
    #[arg(long)]
    quick: bool,
    /// Run only the benchmarks whose names start with this; with --peers, only this contest
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    only: Vec<String>,
    /// Compare with this git revision, built and measured now
    #[arg(long, value_name = "REV", conflicts_with_all = ["save", "baseline"])]
    against: Option<String>,
    /// Accept what is measured as the baseline
    #[arg(long)]
    save: bool,
    /// [default: benches/baseline.json; for your own files, target/bench/baseline.json]
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Measure the speed targets, beside Qt, libevemu, wc and rstar
    #[arg(long, conflicts_with_all = ["layout", "quick", "against", "save", "baseline"])]
    peers: bool,
    /// With --peers, how many times each contender runs
    #[arg(long, value_name = "N", requires = "peers", value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// With --peers, solve and lint the storyboards in this folder, in place of synthetic ones
    #[arg(long, value_name = "DIR", requires = "peers")]
    storyboards: Option<PathBuf>,
    /// With --peers, only write their layouts, archive and log to this folder
    #[arg(long, value_name = "DIR", requires = "peers", conflicts_with_all = ["only", "rounds"])]
    workloads: Option<PathBuf>,
}

const EXAMPLES: &str = "\
It fails if an instruction count has grown by more than 5 %, or an outcome differs.
It needs valgrind and gungraun-runner 0.20.1. docs/performance.md lists what --peers needs.

Examples:
  cargo xtask bench --quick
  cargo xtask bench --against main --only dispatch,replay
  cargo xtask bench --save app.storyboard recordings
  cargo xtask bench --peers --only hit-test,import

The contests of --peers: replay, hit-test, siblings, import, threads, seek, scale, fuzz, blame,
scenes, memory, inspect, solve, lint, web";

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let checkout = Checkout::current()?;
    if args.peers { race_peers(&checkout, &args) } else { compare(&checkout, &args) }
}

fn race_peers(checkout: &Checkout, args: &Args) -> anyhow::Result<()> {
    let programs = checkout.build(&["--bin=touchtrace", "--example=ratios"])?;
    let ratios = programs.get("ratios")?;
    let (touchtrace, counts) = (programs.get("touchtrace")?, programs.get("counts")?);
    let folder = args.workloads.as_ref().map_or(Ok(checkout.scratch()), std::path::absolute)?;
    let workloads = args.workloads.is_some().then_some("--workloads");
    let only = args.only.iter().map(|name| format!("--only={name}"));
    let rounds = args.rounds.map(|rounds| format!("--rounds={rounds}"));
    let own = args.storyboards.as_ref().map(std::path::absolute).transpose()?;
    let own = own.map(|folder| format!("--storyboards={}", folder.display()));
    let race =
        cmd!(checkout.shell, "{ratios} {folder} {workloads...} {only...} {rounds...} {own...}");
    Ok(race.arg("--touchtrace").arg(touchtrace).arg("--counts").arg(counts).quiet().run()?)
}

fn compare(checkout: &Checkout, args: &Args) -> anyhow::Result<()> {
    measure::check_tools(&checkout.shell)?;
    let own =
        args.layout.iter().chain(&args.recordings).map(|path| {
            path.canonicalize().with_context(|| format!("cannot open {}", path.display()))
        });
    let selection = Selection {
        own: own.collect::<Result<_, _>>()?,
        only: args.only.clone(),
        quick: args.quick,
        timed: !args.quick && !args.save,
    };
    let file = args.baseline.clone().unwrap_or_else(|| match args.layout {
        Some(_) => checkout.scratch().join("baseline.json"),
        None => crate::workspace::root().join("benches/baseline.json"),
    });

    if args.save {
        let now = measure::run(checkout, &selection)?;
        table::print(&now, None);
        verdict::conclude(&verdict::broken_promises(&now.rows))?;
        let is_partial = args.quick || !args.only.is_empty();
        let saved =
            if is_partial && file.exists() { Baseline::read(&file)?.updated(now)? } else { now };
        saved.write(&file)?;
        println!("saved as {}", file.display());
        return Ok(());
    }
    let before = match &args.against {
        Some(revision) => measure::run(&revision::check_out(checkout, revision)?, &selection)?,
        None => Baseline::read(&file)?,
    };
    let now = measure::run(checkout, &selection)?;
    table::print(&now, Some(&before));
    if before.toolchain != now.toolchain {
        println!(
            "warning: instruction counts are NOT judged: the baseline is from {}, and this is {}. \
             Use --against REV, or --save.",
            before.toolchain, now.toolchain
        );
    }
    let mut failures = verdict::regressions(&now, &before, args.against.is_none());
    failures.extend(verdict::broken_promises(&now.rows));
    verdict::conclude(&failures)
}
