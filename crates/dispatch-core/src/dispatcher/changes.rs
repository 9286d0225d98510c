//! What effects and scripts do to the screen, and to the touches on it (E8, G6).

use super::run::Run;
use super::touch::Stage;
use crate::tree::{Bars, RivalIx, ViewIx};
use crate::{Change, Event, GestureId, Id, Reason, Sink, limits};

impl<S: Sink> Run<'_, S> {
    pub(super) fn apply(&mut self, gesture: Option<GestureId>, change: Change) {
        if let Some(id) = change.subject().filter(|_| !self.tree.can_make(change)) {
            let reason = Reason::UnknownId { id };
            return self.emit(gesture, Event::Decline { subject: id, reason });
        }
        self.emit(gesture, Event::Change { change });
        match change {
            Change::Show(view) => self.screen.set_bars(view, Bars::UNSEEN, false),
            Change::Hide(view) => self.screen.set_bars(view, Bars::HIDDEN, true),
            Change::Toggle(view) => self.toggle(view),
            Change::Remove(view) => {
                self.screen.set_bars(view, Bars::REMOVED, true);
                self.evict(gesture);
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
        let bars = self.tree.directory.view(id).map(|view| self.sight().bars(&self.tree[view]));
        if bars.is_some_and(|bars| bars.intersects(Bars::UNSEEN)) {
            self.screen.set_bars(id, Bars::UNSEEN, false);
        } else {
            self.screen.set_bars(id, Bars::HIDDEN, true);
        }
    }

    fn set_enabled(&mut self, id: Id, enabled: bool) {
        if let Some(view) = self.tree.directory.view(id) {
            self.screen.set_bars(id, Bars::disabling(self.tree[view].kind), !enabled);
        } else if let Some(rival) = self.tree.rival_of(id) {
            self.screen.recognizers_enabled.insert(id, enabled);
            if !enabled {
                self.stop_recognizer(rival, Reason::RecognizerDisabled { recognizer: id });
            }
        }
    }

    fn stop_recognizer(&mut self, rival: RivalIx, reason: Reason) {
        self.abort_each(reason, |attempt| attempt.rival == rival);
        self.end_hovers(Some(reason), |hover| hover == rival);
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
        self.evict(gesture);
    }

    /// Ends all that depends on a view which is no longer in its window.
    fn evict(&mut self, gesture: Option<GestureId>) {
        for at in 0..self.flight.touches.len() {
            let touch = &self.flight.touches[at];
            let live = touch.view.filter(|_| touch.down || touch.stage != Stage::Closed);
            if let Some(reason) = live.and_then(|view| self.departure_of(view)) {
                self.cancel(at, reason);
            }
        }
        let attempts = self.flight.attempts.iter().map(|attempt| attempt.rival);
        let busy: Vec<_> = attempts.chain(self.flight.pointer.recognizers()).collect();
        for rival in busy {
            if let Some(reason) = self.departure_of(self.tree[rival].view) {
                self.stop_recognizer(rival, reason);
            }
        }
        self.depose_if_absent(gesture);
    }

    fn departure_of(&self, view: ViewIx) -> Option<Reason> {
        let absent = self.sight().absent_in_lineage(view)?;
        Some(Reason::LeftWindow { view: self.tree[absent].id })
    }
}
