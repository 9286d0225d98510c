//! `touchtrace diff`.

use std::path::PathBuf;

use indicatif::ProgressBar;
use touchtrace_layout::{Document, ScreenSpec};
use touchtrace_replay::regions::Scenes;
use touchtrace_replay::wording::{DiffWording, Length};
use touchtrace_replay::{Comparison, Diff, Misfit, Source};
use touchtrace_web::Page;

use crate::exit::Exit;
use crate::options::fail_on::FailOn;
use crate::options::layouts::LayoutOptions;
use crate::options::pages::Session;
use crate::options::replay::{ReplayOptions, Sources, warn_of_misfits};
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
    /// The old layout: TOML, a storyboard, a xib, a view dump or a web page; also as REV:path
    pub(crate) before: PathBuf,
    /// The new layout
    pub(crate) after: PathBuf,
    /// Archives, logs, gesture scripts, or folders of them. With none, the whole screen is compared
    #[arg(value_name = "RECORDING")]
    pub(crate) recordings: Vec<PathBuf>,
    /// Where gestures land when a view has moved
    #[arg(long, value_enum, default_value_t)]
    pub(crate) aim: Aim,

    /// With --screen and --aim follow, the screen that the recordings were made on [default: an
    /// archive's own, or else the one that BEFORE was stored for]
    #[arg(long, value_name = "SCREEN", requires = "screen")]
    recorded_on: Option<ScreenSpec>,
    #[command(flatten)]
    pub(crate) layouts: LayoutOptions,
    #[command(flatten)]
    pub(crate) replaying: ReplayOptions,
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
        Comparison::new(before, after).scenes(scenes).aim(self.aim())
    }

    pub(crate) fn aim(&self) -> touchtrace_replay::Aim {
        match self.aim {
            Aim::Fixed => touchtrace_replay::Aim::Fixed,
            Aim::Follow => touchtrace_replay::Aim::Follow,
        }
    }

    pub(crate) fn has_pages(&self) -> bool {
        [&self.before, &self.after].iter().any(|it| Page::is_named_by(it))
    }

    pub(crate) fn start_browser(&self) -> anyhow::Result<(Session, Sources)> {
        anyhow::ensure!(self.recorded_on.is_none(), "--recorded-on does not apply to a web page");
        self.layouts.start_browser_for(
            &[&self.before, &self.after],
            &self.replaying,
            &self.recordings,
        )
    }

    /// The old layout as the recordings met it, with them laid over that. Gestures that follow
    /// their views can go from there to another screen.
    pub(crate) fn as_recorded(
        &self,
        before: Document,
        sources: &[Source],
    ) -> anyhow::Result<(Document, Vec<Source>)> {
        let lay_over = |layout: Document| {
            let sources = self.replaying.lay_over(sources, layout.tree())?;
            anyhow::Ok((layout, sources))
        };
        let follows = matches!(self.aim, Aim::Follow) && !sources.is_empty();
        anyhow::ensure!(
            follows || self.recorded_on.is_none(),
            "--recorded-on needs recordings and --aim follow"
        );
        if !follows || self.layouts.screen.is_empty() {
            return lay_over(before);
        }
        let (stored, sources) = lay_over(before.on_screen(self.recorded_on)?)?;
        match sources[0].misfit() {
            Some(Misfit::OtherSize { recorded, .. }) if self.recorded_on.is_none() => {
                lay_over(before.on_screen(Some(ScreenSpec::sized(recorded)))?)
            }
            _ => Ok((stored, sources)),
        }
    }
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let Inputs { layouts, replaying, .. } = &args.inputs;
    replaying.start_threads()?;
    if args.inputs.has_pages() {
        let (session, sources) = args.inputs.start_browser()?;
        let diff = session.browser.compare(session.pair(), &sources.all, args.inputs.aim())?;
        let screenshots =
            if args.files.wants_pictures() { session.screenshots()? } else { Vec::new() };
        return finish(&args, &[diff], &sources, session.pair().map(Page::name), &[], screenshots);
    }
    let (mut pairs, mut diffs, mut sources) = (Vec::new(), Vec::new(), None::<Sources>);
    for options in layouts.on_each_screen() {
        let (before, after) = match pairs.first() {
            None => options.open_pair(&args.inputs.before, &args.inputs.after)?,
            Some(first) => options.pair_again(first)?,
        };
        let opened = match &sources {
            Some(opened) => opened,
            None => {
                sources.insert(replaying.open_unchecked(&args.inputs.recordings, before.tree())?)
            }
        };
        let (as_recorded, laid) = args.inputs.as_recorded(before.clone(), &opened.all)?;
        warn_of_misfits(&laid);
        diffs.push(compare(args.inputs.comparison(&as_recorded, &after), &laid, opened.progress()));
        pairs.push((before, after));
    }
    let (sources, (before, after)) = (sources.unwrap_or_default(), &pairs[0]);
    finish(&args, &diffs, &sources, [before.name(), after.name()], &[before, after], Vec::new())
}

/// `documents` are the layouts, and `screenshots` those of the pages.
fn finish(
    args: &Args,
    diffs: &[Diff],
    sources: &Sources,
    names: [&str; 2],
    documents: &[&Document],
    screenshots: Vec<String>,
) -> anyhow::Result<Exit> {
    let all_read = sources.remark_on(&diffs[0].readings);
    let length = if args.all { Length::Full } else { Length::Brief };
    let narrators: Vec<_> = diffs.iter().map(|diff| DiffWording::new(diff, length)).collect();
    narrators.iter().flat_map(DiffWording::warnings).for_each(terminal::warning);
    if !sources.all.is_empty() && diffs[0].gestures == 0 {
        anyhow::ensure!(!all_read, "no gesture was replayed: the recordings hold no touch");
        return Ok(Exit::Error);
    }

    let printed = if args.json {
        report::diff::print_json(&narrators, documents)
    } else {
        report::diff::print_each(&narrators)
    };
    terminal::unless_closed(printed)?;
    if !args.files.is_empty() {
        let mut review = ci::review_diffs(&narrators, names, &args.fail_on, all_read, &args.files)?;
        review.sections[0]
            .pictures
            .iter_mut()
            .for_each(|it| it.screenshots.clone_from(&screenshots));
        args.files.write(&review)?;
    }
    Ok(match (all_read, diffs.iter().any(|diff| ci::diff_fails(diff, &args.fail_on))) {
        (false, _) => Exit::Error,
        (true, true) => Exit::Differs,
        (true, false) => Exit::Done,
    })
}

fn compare(comparison: Comparison<'_>, sources: &[Source], bar: ProgressBar) -> Diff {
    let on_progress = |bytes| {
        if bytes > 0 && Some(bar.position()) >= bar.length() {
            bar.reset();
            bar.set_message("verifying fixes");
        }
        bar.inc(bytes);
    };
    comparison.on_progress(&on_progress).run(sources)
}
