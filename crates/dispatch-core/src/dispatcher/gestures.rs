//! When gestures start and end, and when touches and attempts are forgotten.

use super::run::Run;
use super::state::pointer::Presence;
use super::state::touch::Touch;
use crate::{Event, GestureId, Sink};

impl<S: Sink> Run<'_, S> {
    /// The gesture that a finger or the pointer is still making.
    pub(super) fn under_way(&self) -> Option<GestureId> {
        (self.ongoing.pointer.is_present() || self.any_finger_down()).then(|| self.latest_gesture())
    }

    pub(super) fn gesture_of_new_touch(&mut self) -> GestureId {
        let joins_hover = self.ongoing.pointer.presence == Presence::Approaching;
        if joins_hover {
            self.ongoing.pointer.presence = Presence::Near;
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
        self.ongoing.touches.iter().any(|touch| touch.down)
    }

    /// Forgets what is over, and ends the gestures that have nothing left.
    #[inline]
    pub(super) fn retire(&mut self) {
        let oldest_open = GestureId(self.history.gestures_ended);
        let unchanged = |touch: &Touch| touch.down && touch.gesture == oldest_open;
        if self.ongoing.touches.is_empty() || !self.ongoing.touches.iter().all(unchanged) {
            self.ongoing.forget_finished();
            self.end_gestures();
        }
    }

    fn end_gestures(&mut self) {
        let touch = self.ongoing.touches.first().map(|touch| touch.gesture);
        let decelerations =
            self.ongoing.decelerations.iter().map(|deceleration| deceleration.gesture);
        let oldest_needed = decelerations.chain(touch).chain(self.under_way()).min();
        while self.history.gestures_ended
            < oldest_needed.map_or(self.history.gestures_started, |it| it.0)
        {
            self.emit(GestureId(self.history.gestures_ended), Event::GestureEnd);
            self.history.gestures_ended += 1;
        }
    }
}
