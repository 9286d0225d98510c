//! One touch method, up the responder chain (R5, R6, C1, C2, C13, S9).

use super::run::Run;
use super::state::touch::Touch;
use crate::tree::{Link, Role, ViewIx};
use crate::{Event, Handling, Phase, Reason, Sink};

/// How far a touch has come towards selecting a row. Only the innermost table gets to.
#[derive(Clone, Copy, PartialEq)]
enum Row {
    NoCellYet,
    Cell(ViewIx),
    ReachedTable,
}

impl<S: Sink> Run<'_, S> {
    /// Inlined, it is compiled for one phase at a time.
    #[inline(always)]
    pub(super) fn send(&mut self, at: usize, view: ViewIx, phase: Phase, reason: Option<Reason>) {
        let Touch { id: touch, gesture, start, at: latest, .. } = self.ongoing.touches[at];
        let point = if phase == Phase::Began { start } else { latest };
        let (mut handled, mut row) = (false, Row::NoCellYet);
        for link in self.tree.listeners(view) {
            if link.hears(phase) {
                let responder = link.id;
                self.emit(gesture, Event::Touch { touch, responder, phase, at: point, reason });
                handled = true;
            }
            if link.touches.of(phase) == Handling::Handle {
                return self.note_lost_behaviour(at, link, phase, row);
            }
            match (link.role, row) {
                (Role::Control(control), _) => {
                    self.control_hears(at, control, phase, reason);
                    if link.keeps(phase) {
                        return;
                    }
                }
                (Role::Cell(cell), Row::NoCellYet) => row = Row::Cell(cell),
                (Role::Table(table), Row::Cell(cell)) => {
                    self.table_hears(at, table, cell, phase);
                    (handled, row) = (true, Row::ReachedTable);
                }
                _ => {}
            }
        }
        if !handled && phase == Phase::Began {
            self.emit(gesture, Event::Unhandled { touch, view: self.tree[view].id });
        }
    }

    /// Says so if an override without `super` keeps a control or a row from working.
    fn note_lost_behaviour(&mut self, at: usize, link: &Link, phase: Phase, row: Row) {
        let touch = &self.ongoing.touches[at];
        let matters = phase == Phase::Began || (phase == Phase::Ended && touch.operating.is_some());
        let subject = match row {
            _ if !matters => return,
            Row::Cell(cell) => self.tree[cell].id,
            Row::NoCellYet if matches!(link.role, Role::Control(_) | Role::Cell(_)) => link.id,
            Row::NoCellYet | Row::ReachedTable => return,
        };
        let reason = Reason::OmitsSuper { responder: link.id };
        self.emit(touch.gesture, Event::Decline { subject, reason });
    }
}
