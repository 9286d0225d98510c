//! Long press (G22): ready when the fingers have rested long enough, and free to move after.

use kurbo::{Point, Size};

use super::{Gesture, Hand, Progress, TAP_GAP};
use crate::{Evidence, Micros, Recognizer, Shortfall, Value};

const MIN_DURATION: Micros = Micros::from_millis(500);
const MAX_MOVEMENT: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct LongPress {
    fingers_needed: u32,
    min_duration: Micros,
    max_movement: f64,
    taps_needed: u32,
    max_gap: Micros,
    taps: u32,
    /// When the next finger is due, between a tap and the press.
    due: Option<Micros>,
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
            taps_needed: spec.taps_before,
            max_gap: spec.thresholds.max_gap.unwrap_or(TAP_GAP),
            taps: 0,
            due: None,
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
        (self.fingers, self.due) = (hand.fingers, None);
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
        if (self.taps < self.taps_needed && self.since.take().is_some()) || self.due.is_some() {
            self.taps += u32::from(self.due.is_none());
            self.due = Some(hand.now + self.max_gap);
            return Progress::None;
        }
        Progress::Failed(match self.since {
            Some(since) => {
                Shortfall::LiftedTooSoon { held: hand.now - since, needed: self.min_duration }
            }
            None => Shortfall::TooFewFingers { fingers: self.fingers, needed: self.fingers_needed },
        })
    }

    fn deadline(&self) -> Option<Micros> {
        self.since.map(|since| since + self.min_duration).or(self.due)
    }

    fn timed_out(&mut self) -> Progress {
        if self.due.is_some() {
            let (taps, needed, gap) = (self.taps, self.taps_needed + 1, self.max_gap);
            return Progress::Failed(Shortfall::NoFurtherTap { taps, needed, gap });
        }
        if self.taps < self.taps_needed {
            return Progress::Failed(Shortfall::TookTooLong { limit: self.min_duration });
        }
        self.begun = true;
        Progress::Ready(Evidence::Held { duration: self.min_duration })
    }

    fn value(&self) -> Value {
        Value::Location(self.location)
    }
}
