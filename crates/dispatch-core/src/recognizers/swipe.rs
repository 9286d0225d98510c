//! Swipe (G24): ready as soon as the fingers have gone far enough in an allowed direction.

use kurbo::{Point, Size, Vec2};

use super::{Gesture, Hand, Progress};
use crate::{Direction, Evidence, Keyword, Micros, Recognizer, Shortfall, Value};

const MIN_DISTANCE: f64 = 50.0;
const MAX_DRIFT: f64 = 50.0;
const MAX_DURATION: Micros = Micros::from_millis(500);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Swipe {
    fingers_needed: u32,
    directions: [Option<Direction>; 4],
    min_distance: f64,
    max_drift: f64,
    max_duration: Micros,

    fingers: u32,
    start: Point,
    deadline: Micros,
    /// How far it has come in its best direction.
    distance: f64,
}

impl Swipe {
    pub(super) fn new(spec: &Recognizer) -> Self {
        let allowed = |at| Some(Direction::ALL[at]).filter(|it| spec.directions.contains(it));
        Self {
            fingers_needed: spec.fingers,
            directions: std::array::from_fn(allowed),
            min_distance: spec.thresholds.min_distance.unwrap_or(MIN_DISTANCE),
            max_drift: spec.thresholds.max_movement.unwrap_or(MAX_DRIFT),
            max_duration: spec.thresholds.max_duration.unwrap_or(MAX_DURATION),
            fingers: 0,
            start: Point::ZERO,
            deadline: Micros(0),
            distance: 0.0,
        }
    }

    fn best_direction(&self, travel: Vec2) -> Direction {
        let along = |direction: &Direction| direction.unit().dot(travel);
        let best =
            self.directions.into_iter().flatten().max_by(|a, b| along(a).total_cmp(&along(b)));
        best.expect("a swipe with no direction is refused at load")
    }
}

impl Gesture for Swipe {
    fn landed(&mut self, hand: &Hand, _: Size) -> Progress {
        if hand.fingers > self.fingers_needed {
            return Progress::Failed(Shortfall::ExtraFinger { wanted: self.fingers_needed });
        }
        if hand.fingers == 1 {
            self.deadline = hand.now + self.max_duration;
        }
        self.fingers = hand.fingers;
        self.start = hand.centre;
        Progress::None
    }

    fn moved(&mut self, hand: &Hand) -> Progress {
        if hand.fingers < self.fingers_needed {
            return Progress::None;
        }
        let travel = hand.centre - self.start;
        let direction = self.best_direction(travel);
        let distance = direction.unit().dot(travel).max(0.0);
        let drift = (travel - direction.unit() * distance).length();
        self.distance = distance;
        if drift > self.max_drift {
            Progress::Failed(Shortfall::Strayed { distance: drift, limit: self.max_drift })
        } else if distance >= self.min_distance && distance > drift {
            Progress::Ready(Evidence::Swiped { direction, distance, threshold: self.min_distance })
        } else {
            Progress::None
        }
    }

    fn lifted(&mut self, _: &Hand) -> Progress {
        Progress::Failed(if self.fingers < self.fingers_needed {
            Shortfall::TooFewFingers { fingers: self.fingers, needed: self.fingers_needed }
        } else {
            Shortfall::TooShort { distance: self.distance, needed: self.min_distance }
        })
    }

    fn deadline(&self) -> Option<Micros> {
        Some(self.deadline)
    }

    fn timed_out(&mut self) -> Progress {
        Progress::Failed(Shortfall::TookTooLong { limit: self.max_duration })
    }

    fn value(&self) -> Value {
        Value::Location(self.start)
    }
}
