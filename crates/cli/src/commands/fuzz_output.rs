//! What `fuzz` and `merge` do with a report: write its layouts, print it, and judge it.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::Context;
use touchtrace_dispatch_core::ViewTree;
use touchtrace_layout::to_toml;
use touchtrace_replay::fuzz::Report;
use touchtrace_replay::wording::{Wording, count, list, points};

use crate::exit::Exit;
use crate::report::fuzz::Page;
use crate::save::save;
use crate::terminal::{self, FAINT};

/// The most views that the message about `--min-margin` names.
const NAMED: usize = 5;

#[derive(clap::Args)]
#[command(next_help_heading = "Reporting")]
pub(crate) struct FuzzOutput {
    /// Write each finding to this folder, as a layout for `diff` and `browse`
    #[arg(long, value_name = "DIR")]
    pub(crate) out: Option<PathBuf>,
    /// Exit with 1 if some view cannot move this far in every direction
    #[arg(long, value_name = "POINTS", value_parser = distance)]
    min_margin: Option<f64>,
    /// Leave nothing out of the report
    #[arg(long)]
    all: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl FuzzOutput {
    /// Makes the folder of `--out`, so that a bad one fails before the work and not after it.
    pub(crate) fn prepare(&self) -> anyhow::Result<()> {
        let Some(folder) = &self.out else { return Ok(()) };
        let probe = fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder));
        probe.map(drop).with_context(|| format!("cannot write to {} for --out", folder.display()))
    }

    /// `advice` is the text report's last line.
    pub(crate) fn finish(
        &self,
        report: &Report,
        tree: &ViewTree,
        advice: Option<String>,
    ) -> anyhow::Result<Exit> {
        // A full disk must not cost the report, nor a closed pipe the verdict.
        let written = self.out.as_deref().map_or(Ok(()), |out| write_layouts(out, report, tree));
        let printed = self.print(report, tree, advice);
        written?;
        terminal::unless_closed(printed)?;

        let violations = report.results.violations.len();
        if violations > 0 {
            terminal::error(format_args!(
                "touchtrace broke {} of its own",
                count(violations, "rule")
            ));
        }
        let too_tight = self.min_margin.map_or(Ok(false), |least| misses(least, report, tree))?;
        Ok(if violations > 0 || too_tight { Exit::Differs } else { Exit::Done })
    }

    fn print(&self, report: &Report, tree: &ViewTree, advice: Option<String>) -> io::Result<()> {
        if self.json {
            return terminal::json(report);
        }
        let mut out = terminal::report();
        Page::new(report, tree, self.all).write(&mut out)?;
        if let Some(advice) = advice {
            writeln!(out, "\n{FAINT}{advice}{FAINT:#}")?;
        }
        out.flush()
    }
}

/// Whether a margin is under `least`, which is then said. What was not measured does not pass.
fn misses(least: f64, report: &Report, tree: &ViewTree) -> anyhow::Result<bool> {
    let wording = Wording::new(tree);
    let tight = report.results.margins.iter().filter_map(|margin| {
        let (side, room) = margin.tightest().filter(|&(_, room)| room < least)?;
        Some(format!("{} ({} {})", wording.name(margin.view), points(room), side.direction()))
    });
    let tight = list(tight, NAMED);
    if !tight.is_empty() {
        terminal::error(format_args!("--min-margin {least} is missed by {tight}"));
        return Ok(true);
    }
    anyhow::ensure!(
        report.unmeasured == 0,
        "--min-margin cannot be checked: give the run more time"
    );
    anyhow::ensure!(
        report.acting_gestures > 0,
        "--min-margin cannot be checked: no gesture acts on a view"
    );
    Ok(false)
}

fn write_layouts(folder: &Path, report: &Report, tree: &ViewTree) -> anyhow::Result<()> {
    for (name, mutation) in report.results.layouts() {
        let edited = mutation.map_or(Some(tree.clone()), |mutation| mutation.apply(tree));
        let edited =
            edited.with_context(|| format!("the edit of {name} does not fit the layout"))?;
        save(&folder.join(name), to_toml(edited.layout()).as_bytes())?;
    }
    Ok(())
}

fn distance(text: &str) -> Result<f64, &'static str> {
    let points = text.trim_end_matches("pt").parse().ok();
    points
        .filter(|it: &f64| it.is_finite() && *it >= 0.0)
        .ok_or("give a number of points, such as 4")
}
