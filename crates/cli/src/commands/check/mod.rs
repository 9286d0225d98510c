//! `touchtrace check`: replays what `touchtrace.toml` lists against accepted outcomes.

mod replay;
mod report;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::bail;
use touchtrace_layout::{TextFile, nearest};
use touchtrace_replay::check::{Baseline, Replayed, Status, Subject, Verdict};

use self::replay::replay;
use crate::config::{Check, Config, Plan};
use crate::exit::Exit;
use crate::options::fail_on::FailOn;
use crate::options::replay::ReplayOptions;
use crate::report::ci::{self, Review};
use crate::save::save;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The checks to run [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Write today's outcomes as the accepted ones
    #[arg(long)]
    accept: bool,
    /// The list of checks [default: touchtrace.toml, here or in a folder above]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    fail_on: FailOn,
    /// Say in full what was assumed about each layout
    #[arg(long)]
    assumptions: bool,
    /// Threads to use; the output is the same for any number [default: one a core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    files: ci::Files,
}

const EXAMPLES: &str = "\
A touchtrace.toml pairs each layout with its recordings:
  [[check]]
  layout = \"Main.storyboard\"
  recordings = [\"recordings\"]

Examples:
  touchtrace check --accept
  touchtrace check
  touchtrace check --fail-on lost,rerouted --junit touches.xml

Exit status: 0 as accepted, 1 an outcome changed, 2 an error.";

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    ReplayOptions { jobs: args.jobs, ..ReplayOptions::default() }.start_threads()?;
    let mut plan = Config::find(args.config.as_deref())?.ok_or_else(Config::missing)?.plan()?;
    for check in &mut plan.checks {
        check.flags.layouts.assumptions = args.assumptions;
    }
    let fail_on = match args.accept {
        true => FailOn::nothing(),
        false => args.fail_on.clone().or(plan.fail_on.clone()),
    };

    let mut verdicts = Vec::new();
    for check in chosen(&plan, &args.names)? {
        let verdict = judge(check, &plan, args.accept)
            .unwrap_or_else(|error| Verdict::of_error(subject(check), format!("{error:#}")));
        verdict.errors.iter().for_each(terminal::error);
        verdicts.push(verdict);
    }

    let sections = verdicts.iter().map(|verdict| report::section(verdict, &fail_on)).collect();
    let mut review = Review { command: "check", sections };
    if args.files.wants_pictures() {
        for (section, verdict) in review.sections.iter_mut().zip(&verdicts) {
            section.pictures = report::pictures(verdict)?;
        }
    }
    terminal::unless_closed(match args.json {
        true => report::print_json(&verdicts, &fail_on),
        false => report::print(&review),
    })?;
    args.files.write(&review)?;
    Ok(verdicts.iter().map(|verdict| report::exit(verdict, &fail_on)).max().unwrap_or(Exit::Done))
}

fn chosen<'a>(plan: &'a Plan, names: &[String]) -> anyhow::Result<Vec<&'a Check>> {
    let known = || plan.checks.iter().map(|check| check.name.as_str());
    if let Some(name) = names.iter().find(|name| !known().any(|known| known == *name)) {
        match nearest(name, known()) {
            Some(nearest) => bail!("no check is named \"{name}\"; did you mean \"{nearest}\"?"),
            None => bail!(
                "no check is named \"{name}\"; give one of {}",
                Vec::from_iter(known()).join(", ")
            ),
        }
    }
    Ok(plan.checks.iter().filter(|check| names.is_empty() || names.contains(&check.name)).collect())
}

fn judge(check: &Check, plan: &Plan, accept: bool) -> anyhow::Result<Verdict> {
    if accept {
        return accept_outcomes(check, replay(check, &plan.folder, false)?);
    }
    if !check.baseline.exists() {
        // What is wrong with the layout or the recordings has to be fixed first.
        replay(check, &plan.folder, false)?;
        bail!(
            "\"{}\" has no accepted outcomes yet\nhelp: run `touchtrace check --accept`, and commit {}",
            check.name,
            check.baseline.display()
        );
    }
    let file = TextFile::open(&check.baseline)?;
    let baseline = Baseline::parse(&file)?;
    let replayed = replay(check, &plan.folder, !baseline.is_solved)?;
    let verdict = Verdict::new(subject(check), replayed, baseline)?;
    // An editor may drop the last line break too, so it counts only where something differs.
    if !file.text().ends_with('\n') && verdict.status(|_| true) != Status::Passed {
        terminal::warning(format_args!(
            "{} ends without a line break, so it may have been cut short",
            check.baseline.display()
        ));
    }
    Ok(verdict)
}

/// Also says what changed since they were last accepted, as far as that can be told.
fn accept_outcomes(check: &Check, replayed: Replayed) -> anyhow::Result<Verdict> {
    let earlier = TextFile::open(&check.baseline).and_then(|file| Baseline::parse(&file));
    let (verdict, text) = Verdict::accept(subject(check), replayed, earlier.unwrap_or_default())?;
    if let Some(text) = text {
        save(&check.baseline, text.as_bytes())?;
    }
    Ok(verdict)
}

fn subject(Check { name, layout, baseline, .. }: &Check) -> Subject {
    Subject { name: name.clone(), layout: layout.clone(), baseline: baseline.clone() }
}
