//! When gestures start and end, and when touches and attempts are forgotten.

use super::hover::Presence;
use super::run::{Flight, Run};
use super::touch::{Stage, Touch, TouchSet};
use crate::{Event, GestureId, Sink};

impl<S: Sink> Run<'_, S> {
    /// The gesture that a finger or the pointer is still making.
    pub(super) fn under_way(&self) -> Option<GestureId> {
        (self.flight.pointer.is_present() || self.any_finger_down()).then(|| self.latest_gesture())
    }

    pub(super) fn gesture_of_new_touch(&mut self) -> GestureId {
        let joins_hover = self.flight.pointer.presence == Presence::Approaching;
        if joins_hover {
            self.flight.pointer.presence = Presence::Near;
        }
        if joins_hover || self.any_finger_down() {
            self.latest_gesture()
        } else {
            self.start_gesture()
        }
    }

    pub(super) fn start_gesture(&mut self) -> GestureId {
        let gesture = GestureId(self.history.gestures_started);
        self.history.gestures_started += 1;
        self.emit(gesture, Event::GestureStart);
        gesture
    }

    pub(super) fn latest_gesture(&self) -> GestureId {
        GestureId(self.history.gestures_started.saturating_sub(1))
    }

    fn any_finger_down(&self) -> bool {
        self.flight.touches.iter().any(|touch| touch.down)
    }

    /// Forgets what is over, and ends the gestures that have nothing left.
    #[inline]
    pub(super) fn retire(&mut self) {
        let oldest_open = GestureId(self.history.gestures_ended);
        let unchanged = |touch: &Touch| touch.down && touch.gesture == oldest_open;
        if self.flight.touches.is_empty() || !self.flight.touches.iter().all(unchanged) {
            self.flight.forget_finished();
            self.end_gestures();
        }
    }

    fn end_gestures(&mut self) {
        let touch = self.flight.touches.first().map(|touch| touch.gesture);
        let glides = self.flight.glides.iter().map(|glide| glide.gesture);
        let oldest_needed = glides.chain(touch).chain(self.under_way()).min();
        while self.history.gestures_ended
            < oldest_needed.map_or(self.history.gestures_started, |it| it.0)
        {
            self.emit(GestureId(self.history.gestures_ended), Event::GestureEnd);
            self.history.gestures_ended += 1;
        }
    }
}

impl Flight {
    fn forget_finished(&mut self) {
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
