//! Four siblings' rectangles, tested at once.
//!
//! Every 64-bit processor has four lanes, so nothing is chosen at run time. Wider vectors would not
//! help much: a scan stops at the first block that answers, and a cell of a grid is about one
//! block.

use std::array::from_fn;
use std::ops::Range;

use kurbo::{Point, Rect};
use wide::f32x4;

use super::Reach;
use crate::tree::ViewIx;

const LANES: usize = 4;

pub(super) struct Block {
    left: f32x4,
    top: f32x4,
    right: f32x4,
    bottom: f32x4,
    views: [ViewIx; LANES],
}

impl Block {
    /// Adds the siblings to `blocks`, in their order, and says where they are.
    pub(super) fn pack(siblings: &[Reach], blocks: &mut Vec<Self>) -> Range<u32> {
        let start = blocks.len() as u32;
        blocks.extend(siblings.chunks(LANES).map(Self::new));
        start..blocks.len() as u32
    }

    fn new(siblings: &[Reach]) -> Self {
        // No point lies in a spare lane.
        let spare = (ViewIx::MAIN_WINDOW, Rect::new(f64::NAN, 0.0, 0.0, 0.0));
        let lanes: [Reach; LANES] = from_fn(|lane| siblings.get(lane).copied().unwrap_or(spare));
        Self {
            left: lanes.map(|(_, reach)| reach.x0 as f32).into(),
            top: lanes.map(|(_, reach)| reach.y0 as f32).into(),
            right: lanes.map(|(_, reach)| reach.x1 as f32).into(),
            bottom: lanes.map(|(_, reach)| reach.y1 as f32).into(),
            views: lanes.map(|(view, _)| view),
        }
    }

    /// Those that may hold the point. Rounding to `f32` keeps order, so closed edges lose none.
    #[inline]
    pub(super) fn holding(&self, point: Point) -> impl Iterator<Item = ViewIx> {
        let (x, y) = (f32x4::splat(point.x as f32), f32x4::splat(point.y as f32));
        let across = self.left.simd_le(x) & x.simd_le(self.right);
        let down = self.top.simd_le(y) & y.simd_le(self.bottom);
        let mut lanes = (across & down).to_bitmask();
        std::iter::from_fn(move || {
            let view = self.views.get(lanes.trailing_zeros() as usize)?;
            lanes &= lanes - 1;
            Some(*view)
        })
    }
}
