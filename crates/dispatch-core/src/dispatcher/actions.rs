//! Actions: when recognizers send theirs, and who receives them (G3, G4, R11, R12).

use super::run::Run;
use super::state::Report;
use crate::tree::ViewIx;
use crate::{Event, GestureId, Id, Name, Reason, RecognizerState, Sink, Target, View};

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
        let (node, Report { state, value, .. }) = (&self.tree[report.recognizer], report);
        let (recognizer, kind) = (node.spec.id, node.spec.kind);
        self.emit(report.gesture, Event::Recognizer { recognizer, kind, state, value, reason });
        if state != RecognizerState::Failed && (node.scrolls || !node.spec.actions.is_empty()) {
            self.ongoing.reports.push(report);
        }
    }

    #[inline]
    pub(super) fn fire_reports(&mut self) {
        for at in 0..self.ongoing.reports.len() {
            let report = self.ongoing.reports[at];
            let recognizer = &self.tree[report.recognizer];
            if recognizer.scrolls {
                self.scroll(recognizer.view, report);
            }
            let sending = Sending {
                gesture: report.gesture,
                sender: recognizer.spec.id,
                view: recognizer.view,
                target: recognizer.spec.target,
                repeats: report.state != RecognizerState::Began
                    && !recognizer.spec.kind.is_discrete(),
            };
            self.send_actions(sending, &recognizer.spec.actions);
        }
        self.ongoing.reports.clear();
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
        self.ongoing.changes.extend(changes.map(|&change| (Some(gesture), change)));
    }
}
