//! How far a view can move before a recorded gesture changes.
//!
//! As a view moves, dispatch can change only where an edge passes a touch: an edge of the view or
//! of a view inside it, of a slider's knob, or of the slop around a control that tracks a finger.
//! Those distances are worked out, and the dispatcher then says which is the first to matter.

use touchtrace_dispatch_core::{HitTest, Id, IdMap, Input, Placed, Point, Rect, Vec2, ViewKind};

use super::mutation::{Edit, Mutation};
use super::replay::Changed;
use super::reveal::knob;
use super::{Baseline, Side};
use crate::hierarchy::parent_of;

/// Distances closer than this are one, in points.
const HAIR: f64 = 1e-6;
/// Past every edge of every screen.
const FAR: f64 = 1e7;

/// A move of up to `points` changes nothing, and one a hair longer changes this gesture.
pub(super) struct Limit<'a> {
    pub(super) points: f64,
    pub(super) changed: Changed<'a>,
}

/// For each of [`Side::ALL`]. `None` where no move changes anything.
pub(super) fn limits<'a>(
    baseline: &'a Baseline,
    children: &IdMap<Vec<Id>>,
    view: Id,
) -> [Option<Limit<'a>>; 4] {
    let mut crossings = Crossings { baseline, moved: view, distances: Default::default() };
    let mut pending = Vec::from_iter(baseline.tree.view(view).map(|it| (view, parent_of(it))));
    while let Some((member, entrance)) = pending.pop() {
        crossings.add_edges_of(member, entrance);
        // A touch that newly enters any other kind of view is changed by that alone.
        let lets_through =
            baseline.tree.view(member).is_some_and(|it| it.hit_test == HitTest::PassThrough);
        let entrance = if lets_through { entrance } else { member };
        pending.extend(children.get(&member).into_iter().flatten().map(|&child| (child, entrance)));
    }
    let mut distances = crossings.distances.into_iter();
    Side::ALL.map(|side| first_limit(baseline, view, side, distances.next()?))
}

fn first_limit(
    baseline: &Baseline,
    id: Id,
    side: Side,
    mut distances: Vec<f64>,
) -> Option<Limit<'_>> {
    let change_at =
        |by| baseline.find_change(Mutation { id, edit: Edit::Move { side, by } }, |_, _| true);
    distances.push(FAR);
    distances.sort_by(f64::total_cmp);
    distances.dedup_by(|later, earlier| *later - *earlier < HAIR);

    let mut safe = 0.0;
    for points in distances {
        let Some(changed) = change_at(points + HAIR) else {
            safe = points + HAIR;
            continue;
        };
        let mut limit = Limit { points, changed };
        // The screen can change under a finger in ways that the crossings do not foresee. Then a
        // hair less is no safer, and halving finds the edge.
        let mut shorter = points - HAIR;
        while limit.points - safe > 2.0 * HAIR {
            match change_at(shorter) {
                Some(changed) => limit = Limit { points: shorter, changed },
                None => safe = shorter,
            }
            shorter = f64::midpoint(safe, limit.points);
        }
        // Hides the rounding of sums such as 0.1 + 0.2, and what is left of the halving.
        return Some(Limit { points: (limit.points * 1e5).round() / 1e5, ..limit });
    }
    None
}

/// The moves of one view that bring an edge to a touch.
struct Crossings<'a> {
    baseline: &'a Baseline,
    moved: Id,
    /// For each of [`Side::ALL`].
    distances: [Vec<f64>; 4],
}

/// A view that moves along, on one screen.
struct Carried {
    placed: Placed,
    /// For each of [`Side::ALL`], how a still finger drifts in its coordinates for each point.
    drifts: [Vec2; 4],
}

impl Crossings<'_> {
    /// Adds those of `view` with the touches that got inside `entrance`.
    fn add_edges_of(&mut self, view: Id, entrance: Id) {
        let baseline = self.baseline;
        let Some(settings) = baseline.tree.view(view) else { return };
        let recordings = settings.kind.is_control() || settings.kind == ViewKind::Cell;
        let (mut screen, mut carried) = (None, None);
        for landing in baseline.touch_index.landings_in(entrance) {
            if screen.replace(landing.screen) != Some(landing.screen) {
                carried = self.carry(view, landing.screen);
            }
            let Some(carried) = &carried else { continue };
            self.add(carried, carried.placed.area, landing.at);

            let is_inside = |hit| hit == view || baseline.tree.ancestors(hit).any(|it| it == view);
            if !recordings || !landing.hit.is_some_and(is_inside) {
                continue;
            }
            if matches!(settings.kind, ViewKind::Slider | ViewKind::Switch) {
                self.add(carried, knob(&carried.placed).inflate(0.0, FAR), landing.at);
            }
            let slop =
                carried.placed.size.to_rect().inflate(settings.control.slop, settings.control.slop);
            for input in baseline.frames(landing.span).flat_map(|(_, inputs)| inputs) {
                if let Input::Down(_, at) | Input::Move(_, at) = *input {
                    self.add(carried, slop, at);
                }
            }
        }
    }

    fn carry(&self, view: Id, screen: usize) -> Option<Carried> {
        let screen = self.baseline.touch_index.screen(screen);
        let placed = screen.place(view).filter(|placed| placed.touchable)?;
        let parent = screen.place(screen.place(self.moved)?.parent?)?;
        let into_view =
            (placed.to_screen.inverse() * parent.to_screen).with_translation(Vec2::ZERO);
        let drifts = Side::ALL.map(|side| -(into_view * side.unit().to_point()).to_vec2());
        Some(Carried { placed, drifts })
    }

    fn add(&mut self, view: &Carried, area: Rect, finger: Point) {
        let start = view.placed.to_screen.inverse() * finger;
        for (distances, drift) in self.distances.iter_mut().zip(view.drifts) {
            let across = span(start.x, drift.x, area.x0, area.x1);
            let down = span(start.y, drift.y, area.y0, area.y1);
            let (enters, leaves) = (across.0.max(down.0), across.1.min(down.1));
            if enters <= leaves {
                let ahead = [enters, leaves].into_iter().filter(|it| (-HAIR..FAR).contains(it));
                distances.extend(ahead.map(|distance| distance.max(0.0)));
            }
        }
    }
}

/// From which distance to which `start + distance × drift` lies between `low` and `high`.
fn span(start: f64, drift: f64, low: f64, high: f64) -> (f64, f64) {
    if drift == 0.0 {
        let reach = if (low - HAIR..=high + HAIR).contains(&start) { f64::INFINITY } else { -FAR };
        return (-reach, reach);
    }
    let (a, b) = ((low - start) / drift, (high - start) / drift);
    (a.min(b), a.max(b))
}
