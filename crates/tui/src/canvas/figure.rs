//! One view in cells: a box if there is room, else a pair of brackets.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect as Cells;
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::symbols::merge::MergeStrategy;
use touchtrace_dispatch_core::{Placed, Point, Rect, ViewKind};

use super::{Mark, Viewport, dots};
use crate::theme;

pub(super) const KNOB: &str = "◆";

pub(super) struct Figure {
    pub(super) view: Placed,
    pub(super) mark: Option<Mark>,
    /// Its cells, which may reach far outside the terminal.
    cells: Rect,
    /// What the canvas and the scroll views around it let show.
    clip: Rect,
}

impl Figure {
    /// `None` if nothing of it shows.
    pub(super) fn new(
        view: Placed,
        mark: Option<Mark>,
        clip: Rect,
        viewport: &Viewport,
    ) -> Option<Self> {
        let figure = Self { view, mark, cells: viewport.snap(view.bounds()), clip };
        let shows = mark.is_some() || (view.visible && !view.bounds().is_zero_area());
        (shows && !figure.shown().is_empty()).then_some(figure)
    }

    /// Whether people act on it, unlike a container, a label or an image.
    pub(super) fn is_target(&self) -> bool {
        self.view.kind.is_control() || self.view.kind == ViewKind::Cell
    }

    /// Whether it is a mere container or picture, whose name matters least.
    pub(super) fn is_backdrop(&self) -> bool {
        self.mark.is_none() && !self.is_target() && !self.is_text()
    }

    pub(super) fn shown(&self) -> Cells {
        whole_cells(self.cells.intersect(self.clip))
    }

    pub(super) fn style(&self) -> Style {
        match self.mark {
            Some(Mark::Outlined(style)) => style,
            Some(Mark::Edited) => theme::CAUTION,
            Some(Mark::Lit) => theme::ACCENT.patch(theme::SELECTED),
            None if self.view.kind.is_control() && self.view.touchable => theme::ACCENT,
            None => theme::FAINT,
        }
    }

    pub(super) fn draw(&self, viewport: &Viewport, buffer: &mut Buffer) {
        if self.mark == Some(Mark::Lit) {
            buffer.set_style(self.shown(), self.style());
        }
        if self.is_slanted() {
            self.draw_slanted(viewport, buffer);
        } else if self.view.kind == ViewKind::Cell && self.mark.is_none() {
            self.draw_row(self.cells.y0, ["├", "─", "┤", "□"], buffer);
        } else if self.is_boxed() {
            self.draw_box(buffer);
        } else if self.is_bracketed() {
            self.draw_brackets(buffer);
        }
        if self.view.kind == ViewKind::Slider {
            let (size, value) = (self.view.size, self.view.value);
            let knob = Point::new(15.5 + value * (size.width - 31.0), size.height / 2.0);
            let knob = viewport.in_cells(self.view.to_screen * knob).floor();
            self.put(
                knob.x,
                if self.is_slanted() { knob.y } else { self.middle_row() },
                KNOB,
                buffer,
            );
        }
    }

    /// The rows in which a name so many cells wide could stand, best first.
    pub(super) fn name_rows(&self, wanted: u16) -> impl Iterator<Item = Cells> + use<> {
        // A whole name is worth more than the corners of its box.
        let needs_corners =
            self.is_boxed() && (0.0..2.0).contains(&(self.cells.width() - f64::from(wanted)));
        let border =
            f64::from(u8::from(!needs_corners && (self.is_boxed() || self.is_bracketed())));
        let room = whole_cells(self.cells.inflate(-border, 0.0).intersect(self.clip));
        let row = move |y| Cells { y, height: 1, ..room };
        let middle = room.y + room.height.saturating_sub(1) / 2;
        let first = if self.is_centred() { middle } else { room.y };
        let count = if self.mark.is_some() || self.is_target() { 3 } else { 1 };
        (first..room.bottom()).take(count).map(row)
    }

    pub(super) fn is_centred(&self) -> bool {
        self.view.kind.is_control() || self.is_slanted()
    }

    fn is_text(&self) -> bool {
        self.view.kind == ViewKind::Label && self.mark.is_none()
    }

    fn is_boxed(&self) -> bool {
        let is_track = self.view.kind == ViewKind::Slider && self.cells.height() < 3.0;
        !self.is_text() && !is_track && self.cells.width() >= 2.0 && self.cells.height() >= 2.0
    }

    fn is_bracketed(&self) -> bool {
        !self.is_text() && (self.is_target() || self.mark.is_some() || self.cells.width() >= 4.0)
    }

    fn is_slanted(&self) -> bool {
        let [a, b, c, d, ..] = self.view.to_screen.as_coeffs();
        b.abs().max(c.abs()).min(a.abs().max(d.abs())) > 1e-3
    }

    fn draw_slanted(&self, viewport: &Viewport, buffer: &mut Buffer) {
        let (width, height) = self.view.size.into();
        let corners = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height), (0.0, 0.0)]
            .map(|corner| viewport.in_cells(self.view.to_screen * Point::from(corner)));
        for side in corners.windows(2) {
            dots::line(side[0], side[1], self.clip, self.style(), buffer);
        }
    }

    fn draw_box(&self, buffer: &mut Buffer) {
        let lines = match self.mark {
            Some(Mark::Outlined(_)) if self.view.visible => border::THICK,
            Some(Mark::Outlined(_)) => border::HEAVY_DOUBLE_DASHED,
            Some(Mark::Edited) => border::DOUBLE,
            _ if self.view.kind.is_control() => border::ROUNDED,
            _ => border::PLAIN,
        };
        let Rect { x0: left, y0: top, x1, y1 } = self.cells;
        let (right, bottom, shown) = (x1 - 1.0, y1 - 1.0, self.shown());
        for x in (shown.left()..shown.right()).map(f64::from).filter(|&x| left < x && x < right) {
            self.put(x, top, lines.horizontal_top, buffer);
            self.put(x, bottom, lines.horizontal_bottom, buffer);
        }
        for y in (shown.top()..shown.bottom()).map(f64::from).filter(|&y| top < y && y < bottom) {
            self.put(left, y, lines.vertical_left, buffer);
            self.put(right, y, lines.vertical_right, buffer);
        }
        self.put(left, top, lines.top_left, buffer);
        self.put(right, top, lines.top_right, buffer);
        self.put(left, bottom, lines.bottom_left, buffer);
        self.put(right, bottom, lines.bottom_right, buffer);
    }

    fn draw_brackets(&self, buffer: &mut Buffer) {
        let symbols = match self.mark {
            Some(Mark::Outlined(_)) => ["┣", "━", "┫", "■"],
            Some(Mark::Edited) => ["╠", "═", "╣", "▣"],
            _ if self.view.kind == ViewKind::Slider => ["╶", "─", "╴", KNOB],
            _ if self.is_target() => ["[", " ", "]", "□"],
            _ => ["╶", "╌", "╴", "·"],
        };
        let shown = self.shown();
        match self.view.kind {
            ViewKind::Slider => self.draw_row(self.middle_row(), symbols, buffer),
            _ => {
                (shown.top()..shown.bottom()).for_each(|y| self.draw_row(y.into(), symbols, buffer))
            }
        }
    }

    fn middle_row(&self) -> f64 {
        (self.cells.center().y - 0.5).floor()
    }

    fn draw_row(&self, y: f64, [opening, filling, closing, alone]: [&str; 4], buffer: &mut Buffer) {
        for x in (self.shown().left()..self.shown().right()).map(f64::from) {
            let symbol = match (x == self.cells.x0, x + 1.0 == self.cells.x1) {
                (true, true) => alone,
                (true, false) => opening,
                (false, true) => closing,
                (false, false) => filling,
            };
            self.put(x, y, symbol, buffer);
        }
    }

    /// The lines of containers join where they meet. All else is drawn over what lies behind it.
    fn put(&self, x: f64, y: f64, symbol: &str, buffer: &mut Buffer) {
        if self.clip.contains(Point::new(x, y)) {
            let cell = &mut buffer[(x as u16, y as u16)];
            let joins = self.mark.is_none() && !self.view.kind.is_control();
            if joins && cell.symbol() != " " {
                cell.merge_symbol(symbol, MergeStrategy::Exact);
            } else {
                cell.set_symbol(symbol);
            }
            cell.set_style(self.style());
        }
    }
}

/// A rectangle that is already snapped and clipped.
pub(super) fn whole_cells(rect: Rect) -> Cells {
    Cells::new(rect.x0 as u16, rect.y0 as u16, rect.width() as u16, rect.height() as u16)
}
