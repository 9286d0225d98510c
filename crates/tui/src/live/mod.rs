//! The live recording view: a layout on the whole screen, which answers touches as they are stored.

mod app;
mod calibration;
mod dispatch;
mod draw;
mod keys;
mod recording;
mod state;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};
use std::{io, thread};

use crossbeam_channel::{Receiver, never};
use touchtrace_capture::live::{self, Destination, Ending, Feed, Reading, Tally};
use touchtrace_dispatch_core::ViewTree;

use self::state::LiveView;
use crate::terminal;

/// What to show, and where to store what touches it.
#[doc(hidden)]
#[derive(Debug)]
pub struct LiveSession {
    /// The layout's file, as it was named.
    pub title: String,
    pub tree: ViewTree,
    pub destination: Destination,
    /// Counted from the end of calibration.
    pub duration: Option<Duration>,
}

/// Why a session ended badly. What had been recorded by then is kept.
#[doc(hidden)]
#[derive(Debug, thiserror::Error)]
pub enum LiveError {
    #[error("the terminal cannot be used")]
    Terminal(#[from] io::Error),
    #[error(transparent)]
    Archive(#[from] live::Error),
}

impl LiveSession {
    /// Records the terminal's mouse as a finger.
    pub fn with_mouse(self) -> Result<Option<Tally>, LiveError> {
        let mut view = LiveView::with_mouse(self, Instant::now())?;
        let shown = terminal::run(&mut view, &never());
        let tally = view.finish()?;
        // A signal is one more way to say "stop", so it is not passed on.
        Ok(shown.map(|_| tally)?)
    }

    /// Calibrates, then records. There is no tally, and no archive, if it ends before that.
    pub fn with_device(
        self,
        feed: Feed,
        readings: &Receiver<Reading>,
    ) -> Result<(Option<Tally>, Ending), LiveError> {
        let mut view = LiveView::with_device(self, feed.device().clone(), Instant::now());
        let shown = terminal::run(&mut view, readings);
        let stopping = thread::spawn(move || feed.stop());
        readings.iter().for_each(|reading| view.keep(reading));
        let ending = stopping.join().expect("stopping does not panic");
        let tally = view.finish()?;
        Ok(shown.map(|_| (tally, ending))?)
    }
}
