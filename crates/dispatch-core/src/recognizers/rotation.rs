//! Rotation (G25): ready once two fingers have turned about each other, and done when both lift.

use kurbo::{Size, Vec2};

use super::{Gesture, Hand, Progress};
use crate::{Evidence, Recognizer, Shortfall, Value};

const MIN_DEGREES: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rotation {
    min_degrees: f64,

    /// From one finger to the other at the last event, once there are two.
    span: Option<Vec2>,
    /// Summed move by move, so that it can pass half a turn.
    degrees: f64,
    /// What UIKit leaves out of the angle once it has begun: half the threshold.
    allowance: Option<f64>,
}

impl Rotation {
    pub(super) fn new(spec: &Recognizer) -> Self {
        let min_degrees = spec.thresholds.min_angle.unwrap_or(MIN_DEGREES);
        Self { min_degrees, span: None, degrees: 0.0, allowance: None }
    }
}

impl Gesture for Rotation {
    fn wants_more_than(&self, fingers: u32) -> bool {
        fingers < 2
    }

    fn landed(&mut self, hand: &Hand, _: Size) -> Progress {
        self.span = (hand.fingers == 2).then_some(hand.span);
        Progress::None
    }

    fn moved(&mut self, hand: &Hand) -> Progress {
        let (2, Some(before)) = (hand.fingers, self.span) else { return Progress::None };
        self.span = Some(hand.span);
        // Adding zero turns -0 into 0, or fingers on one spot would count as half a turn.
        self.degrees += before.cross(hand.span).atan2(before.dot(hand.span) + 0.0).to_degrees();
        if self.allowance.is_some() {
            Progress::Changed
        } else if self.degrees.abs() >= self.min_degrees {
            self.allowance = Some((self.min_degrees / 2.0).copysign(self.degrees));
            Progress::Ready(Evidence::Turned { degrees: self.degrees, threshold: self.min_degrees })
        } else {
            Progress::None
        }
    }

    fn lifted(&mut self, hand: &Hand) -> Progress {
        match (self.allowance, self.span) {
            (Some(_), _) if hand.fingers == 0 => Progress::Done,
            (Some(_), _) => Progress::None,
            (None, None) => Progress::Failed(Shortfall::TooFewFingers { fingers: 1, needed: 2 }),
            (None, Some(_)) => Progress::Failed(Shortfall::TurnedTooLittle {
                degrees: self.degrees.abs(),
                needed: self.min_degrees,
            }),
        }
    }

    fn value(&self) -> Value {
        Value::Angle(self.allowance.map_or(0.0, |allowance| self.degrees - allowance))
    }
}
