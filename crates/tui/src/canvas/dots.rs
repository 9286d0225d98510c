//! Lines in braille dots, two across and four down in each cell.

use ratatui::buffer::Buffer;
use ratatui::style::Style;
use touchtrace_dispatch_core::{Point, Rect};

const BLANK: u32 = 0x2800;
/// The bit of each dot, by row and column.
const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// A straight line between two places given in cells, as far as it lies within `clip`.
pub(super) fn line(from: Point, to: Point, clip: Rect, style: Style, buffer: &mut Buffer) {
    let Some((from, to)) = clipped(from, to, clip) else { return };
    let steps = ((to.x - from.x).abs() * 2.0).max((to.y - from.y).abs() * 4.0).ceil().max(1.0);
    let dots = (0..=steps as u32).map(|step| from.lerp(to, f64::from(step) / steps));
    for dot in dots.filter(|&dot| clip.contains(dot)) {
        let cell = &mut buffer[(dot.x as u16, dot.y as u16)];
        let drawn = cell.symbol().chars().map(u32::from).find(|code| code & !0xff == BLANK);
        let bit = DOTS[(dot.y.fract() * 4.0) as usize][(dot.x.fract() * 2.0) as usize];
        let symbol = char::from_u32(drawn.unwrap_or(BLANK) | bit).expect("braille is contiguous");
        cell.reset();
        cell.set_char(symbol).set_style(style);
    }
}

/// Liang and Barsky's clipping, so that a line from far outside costs no more than any other.
fn clipped(from: Point, to: Point, clip: Rect) -> Option<(Point, Point)> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (start, end, low, high) in
        [(from.x, to.x, clip.x0, clip.x1), (from.y, to.y, clip.y0, clip.y1)]
    {
        if start != end {
            let (at_low, at_high) = ((low - start) / (end - start), (high - start) / (end - start));
            enters = enters.max(at_low.min(at_high));
            leaves = leaves.min(at_low.max(at_high));
        }
    }
    let inside = |share| {
        let point = from.lerp(to, share);
        Point::new(point.x.max(clip.x0).min(clip.x1), point.y.max(clip.y0).min(clip.y1))
    };
    let reaches = Rect::from_points(from, to).overlaps(clip);
    (reaches && enters <= leaves).then(|| (inside(enters), inside(leaves)))
}
