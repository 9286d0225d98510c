//! `touchtrace diff`.

use std::path::PathBuf;

use touchtrace_layout::Document;
use touchtrace_replay::regions::Scenes;
use touchtrace_replay::wording::{Length, Narrator};
use touchtrace_replay::{Comparison, Diff};

use super::Exit;
use crate::options::failing::FailOn;
use crate::options::layouts::LayoutOptions;
use crate::options::replaying::{Replaying, Sources};
use crate::report::ci;
use crate::{report, terminal};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
    /// Leave nothing out of the report
    #[arg(long, help_heading = None)]
    all: bool,
    /// Print one JSON object
    #[arg(long, help_heading = None)]
    json: bool,
    #[command(flatten)]
    fail_on: FailOn,
    #[command(flatten)]
    files: ci::Files,
}

/// What to compare, and how.
#[derive(Clone, clap::Args)]
pub(crate) struct Inputs {
    /// The old layout: TOML, a storyboard, a xib or a view dump; also as REV:path
    pub(crate) before: PathBuf,
    /// The new layout
    pub(crate) after: PathBuf,
    /// Archives, logs, gesture scripts, or folders of them. With none, the whole screen is compared
    #[arg(value_name = "RECORDING")]
    pub(crate) recordings: Vec<PathBuf>,
    /// Where gestures land when a view has moved
    #[arg(long, value_enum, default_value_t)]
    pub(crate) aim: Aim,
    #[command(flatten)]
    pub(crate) layouts: LayoutOptions,
    #[command(flatten)]
    pub(crate) replaying: Replaying,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum Aim {
    /// Where they were recorded
    #[default]
    Fixed,
    /// Each moves with the view it first hit, so only real breakage remains
    Follow,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace diff HEAD~1:Main.storyboard Main.storyboard
  touchtrace diff before.toml after.toml recordings
  touchtrace diff before.toml after.toml recordings --aim follow --json
  touchtrace diff main:app.toml app.toml recordings --fail-on lost --markdown touches.md

Exit status: 0 nothing differs, 1 differences found, 2 an error.";

impl Inputs {
    pub(crate) fn comparison<'a>(
        &self,
        before: &'a Document,
        after: &'a Document,
    ) -> Comparison<'a> {
        let scenes = if self.layouts.scene.is_some() { Scenes::Initial } else { Scenes::Every };
        Comparison::new(before, after).scenes(scenes).aim(match self.aim {
            Aim::Fixed => touchtrace_replay::Aim::Fixed,
            Aim::Follow => touchtrace_replay::Aim::Follow,
        })
    }
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let Inputs { layouts, replaying, .. } = &args.inputs;
    replaying.start_threads()?;
    let (before, after) = layouts.open_pair(&args.inputs.before, &args.inputs.after)?;
    let sources = replaying.open(&args.inputs.recordings, before.tree())?;
    let diff = compare(args.inputs.comparison(&before, &after), &sources);

    let all_read = sources.remark_on(&diff.readings);
    let narrator = Narrator::new(&diff, if args.all { Length::Full } else { Length::Brief });
    narrator.warnings().iter().for_each(terminal::warning);
    if !sources.all.is_empty() && diff.gestures == 0 {
        anyhow::ensure!(!all_read, "no gesture was replayed: the recordings hold no touch");
        return Ok(Exit::Error);
    }
    let printed = if args.json {
        report::diff::print_json(&narrator, [&before, &after])
    } else {
        report::diff::print(&narrator)
    };
    terminal::unless_closed(printed)?;
    if !args.files.is_empty() {
        let names = [before.name(), after.name()];
        args.files.write(&ci::review_diff(
            &narrator,
            names,
            &args.fail_on,
            all_read,
            &args.files,
        )?)?;
    }
    Ok(match (all_read, ci::diff_fails(&diff, &args.fail_on)) {
        (false, _) => Exit::Error,
        (true, true) => Exit::Differs,
        (true, false) => Exit::Done,
    })
}

fn compare(comparison: Comparison<'_>, sources: &Sources) -> Diff {
    if sources.all.is_empty() {
        return comparison.run(&[]);
    }
    let bar = sources.progress();
    let on_progress = |bytes| {
        if bytes > 0 && Some(bar.position()) >= bar.length() {
            bar.reset();
            bar.set_message("verifying fixes");
        }
        bar.inc(bytes);
    };
    comparison.on_progress(&on_progress).run(&sources.all)
}
