//! A layout drawn to scale, with fingers on it.

mod dots;
mod figure;
mod names;
mod viewport;

use std::collections::HashSet;

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::Style;
use touchtrace_dispatch_core::{Id, IdMap, Point, Rect, Screen};

use self::figure::{Figure, whole_cells};
use self::names::Names;
pub(crate) use self::viewport::{Viewport, Zoom};
use crate::theme;
use crate::trace::trail::Trail;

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
        let mut figures = self.figures(viewport);
        for figure in &figures {
            figure.draw(viewport, buffer);
        }
        self.hatch_regions(viewport, buffer);
        let mut names = Names::around(self.draw_trails(viewport, buffer));
        figures.sort_by_key(|figure| !figure.is_backdrop());
        for figure in figures.iter().rev() {
            names.draw(figure, self.screen.tree(), buffer);
        }
    }

    fn hatch_regions(&self, viewport: &Viewport, buffer: &mut Buffer) {
        for &region in self.regions {
            for cell in whole_cells(viewport.snap(region).intersect(viewport.bounds())).positions()
            {
                let cell = &mut buffer[cell];
                if cell.symbol() == " "
                    || (cell.symbol() == "─" && Some(cell.fg) == theme::FAINT.fg)
                {
                    cell.set_symbol("░").set_style(theme::CAUTION);
                }
            }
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
            let scrolls = view.kind.scrolls();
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
        // Beside fingers that are down, those that have lifted fade.
        let any_down = self.trails.iter().any(|trail| trail.down);
        let style = |down| if down || !any_down { theme::FINGER } else { theme::FAINT };
        let mut trails: Vec<_> = self.trails.iter().collect();
        trails.sort_by_key(|trail| trail.down);
        for trail in &trails {
            for step in trail.points.windows(2) {
                let (from, to) = (viewport.in_cells(step[0]), viewport.in_cells(step[1]));
                dots::line(from, to, viewport.bounds(), style(trail.down), buffer);
            }
        }
        let tips = trails.iter().filter_map(|trail| {
            Some((*trail.points.last()?, if trail.down { "●" } else { "○" }, style(trail.down)))
        });
        let mut taken = HashSet::new();
        for (point, symbol, style) in tips.chain(self.probe.map(|it| (it, "✚", theme::FINGER))) {
            if let Some(cell) = viewport.cell_at(point) {
                buffer[cell].set_symbol(symbol).set_style(style);
                taken.insert(cell);
            }
        }
        taken
    }
}
