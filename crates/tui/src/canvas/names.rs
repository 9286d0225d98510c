//! Views' names, each in the room that fingers and more important names have left.

use std::collections::HashSet;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect as Cells};
use ratatui::style::Modifier;
use ratatui::text::Line;
use touchtrace_dispatch_core::{Placed, ViewKind, ViewTree};

use super::figure::{Figure, KNOB};
use crate::text;

/// A name that is cut shorter than this says nothing.
const SHORTEST: u16 = 3;

pub(super) struct Names {
    taken: HashSet<Position>,
}

impl Names {
    pub(super) fn around(taken: HashSet<Position>) -> Self {
        Self { taken }
    }

    pub(super) fn draw(&mut self, figure: &Figure, tree: &ViewTree, buffer: &mut Buffer) {
        let is_bare_window = figure.view.kind == ViewKind::Window && figure.mark.is_none();
        if is_bare_window || figure.shown().width < SHORTEST {
            return;
        }
        let style = figure.style();
        let unbold = Modifier::BOLD - style.add_modifier;
        let name =
            Line::from(text::span(name_of(&figure.view, tree), style.remove_modifier(unbold)));
        let wanted = u16::try_from(name.width()).unwrap_or(u16::MAX);

        let stretches = figure.name_rows(wanted).flat_map(|row| self.free_in(row, figure, buffer));
        let best = stretches.min_by_key(|room| wanted.saturating_sub(room.width));
        let Some(room) = best.filter(|room| room.width >= wanted.min(SHORTEST)) else { return };
        let name = text::fit(name, room.width);
        let width = name.width() as u16;
        let x = room.x + if figure.is_centred() { (room.width - width) / 2 } else { 0 };
        buffer.set_line(x, room.y, &name, width);

        // A control keeps its whole row, and any other name a cell on either side.
        let (x, width) = match figure.shown() {
            own if figure.view.kind.is_control() => (own.x, own.width),
            _ => (x.saturating_sub(1), width + 2),
        };
        self.taken.extend(Cells { x, width, ..room }.positions());
    }

    /// A container is named only in a row that it has to itself.
    fn free_in(&self, row: Cells, figure: &Figure, buffer: &Buffer) -> Vec<Cells> {
        let cells: Vec<_> = row.positions().collect();
        let is_taken =
            |cell: &Position| self.taken.contains(cell) || buffer[*cell].symbol() == KNOB;
        let stretch =
            |free: &[Position]| Some(Cells { x: free.first()?.x, width: free.len() as u16, ..row });
        let stretches = cells.split(is_taken).filter_map(stretch);
        stretches.filter(|&free| free == row || !figure.is_backdrop()).collect()
    }
}

fn name_of(view: &Placed, tree: &ViewTree) -> String {
    let name = tree.name(view.id).map_or(view.id.as_str(), |name| name.as_str());
    match view.kind {
        ViewKind::Switch => format!("{} {name}", if view.value > 0.0 { "on" } else { "off" }),
        _ => name.to_owned(),
    }
}
