//! The last tap, by which the next touch counts its taps (E10).

use kurbo::Point;

use crate::Micros;
use crate::recognizers::{TAP_GAP, TAP_MOVEMENT};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LastTap {
    pub(crate) at: Point,
    pub(crate) lifted: Micros,
    pub(crate) count: u32,
}

impl LastTap {
    /// The tap count of a touch that lands now (E10).
    pub(crate) fn count_after(last: Option<Self>, at: Point, now: Micros) -> u32 {
        let repeated = last.filter(|last| now - last.lifted < TAP_GAP && is_near(last.at, at));
        repeated.map_or(1, |last| last.count.saturating_add(1))
    }
}

pub(crate) fn is_near(a: Point, b: Point) -> bool {
    a.distance_squared(b) <= TAP_MOVEMENT * TAP_MOVEMENT
}
