//! The first responder, and the messages that start at it (R8 to R10).

use super::run::Run;
use crate::tree::{LinkIx, Role};
use crate::{Event, GestureId, Id, Name, Reason, Sink, ViewKind};

/// What a text field answers without being told to.
const EDITING: [&str; 8] =
    ["insert-text", "delete-backward", "cut", "copy", "paste", "delete", "select", "select-all"];

impl<S: Sink> Run<'_, S> {
    pub(super) fn send_message(&mut self, message: Name) {
        let gesture = self.under_way().unwrap_or_else(|| self.start_gesture());
        // With no first responder it starts at the key window (D7).
        let start = self.key_responder().or(self.tree.directory.link(self.screen.key_window));
        let responder = start.and_then(|start| self.first_to_answer(message, start));
        self.emit(gesture, Event::Message { message, responder });
        if responder.is_some() {
            self.queue_effects(gesture, message);
        }
    }

    pub(super) fn first_to_answer(&self, message: Name, start: LinkIx) -> Option<Id> {
        let answers = |&link: &LinkIx| {
            self.tree.responder(link).handles.contains(&message)
                || (self.is_text_field(link) && EDITING.contains(&message.as_str()))
        };
        self.tree.chain(start).find(answers).map(|link| self.tree[link].id)
    }

    /// The first responder, if it is the key window's.
    pub(super) fn key_responder(&self) -> Option<LinkIx> {
        let in_key_window = |&link: &LinkIx| {
            self.window_of(link).is_none_or(|window| window == self.screen.key_window)
        };
        self.first_responder().filter(in_key_window)
    }

    /// `becomeFirstResponder`. A failure changes nothing.
    pub(super) fn focus(&mut self, gesture: Option<GestureId>, link: LinkIx) {
        let responder = self.tree[link].id;
        if self.first_responder() != Some(link) {
            let willing = self.tree.responder(link).can_focus || self.is_text_field(link);
            if !willing || !self.is_in_window(link) {
                let reason = Reason::CannotFocus { responder };
                return self.emit(gesture, Event::Decline { subject: responder, reason });
            }
            if !self.resign(gesture, Some(responder)) {
                return;
            }
            self.screen.first_responder = Some(responder);
            self.emit(gesture, Event::Focus { view: responder });
        }
        self.screen.key_window = self.window_of(link).unwrap_or(self.screen.key_window);
    }

    /// `resignFirstResponder`, perhaps for a successor. It says whether the role is now free.
    pub(super) fn resign(&mut self, gesture: Option<GestureId>, successor: Option<Id>) -> bool {
        let Some(link) = self.first_responder() else { return true };
        let (responder, willing) = (self.tree[link].id, self.tree.responder(link).can_resign);
        if willing {
            self.screen.first_responder = None;
            self.emit(gesture, Event::Resign { view: responder });
        } else {
            let (subject, reason) =
                (successor.unwrap_or(responder), Reason::WillNotResign { responder });
            self.emit(gesture, Event::Decline { subject, reason });
        }
        willing
    }

    /// A first responder that has left its window is not asked whether it would resign.
    pub(super) fn resign_if_absent(&mut self, gesture: Option<GestureId>) {
        if self.first_responder().is_none()
            && let Some(view) = self.screen.first_responder.take()
        {
            self.emit(gesture, Event::Resign { view });
        }
    }

    fn first_responder(&self) -> Option<LinkIx> {
        let link = self.tree.directory.link(self.screen.first_responder?)?;
        self.is_in_window(link).then_some(link)
    }

    fn is_in_window(&self, link: LinkIx) -> bool {
        self.tree[link].view.is_none_or(|view| self.screen_ref().absent_in_lineage(view).is_none())
    }

    fn window_of(&self, link: LinkIx) -> Option<Id> {
        self.tree[link].view.map(|view| self.tree[self.tree[view].window].id)
    }

    fn is_text_field(&self, link: LinkIx) -> bool {
        matches!(self.tree[link].role, Role::Control(it) if self.tree[it].kind == ViewKind::TextField)
    }
}
