//! A layout drawn to scale, with fingers on it.

mod dots;
mod figure;
mod viewport;

use std::collections::HashSet;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect as Cells};
use ratatui::style::Style;
use ratatui::text::Line;
use touchtrace_dispatch_core::{Id, IdMap, Point, Rect, Screen, ViewKind};

use self::figure::{Figure, whole_cells};
pub(crate) use self::viewport::{Viewport, Zoom};
use crate::{text, theme};

/// A name that is cut shorter than this says nothing.
const SHORTEST_NAME: u16 = 3;

/// How a view stands out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    /// Filled, as a control is under a finger.
    Lit,
    /// In heavy lines, even if it is hidden.
    Outlined(Style),
    /// In double lines, as the view that an edit changed.
    Edited,
}

/// Where a finger has been.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trail {
    /// Oldest first.
    pub(crate) points: Vec<Point>,
    /// Whether the finger is still on the last of them.
    pub(crate) down: bool,
}

pub(crate) struct Canvas<'a> {
    pub(crate) screen: &'a Screen,
    /// Of two marks on one view, the later shows.
    pub(crate) marks: &'a [(Id, Mark)],
    pub(crate) trails: &'a [Trail],
    /// Areas to hatch.
    pub(crate) regions: &'a [Rect],
    /// A point to put a cross on.
    pub(crate) probe: Option<Point>,
}

impl<'a> Canvas<'a> {
    /// The views alone.
    pub(crate) fn of(screen: &'a Screen) -> Self {
        Self { screen, marks: &[], trails: &[], regions: &[], probe: None }
    }

    pub(crate) fn draw(&self, viewport: &Viewport, buffer: &mut Buffer) {
        for &region in self.regions {
            for cell in whole_cells(viewport.snap(region).intersect(viewport.bounds())).positions()
            {
                buffer[cell].set_symbol("░").set_style(theme::CAUTION);
            }
        }
        let figures = self.figures(viewport);
        for figure in &figures {
            figure.draw(viewport, buffer);
        }
        let mut taken = self.draw_trails(viewport, buffer);
        for figure in figures.iter().rev() {
            self.draw_name(figure, &mut taken, buffer);
        }
    }

    /// In the order of drawing: containers, cells, controls, and last what the touch is about.
    fn figures(&self, viewport: &Viewport) -> Vec<Figure> {
        let marks: IdMap<Mark> = self.marks.iter().copied().collect();
        // What each ancestor of the current view lets show, by depth.
        let mut clips = vec![viewport.bounds()];
        let mut figures = Vec::new();
        for view in self.screen.views() {
            clips.truncate(view.depth as usize + 1);
            let clip = clips[clips.len() - 1];
            let scrolls = matches!(view.kind, ViewKind::Scroll | ViewKind::Table);
            clips.push(if scrolls { clip.intersect(viewport.snap(view.bounds())) } else { clip });
            figures.extend(Figure::new(view, marks.get(&view.id).copied(), clip, viewport));
        }
        figures.sort_by_key(|it| {
            let is_outlined = matches!(it.mark, Some(Mark::Outlined(_) | Mark::Lit));
            (is_outlined, it.view.kind.is_control(), it.mark.is_some(), it.is_target())
        });
        figures
    }

    /// Returns the cells that no name may cover.
    fn draw_trails(&self, viewport: &Viewport, buffer: &mut Buffer) -> HashSet<Position> {
        for step in self.trails.iter().flat_map(|trail| trail.points.windows(2)) {
            let (from, to) = (viewport.in_cells(step[0]), viewport.in_cells(step[1]));
            dots::line(from, to, viewport.bounds(), theme::FINGER, buffer);
        }
        let tips = (self.trails.iter())
            .filter_map(|trail| Some((*trail.points.last()?, if trail.down { "●" } else { "○" })));
        let mut taken = HashSet::new();
        for (point, symbol) in tips.chain(self.probe.map(|point| (point, "✚"))) {
            if let Some(cell) = viewport.cell_at(point) {
                buffer[cell].set_symbol(symbol).set_style(theme::FINGER);
                taken.insert(cell);
            }
        }
        taken
    }

    /// In the longest stretch that fingers and the names of more important views have left free.
    fn draw_name(&self, figure: &Figure, taken: &mut HashSet<Position>, buffer: &mut Buffer) {
        let view = &figure.view;
        if view.kind == ViewKind::Window && figure.mark.is_none() {
            return;
        }
        let name = self.screen.tree().name(view.id).map_or(view.id.as_str(), |name| name.as_str());
        let name = match view.kind {
            ViewKind::Switch => format!("{} {name}", if view.value > 0.0 { "on" } else { "off" }),
            _ => name.to_owned(),
        };
        let name = Line::from(text::span(name, figure.style()));
        let wanted = u16::try_from(name.width()).unwrap_or(u16::MAX);
        let stretches = figure.name_rows().flat_map(|row| free_stretches(row, taken, buffer));
        let Some(room) = stretches.min_by_key(|room| wanted.saturating_sub(room.width)) else {
            return;
        };
        if room.width < wanted.min(SHORTEST_NAME) {
            return;
        }
        let name = text::fit(name, room.width);
        let width = name.width() as u16;
        let x = room.x + if figure.is_centred() { (room.width - width) / 2 } else { 0 };
        buffer.set_line(x, room.y, &name, width);
        // The cell on either side keeps two names from reading as one.
        let span = Cells { x: x.saturating_sub(1), width: width + 2, ..room };
        let claimed = if figure.is_target() {
            figure.shown().intersection(Cells { x: 0, width: u16::MAX, ..room })
        } else {
            span
        };
        taken.extend(claimed.positions());
    }
}

fn free_stretches(row: Cells, taken: &HashSet<Position>, buffer: &Buffer) -> Vec<Cells> {
    let cells: Vec<_> = row.positions().collect();
    let stretches =
        cells.split(|cell| taken.contains(cell) || buffer[*cell].symbol() == figure::KNOB);
    stretches
        .filter_map(|free| Some(Cells { x: free.first()?.x, width: free.len() as u16, ..row }))
        .collect()
}
