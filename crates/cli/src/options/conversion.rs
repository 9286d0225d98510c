//! What `import` and `export` share: one recording in, one file out, and care about Ctrl-C.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use touchtrace_capture::{Error, Progress, Recording};

use super::recordings::RecordingOptions;
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Conversion {
    /// An archive, a log or a raw dump; - is standard input
    recording: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: PathBuf,
    /// Replace FILE if it exists
    #[arg(long)]
    pub(crate) force: bool,
    #[command(flatten)]
    reading: RecordingOptions,
}

/// Shows progress, and fails once Ctrl-C has been pressed.
pub(crate) type Report<'a> = &'a dyn Fn(Progress) -> io::Result<()>;

impl Conversion {
    pub(crate) fn writes_to_stdout(&self) -> bool {
        self.output == Path::new("-")
    }

    /// Opens the recording and runs `convert`. Ctrl-C or `kill` makes it fail and clear its draft.
    pub(crate) fn run<T>(
        &self,
        doing: &'static str,
        convert: impl FnOnce(&Recording, Report) -> Result<T, Error>,
    ) -> anyhow::Result<(Recording, T)> {
        // A pipe cannot be read twice, so this must not wait until it has been.
        anyhow::ensure!(
            self.force || self.writes_to_stdout() || !self.output.is_file(),
            "{}: {}",
            self.output.display(),
            touchtrace_capture::ErrorKind::Exists
        );
        // In `getevent -lt | touchtrace import -`, the first Ctrl-C is meant for getevent alone.
        let is_piped = self.recording == Path::new("-") && !io::stdin().is_terminal();
        let interrupted = Arc::new(AtomicBool::new(!is_piped));
        signal_hook::flag::register_conditional_default(SIGINT, interrupted.clone())?;
        signal_hook::flag::register(SIGINT, interrupted.clone())?;
        let recording = Recording::open(&self.recording, &self.reading.options().any_device())?;
        interrupted.store(self.writes_to_stdout(), Ordering::Relaxed);
        if !self.writes_to_stdout() {
            signal_hook::flag::register(SIGTERM, interrupted.clone())?;
        }

        let bar = terminal::progress(doing, recording.bytes());
        let converted = convert(&recording, &|progress| {
            bar.set_position(progress.done);
            if interrupted.load(Ordering::Relaxed) && !self.writes_to_stdout() {
                return Err(io::Error::other("interrupted; nothing was written"));
            }
            Ok(())
        })?;
        Ok((recording, converted))
    }
}
