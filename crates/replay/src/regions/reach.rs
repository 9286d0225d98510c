//! The controls that a finger could get at, and no longer can.

use std::collections::HashSet;

use touchtrace_dispatch_core::{Id, Miss, Placed, Point, Screen, ViewKind};

use super::Region;
use crate::judgement::Reach;

/// A control, a cell or a view with a recognizer, which some touch reached and none does now.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unreachable {
    pub view: Id,
    /// A point of it, or where its middle was if it has been removed.
    pub at: Point,
    /// Why a touch there misses it.
    pub miss: Miss,
}

pub(super) fn lost(
    [before, after]: [&Screen; 2],
    views_before: &[Placed],
    regions: &[Region],
) -> Vec<Unreachable> {
    let lost = |was: &Placed| {
        let now = Reach::of(after, was.id);
        if now.as_ref().is_some_and(|it| !it.is_dead()) || !reaches(before, was.id) {
            return None;
        }
        let (at, miss) =
            now.and_then(|it| it.miss).unwrap_or((was.bounds().center(), Miss::NoSuchView));
        Some(Unreachable { view: was.id, at, miss })
    };
    at_risk(before, views_before, regions).into_iter().filter_map(lost).collect()
}

pub(crate) fn reaches(screen: &Screen, view: Id) -> bool {
    Reach::of(screen, view).is_some_and(|reach| !reach.is_dead())
}

/// The targets that lost some of the screen, and those in scroll views, of which it shows a part.
fn at_risk<'a>(screen: &Screen, views: &'a [Placed], regions: &[Region]) -> Vec<&'a Placed> {
    let mut risked: HashSet<_> = regions.iter().filter_map(|region| region.before).collect();
    let mut scrolling = HashSet::new();
    for view in views {
        if view.kind.scrolls() || view.parent.is_some_and(|parent| scrolling.contains(&parent)) {
            scrolling.insert(view.id);
        }
    }
    risked.extend(scrolling);
    for view in views.iter().rev() {
        if risked.contains(&view.id) {
            risked.extend(view.parent);
        }
    }
    let recognizers = screen.tree().layout().recognizers.iter();
    let hosts: HashSet<_> = recognizers.filter(|it| it.enabled).map(|it| it.view).collect();
    let is_target =
        |it: &Placed| it.kind.is_control() || it.kind == ViewKind::Cell || hosts.contains(&it.id);
    views.iter().filter(|view| risked.contains(&view.id) && is_target(view)).collect()
}
