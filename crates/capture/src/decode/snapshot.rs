//! A device's state at one moment.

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
