//! One recognizer's attempt at its gesture, from its first touch until it resets (G4, G5).

use kurbo::Vec2;

use super::actions::Report;
use super::run::Run;
use super::touch::{Touch, TouchSet};
use crate::recognizers::{Gesture, Hand, Machine, Progress};
use crate::tree::RivalIx;
use crate::{Evidence, GestureId, Micros, Reason, RecognizerState, Sink, Win};

#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub(super) rival: RivalIx,
    /// That of its latest touch.
    pub(super) gesture: GestureId,
    pub(super) touches: TouchSet,
    pub(super) status: Status,
    pub(super) machine: Machine,
    /// For a scroll view's pan, the offset at which scrolling began.
    pub(super) scrolled_from: Vec2,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Status {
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

impl Attempt {
    #[inline]
    pub(super) fn is_undecided(&self) -> bool {
        matches!(self.status, Status::Possible | Status::Ready { .. })
    }

    /// Whether it still follows fingers.
    #[inline]
    pub(super) fn listens(&self) -> bool {
        !matches!(self.status, Status::Over | Status::Ready { done: true, .. })
    }

    #[inline]
    pub(super) fn deadline(&self) -> Option<Micros> {
        if matches!(self.status, Status::Possible) { self.machine.deadline() } else { None }
    }

    #[inline]
    pub(super) fn hand(&self, touches: &[Touch], now: Micros) -> Hand {
        let own = touches.iter().filter(|touch| touch.down && touch.member.meets(self.touches));
        Hand::new(now, own.map(|touch| (touch.start, touch.at)))
    }
}

impl<S: Sink> Run<'_, S> {
    /// Tells each recognizer that follows any of `touches` what has happened to them, and says
    /// whether any made something of it.
    #[inline]
    pub(super) fn feed(
        &mut self,
        touches: TouchSet,
        tell: impl Fn(&mut Machine, &Hand) -> Progress,
    ) -> bool {
        self.feed_with(
            touches,
            #[inline(always)]
            |attempt, all, now| {
                let hand = attempt.hand(all, now);
                tell(&mut attempt.machine, &hand)
            },
        )
    }

    #[inline(always)]
    pub(super) fn feed_with(
        &mut self,
        touches: TouchSet,
        tell: impl Fn(&mut Attempt, &[Touch], Micros) -> Progress,
    ) -> bool {
        let mut has_progressed = false;
        for at in 0..self.flight.attempts.len() {
            let attempt = &mut self.flight.attempts[at];
            if attempt.listens() && attempt.touches.meets(touches) {
                let progress = tell(attempt, &self.flight.touches, self.history.now);
                if !matches!(progress, Progress::None) {
                    self.note(at, progress);
                    has_progressed = true;
                }
            }
        }
        has_progressed
    }

    /// Moves an attempt on as far as it can go without the arbiter.
    pub(super) fn note(&mut self, at: usize, progress: Progress) {
        let attempt = &mut self.flight.attempts[at];
        let spec = &self.tree[attempt.rival].spec;
        match (progress, &mut attempt.status) {
            (Progress::Ready(evidence), status) => {
                let done = spec.kind.is_discrete();
                *status = Status::Ready { evidence, done, said_waiting: false };
            }
            (Progress::Changed, Status::Active(_)) => {
                self.enter(at, RecognizerState::Changed, None);
            }
            (Progress::Done, Status::Active(_)) => self.enter(at, RecognizerState::Ended, None),
            (Progress::Done, Status::Ready { done, .. }) => *done = true,
            (Progress::Failed(shortfall), _) => {
                self.abort(
                    at,
                    Reason::FellShort { recognizer: spec.id, kind: spec.kind, shortfall },
                );
            }
            (Progress::None | Progress::Changed | Progress::Done, _) => {}
        }
    }

    /// Fails an attempt, or cancels it if it has begun.
    pub(super) fn abort(&mut self, at: usize, reason: Reason) {
        match self.flight.attempts[at].status {
            Status::Over => {}
            Status::Active(_) => self.enter(at, RecognizerState::Cancelled, Some(reason)),
            _ => self.enter(at, RecognizerState::Failed, Some(reason)),
        }
    }

    pub(super) fn abort_each(&mut self, reason: Reason, chosen: impl Fn(&Attempt) -> bool) {
        for at in 0..self.flight.attempts.len() {
            if chosen(&self.flight.attempts[at]) {
                self.abort(at, reason);
            }
        }
    }

    #[inline]
    pub(super) fn enter(&mut self, at: usize, state: RecognizerState, reason: Option<Reason>) {
        let attempt = &mut self.flight.attempts[at];
        if !matches!(state, RecognizerState::Began | RecognizerState::Changed) {
            attempt.status = Status::Over;
        }
        let (gesture, rival, value) = (attempt.gesture, attempt.rival, attempt.machine.value());
        let scrolled_from = attempt.scrolled_from;
        self.report(Report { gesture, rival, state, value, scrolled_from }, reason);
    }
}
