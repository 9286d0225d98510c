//! A finger lands: it is bound to a view and collects its recognizers (E5 to E7, G1, G2).

use kurbo::{Point, Vec2};

use super::run::Run;
use super::state::attempt::{Attempt, Status};
use super::state::last_tap::LastTap;
use super::state::touch::{Stage, Touch, TouchSet};
use crate::recognizers::Gesture;
use crate::tree::{RecognizerIx, ViewIx};
use crate::{Event, Finger, GestureId, Input, Reason, RecognizerKind, Sink, TouchId, limits};

impl<S: Sink> Run<'_, S> {
    pub(super) fn land_fingers(&mut self, event: &[Input]) {
        let already_landed = self.history.touches;
        for input in event {
            if let Input::Down(finger, at) = *input {
                self.land(finger, at);
            }
        }
        if self.history.touches > already_landed {
            self.ongoing.expect_timer();
            self.settle();
        }
    }

    fn land(&mut self, finger: Finger, at: Point) {
        let gesture = self.gesture_of_new_touch();
        let id = TouchId(self.history.touches);
        self.history.touches += 1;
        let view = if at.is_finite() { self.screen_ref().hit(at) } else { None };
        let view_id = view.map(|view| self.tree.id(view));
        let tap_count = LastTap::count_after(self.history.last_tap, at, self.history.now);
        self.emit(gesture, Event::Hit { touch: id, at, view: view_id, tap_count });

        let Some(member) = TouchSet::of(&self.ongoing.touches).vacancy() else {
            let reason = Reason::TooManyTouches { limit: limits::TOUCHES };
            return self.emit(gesture, Event::Drop { touch: id, view: view_id, reason });
        };
        let stopped = view.and_then(|view| self.stop_decelerations_around(view, gesture));
        let refusal = match view {
            Some(view) => stopped.map(|(_, reason)| reason).or_else(|| self.refusal_by(view)),
            None => Some(Reason::NoView),
        };
        self.ongoing.touches.push(Touch {
            id,
            member,
            finger,
            gesture,
            view,
            start: at,
            strayed_squared: 0.0,
            at,
            tap_count,
            down: true,
            on_knob: view.is_some_and(|view| self.is_on_knob(view, at)),
            admitted: refusal.is_none(),
            stage: Stage::Unseen,
            moved: false,
            cancellation: refusal,
            content_delay: view.and_then(|view| self.content_delay_over(view)),
            held: None,
            operating: None,
        });
        if let Some(view) = view {
            // What stops a scroll view is kept from the recognizers of its content too (S8).
            self.collect_recognizers(view, stopped.map_or(view, |(scroller, _)| scroller));
        }
    }

    fn refusal_by(&self, view: ViewIx) -> Option<Reason> {
        let (node, spec) = (&self.tree[view], self.tree.view(view));
        let others = self.ongoing.touches.iter().filter(|other| other.down && other.admitted);
        others.filter_map(|other| Some((other, other.view?))).find_map(|(other, holder)| {
            if holder == view {
                let single = Reason::SingleTouch { view: node.id, touch: other.id };
                return (!spec.multiple_touch).then_some(single);
            }
            if other.stage == Stage::Closed || self.tree[holder].window != node.window {
                return None;
            }
            let holder = self.tree.view(holder);
            let exclusive = [holder, spec].into_iter().find(|view| view.exclusive_touch)?;
            Some(Reason::ExclusiveTouch { exclusive: exclusive.id, holder: holder.id })
        })
    }

    /// Offers the newest touch, which hit `view`, to the recognizers from `lowest` upwards.
    fn collect_recognizers(&mut self, view: ViewIx, lowest: ViewIx) {
        let tree = self.tree;
        let Some(&Touch { id, member, gesture, .. }) = self.ongoing.touches.last() else { return };
        for position in tree.recognizers_over(lowest) {
            let (node, recognizer) = (&tree[position], tree[position].spec.id);
            if node.spec.kind == RecognizerKind::Hover || !self.screen_ref().is_enabled(node) {
                continue;
            }
            if !node.receives_from(&tree[view]) {
                let reason = Reason::IgnoresView { recognizer, view: tree[view].id };
                self.emit(gesture, Event::Decline { subject: recognizer, reason });
            } else if let Some(at) = self.attempt_open_to(position, member, gesture) {
                self.emit(gesture, Event::Receive { touch: id, recognizer });
                let attempt = &mut self.ongoing.attempts[at];
                attempt.touches |= member;
                attempt.gesture = gesture;
                let hand = attempt.hand(&self.ongoing.touches, self.history.now);
                let progress = attempt.machine.landed(&hand, self.screen.size);
                self.note(at, progress);
            }
        }
        for at in 0..self.ongoing.attempts.len() {
            let attempt = &self.ongoing.attempts[at];
            if let Status::Active(win) = attempt.status
                && attempt.touches.meets(member)
            {
                self.claim(at, win);
            }
        }
    }

    /// A recognizer's attempt, a new one if need be, unless it has no use for this touch.
    fn attempt_open_to(
        &mut self,
        recognizer: RecognizerIx,
        touch: TouchSet,
        gesture: GestureId,
    ) -> Option<usize> {
        let (tree, attempts) = (self.tree, &mut self.ongoing.attempts);
        let found =
            attempts.binary_search_by_key(&tree[recognizer].rank, |it| tree[it.recognizer].rank);
        let at = match found {
            Ok(at) => at,
            Err(at) => {
                let (touches, machine) = (TouchSet::EMPTY, tree[recognizer].machine);
                let (status, scrolled_from) = (Status::Possible, Vec2::ZERO);
                attempts.insert(
                    at,
                    Attempt { recognizer, gesture, touches, status, machine, scrolled_from },
                );
                return Some(at);
            }
        };
        // Two that began on different touches do not come to share one, unless both allow it.
        let is_active = |attempt: &Attempt| matches!(attempt.status, Status::Active(_));
        let shuts_out = |other: &Attempt| {
            let (own, theirs) = (&tree[recognizer], &tree[other.recognizer]);
            is_active(other)
                && other.touches.meets(touch)
                && (own.prevents(theirs) || theirs.prevents(own))
        };
        let attempt = &attempts[at];
        let fingers = attempt.hand(&self.ongoing.touches, self.history.now).fingers;
        let open = attempt.listens()
            && attempt.machine.wants_more_than(fingers)
            && !(is_active(attempt) && attempts.iter().any(shuts_out));
        open.then_some(at)
    }
}
