//! What the mouse would find where, as the last drawing left it.

use ratatui::buffer::Buffer;
use ratatui::crossterm::event::MouseEvent;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::chrome;

/// A line, and what a click on it finds.
pub(crate) type Row<T> = (Line<'static>, Option<T>);

pub(crate) struct Targets<T>(Vec<(Rect, T)>);

impl<T> Default for Targets<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Targets<T> {
    pub(crate) fn add(&mut self, area: Rect, target: T) {
        self.0.push((area, target));
    }

    pub(crate) fn draw_rows(
        &mut self,
        rows: impl IntoIterator<Item = Row<T>>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        for ((line, target), row) in rows.into_iter().zip(area.rows()) {
            chrome::lines([line], row, buffer);
            self.0.extend(target.map(|target| (row, target)));
        }
    }

    /// Those under the pointer, the last drawn first.
    pub(crate) fn under(&self, mouse: MouseEvent) -> impl Iterator<Item = T> {
        let cell = Position::new(mouse.column, mouse.row);
        self.0.iter().rev().filter(move |(area, _)| area.contains(cell)).map(|&(_, target)| target)
    }
}
