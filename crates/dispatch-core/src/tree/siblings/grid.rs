//! A uniform grid over a long list of siblings.

use std::ops::RangeInclusive;

use kurbo::{Point, Rect};

use crate::tree::ViewIx;

/// The grid is coarsened until the average sibling is listed in at most this many cells.
const CELLS_PER_SIBLING: usize = 12;

pub(super) struct Grid {
    cells: Cells,
    /// Where each cell's list starts in `views`, and where the last ends.
    starts: Vec<u32>,
    views: Vec<ViewIx>,
}

impl Grid {
    pub(super) fn new(siblings: &[ViewIx], reaches: &[Rect]) -> Self {
        let cells = Cells::fitting(reaches);
        let mut starts = vec![0; cells.across.count * cells.down.count + 1];
        for cell in reaches.iter().flat_map(|&reach| cells.under(reach)) {
            starts[cell] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Each list is filled from its end, which leaves `starts` at its start.
        let mut views = vec![ViewIx::MAIN_WINDOW; total as usize];
        for (&sibling, &reach) in siblings.iter().zip(reaches).rev() {
            for cell in cells.under(reach) {
                starts[cell] -= 1;
                views[starts[cell] as usize] = sibling;
            }
        }
        Self { cells, starts, views }
    }

    /// The siblings that reach into the point's cell, back to front.
    #[inline]
    pub(super) fn near(&self, point: Point) -> &[ViewIx] {
        let Cells { across, down } = self.cells;
        let cell = down.cell(point.y) * across.count + across.cell(point.x);
        &self.views[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}

#[derive(Clone, Copy)]
struct Cells {
    across: Axis,
    down: Axis,
}

impl Cells {
    fn fitting(reaches: &[Rect]) -> Self {
        let mut cells = Self {
            across: Axis::fitting(reaches.iter().map(|reach| (reach.x0, reach.x1))),
            down: Axis::fitting(reaches.iter().map(|reach| (reach.y0, reach.y1))),
        };
        let budget = CELLS_PER_SIBLING * reaches.len();
        let too_fine = |Self { across, down }: Self| {
            let listings = |reach: &Rect| {
                across.span(reach.x0, reach.x1).count() * down.span(reach.y0, reach.y1).count()
            };
            across.count * down.count > budget
                || reaches.iter().map(listings).sum::<usize>() > budget
        };
        while too_fine(cells) {
            cells = Self { across: cells.across.halved(), down: cells.down.halved() };
        }
        cells
    }

    fn under(self, reach: Rect) -> impl Iterator<Item = usize> {
        let Self { across, down } = self;
        down.span(reach.y0, reach.y1).flat_map(move |row| {
            across.span(reach.x0, reach.x1).map(move |column| row * across.count + column)
        })
    }
}

/// Equal cells along one axis. The first and last go on for ever.
#[derive(Clone, Copy)]
struct Axis {
    start: f64,
    cells_per_point: f64,
    count: usize,
}

impl Axis {
    /// Cells about as long as the median sibling.
    fn fitting(spans: impl Iterator<Item = (f64, f64)>) -> Self {
        let spans: Vec<_> = spans.filter(|(from, to)| (to - from).is_finite()).collect();
        let start = spans.iter().map(|span| span.0).fold(f64::INFINITY, f64::min);
        let extent = spans.iter().map(|span| span.1).fold(f64::NEG_INFINITY, f64::max) - start;
        if !(extent.is_normal() && extent > 0.0) {
            return Self { start: 0.0, cells_per_point: 0.0, count: 1 };
        }
        let mut lengths: Vec<_> = spans.iter().map(|(from, to)| to - from).collect();
        let median = *lengths.select_nth_unstable_by(spans.len() / 2, f64::total_cmp).1;
        let count = ((extent / median).round() as usize).clamp(1, spans.len());
        Self { start, cells_per_point: count as f64 / extent, count }
    }

    fn halved(self) -> Self {
        Self { cells_per_point: self.cells_per_point / 2.0, count: self.count.div_ceil(2), ..self }
    }

    #[inline]
    fn cell(self, at: f64) -> usize {
        // The cast saturates, and takes NaN to 0.
        (((at - self.start) * self.cells_per_point) as u32 as usize).min(self.count - 1)
    }

    fn span(self, from: f64, to: f64) -> RangeInclusive<usize> {
        self.cell(from)..=self.cell(to)
    }
}
