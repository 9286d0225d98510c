//! A device's state at one moment.

use crate::Device;
use crate::codes::*;

/// All that a decoder needs to start in the middle of a stream. Fingers that are down in it are
/// left out until they lift, since where they began is unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    /// The value of `ABS_MT_SLOT`.
    pub slot: i32,
    /// Every slot from 0 on, empty ones too: a new contact omits values that have not changed.
    pub slots: Vec<SlotState>,
    /// The value of `ABS_X`.
    pub x: i32,
    /// The value of `ABS_Y`.
    pub y: i32,
    /// Whether `BTN_TOUCH` or `BTN_LEFT` is down.
    pub touching: bool,
    /// Whether a pen is near: `BTN_TOOL_PEN` or one of its like is down.
    pub near: bool,
}

impl Snapshot {
    /// The axes to set, and to what, so that later contacts may omit what has not changed.
    pub(crate) fn axis_values(&self, device: &Device) -> Vec<(u16, i32)> {
        let mut values = vec![(ABS_X, self.x), (ABS_Y, self.y)];
        values.retain(|&(code, _)| device.has(EV_ABS, code));
        if device.has(EV_ABS, ABS_MT_SLOT) {
            for (slot, &SlotState { x, y, .. }) in (0..).zip(&self.slots) {
                values.extend([
                    (ABS_MT_SLOT, slot),
                    (ABS_MT_POSITION_X, x),
                    (ABS_MT_POSITION_Y, y),
                ]);
            }
            values.push((ABS_MT_SLOT, self.slot));
        }
        values
    }

    /// Whether its axes are as a reader takes them to be before any event.
    pub(crate) fn is_at_origin(&self) -> bool {
        (self.slot, self.x, self.y) == (0, 0, 0)
            && self.slots.iter().all(|it| (it.x, it.y) == (0, 0))
    }
}

/// The values of one multi-touch slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SlotState {
    /// `ABS_MT_TRACKING_ID`: -1 when empty.
    pub id: i32,
    /// `ABS_MT_POSITION_X`.
    pub x: i32,
    /// `ABS_MT_POSITION_Y`.
    pub y: i32,
    /// `ABS_MT_TOOL_TYPE`: 0 on a device without it.
    pub tool: i32,
}

/// The recorder's time, which may jump back, as time that does not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Clock {
    /// The last frame's time since the first.
    pub(crate) elapsed: u64,
    /// The last frame's time as recorded.
    pub(crate) last: Option<u64>,
}
