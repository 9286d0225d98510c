//! Finding recordings and laying them over a layout.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Context;
use indicatif::ProgressBar;
use rayon::prelude::*;
use touchtrace_capture::{Error, Recording, Space, Warning};
use touchtrace_dispatch_core::ViewTree;
use touchtrace_replay::wording::count;
use touchtrace_replay::{Mapping, Source};

use super::recordings::{Found, RecordingOptions};
use super::remarks;
use crate::terminal;

/// More threads than this only cost memory.
const MOST_JOBS: usize = 512;

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Replaying")]
pub(crate) struct ReplayOptions {
    /// How to lay a touchscreen of another shape over the layout
    #[arg(long, value_enum, default_value_t)]
    pub(crate) fit: Fit,
    /// Turn the touchscreen clockwise first [default: 0, or as an Android dump says]
    #[arg(long, value_enum, value_name = "DEGREES")]
    pub(crate) rotate: Option<Rotate>,
    /// For a panel whose X and Y have changed places
    #[arg(long)]
    pub(crate) swap_axes: bool,
    /// For a panel whose X or Y runs the other way; may be given twice
    #[arg(long, value_enum, value_name = "AXIS", value_delimiter = ',')]
    pub(crate) mirror: Vec<Mirror>,
    /// Threads to use; the output is the same for any number [default: one a core]
    #[arg(long, short, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) reading: RecordingOptions,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Fit {
    /// The layout fills the touchscreen
    #[default]
    Stretch,
    /// The layout is centred, undistorted
    Contain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Mirror {
    X,
    Y,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Rotate {
    #[value(name = "0")]
    Upright,
    #[value(name = "90")]
    Quarter,
    #[value(name = "180")]
    Half,
    #[value(name = "270")]
    ThreeQuarters,
}

/// The recordings of a command line, ready to replay.
#[derive(Default)]
pub(crate) struct Sources {
    pub(crate) all: Vec<Source>,
    /// Some file could not be used. That has been said, and the command should end in an error.
    pub(crate) failed: bool,
}

impl ReplayOptions {
    pub(crate) fn mapping(&self) -> Mapping {
        use touchtrace_replay::{Fit as Fitted, Rotation};
        let fit = match self.fit {
            Fit::Stretch => Fitted::Stretch,
            Fit::Contain => Fitted::Contain,
        };
        let [x, y] = [Mirror::X, Mirror::Y].map(|axis| self.mirror.contains(&axis));
        let mapping = Mapping::default().fit(fit).swap_axes(self.swap_axes).mirror(x, y);
        let Some(rotate) = self.rotate else { return mapping };
        mapping.rotate(match rotate {
            Rotate::Upright => Rotation::Upright,
            Rotate::Quarter => Rotation::Quarter,
            Rotate::Half => Rotation::Half,
            Rotate::ThreeQuarters => Rotation::ThreeQuarters,
        })
    }

    /// Says which flags for a panel have no recording of one to work on.
    fn warn_of_unused_flags(&self, recordings: &[Recording]) {
        let is_placed = |it: &Recording| matches!(it.space(), Ok(Space::Points | Space::Placed(_)));
        let flags = [
            ("--fit", self.fit != Fit::Stretch),
            ("--rotate", self.rotate.is_some_and(|it| it != Rotate::Upright)),
            ("--swap-axes", self.swap_axes),
            ("--mirror", !self.mirror.is_empty()),
            ("--axes", self.reading.axes.is_some()),
            ("--description", self.reading.description.is_some()),
        ];
        for (flag, is_given) in flags {
            if is_given && !recordings.is_empty() && recordings.iter().all(is_placed) {
                terminal::warning(format_args!(
                    "{flag} is not used, since the touches are in layout points already"
                ));
            }
        }
    }

    /// The same recordings, laid over another layout.
    pub(crate) fn lay_over(
        &self,
        sources: &[Source],
        tree: &ViewTree,
    ) -> Result<Vec<Source>, Error> {
        sources.iter().map(|it| Source::new(it.recording(), tree, self.mapping())).collect()
    }

    /// Applies `--jobs`. Call it once, before any parallel work.
    pub(crate) fn start_threads(&self) -> anyhow::Result<()> {
        let Some(jobs) = self.jobs else { return Ok(()) };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.get().min(MOST_JOBS));
        pool.use_current_thread().build_global().context("cannot start the threads of --jobs")
    }

    /// Opens files and folders, and maps them to `tree`. One bad file does not stop the rest; it
    /// is an error only if nothing is left.
    pub(crate) fn open(&self, paths: &[PathBuf], tree: &ViewTree) -> anyhow::Result<Sources> {
        self.open_unchecked(paths, tree).inspect(|sources| warn_of_misfits(&sources.all))
    }

    /// As [`Self::open`], without a word on how well they fit `tree`.
    pub(crate) fn open_unchecked(
        &self,
        paths: &[PathBuf],
        tree: &ViewTree,
    ) -> anyhow::Result<Sources> {
        self.lay_found_over(self.reading.open_all(paths)?, tree)
    }

    pub(crate) fn lay_found_over(
        &self,
        Found { recordings, failed }: Found,
        tree: &ViewTree,
    ) -> anyhow::Result<Sources> {
        self.warn_of_unused_flags(&recordings);
        let mapping = self.mapping();
        let map = |recording| Source::new(recording, tree, mapping);
        let mapped: Vec<_> = match &recordings[..] {
            [] | [_] => recordings.iter().map(map).collect(),
            _ => recordings.par_iter().map(map).collect(),
        };
        let (mut all, mut errors) = (Vec::new(), Vec::new());
        for result in mapped {
            match result {
                Ok(source) => all.push(source),
                Err(error) => errors.push(error),
            }
        }
        let failed = failed || !errors.is_empty();
        let fatal = errors.pop_if(|_| all.is_empty());
        errors.iter().for_each(terminal::error);

        fatal.map_or(Ok(Sources { all, failed }), |error| Err(error.into()))
    }
}

/// One warning for each kind of misfit, however many recordings have it.
pub(crate) fn warn_of_misfits(sources: &[Source]) {
    let mut misfits: Vec<_> =
        sources.iter().filter_map(|it| Some((it.path(), it.misfit()?))).collect();
    while let Some(&(path, first)) = misfits.first() {
        let before = misfits.len();
        misfits
            .retain(|(_, misfit)| std::mem::discriminant(misfit) != std::mem::discriminant(&first));
        let others = match before - misfits.len() - 1 {
            0 => String::new(),
            others => format!(" (and {} like it)", count(others, "recording")),
        };
        terminal::warning(format_args!("{}{others}: {first}", path.display()));
    }
}

impl Sources {
    /// A bar that counts the bytes of all recordings.
    pub(crate) fn progress(&self) -> ProgressBar {
        terminal::progress("replaying", self.all.iter().map(|it| it.recording().bytes()).sum())
    }

    /// Says how reading each source went, and returns whether every file could be used.
    pub(crate) fn remark_on(&self, readings: &[Result<Vec<Warning>, Error>]) -> bool {
        let each = self.all.iter().zip(readings);
        remarks::warn_of_all(
            each.filter_map(|(source, it)| Some((source.path(), it.as_deref().ok()?))),
        );
        readings.iter().filter_map(|it| it.as_ref().err()).for_each(terminal::error);
        !self.failed && readings.iter().all(Result::is_ok)
    }
}
