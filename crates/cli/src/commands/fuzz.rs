//! `touchtrace fuzz`.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::Receiver;
use rayon::prelude::*;
use touchtrace_layout::{Document, to_toml};
use touchtrace_replay::fuzz::{
    Baseline, Campaign, Cases, Finding, NamedRecording, Plan, Report, Shard, try_screens,
};
use touchtrace_replay::wording::count;
use touchtrace_replay::{Comparison, DecodedRecording, printable};
use touchtrace_tui::{Compared, Review};

use super::fuzz_output::FuzzOutput;
use crate::exit::Exit;
use crate::options::duration;
use crate::options::inputs::Inputs;
use crate::options::layouts::Scope;
use crate::options::replay::Sources;
use crate::{stop, terminal};

/// The length of the progress bar, which follows the steps or the clock, whichever is further on.
const TICKS: u64 = 10_000;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Chooses the edits: one seed always gives the same report
    #[arg(long, value_name = "N", default_value_t = Plan::default().seed)]
    seed: u64,
    /// How many edits to try [default: 50 for each view near a touch, at least 1000]
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// Stop after this long, such as 30, 90s, 5m or 2h. Without --cases or --shard, use all of it
    #[arg(long, value_name = "SECONDS", value_parser = duration::parse)]
    time: Option<Duration>,
    /// Do only the Ith of N parts of the run, for `merge` to join. I counts from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// The most findings to keep
    #[arg(long, value_name = "N", default_value_t = Plan::default().findings)]
    max_findings: usize,
    /// The scale of the screen, for fat fingers [default: the layout's, or else 6]
    #[arg(long, value_name = "N", value_parser = scale)]
    points_per_mm: Option<f64>,
    /// Step through the findings in the terminal when the run ends
    #[arg(long, conflicts_with = "json")]
    browse: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: FuzzOutput,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace fuzz before.toml recordings
  touchtrace fuzz before.toml recordings --time 30 --out findings
  touchtrace fuzz before.toml recordings --browse
  touchtrace fuzz before.toml recordings --cases 0 --min-margin 4
  touchtrace fuzz before.toml recordings --shard 1/2 --json

Ctrl-C ends the run, and reports what was found.
Exit status: 0 done, 1 --min-margin is missed or an invariant failed, 2 an error.";

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let started = Instant::now();
    let can_browse = !args.browse || terminal::has_screen();
    anyhow::ensure!(can_browse, "--browse needs a terminal; without it the report is printed");
    let (document, sources) = args.inputs.open(Scope::Whole)?;
    let (named, all_read) = decode(&sources);
    if named.is_empty() {
        return Ok(Exit::Error);
    }
    let baseline = Baseline::new(document.tree(), named);
    let stop = stop::requests()?;
    args.output.prepare()?;

    let screens = try_screens(&document, &sources.all)?;
    let campaign = Campaign::new(&baseline, args.plan());
    let report = Report { screens, ..run_within(&campaign, started, args.time, &stop) };
    remark_on(&report);
    let exit = args.output.finish(&report, document.tree(), args.advice(&report))?;
    if args.browse && !report.results.findings.is_empty() {
        browse(&report.results.findings, document, sources)?;
    }
    Ok(if all_read { exit } else { Exit::Error })
}

impl Args {
    fn plan(&self) -> Plan {
        let fills_the_time = self.time.is_some() && self.shard.is_none();
        let default = if fills_the_time { Cases::UntilStopped } else { Cases::Enough };
        Plan {
            seed: self.seed,
            cases: self.cases.map_or(default, Cases::Exactly),
            shard: self.shard,
            findings: self.max_findings,
            points_per_mm: self.points_per_mm,
            all_scenes: self.inputs.layouts.scene.is_none(),
        }
    }

    /// What to do next, if there is a finding to look at.
    fn advice(&self, report: &Report) -> Option<String> {
        let first = report.results.findings.first()?;
        Some(match &self.output.out {
            None => {
                "--all lists everything, --browse shows the findings, --out DIR keeps them as layouts.".to_owned()
            }
            Some(folder) => format!(
                "The findings are layouts for `diff` and `browse`; the first is {}",
                printable(&folder.join(&first.layout).to_string_lossy())
            ),
        })
    }
}

/// The recordings that can be read, and whether that is all of them.
fn decode(sources: &Sources) -> (Vec<NamedRecording>, bool) {
    let bar = sources.progress();
    let read =
        |source| DecodedRecording::read(source).inspect(|_| bar.inc(source.recording().bytes()));
    let recordings: Vec<_> = sources.all.par_iter().map(read).collect();
    drop(bar);

    let (mut named, mut readings) = (Vec::new(), Vec::new());
    for (source, decoded) in sources.all.iter().zip(recordings) {
        readings.push(decoded.map(|decoded| {
            let warnings = decoded.warnings.clone();
            named.push(NamedRecording { name: source.path().display().to_string(), decoded });
            warnings
        }));
    }
    (named, sources.remark_on(&readings))
}

/// Runs to the last step, unless the `budget` of time runs out or a `stop` is requested first.
fn run_within(
    campaign: &Campaign<'_>,
    started: Instant,
    budget: Option<Duration>,
    stop: &Receiver<()>,
) -> Report {
    let (bar, mut taken) = (terminal::progress("fuzzing", TICKS), 0.0);
    campaign.run(|| {
        let of_time = budget.map_or(0.0, |budget| started.elapsed().div_duration_f64(budget));
        let of_steps = campaign.steps().map_or(0.0, |steps| taken / steps as f64);
        bar.set_position((of_time.max(of_steps) * TICKS as f64) as u64);
        taken += 1.0;
        of_time < 1.0 && stop.is_empty()
    })
}

/// Each finding is compared with the layout when it is first looked at.
fn browse(findings: &[Finding], before: Document, sources: Sources) -> anyhow::Result<()> {
    let inputs = Arc::new((before, sources.all));
    let review = |finding: &Finding| {
        let (inputs, name, mutation) = (inputs.clone(), finding.layout.clone(), finding.mutation);
        Review::watching(finding.summary.clone(), Vec::new(), move |on_progress| {
            let (before, sources) = &*inputs;
            let edited = mutation.apply(before.tree()).ok_or("the edit does not fit the layout")?;
            let after = Document::parse(&name, to_toml(edited.layout()).as_bytes());
            let after = after.map_err(|error| error.to_string())?;
            let diff = Comparison::new(before, &after).on_progress(on_progress).run(sources);
            Ok(Compared { diff, files: Vec::new() })
        })
    };
    Ok(touchtrace_tui::browse(findings.iter().map(review).collect())?)
}

fn remark_on(report: &Report) {
    if report.gestures == 0 {
        terminal::warning("no gesture was replayed: the recordings hold no touch");
    } else if report.acting_gestures == 0 {
        terminal::warning(
            "no gesture does anything on this layout, so no edit can break one. \
             If they were recorded on it, check --scene, --rotate and --fit",
        );
    }
    if !report.finished {
        let mut note = format!("stopped early, after {}", count(report.cases, "case"));
        if report.unmeasured > 0 {
            note += &format!(
                " and with {} of margins and fat fingers left",
                count(report.unmeasured, "measure")
            );
        }
        terminal::note(note);
    }
}

fn scale(text: &str) -> Result<f64, &'static str> {
    let points = text.parse().ok().filter(|points| (0.01..=1000.0).contains(points));
    points.ok_or("give the screen's width in points divided by its width in millimetres, such as 6")
}
