//! Tap (G21): ready at the last lift of the required taps and fingers.

use kurbo::{Point, Size};

use super::{Gesture, Hand, Progress};
use crate::{Evidence, Micros, Recognizer, Shortfall, Value};

pub(crate) const MAX_MOVEMENT: f64 = 45.0;
pub(crate) const MAX_GAP: Micros = Micros::from_millis(350);
const MAX_HOLD: Micros = Micros::from_millis(1500);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tap {
    taps_needed: u32,
    fingers_needed: u32,
    max_movement: f64,
    max_hold: Micros,
    max_gap: Micros,

    taps: u32,
    /// The fingers that have landed for the current tap.
    fingers: u32,
    /// Where the first tap landed.
    location: Point,
    deadline: Micros,
}

impl Tap {
    pub(super) fn new(spec: &Recognizer) -> Self {
        Self {
            taps_needed: spec.taps,
            fingers_needed: spec.fingers,
            max_movement: spec.thresholds.max_movement.unwrap_or(MAX_MOVEMENT),
            max_hold: spec.thresholds.max_duration.unwrap_or(MAX_HOLD),
            max_gap: spec.thresholds.max_gap.unwrap_or(MAX_GAP),
            taps: 0,
            fingers: 0,
            location: Point::ZERO,
            deadline: Micros(0),
        }
    }
}

impl Gesture for Tap {
    fn landed(&mut self, hand: &Hand, _: Size) -> Progress {
        self.fingers += 1;
        if self.fingers > self.fingers_needed {
            return Progress::Failed(Shortfall::ExtraFinger { wanted: self.fingers_needed });
        }
        if self.fingers == 1 {
            self.deadline = hand.now + self.max_hold;
        }
        if self.taps == 0 {
            self.location = hand.centre;
        } else if self.fingers == self.fingers_needed {
            let (distance, limit) = (hand.centre.distance(self.location), self.max_movement);
            if distance > limit {
                return Progress::Failed(Shortfall::TappedElsewhere { distance, limit });
            }
        }
        Progress::None
    }

    #[inline]
    fn moved(&mut self, hand: &Hand) -> Progress {
        hand.strayed_beyond(self.max_movement).map_or(Progress::None, Progress::Failed)
    }

    fn lifted(&mut self, hand: &Hand) -> Progress {
        let (fingers, needed) = (self.fingers, self.fingers_needed);
        if fingers < needed {
            return Progress::Failed(Shortfall::TooFewFingers { fingers, needed });
        }
        if hand.fingers == 0 {
            self.taps += 1;
            self.fingers = 0;
            self.deadline = hand.now + self.max_gap;
        }
        if self.taps < self.taps_needed {
            return Progress::None;
        }
        Progress::Ready(Evidence::Tapped { taps: self.taps, fingers })
    }

    fn deadline(&self) -> Option<Micros> {
        Some(self.deadline)
    }

    fn timed_out(&mut self) -> Progress {
        Progress::Failed(if self.fingers > 0 {
            Shortfall::TookTooLong { limit: self.max_hold }
        } else {
            Shortfall::NoFurtherTap { taps: self.taps, needed: self.taps_needed, gap: self.max_gap }
        })
    }

    fn value(&self) -> Value {
        Value::Location(self.location)
    }
}
