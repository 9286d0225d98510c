//! How a table selects a row (S9, S10).

use super::actions::Sending;
use super::run::Run;
use super::touch::{Grip, Touch};
use crate::tree::{Bars, ViewIx};
use crate::{Event, Phase, Reason, Sink};

impl<S: Sink> Run<'_, S> {
    /// A touch method that came up to a table through one of its cells.
    pub(super) fn table_hears(&mut self, at: usize, table: ViewIx, cell: ViewIx, phase: Phase) {
        let Touch { gesture, grip, .. } = self.flight.touches[at];
        let view = self.tree[cell].id;
        match (phase, grip) {
            (Phase::Began, None) => match self.refusal_to_highlight(table, cell) {
                Some(reason) => self.emit(gesture, Event::Decline { subject: view, reason }),
                None => {
                    self.flight.touches[at].grip = Some(Grip::Row { cell, table });
                    self.emit(gesture, Event::Highlight { view, on: true });
                }
            },
            (Phase::Ended, Some(Grip::Row { .. })) => self.select(at, table, cell),
            _ => {}
        }
    }

    fn refusal_to_highlight(&self, table: ViewIx, cell: ViewIx) -> Option<Reason> {
        let (spec, cell) = (self.tree.view(table), &self.tree[cell]);
        let on_a_row =
            |touch: &Touch| matches!(touch.grip, Some(Grip::Row { table: it, .. }) if it == table);
        if !spec.scroll.allows_selection {
            Some(Reason::SelectionNotAllowed { table: spec.id })
        } else if self.sight().bars(cell).contains(Bars::UNSELECTABLE) {
            Some(Reason::RefusesHighlight { cell: cell.id })
        } else {
            self.flight
                .touches
                .iter()
                .any(on_a_row)
                .then_some(Reason::AlreadyTracking { view: spec.id })
        }
    }

    fn select(&mut self, at: usize, table: ViewIx, cell: ViewIx) {
        let Touch { gesture, at: point, .. } = self.flight.touches[at];
        let spec = self.tree.view(cell);
        if !self.is_within_slop(cell, point) {
            let reason = Reason::LiftedOutside { cell: spec.id, slop: spec.control.slop };
            return self.abandon_row(at, Some(reason));
        }
        self.abandon_row(at, None);
        self.emit(gesture, Event::Select { view: spec.id, table: self.tree[table].id });
        for sender in [table, cell] {
            let spec = self.tree.view(sender);
            self.send_actions(
                Sending::by_view(gesture, spec, sender),
                &spec.control.primary_actions,
            );
        }
    }

    /// Removes the highlight that a touch holds, with the reason if that costs the selection.
    #[inline]
    pub(super) fn abandon_row(&mut self, at: usize, reason: Option<Reason>) {
        let touch = &mut self.flight.touches[at];
        let Some(Grip::Row { cell, .. }) = touch.grip else { return };
        touch.grip = None;
        let (gesture, view) = (touch.gesture, self.tree[cell].id);
        self.emit(gesture, Event::Highlight { view, on: false });
        if let Some(reason) = reason {
            self.emit(gesture, Event::Decline { subject: view, reason });
        }
    }
}
