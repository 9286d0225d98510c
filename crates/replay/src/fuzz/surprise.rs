//! How surprising a fault is: a rule of thumb that orders the findings.

use touchtrace_dispatch_core::{Id, ViewKind, ViewTree};

use super::case::Harm;
use super::fault::Fault;
use super::mutation::{Addition, Edit};
use crate::Shape;
use crate::family::is_scroll_pan;

/// What harm to all of a much used view's gestures adds.
const FOR_SHARE: f64 = 25.0;
/// Rows abut and drags start anywhere, so some touch always lies at their edge.
const LESS_WITHOUT_GAP: f64 = 30.0;
/// A button that a passing hand set off is little missed.
const LESS_BY_ACCIDENT: f64 = 25.0;

/// From 0 to 100. An edit that does not show ranks high, as does one of a few points.
pub(super) fn surprise(tree: &ViewTree, harm: &Harm<'_>) -> u8 {
    let is = |id, kind| tree.view(id).is_some_and(|view| view.kind == kind);
    let (base, less_per_point) = match (harm.fault, harm.mutation.edit) {
        (Fault::Missed, _) => (80.0, 4.0),
        (Fault::Clipped, _) => (80.0, 1.5),
        (Fault::Covered, Edit::Overlay { .. }) => (55.0, 4.0),
        // A plain view has no edge that shows.
        (Fault::Covered, _) if is(harm.mutation.id, ViewKind::View) => (80.0, 2.0),
        (Fault::Covered, _) => (80.0, 4.0),
        // It follows from the kinds of view alone, whatever the fingers did.
        (Fault::Stolen, Edit::AddRecognizer { kind: Addition::Tap }) => (45.0, 0.0),
        (Fault::Stolen, _) => (60.0, 0.0),
        (Fault::FallsThrough, _) => (55.0, 0.0),
        (Fault::Reparented | Fault::Exposed, _) => (40.0, 0.0),
    };
    // One gesture of one says less than nine of nine.
    let share = harm.gestures as f64 / (harm.of.max(harm.gestures) + 2) as f64;
    let mut score = base + FOR_SHARE * share;
    if let Some(points) = harm.mutation.edit.distance() {
        score -= points * less_per_point;
        if is_scroll_pan(tree, harm.victim) || is(harm.victim, ViewKind::Cell) {
            score -= LESS_WITHOUT_GAP;
        }
    }
    if !harm.deliberate && harm.fault != Fault::Exposed {
        score -= LESS_BY_ACCIDENT;
    }
    score.clamp(0.0, 100.0) as u8
}

/// Whether someone who made a gesture of this shape could have meant it for `doer`.
pub(super) fn is_meant_for(tree: &ViewTree, shape: Shape, doer: Id) -> bool {
    let kind = tree.view(doer).map_or(ViewKind::View, |view| view.kind);
    match shape {
        Shape::Drag if matches!(kind, ViewKind::Slider | ViewKind::Switch) => true,
        Shape::Drag | Shape::Fingers => !kind.is_control() && kind != ViewKind::Cell,
        _ => true,
    }
}
