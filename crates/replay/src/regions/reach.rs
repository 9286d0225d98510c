//! Which controls a finger can get at, anywhere and after any scrolling.

use std::collections::HashSet;

use touchtrace_dispatch_core::{Id, Miss, Placed, Point, Rect, Screen, Size, Verdict, ViewKind};

use super::cell::{Budget, Cell};
use super::claim::{self, Claim, Shape};

/// A control, a cell or a view with a recognizer, which some touch reached and none does now.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unreachable {
    pub view: Id,
    /// Its middle, or where that was if it has been removed.
    pub at: Point,
    /// Why a touch there misses it. `None` if it would first have to be scrolled into sight.
    pub miss: Option<Miss>,
}

/// The screen, or the content of a scroll view laid out flat.
struct Plane {
    scroller: Option<Id>,
    extent: Rect,
    /// Back to front.
    claims: Vec<Claim>,
}

pub(super) fn lost(
    [before, after]: [&Screen; 2],
    [views_before, views_after]: &[Vec<Placed>; 2],
    budget: &mut Budget,
) -> Vec<Unreachable> {
    let reached = reachable(before, views_before, budget);
    let still_reached = reachable(after, views_after, budget);
    if budget.is_spent() {
        return Vec::new();
    }
    let recognizers = before.tree().layout().recognizers.iter();
    let hosts: HashSet<_> = recognizers.filter(|it| it.enabled).map(|it| it.view).collect();
    let is_lost = |view: &&Placed| {
        let lost_from =
            |was: &HashSet<Id>, is: &HashSet<Id>| was.contains(&view.id) && !is.contains(&view.id);
        // A control tracks only the touches that hit it (C13). The others also hear their subviews.
        if view.kind.is_control() {
            lost_from(&reached.hit, &still_reached.hit)
        } else {
            (view.kind == ViewKind::Cell || hosts.contains(&view.id))
                && lost_from(&reached.hit_or_above, &still_reached.hit_or_above)
        }
    };
    views_before.iter().filter(is_lost).map(|view| explained(view, after)).collect()
}

struct Reached {
    hit: HashSet<Id>,
    hit_or_above: HashSet<Id>,
}

fn reachable(screen: &Screen, views: &[Placed], budget: &mut Budget) -> Reached {
    let mut hit = HashSet::new();
    for plane in planes(screen, views) {
        if plane.scroller.is_none_or(|scroller| hit.contains(&scroller)) {
            add_winners(&plane, &mut hit, budget);
        }
    }
    let mut hit_or_above = hit.clone();
    for view in views.iter().rev() {
        if hit_or_above.contains(&view.id) {
            hit_or_above.extend(view.parent);
        }
    }
    Reached { hit, hit_or_above }
}

/// The planes of a screen, each after the one that holds its scroll view.
fn planes(screen: &Screen, views: &[Placed]) -> Vec<Plane> {
    let extent = screen.size().to_rect();
    let mut planes = vec![Plane { scroller: None, extent, claims: Vec::new() }];
    let mut openings: Vec<(usize, Option<Shape>)> = vec![(0, Some(extent.into()))];
    for view in views {
        openings.truncate(view.depth as usize + 1);
        let (plane, opening) = &openings[view.depth as usize];
        let (plane, (claim, opening)) = (*plane, claim::enter(view, opening.as_ref()));
        let content = content_of(screen, view).filter(|_| claim.is_some() && opening.is_some());
        planes[plane].claims.extend(claim);
        openings.push(match content {
            Some(extent) => {
                planes.push(Plane { scroller: Some(view.id), extent, claims: Vec::new() });
                (planes.len() - 1, Some(extent.into()))
            }
            None => (plane, opening),
        });
    }
    planes
}

/// All that scrolling can bring into a view, where it would lie on an endless screen.
fn content_of(screen: &Screen, view: &Placed) -> Option<Rect> {
    let scroll = &screen.tree().view(view.id).filter(|it| it.kind.scrolls())?.scroll;
    let Size { width, height } = scroll.content_size;
    let content = scroll.content_size.to_rect() - view.offset;
    (scroll.enabled && (width > view.size.width || height > view.size.height))
        .then(|| view.to_screen.transform_rect_bbox(content.union(view.area)))
}

fn add_winners(plane: &Plane, winners: &mut HashSet<Id>, budget: &mut Budget) {
    let mut cells = vec![Cell::new(plane.extent, [&plane.claims])];
    while let Some(cell) = cells.pop().filter(|cell| budget.spend(cell)) {
        winners.extend(cell.winners()[0].map(Claim::view));
        if cell.claims().any(|claim| !winners.contains(&claim.view())) {
            cells.extend(cell.split().into_iter().flatten());
        }
    }
}

fn explained(was: &Placed, after: &Screen) -> Unreachable {
    let view = was.id;
    let at = after.place(view).unwrap_or(*was).bounds().center();
    let is_scroller = |id| after.place(id).and_then(|it| content_of(after, &it)).is_some();
    let miss = match after.why_not(view, at) {
        Some(Miss::Refused { by, verdict: Verdict::Outside { .. } })
            if by != view
                && (by == Id::window() || is_scroller(by))
                && after.tree().ancestors(view).any(is_scroller) =>
        {
            refusal_in_lineage(after, view)
        }
        miss => miss,
    };
    Unreachable { view, at, miss }
}

fn refusal_in_lineage(screen: &Screen, view: Id) -> Option<Miss> {
    let mut lineage = std::iter::once(view).chain(screen.tree().ancestors(view));
    lineage.find_map(|by| Some(Miss::Refused { by, verdict: screen.place(by)?.refusal? }))
}
