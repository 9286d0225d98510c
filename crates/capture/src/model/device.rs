//! What a device says about itself, and what kind of device that makes it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::limits;
use crate::codes::*;

/// The description of an input device.
///
/// ```
/// use touchtrace_capture::{DeviceKind, Options, Recording};
///
/// let log = "N: Wheel\nI: 0003 0001 0001 0001\nE: 0.000000 0002 0000 5\nE: 0.000000 0000 0000
/// 0\n"; let recording = Recording::from_bytes("log", log, &Options::default().any_device())?; let
/// device = recording.device().unwrap(); assert_eq!((device.name.as_str(), device.kind()),
/// ("Wheel", DeviceKind::Mouse));
/// # Ok::<(), touchtrace_capture::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Device {
    /// Its name. Empty if the recording does not give one.
    pub name: String,
    /// Bus, vendor, product and version.
    pub id: [u16; 4],
    /// Its `INPUT_PROP_*` numbers.
    #[doc(hidden)]
    pub properties: BTreeSet<u16>,
    /// The type and code of every event it can send.
    #[doc(hidden)]
    pub codes: BTreeSet<(u16, u16)>,
    /// The range of each `ABS_*` code, where known.
    #[doc(hidden)]
    pub axes: BTreeMap<u16, Axis>,
    /// Whether `codes` only lists what it was seen to send, for want of a description.
    #[doc(hidden)]
    pub inferred: bool,
}

/// The range of an absolute axis, as in the kernel's `struct input_absinfo`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Axis {
    /// The lowest value.
    pub min: i32,
    /// The highest value.
    pub max: i32,
    /// Changes smaller than this are noise.
    pub fuzz: i32,
    /// The dead zone around the centre.
    pub flat: i32,
    /// Units a millimetre, or 0 if unknown.
    pub resolution: i32,
}

impl Axis {
    /// How many values the range holds: `max - min + 1`.
    pub fn span(&self) -> f64 {
        f64::from(self.max) - f64::from(self.min) + 1.0
    }

    /// From 0 to one less than `count`.
    pub(crate) fn counting(count: u32) -> Self {
        Self { max: i32::try_from(count.saturating_sub(1)).unwrap_or(i32::MAX), ..Self::default() }
    }
}

#[doc(hidden)]
impl From<[i32; 5]> for Axis {
    fn from([min, max, fuzz, flat, resolution]: [i32; 5]) -> Self {
        Self { min, max, fuzz, flat, resolution }
    }
}

/// What a device is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeviceKind {
    /// Fingers touch what is shown.
    Touchscreen,
    /// A stylus: it touches like a finger, and hovers when near.
    Pen,
    /// Fingers steer a pointer.
    Touchpad,
    /// A mouse, a trackball or a pointing stick.
    Mouse,
    /// Keys or buttons alone.
    Keyboard,
    /// Anything else.
    Other,
}

impl DeviceKind {
    /// Whether its positions are places on a screen, so that they can be replayed.
    pub fn touches(self) -> bool {
        matches!(self, Self::Touchscreen | Self::Pen)
    }

    /// Its word in a table or in JSON.
    #[doc(hidden)]
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Touchscreen => "touchscreen",
            Self::Pen => "pen",
            Self::Touchpad => "touchpad",
            Self::Mouse => "mouse",
            Self::Keyboard => "keyboard",
            Self::Other => "other",
        }
    }
}

impl fmt::Display for DeviceKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Other { "device of another kind" } else { self.keyword() })
    }
}

impl Device {
    /// What it is, going by what it can send.
    pub fn kind(&self) -> DeviceKind {
        let key = |code| self.has(EV_KEY, code);
        let direct = self.properties.contains(&INPUT_PROP_DIRECT);
        let moves = self.has(EV_REL, REL_X) || self.has(EV_REL, REL_Y);
        let points = self.is_multi_touch() || self.has(EV_ABS, ABS_X) || self.has(EV_ABS, ABS_Y);
        let touches = key(BTN_TOUCH) || (points && direct);

        if moves && !touches {
            DeviceKind::Mouse
        } else if key(BTN_JOYSTICK) || key(BTN_GAMEPAD) {
            if points && direct { DeviceKind::Touchscreen } else { DeviceKind::Other }
        } else if !points && !touches {
            let types = self.codes.range((EV_KEY, 0)..(EV_KEY, BTN_MISC)).next().is_some();
            if types { DeviceKind::Keyboard } else { DeviceKind::Other }
        } else if self.is_pen(direct) {
            DeviceKind::Pen
        } else if !direct && self.steers_a_pointer() {
            DeviceKind::Touchpad
        } else if touches
            || self.is_multi_touch()
            || self.inferred
            || key(BTN_LEFT)
            || self.has(EV_ABS, ABS_PRESSURE)
        {
            DeviceKind::Touchscreen
        } else {
            DeviceKind::Other
        }
    }

    /// Old resistive panels list `BTN_TOOL_PEN` too, but nothing else that a pen has.
    fn is_pen(&self, direct: bool) -> bool {
        let pen_like = self.has(EV_KEY, BTN_STYLUS) || self.has(EV_ABS, ABS_PRESSURE);
        self.has(EV_KEY, BTN_TOOL_PEN)
            && !self.is_multi_touch()
            && (pen_like || direct || self.inferred)
    }

    /// Touchscreens may send `BTN_TOOL_FINGER`, so it takes more when the properties are unknown.
    fn steers_a_pointer(&self) -> bool {
        let key = |code| self.has(EV_KEY, code);
        self.properties.contains(&INPUT_PROP_POINTER)
            || self.properties.contains(&INPUT_PROP_BUTTONPAD)
            || key(BTN_TOOL_FINGER) && (!self.inferred || key(BTN_LEFT) || key(BTN_TOOL_DOUBLETAP))
    }

    /// Whether it can send this event.
    #[doc(hidden)]
    pub fn has(&self, kind: u16, code: u16) -> bool {
        self.codes.contains(&(kind, code))
    }

    /// Whether it tells fingers apart.
    #[doc(hidden)]
    pub fn is_multi_touch(&self) -> bool {
        let axes = [ABS_MT_POSITION_X, ABS_MT_POSITION_Y, ABS_MT_TRACKING_ID];
        axes.iter().any(|&code| self.has(EV_ABS, code))
    }

    /// The ranges of its positions, across and down.
    pub fn position_axes(&self) -> Option<[Axis; 2]> {
        self.ranges(self.position_codes())
    }

    pub(crate) fn position_codes(&self) -> [u16; 2] {
        if self.is_multi_touch() { [ABS_MT_POSITION_X, ABS_MT_POSITION_Y] } else { [ABS_X, ABS_Y] }
    }

    pub(crate) fn ranges(&self, [x, y]: [u16; 2]) -> Option<[Axis; 2]> {
        let range = |code| self.axes.get(&code).copied().filter(|axis| axis.min < axis.max);
        Some([range(x)?, range(y)?])
    }

    /// Notes that it can send this event, unless no kernel could.
    #[doc(hidden)]
    pub fn add_code(&mut self, kind: u16, code: u16) {
        if kind != EV_SYN && kind <= EV_MAX && code <= CODE_MAX {
            self.codes.insert((kind, code));
        }
    }

    /// Notes an absolute axis and its range.
    #[doc(hidden)]
    pub fn add_axis(&mut self, code: u16, axis: Axis) {
        if code <= ABS_MAX {
            self.add_code(EV_ABS, code);
            self.axes.insert(code, axis);
        }
    }

    pub(crate) fn add_property(&mut self, property: u16) {
        if property <= INPUT_PROP_MAX {
            self.properties.insert(property);
        }
    }

    /// Names are bytes to the kernel. What is not UTF-8 shows as U+FFFD, and is not guessed at.
    pub(crate) fn set_name(&mut self, name: &[u8]) {
        self.name = String::from_utf8_lossy(name).into_owned();
        self.name.truncate(self.name.floor_char_boundary(limits::NAME_BYTES));
    }
}
