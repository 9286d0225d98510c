//! When a view hears of its touch, and when it never does (G7 to G11, S2 to S4).

use super::run::Run;
use super::state::touch::{Stage, Touch};
use crate::tree::ViewIx;
use crate::{Event, Id, Phase, Reason, Recognizer, Sink};

impl<S: Sink> Run<'_, S> {
    /// Tells a touch's view all that is no longer held back.
    #[inline]
    pub(super) fn deliver(&mut self, at: usize) {
        let touch = &mut self.ongoing.touches[at];
        if touch.cancellation.is_some() {
            return self.withdraw(at);
        }
        let Some(view) = touch.view else { return };
        if touch.stage == Stage::Unseen {
            self.deliver_beginning(at, view);
        }
        let touch = &mut self.ongoing.touches[at];
        if touch.stage != Stage::Seen {
            return;
        }
        let down = touch.down;
        if std::mem::take(&mut touch.moved) {
            self.send(at, view, Phase::Moved, None);
        }
        if !down {
            self.deliver_end(at, view);
        }
    }

    #[inline(never)]
    fn deliver_beginning(&mut self, at: usize, view: ViewIx) {
        if let Some(reason) = self.hold_on_beginning(at, view) {
            return self.delay(at, view, Phase::Began, reason);
        }
        if let Some(reason) = self.withholding(view) {
            self.ongoing.touches[at].mark_cancelled(reason);
            return self.withdraw(at);
        }
        self.end_delay(at, view);
        self.ongoing.touches[at].stage = Stage::Seen;
        self.send(at, view, Phase::Began, None);
    }

    #[inline(never)]
    fn deliver_end(&mut self, at: usize, view: ViewIx) {
        if let Some(recognizer) = self.holder(at, |recognizer| recognizer.delays_ended) {
            return self.delay(at, view, Phase::Ended, Reason::DelaysEnded { recognizer });
        }
        self.end_delay(at, view);
        self.send(at, view, Phase::Ended, None);
        self.close(at, None);
    }

    /// Cancels a cancelled touch in its view, or drops it if the view has not seen it.
    fn withdraw(&mut self, at: usize) {
        let touch = &mut self.ongoing.touches[at];
        let Some(reason) = touch.cancellation.take() else { return };
        let Touch { id, gesture, view, stage, .. } = *touch;
        if let Some(view) = view {
            self.end_delay(at, view);
        }
        match view {
            Some(view) if stage == Stage::Seen => {
                self.send(at, view, Phase::Cancelled, Some(reason))
            }
            _ => {
                let view = view.map(|view| self.tree[view].id);
                self.emit(gesture, Event::Drop { touch: id, view, reason });
            }
        }
        self.close(at, Some(reason));
    }

    fn close(&mut self, at: usize, cancelled: Option<Reason>) {
        self.abandon_row(at, cancelled);
        let touch = &mut self.ongoing.touches[at];
        (touch.stage, touch.operating, touch.content_delay) = (Stage::Closed, None, None);
    }

    fn hold_on_beginning(&self, at: usize, view: ViewIx) -> Option<Reason> {
        let delaying = self.holder(at, |recognizer| recognizer.delays_began);
        let queued = || {
            let touch = self.ahead_of(at)?.id;
            Some(Reason::QueuedBehind { view: self.tree[view].id, touch })
        };
        let content_delay = || {
            let scroller = self.tree.view(self.ongoing.touches[at].content_delay?.scroller);
            Some(Reason::ContentDelay {
                scroller: scroller.id,
                delay: scroller.scroll.content_delay,
            })
        };
        let delayed = delaying.map(|recognizer| Reason::DelaysBegan { recognizer });
        delayed.or_else(queued).or_else(content_delay)
    }

    /// An undecided recognizer of this touch that `delays` it (G10).
    fn holder(&self, at: usize, delays: impl Fn(&Recognizer) -> bool) -> Option<Id> {
        let member = self.ongoing.touches[at].member;
        let undecided = self.ongoing.attempts.iter().filter(|attempt| attempt.is_undecided());
        let following = undecided.filter(|attempt| attempt.touches.meets(member));
        following
            .map(|it| &self.tree[it.recognizer].spec)
            .find(|spec| delays(spec))
            .map(|spec| spec.id)
    }

    /// The lifted touch whose end a single-touch view must hear before this one begins (G11).
    pub(super) fn ahead_of(&self, at: usize) -> Option<&Touch> {
        let view = self.ongoing.touches[at].view?;
        let is_pending =
            |it: &&Touch| it.view == Some(view) && !it.down && it.stage != Stage::Closed;
        let ahead = self.ongoing.touches[..at].iter().find(is_pending);
        ahead.filter(|_| !self.tree.view(view).multiple_touch)
    }

    fn delay(&mut self, at: usize, view: ViewIx, phase: Phase, reason: Reason) {
        let touch = &mut self.ongoing.touches[at];
        let held = Some((phase, reason.decider()));
        if std::mem::replace(&mut touch.held, held) != held {
            let (gesture, touch) = (touch.gesture, touch.id);
            self.emit(gesture, Event::Delay { touch, view: self.tree[view].id, phase, reason });
        }
    }

    #[inline]
    fn end_delay(&mut self, at: usize, view: ViewIx) {
        let touch = &mut self.ongoing.touches[at];
        if let Some((phase, _)) = touch.held.take() {
            let (gesture, touch) = (touch.gesture, touch.id);
            self.emit(gesture, Event::DelayEnd { touch, view: self.tree[view].id, phase });
        }
    }
}
