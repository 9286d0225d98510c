//! The content of a window or a scroll view as a table of who is hit where.
//!
//! The views' edges cut the content into columns and rows, and no answer changes within a cell. So
//! a hit-test is two look-ups and a load, however many views there are and however deep they lie.

mod axis;
mod patches;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use kurbo::Point;

use self::axis::Axis;
use self::patches::{Patch, patches};
use super::{HitMapIx, Node, Tree, ViewIx};
use crate::{Id, ViewKind};

/// What a hit map says of a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MapEntry {
    Hit(ViewIx),
    /// This scroll view is hit, or something in its content.
    Within(ViewIx),
    /// It depends on more than the hit map knows, such as a transform.
    Unsure,
}

/// A [`MapEntry`] in four bytes, so that more of a hit map stays in the cache.
#[derive(Clone, Copy)]
struct Cell(u32);

impl Cell {
    const WITHIN: u32 = 1 << 31;

    fn of(mapped: MapEntry) -> Self {
        Self(match mapped {
            MapEntry::Hit(view) => view.0,
            MapEntry::Within(scroller) => scroller.0 | Self::WITHIN,
            MapEntry::Unsure => u32::MAX,
        })
    }

    #[inline(always)]
    fn read(self) -> MapEntry {
        match self.0 {
            view @ ..Self::WITHIN => MapEntry::Hit(ViewIx(view)),
            u32::MAX => MapEntry::Unsure,
            scroller => MapEntry::Within(ViewIx(scroller - Self::WITHIN)),
        }
    }
}

const FEW_PATCHES: usize = 4;
/// Content that needs more goes without a hit map…
const MOST_CELLS: usize = 1 << 18;
/// …as does content whose views overlap so much that more would be painted.
const MOST_PAINTED: usize = 1 << 22;

/// Blame makes thousands of trees and asks each a few times, so a hit map is drawn only once
/// doing without has cost about as much as drawing would.
#[derive(Default)]
pub(crate) struct LazyHitMap {
    asked: AtomicUsize,
    drawn: OnceLock<Option<HitMap>>,
}

/// Gives each window and scroll view a hit map that is yet to be drawn.
pub(super) fn reserve(nodes: &mut [Node]) -> Vec<LazyHitMap> {
    let mut hit_maps = Vec::new();
    for node in nodes.iter_mut().filter(|it| it.kind == ViewKind::Window || it.kind.scrolls()) {
        node.hit_map = Some(HitMapIx::new(hit_maps.len()));
        hit_maps.push(LazyHitMap::default());
    }
    hit_maps
}

impl Tree {
    /// What is hit at a point of the content of `owner`, which may be `owner` itself. A hit map
    /// serves the scene that it was drawn in, and knows nothing of what effects have changed.
    #[inline(always)]
    pub(crate) fn mapped(&self, owner: ViewIx, scene: Option<Id>, point: Point) -> MapEntry {
        let Some(lazy) = self[owner].hit_map.map(|hit_map| &self[hit_map]) else {
            return MapEntry::Unsure;
        };
        match lazy.drawn.get().or_else(|| lazy.draw_when_due(self, owner, scene)) {
            Some(Some(hit_map)) if hit_map.scene == scene => hit_map.at(point),
            _ => MapEntry::Unsure,
        }
    }
}

impl LazyHitMap {
    #[inline(never)]
    fn draw_when_due(
        &self,
        tree: &Tree,
        owner: ViewIx,
        scene: Option<Id>,
    ) -> Option<&Option<HitMap>> {
        let is_due = self.asked.fetch_add(1, Ordering::Relaxed) > 4096 + 2 * tree.nodes.len();
        is_due.then(|| self.drawn.get_or_init(|| HitMap::draw(tree, owner, scene)))
    }
}

struct HitMap {
    scene: Option<Id>,
    form: Form,
}

enum Form {
    /// So few that trying each, from the front, is quicker: a window around one scroll view, say.
    Patches(Vec<Patch>),
    Table(Table),
}

struct Table {
    columns: Axis,
    rows: Axis,
    /// Row by row.
    cells: Vec<Cell>,
}

impl HitMap {
    fn draw(tree: &Tree, owner: ViewIx, scene: Option<Id>) -> Option<Self> {
        let patches = patches(tree, owner, scene);
        let form = match patches.len() {
            ..=FEW_PATCHES => Form::Patches(patches),
            _ => Form::Table(Table::of(patches)?),
        };
        Some(Self { scene, form })
    }

    #[inline(always)]
    fn at(&self, point: Point) -> MapEntry {
        match &self.form {
            Form::Patches(patches) => {
                let foremost = patches.iter().rfind(|patch| patch.area.contains(point));
                foremost.map_or(MapEntry::Unsure, |patch| patch.mapped)
            }
            Form::Table(table) => table.at(point),
        }
    }
}

impl Table {
    fn of(patches: Vec<Patch>) -> Option<Self> {
        let columns = Axis::new(patches.iter().flat_map(|it| [it.area.x0, it.area.x1]).collect());
        let rows = Axis::new(patches.iter().flat_map(|it| [it.area.y0, it.area.y1]).collect());
        let (width, height) = (columns.strips(), rows.strips());
        if width.saturating_mul(height) > MOST_CELLS {
            return None;
        }
        let (mut cells, mut paint_left) =
            (vec![Cell::of(MapEntry::Unsure); width * height], MOST_PAINTED);
        for Patch { area, mapped } in patches {
            let across = columns.strip(area.x0)..columns.strip(area.x1);
            let down = rows.strip(area.y0)..rows.strip(area.y1);
            paint_left = paint_left.checked_sub(across.len() * down.len())?;
            for row in down {
                cells[row * width..][across.clone()].fill(Cell::of(mapped));
            }
        }
        Some(Self { columns, rows, cells })
    }

    #[inline(always)]
    fn at(&self, point: Point) -> MapEntry {
        let cell = self.rows.strip(point.y) * self.columns.strips() + self.columns.strip(point.x);
        self.cells[cell].read()
    }
}
