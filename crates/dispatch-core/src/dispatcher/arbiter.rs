//! Settles who wins a touch. It knows no geometry, and gives each attempt exactly one verdict.

use super::run::Run;
use super::state::attempt::{Attempt, Status};
use super::state::touch::Stage;
use crate::{Event, Evidence, Reason, RecognizerState, Sink, Win};

impl<S: Sink> Run<'_, S> {
    /// Rules on every attempt that is ready, in order of rank (G17, G18).
    #[inline]
    pub(super) fn arbitrate(&mut self) {
        let is_ready = |attempt: &Attempt| matches!(attempt.status, Status::Ready { .. });
        if self.ongoing.attempts.iter().any(is_ready) {
            // Each ruling may free one that was waiting, so each starts the search again.
            while let Some((at, evidence, done)) = self.first_free() {
                match self.objection_to(at) {
                    Some(reason) => self.abort(at, reason),
                    None => self.recognize(at, evidence, done),
                }
            }
            self.say_who_waits();
        }
    }

    fn first_free(&self) -> Option<(usize, Evidence, bool)> {
        self.ongoing.attempts.iter().enumerate().find_map(|(at, attempt)| match attempt.status {
            Status::Ready { evidence, done, .. } if self.awaited_by(attempt).is_none() => {
                Some((at, evidence, done))
            }
            _ => None,
        })
    }

    /// One that has no touch of this attempt counts as failed (G14).
    fn awaited_by(&self, attempt: &Attempt) -> Option<&Attempt> {
        self.ongoing.attempts.iter().find(|other| {
            other.is_undecided()
                && other.touches.meets(attempt.touches)
                && self.tree[attempt.recognizer].requires_failure_of(&self.tree[other.recognizer])
        })
    }

    fn say_who_waits(&mut self) {
        for at in 0..self.ongoing.attempts.len() {
            let attempt = &self.ongoing.attempts[at];
            if let Status::Ready { evidence, done, said_waiting: false } = attempt.status
                && let Some(awaited) = self.awaited_by(attempt)
            {
                let recognizer = self.tree[attempt.recognizer].spec.id;
                let reason = Reason::AwaitsFailure { of: self.tree[awaited.recognizer].spec.id };
                self.emit(attempt.gesture, Event::Wait { recognizer, reason });
                let status = Status::Ready { evidence, done, said_waiting: true };
                self.ongoing.attempts[at].status = status;
            }
        }
    }

    fn recognize(&mut self, at: usize, evidence: Evidence, done: bool) {
        let recognizer = &self.tree[self.ongoing.attempts[at].recognizer];
        let win = recognizer.win(evidence);
        if recognizer.scrolls {
            self.ongoing.attempts[at].scrolled_from =
                self.screen_ref().offset(&self.tree[recognizer.view]);
        }
        self.ongoing.attempts[at].status = Status::Active(win);
        if recognizer.spec.kind.is_discrete() {
            self.enter(at, RecognizerState::Ended, Some(Reason::Recognized(win)));
        } else {
            self.enter(at, RecognizerState::Began, Some(Reason::Recognized(win)));
            if done {
                self.enter(at, RecognizerState::Ended, None);
            }
        }
        self.claim(at, win);
    }

    /// Takes a winner's touches from other recognizers and from their views.
    pub(super) fn claim(&mut self, winner: usize, win: Win) {
        self.defeat_others(winner, win);
        for touch in 0..self.ongoing.touches.len() {
            if let Some(reason) = self.costs_the_view(winner, win, touch) {
                self.ongoing.touches[touch].mark_cancelled(reason);
            }
        }
    }

    /// G14 to G16.
    fn defeat_others(&mut self, winner: usize, win: Win) {
        let Attempt { recognizer, touches, .. } = self.ongoing.attempts[winner];
        for at in 0..self.ongoing.attempts.len() {
            let other = &self.ongoing.attempts[at];
            if !other.is_undecided() || !other.touches.meets(touches) {
                continue;
            }
            let (winner, loser) = (&self.tree[recognizer], &self.tree[other.recognizer]);
            if loser.requires_failure_of(winner) {
                self.abort(at, Reason::RequiredDidNotFail(win));
            } else if winner.prevents(loser) {
                self.abort(at, Reason::Prevented(win));
            }
        }
    }

    /// G7, G8, G11 and S2.
    fn costs_the_view(&self, winner: usize, win: Win, at: usize) -> Option<Reason> {
        let (winner, touch) = (&self.ongoing.attempts[winner], &self.ongoing.touches[at]);
        let spec = &self.tree[winner.recognizer].spec;
        let unseen = touch.stage == Stage::Unseen;
        let queued = || self.ahead_of(at).is_some_and(|ahead| ahead.member.meets(winner.touches));
        if !touch.member.meets(winner.touches) {
            None
        } else if unseen && (spec.delays_began || (win.scrolls && touch.content_delay.is_some())) {
            Some(Reason::DiscardsDelayed(win))
        } else if unseen && spec.delays_ended && queued() {
            Some(Reason::DiscardsQueued(win))
        } else {
            spec.cancels_touches.then_some(Reason::CancelsTouches(win))
        }
    }
}
