//! How to read one device's events from a log.

use std::ops::Range;

use super::Syntax;
use crate::Event;

#[derive(Debug)]
pub(crate) struct ReadPlan {
    pub(crate) syntax: Syntax,
    pub(crate) node: Vec<u8>,
    pub(crate) has_events: bool,
    /// The bytes of the file that hold them.
    pub(super) part: Range<u64>,
    pub(super) lines_before: u64,
    pub(super) is_timeless: bool,
    /// To be read before its first event.
    pub(super) unsent: Vec<Event>,
}
