//! The inspector's panes, one to a file.

pub(super) mod canvas;
pub(super) mod detail;
pub(super) mod events;
pub(super) mod gestures;
mod hit_test;
pub(super) mod picker;
mod recognizers;
mod responders;
pub(super) mod timeline;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use touchtrace_replay::wording::Wording;

use super::{Inspector, Target};
use crate::targets::Targets;
use crate::trace::Moment;

/// What a pane draws from, and on.
pub(super) struct Scene<'a> {
    pub(super) inspector: &'a Inspector,
    pub(super) moment: &'a Moment,
    pub(super) targets: &'a mut Targets<Target>,
    pub(super) buffer: &'a mut Buffer,
}

type Row = crate::targets::Row<Target>;

impl<'a> Scene<'a> {
    fn wording(&self) -> &'a Wording {
        &self.inspector.position.wording
    }

    fn draw_rows(&mut self, rows: impl IntoIterator<Item = Row>, area: Rect) {
        self.targets.draw_rows(rows, area, self.buffer);
    }
}

fn leading_to(target: Option<Target>, lines: Vec<Line<'static>>) -> impl Iterator<Item = Row> {
    lines.into_iter().map(move |line| (line, target))
}
