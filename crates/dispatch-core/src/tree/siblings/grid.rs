//! A uniform grid over a long list of siblings.

use std::ops::Range;

use kurbo::{Point, Rect};

use super::{Block, Reach, group};

/// The grid is coarsened until it has at most this many cells for each sibling…
const CELLS_PER_SIBLING: usize = 2;
/// …and the average sibling is listed in at most this many.
const LISTINGS_PER_SIBLING: usize = 12;

pub(super) struct Grid {
    cells: Cells,
    /// Where each cell's blocks start, and where the last one's end.
    starts: Vec<u32>,
}

impl Grid {
    /// Adds each cell's siblings to `blocks`, in their order.
    pub(super) fn new(siblings: &[Reach], blocks: &mut Vec<Block>) -> Self {
        let cells = Cells::fitting(siblings);
        let listings = siblings.iter().flat_map(|it| cells.under(it.1).map(move |cell| (cell, it)));
        let (lists, listed) = group(cells.count(), &siblings[0], listings);

        let (mut starts, mut in_cell) = (vec![blocks.len() as u32], Vec::new());
        for list in lists.windows(2) {
            in_cell.clear();
            in_cell.extend(listed[list[0] as usize..list[1] as usize].iter().copied());
            starts.push(Block::pack(&in_cell, blocks).end);
        }
        Self { cells, starts }
    }

    /// The blocks of the point's cell.
    #[inline(always)]
    pub(super) fn near(&self, point: Point) -> Range<u32> {
        let Cells { across, down } = &self.cells;
        // A plain row or column is the usual case.
        let cell = match (across.count, down.count) {
            (1, _) => down.cell(point.y),
            (_, 1) => across.cell(point.x),
            (columns, _) => down.cell(point.y) * columns + across.cell(point.x),
        };
        self.starts[cell]..self.starts[cell + 1]
    }
}

#[derive(Clone, Copy)]
struct Cells {
    across: Axis,
    down: Axis,
}

impl Cells {
    fn fitting(siblings: &[Reach]) -> Self {
        let mut cells = Self {
            across: Axis::fitting(siblings.iter().map(|(_, reach)| (reach.x0, reach.x1))),
            down: Axis::fitting(siblings.iter().map(|(_, reach)| (reach.y0, reach.y1))),
        };
        let too_fine = |cells: Self| {
            let listings = |(_, reach): &Reach| {
                cells.across.span(reach.x0, reach.x1).len()
                    * cells.down.span(reach.y0, reach.y1).len()
            };
            cells.count() > CELLS_PER_SIBLING * siblings.len()
                || siblings.iter().map(listings).sum::<usize>()
                    > LISTINGS_PER_SIBLING * siblings.len()
        };
        while too_fine(cells) {
            cells = Self { across: cells.across.halved(), down: cells.down.halved() };
        }
        cells
    }

    fn count(self) -> usize {
        self.across.count * self.down.count
    }

    fn under(self, reach: Rect) -> impl Iterator<Item = usize> + Clone {
        let columns = self.across.span(reach.x0, reach.x1);
        self.down.span(reach.y0, reach.y1).flat_map(move |row| {
            columns.clone().map(move |column| row * self.across.count + column)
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
    /// Cells about as long as the median sibling. They start half a cell in, so that among tiles
    /// each holds two and not the slivers of three, and a cell of the grid one block.
    fn fitting(spans: impl Iterator<Item = (f64, f64)>) -> Self {
        let spans: Vec<_> = spans.filter(|(from, to)| (to - from).is_finite()).collect();
        let start = spans.iter().map(|span| span.0).fold(f64::INFINITY, f64::min);
        let extent = spans.iter().map(|span| span.1).fold(f64::NEG_INFINITY, f64::max) - start;
        if !(1e-9..f64::INFINITY).contains(&extent) {
            return Self { start: 0.0, cells_per_point: 0.0, count: 1 };
        }
        let mut lengths: Vec<_> = spans.iter().map(|(from, to)| to - from).collect();
        let median = *lengths.select_nth_unstable_by(spans.len() / 2, f64::total_cmp).1;
        let tiles = ((extent / median).round() as usize).clamp(1, spans.len());
        let length = extent / tiles as f64;
        Self {
            start: start + length / 2.0,
            cells_per_point: 1.0 / length,
            count: (tiles - 1).max(1),
        }
    }

    fn halved(self) -> Self {
        Self { cells_per_point: self.cells_per_point / 2.0, count: self.count.div_ceil(2), ..self }
    }

    #[inline]
    fn cell(&self, at: f64) -> usize {
        // The cast saturates, and takes NaN to 0.
        (((at - self.start) * self.cells_per_point) as u32 as usize).min(self.count - 1)
    }

    fn span(&self, from: f64, to: f64) -> Range<usize> {
        self.cell(from)..self.cell(to) + 1
    }
}
