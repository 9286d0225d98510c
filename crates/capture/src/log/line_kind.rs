//! What the readers of each dialect make of a line.

use super::device_list::DeviceList;
use crate::Event;

#[derive(Debug, PartialEq)]
pub(super) enum LineKind<'a> {
    Event(Event),
    /// An event of getevent, which may name its device and may have no time.
    Tagged {
        event: Event,
        node: &'a [u8],
        timed: bool,
    },
    /// A part of a description, a comment or nothing.
    Other,
    /// It starts like an event, but is none.
    Malformed,
    /// Nothing that the tool writes, such as a shell's prompt.
    Foreign,
    /// Words that end in an event, which they may merely quote.
    Quoting,
    /// In a script, a loop, a condition or a function.
    ControlFlow,
}

impl LineKind<'_> {
    #[inline]
    pub(super) fn of(event: Option<Event>) -> Self {
        event.filter(Event::is_possible).map_or(Self::Malformed, Self::Event)
    }
}

/// Reads the lines that describe devices.
pub(super) trait Describer {
    /// Adds what `line` says to `devices`. `None` if it should say something, and cannot be read.
    fn describe(&mut self, line: &[u8], devices: &mut DeviceList) -> Option<()>;
}
