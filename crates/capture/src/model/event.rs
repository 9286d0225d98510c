//! The kernel's `struct input_event`, which every device format carries.

use crate::codes::{CODE_MAX, EV_MAX, EV_SYN, SYN_REPORT};

/// One raw event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    /// Microseconds on the recorder's clock, whatever its origin.
    pub time: u64,
    /// The event's type, such as `EV_ABS`.
    pub kind: u16,
    /// Which axis or key, such as `ABS_MT_POSITION_X`.
    pub code: u16,
    /// The new value.
    pub value: i32,
}

impl Event {
    /// An `EV_SYN` event, whose value means nothing.
    pub fn syn(time: u64, code: u16) -> Self {
        Self { time, kind: EV_SYN, code, value: 0 }
    }

    /// Whether this is the `SYN_REPORT` that ends a frame.
    pub fn ends_frame(&self) -> bool {
        (self.kind, self.code) == (EV_SYN, SYN_REPORT)
    }

    /// Whether a kernel could have sent it.
    pub(crate) fn is_possible(&self) -> bool {
        self.kind <= EV_MAX && self.code <= CODE_MAX
    }
}

/// Joins the two halves of a `struct timeval`, if they are one.
pub(crate) fn micros(seconds: u64, micros: u64) -> Option<u64> {
    // Over 30,000 years, and low enough that sums of times stay far from overflowing.
    const LAST_SECOND: u64 = 1 << 40;
    (seconds <= LAST_SECOND && micros < 1_000_000).then(|| seconds * 1_000_000 + micros)
}
