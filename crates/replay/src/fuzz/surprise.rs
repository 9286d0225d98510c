//! How surprising a finding is: a rule of thumb that orders the findings.

use touchtrace_dispatch_core::{Id, ViewKind, ViewTree};

use super::breakage::Breakage;
use super::finding_kind::FindingKind;
use super::mutation::{Addition, Edit};
use crate::Shape;
use crate::hierarchy::is_scroll_pan;

/// What harm to all of a much used view's gestures adds.
const FOR_SHARE: f64 = 25.0;
/// Rows abut and drags start anywhere, so some touch always lies at their edge.
const LESS_WITHOUT_GAP: f64 = 30.0;
/// A button that a passing hand set off is little missed.
const LESS_BY_ACCIDENT: f64 = 25.0;

/// From 0 to 100. An edit that does not show ranks high, as does one of a few points.
pub(super) fn surprise(tree: &ViewTree, breakage: &Breakage<'_>) -> u8 {
    let is = |id, kind| tree.view(id).is_some_and(|view| view.kind == kind);
    let (base, less_per_point) = match (breakage.fault, breakage.mutation.edit) {
        (FindingKind::Missed, _) => (80.0, 4.0),
        (FindingKind::Clipped, _) => (80.0, 1.5),
        (FindingKind::Covered, Edit::Overlay { .. }) => (55.0, 4.0),
        // A plain view has no edge that shows.
        (FindingKind::Covered, _) if is(breakage.mutation.id, ViewKind::View) => (80.0, 2.0),
        (FindingKind::Covered, _) => (80.0, 4.0),
        // It follows from the kinds of view alone, whatever the fingers did.
        (FindingKind::Stolen, Edit::AddRecognizer { kind: Addition::Tap }) => (45.0, 0.0),
        (FindingKind::Stolen, _) => (60.0, 0.0),
        (FindingKind::FallsThrough, _) => (55.0, 0.0),
        (FindingKind::Reparented | FindingKind::Exposed, _) => (40.0, 0.0),
    };
    // One gesture of one says less than nine of nine.
    let share = breakage.gestures as f64 / (breakage.of.max(breakage.gestures) + 2) as f64;
    let mut score = base + FOR_SHARE * share;
    if let Some(points) = breakage.mutation.edit.distance() {
        score -= points * less_per_point;
        if is_scroll_pan(tree, breakage.victim) || is(breakage.victim, ViewKind::Cell) {
            score -= LESS_WITHOUT_GAP;
        }
    }
    if !breakage.deliberate && breakage.fault != FindingKind::Exposed {
        score -= LESS_BY_ACCIDENT;
    }
    score.clamp(0.0, 100.0) as u8
}

/// Whether someone who made a gesture of this shape could have meant it for `actor`.
pub(super) fn is_meant_for(tree: &ViewTree, shape: Shape, actor: Id) -> bool {
    let kind = tree.view(actor).map_or(ViewKind::View, |view| view.kind);
    match shape {
        Shape::Drag if matches!(kind, ViewKind::Slider | ViewKind::Switch) => true,
        Shape::Drag | Shape::Fingers => !kind.is_control() && kind != ViewKind::Cell,
        _ => true,
    }
}
