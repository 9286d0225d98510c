//! The controls that a touch looked aimed at, and did not reach.

use touchtrace_dispatch_core::{Id, Miss, Point, Screen, Verdict};

/// The controls that are drawn under a point but do not get a touch there, the foremost first.
pub fn near_misses(screen: &Screen, at: Point) -> impl Iterator<Item = (Id, Miss)> {
    let controls = screen.views().into_iter().rev().filter(|view| view.kind.is_control());
    let under = controls.filter(move |view| view.visible && view.bounds().contains(at));
    under.filter_map(move |view| match screen.why_not(view.id, at)? {
        // What a scroll view cuts off is not drawn.
        Miss::Refused { by, verdict: Verdict::Outside { .. } }
            if screen.tree().view(by).is_some_and(|by| by.kind.scrolls()) =>
        {
            None
        }
        miss => Some((view.id, miss)),
    })
}
