//! What is done to a log's events so that they mean what they did on the device.

use crate::codes::EV_ABS;
use crate::{Axis, Decoder, Device, Event};

/// Times for a log without any: frames at a usual rate, and a pause that keeps gestures apart.
#[derive(Clone, Debug)]
pub(super) struct AssumedPace {
    decoder: Decoder,
    time: u64,
}

impl AssumedPace {
    pub(super) const FRAME: u64 = 10_000;
    const PAUSE: u64 = 500_000;

    pub(super) fn new(device: &Device) -> Self {
        Self { decoder: Decoder::new(device), time: 0 }
    }

    pub(super) fn stamp(&mut self, event: Event) -> Event {
        let event = Event { time: self.time, ..event };
        if let Some(changed) = self.decoder.push(event).map(|frame| !frame.contacts.is_empty()) {
            let all_lifted = changed && self.decoder.fingers_down() == 0;
            self.time += if all_lifted { Self::PAUSE } else { Self::FRAME };
        }
        event
    }
}

/// Brings the positions under a later header into the ranges of the first.
#[derive(Clone, Debug)]
pub(super) struct Rescaling(Vec<(u16, Axis, Axis)>);

impl Rescaling {
    /// `None` if there is nothing to do.
    pub(super) fn between(later: &Device, first: &Device) -> Option<Self> {
        let (from, to) = (later.position_axes()?, first.position_axes()?);
        let codes = later.position_codes();
        (from != to).then(|| Self((0..2).map(|at| (codes[at], from[at], to[at])).collect()))
    }

    pub(super) fn apply(&self, event: Event) -> Event {
        let axis = self.0.iter().find(|axis| (EV_ABS, axis.0) == (event.kind, event.code));
        let Some((_, from, to)) = axis else { return event };
        let along = (f64::from(event.value) - f64::from(from.min)) * to.span() / from.span();
        Event { value: (f64::from(to.min) + along).floor() as i32, ..event }
    }
}
