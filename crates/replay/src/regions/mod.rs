//! What two layouts do differently to a touch anywhere, found without a recording.
//!
//! Hit-testing is painting: each view that can be hit *claims* its area, cut down by its
//! ancestors, and the foremost claim on a point wins it. So two screens are compared by splitting
//! them into cells until the claims on a cell are the same in both, or one claim fills it.

mod cell;
mod claim;
mod merge;
mod reach;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use touchtrace_dispatch_core::{Id, Point, Rect, Screen, ViewTree};

use self::cell::{Budget, Cell};
use self::claim::Claim;
pub use self::reach::Unreachable;
pub(crate) use self::reach::reaches;

/// Which scenes to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scenes {
    /// Each scene with its namesake.
    Every,
    /// The scene that each layout starts in.
    Initial,
}

/// All that changed between two layouts, for a touch that lands on a fresh screen.
#[derive(Clone, Debug, Default)]
pub struct Regions {
    /// The screens on which something changed.
    pub screens: Vec<ScreenChanges>,
    pub added_scenes: Vec<Id>,
    pub removed_scenes: Vec<Id>,
}

impl Regions {
    pub fn is_empty(&self) -> bool {
        self.screens.is_empty() && self.added_scenes.is_empty() && self.removed_scenes.is_empty()
    }
}

/// What changed on one screen.
#[derive(Clone, Debug)]
pub struct ScreenChanges {
    pub before: Screen,
    pub after: Screen,
    /// Disjoint. Those with the same two targets lie together, from the top down.
    pub regions: Vec<Region>,
    pub unreachable: Vec<Unreachable>,
    /// The edge of a rotated or skewed view was followed in steps of about two points.
    pub approximate: bool,
    /// The screens were too intricate to compare in full, so changes may be missing.
    pub cut_short: bool,
}

/// An area in which touches hit another view than they did. `None` is outside every window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    pub rect: Rect,
    pub before: Option<Id>,
    pub after: Option<Id>,
}

/// All the area that one view lost to one other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handover {
    pub before: Option<Id>,
    pub after: Option<Id>,
    /// Around all its regions.
    pub bounds: Rect,
    /// In square points.
    pub area: f64,
    /// The middle of its largest region.
    pub at: Point,
}

/// Compares two layouts. With no scene in common, their initial scenes stand for each other.
pub(crate) fn compare(before: &ViewTree, after: &ViewTree, scenes: Scenes) -> Regions {
    let (kept, removed_scenes) = shared_and_own_scenes(before, after);
    let mut regions = Regions::default();
    let is_emptied = after.layout().views.is_empty() && !removed_scenes.is_empty();
    if scenes == Scenes::Initial || (kept.is_empty() && !is_emptied) {
        regions.screens.push(between(&Screen::new(before), &Screen::new(after)));
    }
    if scenes == Scenes::Every {
        regions.screens.extend(kept.iter().map(|&scene| {
            between(&Screen::showing(before, Some(scene)), &Screen::showing(after, Some(scene)))
        }));
        regions.removed_scenes = removed_scenes;
        regions.added_scenes = shared_and_own_scenes(after, before).1;
        if kept.is_empty() && [before, after].iter().all(|it| !it.layout().views.is_empty()) {
            regions.removed_scenes.retain(|&scene| Some(scene) != before.initial_scene());
            regions.added_scenes.retain(|&scene| Some(scene) != after.initial_scene());
        }
    }
    regions.screens.retain(|screen| !screen.is_empty());
    regions
}

fn shared_and_own_scenes(tree: &ViewTree, other: &ViewTree) -> (Vec<Id>, Vec<Id>) {
    let others: HashSet<_> = other.layout().scenes.iter().map(|scene| scene.id).collect();
    tree.layout().scenes.iter().map(|scene| scene.id).partition(|id| others.contains(id))
}

/// Compares two screens, over an area that holds both.
pub fn between(before: &Screen, after: &Screen) -> ScreenChanges {
    let views = before.tree().layout().views.len() + after.tree().layout().views.len();
    between_within(before, after, &mut Budget::for_views(views))
}

fn between_within(before: &Screen, after: &Screen, budget: &mut Budget) -> ScreenChanges {
    let whole = before.size().to_rect().union(after.size().to_rect());
    let views = [before.views(), after.views()];
    let claims = views.each_ref().map(|views| claim::on_screen(views, whole));

    let (mut pieces, mut approximate) = (Vec::new(), false);
    let mut cells = vec![Cell::new(whole, claims.each_ref().map(Vec::as_slice))];
    while let Some(cell) = cells.pop().filter(|cell| budget.spend(cell)) {
        if cell.looks_the_same() {
            continue;
        }
        if let Some(halves) = cell.split() {
            cells.extend(halves);
            continue;
        }
        let [before, after] = cell.winners().map(|claim| claim.map(Claim::view));
        approximate |= !cell.is_settled();
        if before != after {
            pieces.push(Region { rect: cell.rect(), before, after });
        }
    }
    let regions = merge::merged(pieces);
    ScreenChanges {
        unreachable: reach::lost([before, after], &views[0], &regions),
        regions,
        approximate,
        cut_short: budget.is_spent(),
        before: before.clone(),
        after: after.clone(),
    }
}

impl ScreenChanges {
    pub fn is_empty(&self) -> bool {
        self.regions.is_empty() && self.unreachable.is_empty() && !self.cut_short
    }

    /// The scene that shows afterwards, if the layout has scenes.
    pub fn scene(&self) -> Option<Id> {
        self.after.scene()
    }

    /// The regions summed up by their two targets, the largest area first.
    pub(crate) fn handovers(&self) -> Vec<Handover> {
        let groups = self.regions.chunk_by(Region::has_targets_of);
        let mut handovers: Vec<_> = groups.map(Handover::of).collect();
        handovers.sort_by(|a, b| b.area.total_cmp(&a.area));
        handovers
    }
}

impl Region {
    fn has_targets_of(&self, other: &Self) -> bool {
        (self.before, self.after) == (other.before, other.after)
    }
}

impl Handover {
    fn of(regions: &[Region]) -> Self {
        let Region { rect: first, before, after } = regions[0];
        let rects = || regions.iter().map(|region| region.rect);
        let largest = rects().max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(first);
        Self {
            before,
            after,
            bounds: rects().fold(first, |bounds, rect| bounds.union(rect)),
            area: rects().map(|rect| rect.area()).sum(),
            at: largest.center(),
        }
    }
}
