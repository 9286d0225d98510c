//! The inspector's panes, one to a file.

pub(super) mod canvas;
pub(super) mod detail;
pub(super) mod events;
pub(super) mod gestures;
mod hit_test;
pub(super) mod picker;
mod recognizers;
mod responders;
mod rows;
pub(super) mod timeline;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use touchtrace_replay::wording::Wording;

use super::{Inspector, Target};
use crate::targets::Targets;
use crate::trace::Moment;

/// The panes that explain the current event, with their titles. A narrow screen shows one at a
/// time.
const DETAILS: &[(&str, Rows)] = &[
    ("Hit-test", hit_test::rows),
    ("Responders", responders::rows),
    ("Recognizers", recognizers::rows),
];

/// What a pane shows in a room of this size.
type Rows = fn(&Scene<'_>, Rect) -> Vec<Row>;

/// A position in [`DETAILS`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Detail(usize);

impl Detail {
    pub(super) const HIT_TEST: Self = Self(0);

    pub(super) fn all() -> Vec<Self> {
        (0..DETAILS.len()).map(Self).collect()
    }

    pub(super) fn next(self) -> Self {
        Self((self.0 + 1) % DETAILS.len())
    }

    fn title(self) -> &'static str {
        DETAILS[self.0].0
    }

    fn rows(self, scene: &Scene<'_>, room: Rect) -> Vec<Row> {
        DETAILS[self.0].1(scene, room)
    }
}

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
