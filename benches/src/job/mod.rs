//! The work that is measured. Preparing a job opens its files; running it is what counts.

mod comparing;
mod dispatching;
pub mod fuzzing;
pub mod inspecting;
mod reading;

use std::fmt::{self, Display};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use touchtrace_capture::{Options, Recording};
use touchtrace_dispatch_core::ViewTree;
use touchtrace_layout::Document;
use touchtrace_replay::{DecodedRecording, Mapping, Outcome, Source};

/// A kind of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Job {
    /// A layout file to a view tree.
    OpenLayout,
    /// A log to an archive.
    Import,
    /// An archive's raw events, checksums included.
    Scan,
    /// An archive's frames of touches.
    Decode,
    /// Every point that a finger was at.
    HitTest,
    /// Frames that are already in memory.
    Dispatch,
    /// From the file to the totals, as `replay --summary` does.
    Replay,
    /// Two layouts whose differences change no gesture.
    Diff,
    /// Two layouts with three harmful edits among many harmless ones.
    Blame,
    /// A list of rows against itself with one more at the top, which changes every tap.
    BlameRow,
    /// Edits, each replayed on the gestures that it can affect.
    FuzzIncremental,
    /// Edits, each replayed on all gestures.
    FuzzFull,
    /// The first steps of a campaign: cases, shrinking, margins and fat fingers.
    Fuzz,
    /// Steps of the inspector in both directions, each with its redraw.
    Inspect,
}

/// A prepared job. It returns how many of its [unit](Job::unit) it did, and can be run again.
/// Given a digest, it also notes there what came of the work.
pub type Work = Box<dyn FnMut(Option<&mut Digest>) -> anyhow::Result<usize>>;

impl Job {
    /// Those that suit any files, in the order that data flows.
    pub const ALL: [Self; 13] = [
        Self::OpenLayout,
        Self::Import,
        Self::Scan,
        Self::Decode,
        Self::HitTest,
        Self::Dispatch,
        Self::Replay,
        Self::Diff,
        Self::Blame,
        Self::FuzzIncremental,
        Self::FuzzFull,
        Self::Fuzz,
        Self::Inspect,
    ];

    /// Does all that is not to be measured.
    pub fn prepare(self, inputs: &Inputs) -> anyhow::Result<Work> {
        // Instructions and allocations are counted on this thread alone. Only the first call can
        // build the pool, and the later ones have no need to.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
        match self {
            Self::OpenLayout => Ok(reading::open_layout(inputs.clone())),
            Self::Import => reading::import(inputs.clone()),
            Self::Scan => reading::scan(inputs),
            Self::Decode => reading::decode(inputs),
            Self::HitTest => dispatching::hit_test(inputs),
            Self::Dispatch => dispatching::dispatch(inputs),
            Self::Replay => dispatching::replay(inputs),
            Self::Diff => comparing::diff(inputs, 0),
            Self::Blame => comparing::diff(inputs, 3),
            Self::BlameRow => comparing::insert_row(inputs),
            Self::FuzzIncremental => fuzzing::incremental(inputs),
            Self::FuzzFull => fuzzing::full(inputs),
            Self::Fuzz => fuzzing::campaign(inputs),
            Self::Inspect => inspecting::steps(inputs),
        }
    }

    /// What it counts its work in.
    pub fn unit(self) -> &'static str {
        match self {
            Self::OpenLayout => "view",
            Self::Import | Self::Scan => "event",
            Self::Decode | Self::Dispatch | Self::Replay => "frame",
            Self::HitTest => "point",
            Self::Diff | Self::Blame | Self::BlameRow => "gesture",
            Self::FuzzIncremental | Self::FuzzFull => "case",
            Self::Fuzz | Self::Inspect => "step",
        }
    }

    /// Whether it promises the same heap, and no more allocations, for a longer recording.
    pub fn streams(self) -> bool {
        matches!(self, Self::Scan | Self::Decode | Self::HitTest | Self::Dispatch | Self::Replay)
    }

    pub(crate) fn needs_events(self) -> bool {
        matches!(self, Self::Import | Self::Scan)
    }

    pub(crate) fn ignores_layout(self) -> bool {
        self.needs_events() || self == Self::Decode
    }

    /// Whether it replays many times over, which is slow under Valgrind.
    pub(crate) fn searches(self) -> bool {
        use Job::*;
        matches!(self, Diff | Blame | FuzzIncremental | FuzzFull | Fuzz | Inspect)
    }
}

impl Display for Job {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(formatter)
    }
}

/// The files of a job.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Inputs {
    /// In any format.
    pub layout: PathBuf,
    /// Files in any format.
    pub recordings: Vec<PathBuf>,
}

impl Inputs {
    fn document(&self) -> anyhow::Result<Document> {
        Ok(Document::open(&self.layout)?)
    }

    fn recordings(&self) -> anyhow::Result<Vec<Recording>> {
        self.recordings.iter().map(|path| Ok(Recording::open(path, &Options::default())?)).collect()
    }

    fn sources(&self) -> anyhow::Result<(ViewTree, Vec<Source>)> {
        let (tree, recordings) = (self.document()?.tree().clone(), self.recordings()?);
        let sources = recordings.iter().map(|it| Source::new(it, &tree, Mapping::default()));
        let sources = sources.collect::<Result<_, _>>()?;
        Ok((tree, sources))
    }

    fn decoded(&self) -> anyhow::Result<(ViewTree, Vec<DecodedRecording>)> {
        let (tree, sources) = self.sources()?;
        Ok((tree, sources.iter().map(DecodedRecording::read).collect::<Result<_, _>>()?))
    }
}

/// A checksum of what came of a job. It is made from ids and numbers, so that a reworded report
/// leaves it as it is.
#[derive(Default)]
pub struct Digest(crc32fast::Hasher);

impl Digest {
    fn note(&mut self, value: impl Display) {
        self.0.update(format!("{value}\n").as_bytes());
    }

    fn note_outcome(&mut self, outcome: &Outcome) {
        self.note(outcome.view().map_or("", |view| view.as_str()));
        self.note(outcome.facts().len());
        outcome.actions().iter().for_each(|action| self.note(action));
    }

    /// Runs `work` once, for its digest in hexadecimal.
    pub fn of(work: &mut Work) -> anyhow::Result<String> {
        let mut digest = Self::default();
        let count = work(Some(&mut digest))?;
        digest.note(count);
        Ok(format!("{:08x}", digest.0.finalize()))
    }
}
