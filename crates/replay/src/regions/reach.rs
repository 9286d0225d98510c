//! Which controls a finger can get at, anywhere and after any scrolling.

use std::collections::HashSet;

use touchtrace_dispatch_core::{
    Id, IdMap, Miss, Placed, Point, Rect, Screen, Size, Verdict, ViewKind,
};

use super::Region;
use super::cell::{Budget, Cell};
use super::claim::{self, Claim, Shape};
use crate::family::lineage;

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
    regions: &[Region],
    budget: &mut Budget,
) -> Vec<Unreachable> {
    let mut targets = at_risk(before, views_before, regions);
    let now = Search::run(after, views_after, &targets, budget);
    targets.retain(|target| !now.reached(target));
    let earlier = Search::run(before, views_before, &targets, budget);
    targets.retain(|target| earlier.reached(target) && !budget.is_spent());
    targets.into_iter().map(|target| explained(target, after)).collect()
}

/// Whether some touch reaches one view. The whole screen is searched only if its middle is no answer.
pub(crate) fn reaches(screen: &Screen, view: Id) -> bool {
    let Some(target) = screen.place(view).filter(|target| target.touchable) else { return false };
    screen.hit_test(target.bounds().center()) == Some(view) || {
        let views = screen.views();
        let budget = &mut Budget::for_views(views.len());
        Search::run(screen, &views, &[&target], budget).reached(&target)
    }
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

/// Looks for a point that reaches each of some targets, and no further than it must.
///
/// A control tracks only the touches that hit it (C13). Other targets also hear their subviews.
#[derive(Default)]
struct Search {
    /// The controls among the targets, and the scroll views that may lead to any target.
    sought: HashSet<Id>,
    /// For each view, the nearest other target that would hear it.
    listeners: IdMap<Id>,
    hit: HashSet<Id>,
    hit_or_above: HashSet<Id>,
}

impl Search {
    fn run(screen: &Screen, views: &[Placed], targets: &[&Placed], budget: &mut Budget) -> Self {
        let mut search = Self::default();
        if targets.is_empty() {
            return search;
        }
        for target in targets {
            if target.kind.is_control() {
                search.sought.insert(target.id);
            } else {
                search.listeners.insert(target.id, target.id);
            }
        }
        for view in views {
            if let Some(&above) = view.parent.and_then(|parent| search.listeners.get(&parent)) {
                search.listeners.entry(view.id).or_insert(above);
            }
        }
        let planes = planes(screen, views);
        search.sought.extend(planes.iter().filter_map(|plane| plane.scroller));
        for plane in planes {
            if plane.scroller.is_none_or(|scroller| search.hit.contains(&scroller)) {
                search.comb(screen, &plane, budget);
            }
        }
        search
    }

    fn comb(&mut self, screen: &Screen, plane: &Plane, budget: &mut Budget) {
        let mut cells = vec![Cell::new(plane.extent, [&plane.claims])];
        while let Some(cell) = cells.pop().filter(|cell| budget.spend(cell)) {
            if let [Some(winner)] = cell.winners()
                && self.hit.insert(winner.view())
            {
                self.hit_or_above.extend(lineage(screen.tree(), winner.view()));
            }
            if cell.claims().any(|claim| self.would_learn_from(claim.view())) {
                cells.extend(cell.split().into_iter().flatten());
            }
        }
    }

    fn would_learn_from(&self, view: Id) -> bool {
        (self.sought.contains(&view) && !self.hit.contains(&view))
            || self.listeners.get(&view).is_some_and(|it| !self.hit_or_above.contains(it))
    }

    fn reached(&self, target: &Placed) -> bool {
        if target.kind.is_control() { &self.hit } else { &self.hit_or_above }.contains(&target.id)
    }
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
            barrier(after, view)
        }
        miss => miss,
    };
    Unreachable { view, at, miss }
}

/// What keeps touches from a view wherever they land: that it or an ancestor is hidden, say.
pub(crate) fn barrier(screen: &Screen, view: Id) -> Option<Miss> {
    lineage(screen.tree(), view)
        .find_map(|by| Some(Miss::Refused { by, verdict: screen.place(by)?.refusal? }))
}
