//! What the dispatcher reports, and to whom.

mod event;
mod evidence;
mod reason;

pub use self::event::{Event, RecognizerState, Value};
pub use self::evidence::{Evidence, Shortfall};
pub use self::reason::{Reason, Win};
use crate::Micros;

/// A touch, numbered from 0 in order of landing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TouchId(pub u64);

/// A gesture, numbered from 0: from first finger down to last finger up, or a message alone.
///
/// A pointer that starts to hover also starts one, and its first touch joins it. The numbers
/// depend on the input alone, so they match between layouts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GestureId(pub u64);

/// An event, when it happened, and whose it is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The recording's time.
    pub time: Micros,
    /// The gesture that caused it, perhaps through a timer. `None` for what a script does to the
    /// screen or to an estimate between gestures.
    pub gesture: Option<GestureId>,
    /// What happened.
    pub event: Event,
}

/// Receives the trace. What an inlined sink does not read is not computed.
pub trait Sink {
    /// Called for each event, in the order things happen.
    fn record(&mut self, record: Record);

    /// If not, the moves of a finger that set off no action may be reported as one.
    #[doc(hidden)]
    #[inline]
    fn wants_each_move(&self) -> bool {
        true
    }
}

impl Sink for Vec<Record> {
    fn record(&mut self, record: Record) {
        self.push(record);
    }
}

/// Discards the trace.
impl Sink for () {
    #[inline]
    fn record(&mut self, _: Record) {}
}

impl<S: Sink + ?Sized> Sink for &mut S {
    #[inline]
    fn record(&mut self, record: Record) {
        (**self).record(record);
    }

    #[inline]
    fn wants_each_move(&self) -> bool {
        (**self).wants_each_move()
    }
}

/// Feeds both.
impl<A: Sink, B: Sink> Sink for (A, B) {
    #[inline]
    fn record(&mut self, record: Record) {
        self.0.record(record);
        self.1.record(record);
    }
}
