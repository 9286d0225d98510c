//! How far a scroll view can scroll.

use kurbo::{Rect, Vec2};

use crate::View;

/// It takes in the offset that the layout starts with, which content insets can put outside.
pub(crate) fn offset_range(scroller: &View) -> Rect {
    let room = scroller.scroll.content_size - scroller.frame.size;
    Rect::new(0.0, 0.0, room.width.max(0.0), room.height.max(0.0))
        .union_pt(scroller.offset.to_point())
}

pub(crate) fn clamp(offset: Vec2, range: Rect) -> Vec2 {
    Vec2::new(offset.x.max(range.x0).min(range.x1), offset.y.max(range.y0).min(range.y1))
}
