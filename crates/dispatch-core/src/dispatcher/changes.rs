//! What effects and scripts do to the screen, and to the touches on it (E8, G6).

use super::run::Run;
use super::state::touch::Stage;
use crate::tree::{Barriers, RecognizerIx, ViewIx};
use crate::{Change, Event, GestureId, Id, Reason, Sink, limits};

impl<S: Sink> Run<'_, S> {
    pub(super) fn apply(&mut self, gesture: Option<GestureId>, change: Change) {
        if let Some(id) = change.subject().filter(|_| !self.tree.can_make(change)) {
            let reason = Reason::UnknownId { id };
            return self.emit(gesture, Event::Decline { subject: id, reason });
        }
        self.emit(gesture, Event::Change { change });
        match change {
            Change::Show(view) => self.screen.set_barriers(view, Barriers::UNSEEN, false),
            Change::Hide(view) => self.screen.set_barriers(view, Barriers::HIDDEN, true),
            Change::Toggle(view) => self.toggle(view),
            Change::Remove(view) => {
                self.screen.set_barriers(view, Barriers::REMOVED, true);
                self.end_for_absent_views(gesture);
            }
            Change::Enable(id) => self.set_enabled(id, true),
            Change::Disable(id) => self.set_enabled(id, false),
            Change::Focus(responder) => {
                if let Some(link) = self.tree.directory.link(responder) {
                    self.focus(gesture, link);
                }
            }
            Change::Resign => drop(self.resign(gesture, None)),
            Change::Scene(scene) => self.go_to(gesture, scene),
            Change::Back => {
                if let Some(scene) = self.screen.earlier_scenes.pop() {
                    self.show_scene(gesture, scene);
                }
            }
        }
    }

    fn toggle(&mut self, id: Id) {
        let barriers =
            self.tree.directory.view(id).map(|view| self.screen_ref().barriers(&self.tree[view]));
        if barriers.is_some_and(|barriers| barriers.intersects(Barriers::UNSEEN)) {
            self.screen.set_barriers(id, Barriers::UNSEEN, false);
        } else {
            self.screen.set_barriers(id, Barriers::HIDDEN, true);
        }
    }

    fn set_enabled(&mut self, id: Id, enabled: bool) {
        if let Some(view) = self.tree.directory.view(id) {
            self.screen.set_barriers(id, Barriers::disabling(self.tree[view].kind), !enabled);
        } else if let Some(recognizer) = self.tree.recognizer_of(id) {
            self.screen.recognizers_enabled.insert(id, enabled);
            if !enabled {
                self.stop_recognizer(recognizer, Reason::RecognizerDisabled { recognizer: id });
            }
        }
    }

    fn stop_recognizer(&mut self, recognizer: RecognizerIx, reason: Reason) {
        self.abort_each(reason, |attempt| attempt.recognizer == recognizer);
        self.end_hovers(Some(reason), |hover| hover == recognizer);
    }

    fn go_to(&mut self, gesture: Option<GestureId>, scene: Id) {
        if self.screen.scene == Some(scene) {
            return;
        }
        if self.screen.earlier_scenes.len() == limits::SCENE_HISTORY {
            self.screen.earlier_scenes.remove(0);
        }
        self.screen.earlier_scenes.extend(self.screen.scene);
        self.show_scene(gesture, scene);
    }

    fn show_scene(&mut self, gesture: Option<GestureId>, scene: Id) {
        self.screen.scene = Some(scene);
        self.screen.size = self.tree.size_in(Some(scene));
        self.end_for_absent_views(gesture);
    }

    /// Ends all that depends on a view which is no longer in its window.
    fn end_for_absent_views(&mut self, gesture: Option<GestureId>) {
        for at in 0..self.ongoing.touches.len() {
            let touch = &self.ongoing.touches[at];
            let live = touch.view.filter(|_| touch.down || touch.stage != Stage::Closed);
            if let Some(reason) = live.and_then(|view| self.departure_of(view)) {
                self.cancel(at, reason);
            }
        }
        let attempts = self.ongoing.attempts.iter().map(|attempt| attempt.recognizer);
        let busy: Vec<_> = attempts.chain(self.ongoing.pointer.recognizers()).collect();
        for recognizer in busy {
            if let Some(reason) = self.departure_of(self.tree[recognizer].view) {
                self.stop_recognizer(recognizer, reason);
            }
        }
        self.resign_if_absent(gesture);
    }

    fn departure_of(&self, view: ViewIx) -> Option<Reason> {
        let absent = self.screen_ref().absent_in_lineage(view)?;
        Some(Reason::LeftWindow { view: self.tree[absent].id })
    }
}
