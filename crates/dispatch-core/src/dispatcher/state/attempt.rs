//! One recognizer's attempt at its gesture, from its first touch until it resets (G4, G5).

use kurbo::Vec2;

use super::touch::{Touch, TouchSet};
use crate::recognizers::{Gesture, Hand, Machine};
use crate::tree::RecognizerIx;
use crate::{Evidence, GestureId, Micros, Win};

#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    pub(crate) recognizer: RecognizerIx,
    /// That of its latest touch.
    pub(crate) gesture: GestureId,
    pub(crate) touches: TouchSet,
    pub(crate) status: Status,
    pub(crate) machine: Machine,
    /// For a scroll view's pan, the offset at which scrolling began.
    pub(crate) scrolled_from: Vec2,
}

impl Attempt {
    #[inline]
    pub(crate) fn is_undecided(&self) -> bool {
        matches!(self.status, Status::Possible | Status::Ready { .. })
    }

    /// Whether it still follows fingers.
    #[inline]
    pub(crate) fn listens(&self) -> bool {
        !matches!(self.status, Status::Over | Status::Ready { done: true, .. })
    }

    #[inline]
    pub(crate) fn deadline(&self) -> Option<Micros> {
        if matches!(self.status, Status::Possible) { self.machine.deadline() } else { None }
    }

    #[inline]
    pub(crate) fn hand(&self, touches: &[Touch], now: Micros) -> Hand {
        let own = touches.iter().filter(|touch| touch.down && touch.member.meets(self.touches));
        Hand::new(now, own.map(|touch| (touch.start, touch.at)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Status {
    Possible,
    /// Still Possible to UIKit, until the arbiter rules. It is `done` if its fingers have lifted.
    Ready {
        evidence: Evidence,
        done: bool,
        said_waiting: bool,
    },
    /// Began or Changed.
    Active(Win),
    /// It ignores everything until its fingers are up.
    Over,
}
