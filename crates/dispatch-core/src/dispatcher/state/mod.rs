//! What a dispatcher remembers between two frames, besides the screen.

pub(crate) mod attempt;
pub(crate) mod deceleration;
pub(crate) mod last_tap;
pub(crate) mod pointer;
pub(crate) mod touch;

use std::collections::VecDeque;

use kurbo::Vec2;

use self::attempt::Attempt;
use self::deceleration::Deceleration;
use self::last_tap::LastTap;
use self::pointer::Pointer;
use self::touch::{Stage, Touch, TouchSet};
use crate::tree::RecognizerIx;
use crate::{Change, Finger, GestureId, Id, Micros, RecognizerState, TouchId, Value};

/// What the input so far has left behind, whatever the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct History {
    pub(crate) now: Micros,
    pub(crate) touches: u64,
    pub(crate) estimates: u64,
    pub(crate) gestures_started: u64,
    pub(crate) gestures_ended: u64,
    pub(crate) last_tap: Option<LastTap>,
}

/// What is under way. The lists keep their capacity, so a warm dispatcher does not allocate.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ongoing {
    /// In order of landing.
    pub(crate) touches: Vec<Touch>,
    /// In order of rank.
    pub(crate) attempts: Vec<Attempt>,
    pub(crate) decelerations: Vec<Deceleration>,
    /// No timer is due before this, which spares most frames the search.
    pub(crate) quiet_until: Micros,
    pub(crate) pointer: Pointer,
    pub(crate) estimates: VecDeque<Estimate>,
    /// The states that recognizers took in this event, whose actions have yet to fire.
    pub(crate) reports: Vec<Report>,
    /// The effects of this event's actions.
    pub(crate) changes: VecDeque<(Option<GestureId>, Change)>,
}

impl Ongoing {
    pub(crate) fn is_empty(&self) -> bool {
        self.touches.is_empty()
            && self.decelerations.is_empty()
            && self.estimates.is_empty()
            && !self.pointer.is_present()
    }

    /// To be called by whatever may set a timer.
    pub(crate) fn expect_timer(&mut self) {
        self.quiet_until = Micros(0);
    }

    pub(crate) fn next_timer(&self) -> Option<Micros> {
        let recognizers = self.attempts.iter().filter_map(Attempt::deadline);
        let content = self.touches.iter().filter_map(|touch| touch.content_delay);
        let decelerations = self.decelerations.iter().map(|deceleration| deceleration.ends);
        recognizers.chain(content.map(|delay| delay.ends)).chain(decelerations).min()
    }
}

/// A recognizer's change of state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Report {
    pub(crate) gesture: GestureId,
    pub(crate) recognizer: RecognizerIx,
    pub(crate) state: RecognizerState,
    pub(crate) value: Value,
    pub(crate) scrolled_from: Vec2,
}

/// It outlives its touch, since the update may follow the lift.
#[derive(Clone, Debug)]
pub(crate) struct Estimate {
    pub(crate) finger: Finger,
    pub(crate) touch: TouchId,
    pub(crate) index: u64,
    pub(crate) receivers: Vec<Id>,
}

impl Ongoing {
    pub(crate) fn forget_finished(&mut self) {
        // An attempt that is over resets once its fingers are up (G5).
        let down = TouchSet::of(self.touches.iter().filter(|touch| touch.down));
        self.attempts.retain(|attempt| attempt.is_undecided() || attempt.touches.meets(down));

        let undecided = self.attempts.iter().filter(|attempt| attempt.is_undecided());
        let needed = undecided.fold(down, |needed, attempt| needed | attempt.touches);
        let is_finished =
            |touch: &Touch| touch.stage == Stage::Closed && !touch.member.meets(needed);
        let finished = TouchSet::of(self.touches.iter().filter(|touch| is_finished(touch)));
        self.touches.retain(|touch| !is_finished(touch));
        for attempt in &mut self.attempts {
            attempt.touches -= finished;
        }
    }
}
