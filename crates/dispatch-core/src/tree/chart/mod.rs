//! The content of a window or a scroll view as a table of who is hit where.
//!
//! The views' edges cut the content into columns and rows, and no answer changes within a cell. So a
//! hit-test is two look-ups and a load, however many views there are and however deep they lie.

mod patches;
mod ruler;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use kurbo::Point;

use self::patches::{Patch, patches};
use self::ruler::Ruler;
use super::{Node, Tree, ViewIx, position};
use crate::{Id, ViewKind};

/// In a cell whose answer depends on more than the chart knows, such as a scroll view's offset.
const UNSURE: ViewIx = ViewIx(u32::MAX);
/// Content that needs more goes without a chart…
const MOST_CELLS: usize = 1 << 18;
/// …as does content whose views overlap so much that more would be painted.
const MOST_PAINTED: usize = 1 << 22;

position! {
    /// The chart of a window or a scroll view.
    ChartIx in charts: [LazyChart]
}

/// The fuzzer makes thousands of trees and asks each a few times, so a chart is drawn only once
/// doing without has cost about as much as drawing would.
#[derive(Default)]
pub(crate) struct LazyChart {
    asked: AtomicUsize,
    drawn: OnceLock<Option<Chart>>,
}

/// Gives each window and scroll view a chart that is yet to be drawn.
pub(super) fn reserve(nodes: &mut [Node]) -> Vec<LazyChart> {
    let mut charts = Vec::new();
    for node in nodes.iter_mut().filter(|it| it.kind == ViewKind::Window || it.kind.scrolls()) {
        node.chart = Some(ChartIx::new(charts.len()));
        charts.push(LazyChart::default());
    }
    charts
}

impl Tree {
    /// The view below `owner` at a point of its content, or else `owner`, if its chart is sure. A
    /// chart serves the scene that it was drawn in, and knows nothing of what effects have changed.
    #[inline]
    pub(crate) fn charted(&self, owner: ViewIx, scene: Option<Id>, point: Point) -> Option<ViewIx> {
        let lazy = &self[self[owner].chart?];
        let chart = lazy.drawn.get().or_else(|| lazy.draw_when_due(self, owner, scene))?;
        chart.as_ref().filter(|chart| chart.scene == scene)?.view_at(point)
    }
}

impl LazyChart {
    #[inline(never)]
    fn draw_when_due(
        &self,
        tree: &Tree,
        owner: ViewIx,
        scene: Option<Id>,
    ) -> Option<&Option<Chart>> {
        let is_due = self.asked.fetch_add(1, Ordering::Relaxed) > 4096 + 2 * tree.nodes.len();
        is_due.then(|| self.drawn.get_or_init(|| Chart::draw(tree, owner, scene)))
    }
}

struct Chart {
    scene: Option<Id>,
    columns: Ruler,
    rows: Ruler,
    /// Row by row.
    cells: Vec<ViewIx>,
}

impl Chart {
    fn draw(tree: &Tree, owner: ViewIx, scene: Option<Id>) -> Option<Self> {
        let patches = patches(tree, owner, scene);
        let columns = Ruler::new(patches.iter().flat_map(|it| [it.area.x0, it.area.x1]).collect());
        let rows = Ruler::new(patches.iter().flat_map(|it| [it.area.y0, it.area.y1]).collect());
        let (width, height) = (columns.strips(), rows.strips());
        if width.saturating_mul(height) > MOST_CELLS {
            return None;
        }
        let (mut cells, mut paint_left) = (vec![UNSURE; width * height], MOST_PAINTED);
        for Patch { area, view } in patches {
            let across = columns.strip(area.x0)..columns.strip(area.x1);
            let down = rows.strip(area.y0)..rows.strip(area.y1);
            paint_left = paint_left.checked_sub(across.len() * down.len())?;
            for row in down {
                cells[row * width..][across.clone()].fill(view);
            }
        }
        Some(Self { scene, columns, rows, cells })
    }

    #[inline]
    fn view_at(&self, point: Point) -> Option<ViewIx> {
        let cell = self.rows.strip(point.y) * self.columns.strips() + self.columns.strip(point.x);
        Some(self.cells[cell]).filter(|&view| view != UNSURE)
    }
}
