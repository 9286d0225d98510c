//! Estimated properties and their updates, which change no phase or state (E9).

use super::run::Run;
use super::state::Estimate;
use super::state::touch::{Stage, Touch};
use crate::tree::ViewIx;
use crate::{Event, Finger, Id, Phase, Sink, limits};

impl<S: Sink> Run<'_, S> {
    pub(super) fn estimate(&mut self, finger: Finger) {
        let Some(at) = self.touch_of(finger) else { return };
        let Touch { id: touch, gesture, member, view, stage, .. } = self.ongoing.touches[at];
        let index = self.history.estimates;
        self.history.estimates += 1;
        self.emit(gesture, Event::Estimate { touch, index });

        let following =
            self.ongoing.attempts.iter().filter(|it| it.listens() && it.touches.meets(member));
        let mut receivers: Vec<_> = following.map(|it| self.tree[it.recognizer].spec.id).collect();
        if let Some(view) = view.filter(|_| stage != Stage::Closed) {
            self.add_responders(view, &mut receivers);
        }
        if self.ongoing.estimates.len() == limits::TOUCHES {
            self.ongoing.estimates.pop_front();
        }
        self.ongoing.estimates.push_back(Estimate { finger, touch, index, receivers });
    }

    pub(super) fn update(&mut self, finger: Finger) {
        let oldest = self.ongoing.estimates.iter().position(|estimate| estimate.finger == finger);
        let Some(estimate) = oldest.and_then(|at| self.ongoing.estimates.remove(at)) else {
            return;
        };
        let Estimate { touch, index, receivers, .. } = estimate;
        let gesture = self.ongoing.touches.iter().find(|it| it.id == touch).map(|it| it.gesture);
        for receiver in receivers {
            self.emit(gesture, Event::Update { touch, index, receiver });
        }
    }

    /// An update goes up the chain as a move does.
    fn add_responders(&self, view: ViewIx, receivers: &mut Vec<Id>) {
        for link in self.tree.listeners(view) {
            receivers.extend(link.hears(Phase::Moved).then_some(link.id));
            if link.keeps(Phase::Moved) {
                return;
            }
        }
    }
}
