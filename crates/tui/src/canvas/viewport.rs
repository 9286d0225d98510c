//! Between a layout's points and a terminal's cells.

use ratatui::layout::{Position, Rect as Cells};
use touchtrace_dispatch_core::{Point, Rect, Size, Vec2};

/// A cell is about twice as tall as it is wide.
const CELL_ASPECT: f64 = 2.0;
const CLOSEST: u8 = 6;

/// How closely to look. Each step doubles the scale.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Zoom(u8);

impl Zoom {
    pub(crate) fn closer(self) -> Self {
        Self((self.0 + 1).min(CLOSEST))
    }

    pub(crate) fn further(self) -> Self {
        Self(self.0.saturating_sub(1))
    }

    /// A pane's title, with the magnification if there is any.
    pub(crate) fn caption(self, title: &str) -> String {
        if self.0 == 0 { title.to_owned() } else { format!("×{} {title}", self.factor()) }
    }

    fn factor(self) -> u32 {
        1 << self.0
    }
}

/// The part of a layout that some cells show.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Viewport {
    /// The cells that the layout covers.
    pub(crate) area: Cells,
    /// The point at their top left corner.
    origin: Point,
    /// The points that a cell spans.
    cell: Vec2,
}

impl Viewport {
    /// The whole layout, to scale, in the middle of `room`.
    pub(crate) fn fit(size: Size, room: Cells) -> Self {
        Self::zoomed(size, room, Zoom::default(), Point::ZERO)
    }

    /// With `focus` as near the middle as the layout's edges allow.
    pub(crate) fn zoomed(size: Size, room: Cells, zoom: Zoom, focus: Point) -> Self {
        let across = size.width / f64::from(room.width.max(1));
        let down = size.height / f64::from(room.height.max(1));
        let column = across.max(down / CELL_ASPECT) / f64::from(zoom.factor());
        let x = Axis::new(size.width, column, room.width, focus.x);
        let y = Axis::new(size.height, column * CELL_ASPECT, room.height, focus.y);
        Self {
            area: Cells::new(room.x + x.margin, room.y + y.margin, x.cells, y.cells),
            origin: Point::new(x.origin, y.origin),
            cell: Vec2::new(x.cell, y.cell),
        }
    }

    /// How many columns a layout takes when it is `rows` high.
    pub(crate) fn columns_for(size: Size, rows: u16) -> u16 {
        (f64::from(rows) * CELL_ASPECT * size.width / size.height).ceil() as u16
    }

    /// The point at the middle of a cell, also of one outside [`Self::area`].
    pub(crate) fn point_at(&self, cell: Position) -> Point {
        let x = f64::from(cell.x) - f64::from(self.area.x) + 0.5;
        let y = f64::from(cell.y) - f64::from(self.area.y) + 0.5;
        self.origin + Vec2::new(x * self.cell.x, y * self.cell.y)
    }

    /// The cell that shows a point, if any does.
    pub(crate) fn cell_at(&self, point: Point) -> Option<Position> {
        let at = self.in_cells(point);
        self.bounds().contains(at).then(|| Position::new(at.x as u16, at.y as u16))
    }

    /// The point that lies so many columns and rows from another.
    pub(crate) fn moved(&self, point: Point, cells: Vec2) -> Point {
        point + Vec2::new(cells.x * self.cell.x, cells.y * self.cell.y)
    }

    /// A point in columns and rows of the terminal, with their fractions.
    pub(super) fn in_cells(&self, point: Point) -> Point {
        let from_origin = point - self.origin;
        Point::new(
            f64::from(self.area.x) + from_origin.x / self.cell.x,
            f64::from(self.area.y) + from_origin.y / self.cell.y,
        )
    }

    /// The cells whose middles lie in `rect`, so that a click on a view hits it; at least one.
    pub(super) fn snap(&self, rect: Rect) -> Rect {
        let span = |from: f64, to: f64| match ((from - 0.5).ceil(), (to - 0.5).ceil()) {
            (first, end) if first < end => (first, end),
            _ => (from.midpoint(to).floor(), from.midpoint(to).floor() + 1.0),
        };
        let from = self.in_cells(rect.origin());
        let to = self.in_cells(Point::new(rect.x1, rect.y1));
        let ((x0, x1), (y0, y1)) = (span(from.x, to.x), span(from.y, to.y));
        Rect::new(x0, y0, x1, y1)
    }

    pub(super) fn bounds(&self) -> Rect {
        let Cells { x, y, .. } = self.area;
        Rect::new(x.into(), y.into(), self.area.right().into(), self.area.bottom().into())
    }
}

struct Axis {
    margin: u16,
    cells: u16,
    origin: f64,
    cell: f64,
}

impl Axis {
    fn new(length: f64, cell: f64, room: u16, focus: f64) -> Self {
        // The layout takes a whole number of cells, so that its edges are theirs.
        let all_cells = (length / cell).round().max(1.0);
        let cell = length / all_cells;
        let cells = (all_cells as u16).min(room);
        let first = (focus / cell - f64::from(cells) / 2.0).round();
        let origin = first.min(all_cells - f64::from(cells)).max(0.0) * cell;
        Self { margin: (room - cells) / 2, cells, origin, cell }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PHONE: Size = Size::new(400.0, 800.0);
    const ROOM: Cells = Cells::new(10, 5, 40, 20);

    #[test]
    fn a_layout_keeps_its_shape_and_is_centred() {
        assert_eq!(Viewport::fit(PHONE, ROOM).area, Cells::new(20, 5, 20, 20));
    }

    #[test]
    fn every_cell_shows_the_point_at_its_middle() {
        let zoomed = Viewport::zoomed(PHONE, ROOM, Zoom(3), Point::new(390.0, 10.0));
        for viewport in [Viewport::fit(PHONE, ROOM), zoomed] {
            for cell in viewport.area.positions() {
                assert_eq!(viewport.cell_at(viewport.point_at(cell)), Some(cell));
                assert!(PHONE.to_rect().contains(viewport.point_at(cell)));
            }
        }
        assert!(zoomed.cell_at(Point::new(390.0, 10.0)).is_some());
        assert_eq!(zoomed.cell_at(Point::new(10.0, 790.0)), None);
    }
}
