//! A touchscreen that exists only in its archive, for recording with a mouse.

use crate::codes::*;
use crate::{Axis, Device, Event, Placement};

/// A power of two, so that positions turn back into points exactly.
const UNITS_A_POINT: f64 = 16.0;
const BUS_VIRTUAL: u16 = 6;
const LAST_TRACKING_ID: i32 = 0xffff;

/// Turns presses, drags and lifts in layout points into the events of a one-finger touchscreen.
/// Times are in microseconds.
#[derive(Clone, Debug, Default)]
pub struct SyntheticFinger {
    next_id: i32,
    down: bool,
}

impl SyntheticFinger {
    /// The touchscreen, which covers a layout of `size`.
    pub fn device(size: [f64; 2]) -> Device {
        let up_to = |max| Axis { max, ..Axis::default() };
        let [across, down] = size.map(|side| up_to(units(side).max(2) - 1));
        let mut device = Device {
            name: "touchtrace synthetic touchscreen (mouse)".to_owned(),
            id: [BUS_VIRTUAL, 0, 0, 1],
            ..Device::default()
        };
        device.properties.insert(INPUT_PROP_DIRECT);
        device.add_code(EV_KEY, BTN_TOUCH);
        device.add_axis(ABS_X, across);
        device.add_axis(ABS_Y, down);
        device.add_axis(ABS_MT_POSITION_X, across);
        device.add_axis(ABS_MT_POSITION_Y, down);
        device.add_axis(ABS_MT_SLOT, up_to(1));
        device.add_axis(ABS_MT_TRACKING_ID, up_to(LAST_TRACKING_ID));
        device
    }

    /// Where a layout of `size` lies on it.
    pub fn placement(size: [f64; 2]) -> Placement {
        let scale = UNITS_A_POINT.recip();
        Placement::new([scale, 0.0, 0.0, scale, 0.0, 0.0], size)
    }

    /// The finger lands. If its last lift never came, it lifts first.
    pub fn press(&mut self, time: u64, at: [f64; 2]) -> Vec<Event> {
        let mut events = self.lift(time);
        let landing = [(EV_ABS, ABS_MT_TRACKING_ID, self.next_id), (EV_KEY, BTN_TOUCH, 1)];
        events.extend(frame(time, landing.into_iter().chain(position(at))));
        *self = Self { next_id: (self.next_id + 1) & LAST_TRACKING_ID, down: true };
        events
    }

    /// The finger moves, if it is down.
    pub fn drag(&self, time: u64, to: [f64; 2]) -> Vec<Event> {
        if self.down { frame(time, position(to)) } else { Vec::new() }
    }

    /// The finger lifts, if it is down.
    pub fn lift(&mut self, time: u64) -> Vec<Event> {
        let lifting = [(EV_ABS, ABS_MT_TRACKING_ID, -1), (EV_KEY, BTN_TOUCH, 0)];
        if std::mem::take(&mut self.down) { frame(time, lifting) } else { Vec::new() }
    }
}

fn units(points: f64) -> i32 {
    (points * UNITS_A_POINT).round() as i32
}

fn position(at: [f64; 2]) -> [(u16, u16, i32); 4] {
    let [x, y] = at.map(units);
    [(ABS_MT_POSITION_X, x), (ABS_MT_POSITION_Y, y), (ABS_X, x), (ABS_Y, y)]
        .map(|(code, value)| (EV_ABS, code, value))
}

fn frame(time: u64, changes: impl IntoIterator<Item = (u16, u16, i32)>) -> Vec<Event> {
    let event = |(kind, code, value)| Event { time, kind, code, value };
    changes.into_iter().map(event).chain([Event::syn(time, SYN_REPORT)]).collect()
}
