//! A touch, from its landing until nobody waits to hear of it.

use std::ops::{BitOr, BitOrAssign, SubAssign};

use kurbo::Point;

use crate::tree::ViewIx;
use crate::{Finger, GestureId, Id, Micros, Phase, Reason, TouchId, limits};

#[derive(Clone, Debug)]
pub(super) struct Touch {
    pub(super) id: TouchId,
    /// Its place in a [`TouchSet`].
    pub(super) member: TouchSet,
    pub(super) finger: Finger,
    pub(super) gesture: GestureId,
    pub(super) view: Option<ViewIx>,
    pub(super) start: Point,
    pub(super) at: Point,
    /// The square of the furthest that it has been from `start`.
    pub(super) strayed_squared: f64,
    pub(super) tap_count: u32,
    pub(super) down: bool,
    /// Whether it landed on the knob of a slider or a switch.
    pub(super) on_knob: bool,

    /// Whether its view took it on, which bars others under E6 and E7.
    pub(super) admitted: bool,
    pub(super) stage: Stage,
    /// Whether it has moved since its view last heard.
    pub(super) moved: bool,
    /// Why its view is about to lose it.
    pub(super) doom: Option<Reason>,
    pub(super) content_delay: Option<ContentDelay>,
    /// What is held back and by whom, as last reported.
    pub(super) held: Option<(Phase, Option<Id>)>,
    pub(super) grip: Option<Grip>,
}

/// What a touch's view has heard of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Unseen,
    Seen,
    /// It has heard the last, or will never hear anything.
    Closed,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ContentDelay {
    pub(super) scroller: ViewIx,
    pub(super) ends: Micros,
}

/// What a touch is operating.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Grip {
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
    pub(super) fn highlighted(&self) -> Option<ViewIx> {
        match self.grip? {
            Grip::Control { inside, .. } => self.view.filter(|_| inside),
            Grip::Row { cell, .. } => Some(cell),
        }
    }

    /// Gives itself as a set, or an empty one if that is no move.
    #[inline(always)]
    pub(super) fn move_to(&mut self, to: Point) -> TouchSet {
        if to == self.at || !to.is_finite() {
            return TouchSet::EMPTY;
        }
        (self.at, self.moved) = (to, true);
        self.strayed_squared = self.strayed_squared.max(self.start.distance_squared(to));
        self.member
    }

    /// The first reason stands.
    pub(super) fn condemn(&mut self, reason: Reason) {
        if self.stage != Stage::Closed {
            self.doom.get_or_insert(reason);
        }
    }
}

/// Some of the touches in flight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TouchSet(u128);

const _: () = assert!(limits::TOUCHES == u128::BITS as usize);

impl TouchSet {
    pub(super) const EMPTY: Self = Self(0);

    pub(super) fn of<'a>(touches: impl IntoIterator<Item = &'a Touch>) -> Self {
        touches.into_iter().fold(Self::EMPTY, |set, touch| set | touch.member)
    }

    /// A set of one that this set lacks.
    pub(super) fn vacancy(self) -> Option<Self> {
        1_u128.checked_shl(self.0.trailing_ones()).map(Self)
    }

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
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
