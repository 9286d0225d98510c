//! A scroll view that coasts after the lift. It is solved, not stepped, so time costs nothing.

use kurbo::{Rect, Vec2};

use crate::screen::offsets::clamp;
use crate::tree::ViewIx;
use crate::{GestureId, Micros};

/// Below this many points a second it stands still.
const STOPPING_SPEED: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Deceleration {
    pub(crate) view: ViewIx,
    pub(crate) gesture: GestureId,
    pub(crate) ends: Micros,
    starts: Micros,
    from: Vec2,
    velocity: Vec2,
    /// After t seconds the velocity has shrunk by exp(-friction × t).
    friction: f64,
    range: Rect,
}

impl Deceleration {
    /// `None` if it would not move. `rate` is the share of its speed that it keeps a millisecond.
    pub(crate) fn new(
        view: ViewIx,
        gesture: GestureId,
        starts: Micros,
        from: Vec2,
        velocity: Vec2,
        rate: f64,
        range: Rect,
    ) -> Option<Self> {
        let friction = -rate.ln() * 1000.0;
        let until_end = |from: f64, velocity: f64, first: f64, last: f64| {
            if velocity == 0.0 {
                return 0.0;
            }
            let room = if velocity < 0.0 { first - from } else { last - from };
            -(1.0 - room * friction / velocity).max(0.0).ln() / friction
        };
        let until_still = (velocity.length() / STOPPING_SPEED).ln() / friction;
        let until_ends = until_end(from.x, velocity.x, range.x0, range.x1)
            .max(until_end(from.y, velocity.y, range.y0, range.y1));
        // Rounding up makes sure that it reaches an end which stops it.
        let ends = starts + Micros((until_still.min(until_ends) * 1e6).ceil() as u64);
        let deceleration = Self { view, gesture, ends, starts, from, velocity, friction, range };
        (ends > starts && velocity.is_finite()).then_some(deceleration)
    }

    pub(crate) fn offset(&self, now: Micros) -> Vec2 {
        clamp(self.from + self.velocity * ((1.0 - self.decay(now)) / self.friction), self.range)
    }

    pub(crate) fn speed(&self, now: Micros) -> f64 {
        self.velocity.length() * self.decay(now)
    }

    fn decay(&self, now: Micros) -> f64 {
        (-self.friction * (now.min(self.ends) - self.starts).seconds()).exp()
    }
}
