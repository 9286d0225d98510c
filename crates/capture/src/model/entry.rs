//! What a reader of raw events yields.

use super::snapshot::Clock;
use crate::{Cause, Event, Snapshot};

/// What a recording of a device is made of.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    /// An event, as the kernel sent it.
    Event(Event),
    /// The events that follow do not carry on from those before.
    Resumption(Resumption),
}

/// The state to go on from: at the start of a live recording, after a drop, or past damage.
#[derive(Clone, Debug, PartialEq)]
pub struct Resumption {
    /// Why the touches that are open end here.
    pub cause: Cause,
    /// The device's state.
    pub snapshot: Snapshot,
    pub(crate) clock: Clock,
}

/// Why a source stopped handing out events.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Asked,
    Resumption,
    End,
}
