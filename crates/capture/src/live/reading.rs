//! What passes from a device to its archive.

use std::io;

use crossbeam_channel::{Receiver, Sender};

use crate::codes::{EV_SYN, SYN_DROPPED};
use crate::{Decoder, Event, Frame, Snapshot};

/// Half a minute of ten moving fingers. If the disk stalls for longer, the kernel drops events and
/// the archive marks the gap.
const BACKLOG: usize = 1 << 17;

/// One thing that was read from a device.
#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    /// An event, as the kernel sent it.
    Event(Event),
    /// The device's whole state: at the start, and after events were dropped.
    State(Box<Snapshot>),
    /// Nothing follows.
    End,
}

impl Reading {
    /// Whether it says that the kernel dropped events.
    pub fn is_gap(&self) -> bool {
        matches!(self, Self::Event(Event { kind: EV_SYN, code: SYN_DROPPED, .. }))
    }

    /// Gives it to a decoder as a reader of its archive will, and returns any frame that it ends.
    pub fn decode<'a>(&self, decoder: &'a mut Decoder) -> Option<Frame<'a>> {
        match self {
            Self::Event(event) => decoder.push(*event),
            Self::State(state) => decoder.restore(state),
            Self::End => None,
        }
    }
}

/// Why a device is no longer read.
#[derive(Debug)]
pub enum Ending {
    /// It was asked for.
    Stopped,
    /// The device went away.
    Unplugged,
    /// Reading failed.
    Failed(io::Error),
}

/// A channel of readings. Its memory is fixed.
pub fn channel() -> (Sender<Reading>, Receiver<Reading>) {
    crossbeam_channel::bounded(BACKLOG)
}
