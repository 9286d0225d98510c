//! Pan (G23): ready once the centre of enough fingers has moved far enough.

use kurbo::{Affine, Point, Size, Vec2};

use super::{Gesture, Hand, Progress};
use crate::{Evidence, Micros, Recognizer, Shortfall, Value};

pub(super) const MIN_DISTANCE: f64 = 10.0;
/// A move this long after the last counts for half of the velocity, which evens out jitter.
const VELOCITY_SMOOTHING: Micros = Micros::from_millis(10);
/// Fingers that rest this long before they lift have no velocity.
const STANDSTILL: Micros = Micros::from_millis(100);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pan {
    fingers_needed: u32,
    max_fingers: u32,
    min_distance: f64,
    /// The two directions on the screen along which it measures.
    axes: [Vec2; 2],

    fingers: u32,
    /// Where the centre would have started, had the present fingers been down all along.
    anchor: Point,
    translation: Vec2,
    velocity: Option<Vec2>,
    last_move: Micros,
    begun: bool,
}

impl Pan {
    pub(super) fn new(spec: &Recognizer) -> Self {
        Self::with_distance(spec, MIN_DISTANCE)
    }

    pub(super) fn with_distance(spec: &Recognizer, default_distance: f64) -> Self {
        Self {
            fingers_needed: spec.fingers,
            max_fingers: spec.max_fingers.unwrap_or(u32::MAX).max(spec.fingers),
            min_distance: spec.thresholds.min_distance.unwrap_or(default_distance),
            axes: [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)],
            fingers: 0,
            anchor: Point::ZERO,
            translation: Vec2::ZERO,
            velocity: None,
            last_move: Micros(0),
            begun: false,
        }
    }

    /// The same pan, measuring what the linear part of `projection` leaves of each movement.
    pub(super) fn along(self, projection: Affine) -> Self {
        let [a, b, c, d, ..] = projection.as_coeffs();
        Self { axes: [Vec2::new(a, c), Vec2::new(b, d)], ..self }
    }

    pub(super) fn translation(&self) -> Vec2 {
        self.project(self.translation)
    }

    fn project(&self, movement: Vec2) -> Vec2 {
        // Adding zero keeps -0 out of reports.
        Vec2::new(self.axes[0].dot(movement), self.axes[1].dot(movement)) + Vec2::ZERO
    }

    /// A finger that lands or lifts shifts the centre, which is no movement.
    fn regroup(&mut self, hand: &Hand) {
        self.fingers = hand.fingers;
        self.anchor = hand.centre - self.translation;
    }

    #[inline]
    fn follow(&mut self, hand: &Hand) {
        let translation = hand.centre - self.anchor;
        let elapsed = hand.now - self.last_move;
        if elapsed > Micros(0) {
            let latest = (translation - self.translation) * (1e6 / elapsed.0 as f64);
            let weight = elapsed.0 as f64 / (elapsed + VELOCITY_SMOOTHING).0 as f64;
            self.velocity =
                Some(self.velocity.map_or(latest, |so_far| so_far.lerp(latest, weight)));
        }
        self.translation = translation;
        self.last_move = hand.now;
    }

    fn shortfall(&self) -> Shortfall {
        let distance = self.translation.length();
        if self.fingers < self.fingers_needed {
            Shortfall::TooFewFingers { fingers: self.fingers, needed: self.fingers_needed }
        } else if distance > self.min_distance {
            Shortfall::CannotScrollThatWay { distance }
        } else {
            Shortfall::TooShort { distance, needed: self.min_distance }
        }
    }
}

impl Gesture for Pan {
    fn wants_more_than(&self, fingers: u32) -> bool {
        fingers < self.max_fingers
    }

    fn landed(&mut self, hand: &Hand, _: Size) -> Progress {
        self.regroup(hand);
        if self.velocity.is_none() {
            self.last_move = hand.now;
        }
        Progress::None
    }

    #[inline]
    fn moved(&mut self, hand: &Hand) -> Progress {
        if !self.begun && hand.fingers < self.fingers_needed {
            return Progress::None;
        }
        self.follow(hand);
        if self.begun {
            return Progress::Changed;
        }
        let (distance, threshold) = (self.translation().length(), self.min_distance);
        self.begun = distance > threshold;
        if !self.begun {
            return Progress::None;
        }
        Progress::Ready(Evidence::Travelled { distance, threshold })
    }

    fn lifted(&mut self, hand: &Hand) -> Progress {
        if !self.begun {
            return Progress::Failed(self.shortfall());
        }
        self.regroup(hand);
        if hand.now - self.last_move >= STANDSTILL {
            self.velocity = Some(Vec2::ZERO);
        }
        if hand.fingers == 0 { Progress::Done } else { Progress::None }
    }

    fn value(&self) -> Value {
        let velocity = self.project(self.velocity.unwrap_or(Vec2::ZERO));
        Value::Pan { translation: self.translation(), velocity }
    }
}
