//! Pinch (G25): ready once two fingers have moved apart or together, and done when both lift.

use kurbo::Size;

use super::{Gesture, Hand, Progress};
use crate::{Evidence, Recognizer, Shortfall, Value};

const MIN_CHANGE: f64 = 8.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pinch {
    min_change: f64,

    /// The distance between the fingers at which the scale is 1, once there are two.
    base: Option<f64>,
    change: f64,
    scale: f64,
    begun: bool,
}

impl Pinch {
    pub(super) fn new(spec: &Recognizer) -> Self {
        let min_change = spec.thresholds.min_distance.unwrap_or(MIN_CHANGE);
        Self { min_change, base: None, change: 0.0, scale: 1.0, begun: false }
    }

    fn rescale(&mut self, distance: f64, base: f64) {
        // Fingers on one spot give no ratio, so the scale stays.
        self.scale = Some(distance / base).filter(|scale| scale.is_finite()).unwrap_or(self.scale);
    }
}

impl Gesture for Pinch {
    fn wants_more_than(&self, fingers: u32) -> bool {
        fingers < 2
    }

    fn landed(&mut self, hand: &Hand, _: Size) -> Progress {
        // A finger that takes a lifted one's place carries on from the same scale.
        self.base = (hand.fingers == 2).then(|| hand.span.length() / self.scale);
        Progress::None
    }

    fn moved(&mut self, hand: &Hand) -> Progress {
        let (2, Some(base)) = (hand.fingers, self.base) else { return Progress::None };
        let distance = hand.span.length();
        if self.begun {
            self.rescale(distance, base);
            return Progress::Changed;
        }
        self.change = distance - base;
        self.begun = self.change.abs() > self.min_change;
        if !self.begun {
            return Progress::None;
        }
        // UIKit leaves the threshold out of the scale, so that content does not jump.
        let base = base + self.min_change.copysign(self.change);
        self.base = Some(base);
        self.rescale(distance, base);
        Progress::Ready(Evidence::Spread { change: self.change, threshold: self.min_change })
    }

    fn lifted(&mut self, hand: &Hand) -> Progress {
        match (self.begun, self.base) {
            (true, _) if hand.fingers == 0 => Progress::Done,
            (true, _) => Progress::None,
            (false, None) => Progress::Failed(Shortfall::TooFewFingers { fingers: 1, needed: 2 }),
            (false, Some(_)) => Progress::Failed(Shortfall::TooShort {
                distance: self.change.abs(),
                needed: self.min_change,
            }),
        }
    }

    fn value(&self) -> Value {
        Value::Scale(self.scale)
    }
}
