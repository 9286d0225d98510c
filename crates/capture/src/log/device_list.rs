//! The devices that a log has shown so far.

use std::collections::{BTreeMap, BTreeSet};

use crate::codes::{ABS_X, ABS_Y, ABS_Z, EV_ABS, EV_KEY};
use crate::{Device, Event};

#[derive(Debug, Default)]
pub(super) struct LoggedDevice {
    /// Its path under `/dev/input`, if the log gives one.
    pub(super) node: Vec<u8>,
    pub(super) device: Device,
    pub(super) events: u64,
    /// The offset and the number of lines before the line that introduced it.
    pub(super) introduced: (u64, u64),
    sent: BTreeSet<(u16, u16)>,
    /// The values that its description gives its axes, but for those sent by its first press.
    pub(super) held: BTreeMap<u16, i32>,
    has_pressed: bool,
    is_past_first_press: bool,
    frames: u64,
    first_time: Option<u64>,
    has_time_passed: bool,
}

impl LoggedDevice {
    pub(super) fn saw(&mut self, event: Event) {
        self.events += 1;
        self.sent.insert((event.kind, event.code));
        self.frames += u64::from(event.ends_frame());
        self.has_time_passed |= *self.first_time.get_or_insert(event.time) != event.time;
        if event.kind == EV_ABS && !self.is_past_first_press {
            self.held.remove(&event.code);
        }
        self.has_pressed |= event.kind == EV_KEY;
        self.is_past_first_press |= self.has_pressed && event.ends_frame();
    }

    /// Whether all its frames have the same time, as when a program wrote them.
    pub(super) fn is_timeless(&self) -> bool {
        self.frames > 1 && !self.has_time_passed
    }

    /// The position of its first press, as far as the kernel left it out for being unchanged.
    pub(super) fn unsent_position(&self) -> Vec<Event> {
        let has_sent = |code| self.sent.contains(&(EV_ABS, code));
        let uses_other_axes = has_sent(ABS_Z) && !has_sent(ABS_X) && !has_sent(ABS_Y);
        let is_wanted = self.has_pressed && !uses_other_axes && !self.completed().is_multi_touch();
        let time = self.first_time.unwrap_or(0);
        let held = self.held.range(ABS_X..=ABS_Y).filter(|_| is_wanted);
        held.map(|(&code, &value)| Event { time, kind: EV_ABS, code, value }).collect()
    }

    /// Its description, with whatever it sent that the description left out.
    pub(super) fn completed(&self) -> Device {
        let mut device = Device { inferred: self.device.codes.is_empty(), ..self.device.clone() };
        for &(kind, code) in &self.sent {
            device.add_code(kind, code);
        }
        device
    }
}

#[derive(Debug, Default)]
pub(super) struct DeviceList {
    pub(super) all: Vec<LoggedDevice>,
    /// Whether devices may still turn up after the first events.
    pub(super) open_ended: bool,
    /// The offset and the number of lines before the line being read.
    pub(super) place: (u64, u64),
    current: usize,
}

impl DeviceList {
    /// Makes a new device the current one.
    pub(super) fn introduce(&mut self, node: &[u8]) -> &mut LoggedDevice {
        self.current = self.all.len();
        let logged =
            LoggedDevice { node: node.to_vec(), introduced: self.place, ..LoggedDevice::default() };
        self.all.push_mut(logged)
    }

    /// Makes the device at `node` the current one.
    pub(super) fn select(&mut self, node: &[u8]) -> &mut LoggedDevice {
        match self.all.iter().position(|logged| logged.node == node) {
            Some(at) => {
                self.current = at;
                &mut self.all[at]
            }
            None => self.introduce(node),
        }
    }

    pub(super) fn current(&mut self) -> &mut LoggedDevice {
        if self.all.is_empty() {
            self.all.push(LoggedDevice::default());
        }
        &mut self.all[self.current]
    }

    pub(super) fn device(&mut self) -> &mut Device {
        &mut self.current().device
    }
}
