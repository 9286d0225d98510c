//! The fingers that one recognizer follows, summed up.

use kurbo::{Point, Vec2};

use crate::{Micros, Shortfall};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hand {
    pub(super) now: Micros,
    pub(crate) fingers: u32,
    /// Meaningless without fingers.
    pub(super) centre: Point,
    /// From the first finger to the last.
    pub(super) span: Vec2,
    /// The square of how far any finger is from where it landed.
    stray_squared: f64,
}

impl Hand {
    /// Each finger is where it landed and where it is.
    #[inline]
    pub(crate) fn new(now: Micros, mut fingers: impl Iterator<Item = (Point, Point)>) -> Self {
        let mut hand =
            Self { now, fingers: 0, centre: Point::ZERO, span: Vec2::ZERO, stray_squared: 0.0 };
        let Some((start, first)) = fingers.next() else { return hand };
        hand = Self {
            fingers: 1,
            centre: first,
            stray_squared: start.distance_squared(first),
            ..hand
        };
        for (start, at) in fingers {
            hand.fingers += 1;
            hand.centre += (at - hand.centre) / f64::from(hand.fingers);
            hand.span = at - first;
            hand.stray_squared = hand.stray_squared.max(start.distance_squared(at));
        }
        hand
    }

    #[inline]
    pub(super) fn strayed_beyond(&self, limit: f64) -> Option<Shortfall> {
        let strayed = || Shortfall::Strayed { distance: self.stray_squared.sqrt(), limit };
        (self.stray_squared > limit * limit).then(strayed)
    }
}
