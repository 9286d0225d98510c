//! The reader of frames.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::entries::Entries;
use crate::model::entry::Stop;
use crate::model::progress::{Progress, Totals};
use crate::script::{Script, ScriptReader};
use crate::{Cause, Decoder, Device, Error, Frame, Move, Protocol, Warning};

/// Reads a recording's frames in order, without allocating. A clone is cheap, and goes on from the
/// same place by itself.
///
/// ```
/// use touchtrace_capture::{Options, Recording};
///
/// let recording = Recording::from_bytes("sample", "down a 1 1\nwait 2s", &Options::default())?;
/// let mut frames = recording.frames()?;
/// while frames.next_frame()?.is_some() {}
/// assert_eq!((frames.totals().touches, frames.end_time()), (1, 2_000_000));
/// assert!(frames.warnings().is_empty());
/// # Ok::<(), touchtrace_capture::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Frames(Reader);

#[derive(Clone, Debug)]
enum Reader {
    Script { reader: ScriptReader, bytes: u64 },
    Events(Box<Decoding>),
}

#[derive(Clone, Debug)]
struct Decoding {
    entries: Entries,
    decoder: Decoder,
}

impl Frames {
    pub(crate) fn of_script(script: Arc<Script>, bytes: u64) -> Self {
        Self(Reader::Script { reader: ScriptReader::new(script), bytes })
    }

    pub(crate) fn of_events(entries: Entries, device: &Device) -> Self {
        Self(Reader::Events(Box::new(Decoding { entries, decoder: Decoder::new(device) })))
    }

    /// The next frame, or `None` after the last. The last cancels all fingers still down.
    #[inline(always)]
    pub fn next_frame(&mut self) -> Result<Option<Frame<'_>>, Error> {
        match &mut self.0 {
            Reader::Script { reader, .. } => Ok(reader.next_frame()),
            Reader::Events(decoding) => Ok(decoding.advance()?.then(|| decoding.decoder.frame())),
        }
    }

    /// Reads the next frames at once, as far as one finger moves in them and nothing else
    /// happens. Gives that finger, and the start of `moves` that it has filled. It may stop early.
    #[doc(hidden)]
    #[inline(always)]
    pub fn next_moves<'a>(&mut self, moves: &'a mut [Move]) -> Option<(u32, &'a [Move])> {
        let Reader::Events(decoding) = &mut self.0 else { return None };
        let Decoding { entries, decoder } = &mut **decoding;
        let archive = entries.archive()?;
        let (finger, count) = decoder.take_moves(
            moves,
            #[inline(always)]
            |it| {
                archive.offer(
                    #[inline(always)]
                    |event| it.take(event),
                )
            },
        )?;
        Some((finger, &moves[..count]))
    }

    /// Once the last frame is read, when the recording ends. A script's closing `wait` counts.
    pub fn end_time(&self) -> u64 {
        match &self.0 {
            Reader::Script { reader, .. } => reader.end_time(),
            Reader::Events(decoding) => decoding.decoder.frame().time,
        }
    }

    /// The counts so far.
    pub fn totals(&self) -> Totals {
        match &self.0 {
            Reader::Script { reader, .. } => reader.totals(),
            Reader::Events(decoding) => {
                Totals { events: decoding.entries.events_read(), ..decoding.decoder.totals() }
            }
        }
    }

    /// What has been left out or assumed so far.
    pub fn warnings(&self) -> Vec<Warning> {
        match &self.0 {
            Reader::Script { reader, .. } => reader.warnings().to_vec(),
            Reader::Events(decoding) => {
                let Totals { events, frames, .. } = self.totals();
                let no_frames = (events > 0 && frames == 0).then_some(Warning::NoFrames);
                let of_entries = decoding.entries.warnings().into_iter();
                of_entries.chain(decoding.decoder.warnings()).chain(no_frames).collect()
            }
        }
    }

    /// How far into the file it is.
    pub fn progress(&self) -> Progress {
        match &self.0 {
            Reader::Script { reader, bytes } => {
                Progress { done: reader.share_of(*bytes), total: *bytes }
            }
            Reader::Events(decoding) => decoding.entries.progress(),
        }
    }

    /// How the device has reported fingers so far. `None` for a script.
    #[doc(hidden)]
    pub fn protocol(&self) -> Option<Protocol> {
        let Reader::Events(decoding) = &self.0 else { return None };
        Some(decoding.decoder.protocol())
    }
}

impl Decoding {
    /// Decodes until there is a frame, and says whether there is.
    fn advance(&mut self) -> Result<bool, Error> {
        let Self { entries, decoder } = self;
        decoder.start_frame();
        loop {
            let stop = entries.feed(
                #[inline(always)]
                |event| {
                    if decoder.take(event) {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                },
            )?;
            match stop {
                Stop::Asked => return Ok(true),
                Stop::End => return Ok(decoder.cancel_all(Cause::RecordingEnded)),
                Stop::Resumption => {
                    if decoder.resume(&entries.resumption()) {
                        return Ok(true);
                    }
                }
            }
        }
    }
}
