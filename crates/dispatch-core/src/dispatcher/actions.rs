//! Actions: when recognizers send theirs, and who receives them (G3, G4, R11, R12).

use kurbo::Vec2;

use super::run::Run;
use crate::tree::{RivalIx, ViewIx};
use crate::{Event, GestureId, Id, Name, Reason, RecognizerState, Sink, Target, Value, View};

/// A recognizer's change of state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Report {
    pub(super) gesture: GestureId,
    pub(super) rival: RivalIx,
    pub(super) state: RecognizerState,
    pub(super) value: Value,
    pub(super) scrolled_from: Vec2,
}

#[derive(Clone, Copy)]
pub(super) struct Sending {
    gesture: GestureId,
    sender: Id,
    /// Where the sender's responder chain starts.
    view: ViewIx,
    target: Target,
    repeats: bool,
}

impl Sending {
    pub(super) fn by_view(gesture: GestureId, spec: &View, view: ViewIx) -> Self {
        Self { gesture, sender: spec.id, view, target: spec.control.target, repeats: false }
    }
}

impl<S: Sink> Run<'_, S> {
    /// Says the state at once. Its actions wait until all winners are settled.
    #[inline]
    pub(super) fn report(&mut self, report: Report, reason: Option<Reason>) {
        let (rival, Report { state, value, .. }) = (&self.tree[report.rival], report);
        let (recognizer, kind) = (rival.spec.id, rival.spec.kind);
        self.emit(report.gesture, Event::Recognizer { recognizer, kind, state, value, reason });
        if state != RecognizerState::Failed && (rival.scrolls || !rival.spec.actions.is_empty()) {
            self.flight.reports.push(report);
        }
    }

    #[inline]
    pub(super) fn fire_reports(&mut self) {
        for at in 0..self.flight.reports.len() {
            let report = self.flight.reports[at];
            let rival = &self.tree[report.rival];
            if rival.scrolls {
                self.scroll(rival.view, report);
            }
            let sending = Sending {
                gesture: report.gesture,
                sender: rival.spec.id,
                view: rival.view,
                target: rival.spec.target,
                repeats: report.state != RecognizerState::Began && !rival.spec.kind.is_discrete(),
            };
            self.send_actions(sending, &rival.spec.actions);
        }
        self.flight.reports.clear();
    }

    pub(super) fn send_actions(&mut self, sending: Sending, actions: &[Name]) {
        let Sending { gesture, sender, repeats, .. } = sending;
        for &action in actions {
            let target = match sending.target {
                Target::Unnamed => None,
                Target::Named(target) => Some(target),
                Target::FirstResponder => self.nil_target(action, sending.view),
            };
            self.emit(gesture, Event::Action { action, sender, target, repeats });
            if repeats {
                continue;
            }
            if sending.target == Target::FirstResponder && target.is_none() {
                let reason = Reason::Unanswered { action };
                self.emit(gesture, Event::Decline { subject: sender, reason });
            } else {
                self.queue_effects(gesture, action);
            }
        }
    }

    /// The first responder's chain, then the sender's (D6).
    fn nil_target(&self, action: Name, sender: ViewIx) -> Option<Id> {
        let mut starts =
            self.key_responder().into_iter().chain([self.tree.directory.link_of(sender)]);
        starts.find_map(|start| self.first_to_answer(action, start))
    }

    pub(super) fn queue_effects(&mut self, gesture: GestureId, action: Name) {
        let changes = self.tree.effects_of(action).iter();
        self.flight.changes.extend(changes.map(|&change| (Some(gesture), change)));
    }
}
