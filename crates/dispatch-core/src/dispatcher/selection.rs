//! How a table selects a row (S9, S10).

use super::actions::Sending;
use super::run::Run;
use super::state::touch::{Operating, Touch};
use crate::tree::{Barriers, ViewIx};
use crate::{Event, Phase, Reason, Sink};

impl<S: Sink> Run<'_, S> {
    /// A touch method that came up to a table through one of its cells.
    pub(super) fn table_hears(&mut self, at: usize, table: ViewIx, cell: ViewIx, phase: Phase) {
        let Touch { gesture, operating, .. } = self.ongoing.touches[at];
        let view = self.tree[cell].id;
        match (phase, operating) {
            (Phase::Began, None) => match self.refusal_to_highlight(table, cell) {
                Some(reason) => self.emit(gesture, Event::Decline { subject: view, reason }),
                None => {
                    self.ongoing.touches[at].operating = Some(Operating::Row { cell, table });
                    self.emit(gesture, Event::Highlight { view, on: true });
                }
            },
            (Phase::Ended, Some(Operating::Row { .. })) => self.select(at, table, cell),
            _ => {}
        }
    }

    fn refusal_to_highlight(&self, table: ViewIx, cell: ViewIx) -> Option<Reason> {
        let (spec, cell) = (self.tree.view(table), &self.tree[cell]);
        let on_a_row = |touch: &Touch| match touch.operating {
            Some(Operating::Row { table: it, .. }) => it == table,
            _ => false,
        };
        if !spec.scroll.allows_selection {
            Some(Reason::SelectionNotAllowed { table: spec.id })
        } else if self.screen_ref().barriers(cell).contains(Barriers::UNSELECTABLE) {
            Some(Reason::RefusesHighlight { cell: cell.id })
        } else {
            self.ongoing
                .touches
                .iter()
                .any(on_a_row)
                .then_some(Reason::AlreadyTracking { view: spec.id })
        }
    }

    fn select(&mut self, at: usize, table: ViewIx, cell: ViewIx) {
        let Touch { gesture, at: point, .. } = self.ongoing.touches[at];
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
        let touch = &mut self.ongoing.touches[at];
        let Some(Operating::Row { cell, .. }) = touch.operating else { return };
        touch.operating = None;
        let (gesture, view) = (touch.gesture, self.tree[cell].id);
        self.emit(gesture, Event::Highlight { view, on: false });
        if let Some(reason) = reason {
            self.emit(gesture, Event::Decline { subject: view, reason });
        }
    }
}
