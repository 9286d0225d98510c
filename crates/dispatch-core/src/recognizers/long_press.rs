//! Long press (G22): ready when the fingers have rested long enough, and free to move after.

use kurbo::{Point, Size};

use super::{Gesture, Hand, Progress};
use crate::{Evidence, Micros, Recognizer, Shortfall, Value};

const MIN_DURATION: Micros = Micros::from_millis(500);
const MAX_MOVEMENT: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct LongPress {
    fingers_needed: u32,
    min_duration: Micros,
    max_movement: f64,

    fingers: u32,
    /// Since when all its fingers have been down.
    since: Option<Micros>,
    location: Point,
    begun: bool,
}

impl LongPress {
    pub(super) fn new(spec: &Recognizer) -> Self {
        Self {
            fingers_needed: spec.fingers,
            min_duration: spec.thresholds.min_duration.unwrap_or(MIN_DURATION),
            max_movement: spec.thresholds.max_movement.unwrap_or(MAX_MOVEMENT),
            fingers: 0,
            since: None,
            location: Point::ZERO,
            begun: false,
        }
    }
}

impl Gesture for LongPress {
    fn wants_more_than(&self, _: u32) -> bool {
        !self.begun
    }

    fn landed(&mut self, hand: &Hand, _: Size) -> Progress {
        if hand.fingers > self.fingers_needed {
            return Progress::Failed(Shortfall::ExtraFinger { wanted: self.fingers_needed });
        }
        self.fingers = hand.fingers;
        self.location = hand.centre;
        self.since = (hand.fingers == self.fingers_needed).then_some(hand.now);
        Progress::None
    }

    #[inline]
    fn moved(&mut self, hand: &Hand) -> Progress {
        self.location = hand.centre;
        if self.begun {
            return Progress::Changed;
        }
        hand.strayed_beyond(self.max_movement).map_or(Progress::None, Progress::Failed)
    }

    fn lifted(&mut self, hand: &Hand) -> Progress {
        if self.begun {
            return Progress::Done;
        }
        Progress::Failed(match self.since {
            Some(since) => {
                Shortfall::LiftedTooSoon { held: hand.now - since, needed: self.min_duration }
            }
            None => Shortfall::TooFewFingers { fingers: self.fingers, needed: self.fingers_needed },
        })
    }

    fn deadline(&self) -> Option<Micros> {
        self.since.map(|since| since + self.min_duration)
    }

    fn timed_out(&mut self) -> Progress {
        self.begun = true;
        Progress::Ready(Evidence::Held { duration: self.min_duration })
    }

    fn value(&self) -> Value {
        Value::Location(self.location)
    }
}
