//! The views that a touch looked aimed at, and did not reach.

use touchtrace_dispatch_core::{Id, Miss, Placed, Point, Screen, Verdict, ViewKind};

/// The controls that are drawn under a point but do not get a touch there, the foremost first.
pub fn near_misses(screen: &Screen, at: Point) -> impl Iterator<Item = (Id, Miss)> {
    missed(screen, at, |view| view.kind.is_control() && view.visible)
}

/// Of all under a point that could act, drawn or not, the foremost that no touch there reaches.
pub fn unreached(screen: &Screen, at: Point) -> Option<(Id, Miss)> {
    let recognizers = &screen.tree().layout().recognizers;
    let can_act = |view: &Placed| {
        view.kind.is_control()
            || view.kind == ViewKind::Cell
            || recognizers.iter().any(|it| it.view == view.id)
    };
    missed(screen, at, can_act).find(|(_, miss)| !matches!(miss, Miss::TakenByDescendant { .. }))
}

fn missed(
    screen: &Screen,
    at: Point,
    is_wanted: impl Fn(&Placed) -> bool,
) -> impl Iterator<Item = (Id, Miss)> {
    let under = screen.views().into_iter().rev().filter(move |view| view.bounds().contains(at));
    under.filter(is_wanted).filter_map(move |view| match screen.why_not(view.id, at)? {
        // What a scroll view cuts off is not drawn.
        Miss::Refused { by, verdict: Verdict::Outside { .. } }
            if screen.tree().view(by).is_some_and(|by| by.kind.scrolls()) =>
        {
            None
        }
        miss => Some((view.id, miss)),
    })
}
