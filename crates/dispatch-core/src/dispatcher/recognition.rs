//! How recognizers hear of their touches, and move from state to state (G4, G5).

use super::run::Run;
use super::state::Report;
use super::state::attempt::{Attempt, Status};
use super::state::touch::{Touch, TouchSet};
use crate::recognizers::{Gesture, Hand, Machine, Progress};
use crate::{Micros, Reason, RecognizerState, Sink};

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
        for at in 0..self.ongoing.attempts.len() {
            let attempt = &mut self.ongoing.attempts[at];
            if attempt.listens() && attempt.touches.meets(touches) {
                let progress = tell(attempt, &self.ongoing.touches, self.history.now);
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
        let attempt = &mut self.ongoing.attempts[at];
        let spec = &self.tree[attempt.recognizer].spec;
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
        match self.ongoing.attempts[at].status {
            Status::Over => {}
            Status::Active(_) => self.enter(at, RecognizerState::Cancelled, Some(reason)),
            _ => self.enter(at, RecognizerState::Failed, Some(reason)),
        }
    }

    pub(super) fn abort_each(&mut self, reason: Reason, chosen: impl Fn(&Attempt) -> bool) {
        for at in 0..self.ongoing.attempts.len() {
            if chosen(&self.ongoing.attempts[at]) {
                self.abort(at, reason);
            }
        }
    }

    #[inline]
    pub(super) fn enter(&mut self, at: usize, state: RecognizerState, reason: Option<Reason>) {
        let attempt = &mut self.ongoing.attempts[at];
        if !matches!(state, RecognizerState::Began | RecognizerState::Changed) {
            attempt.status = Status::Over;
        }
        let (gesture, recognizer, value) =
            (attempt.gesture, attempt.recognizer, attempt.machine.value());
        let scrolled_from = attempt.scrolled_from;
        self.report(Report { gesture, recognizer, state, value, scrolled_from }, reason);
    }
}
