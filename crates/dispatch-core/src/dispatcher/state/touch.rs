//! A touch, from its landing until nobody waits to hear of it.

use std::ops::{BitOr, BitOrAssign, SubAssign};

use kurbo::Point;

use crate::tree::ViewIx;
use crate::{Finger, GestureId, Id, Micros, Phase, Reason, TouchId, limits};

#[derive(Clone, Debug)]
pub(crate) struct Touch {
    pub(crate) id: TouchId,
    /// Its place in a [`TouchSet`].
    pub(crate) member: TouchSet,
    pub(crate) finger: Finger,
    pub(crate) gesture: GestureId,
    pub(crate) view: Option<ViewIx>,
    pub(crate) start: Point,
    pub(crate) at: Point,
    /// The square of the furthest that it has been from `start`.
    pub(crate) strayed_squared: f64,
    pub(crate) tap_count: u32,
    pub(crate) down: bool,
    /// Whether it landed on the knob of a slider or a switch.
    pub(crate) on_knob: bool,

    /// Whether its view took it on, which bars others under E6 and E7.
    pub(crate) admitted: bool,
    pub(crate) stage: Stage,
    /// Whether it has moved since its view last heard.
    pub(crate) moved: bool,
    /// Why its view is about to lose it.
    pub(crate) cancellation: Option<Reason>,
    pub(crate) content_delay: Option<ContentDelay>,
    /// What is held back and by whom, as last reported.
    pub(crate) held: Option<(Phase, Option<Id>)>,
    pub(crate) operating: Option<Operating>,
}

/// What a touch's view has heard of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Unseen,
    Seen,
    /// It has heard the last, or will never hear anything.
    Closed,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ContentDelay {
    pub(crate) scroller: ViewIx,
    pub(crate) ends: Micros,
}

/// What a touch is operating.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operating {
    /// Its hit view, a control. `grab` is how far right of a knob's centre it landed.
    Control {
        inside: bool,
        grab: f64,
    },
    Row {
        cell: ViewIx,
        table: ViewIx,
    },
}

impl Touch {
    pub(crate) fn highlighted(&self) -> Option<ViewIx> {
        match self.operating? {
            Operating::Control { inside, .. } => self.view.filter(|_| inside),
            Operating::Row { cell, .. } => Some(cell),
        }
    }

    /// Gives itself as a set, or an empty one if that is no move.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, to: Point) -> TouchSet {
        if to == self.at || !to.is_finite() {
            return TouchSet::EMPTY;
        }
        (self.at, self.moved) = (to, true);
        self.strayed_squared = self.strayed_squared.max(self.start.distance_squared(to));
        self.member
    }

    /// The first reason stands.
    pub(crate) fn mark_cancelled(&mut self, reason: Reason) {
        if self.stage != Stage::Closed {
            self.cancellation.get_or_insert(reason);
        }
    }
}

/// Some of the touches in flight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TouchSet(u128);

const _: () = assert!(limits::TOUCHES == u128::BITS as usize);

impl TouchSet {
    pub(crate) const EMPTY: Self = Self(0);

    pub(crate) fn of<'a>(touches: impl IntoIterator<Item = &'a Touch>) -> Self {
        touches.into_iter().fold(Self::EMPTY, |set, touch| set | touch.member)
    }

    /// A set of one that this set lacks.
    pub(crate) fn vacancy(self) -> Option<Self> {
        1_u128.checked_shl(self.0.trailing_ones()).map(Self)
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for TouchSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for TouchSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl SubAssign for TouchSet {
    fn sub_assign(&mut self, other: Self) {
        self.0 &= !other.0;
    }
}
