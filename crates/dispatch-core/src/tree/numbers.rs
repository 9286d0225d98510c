//! Checks that every number in a layout is one that dispatch can work with.

use kurbo::Size;

use super::{Item, LayoutFault, Problem};
use crate::{Layout, Recognizer, RecognizerKind, View, limits};

type Checked = Result<(), (&'static str, Problem)>;

pub(super) fn check(layout: &Layout) -> Result<(), LayoutFault> {
    let of = |item: Item| move |(key, problem)| item.fault(key, problem);
    check_layout(layout).map_err(of(Item::Layout))?;
    for (at, scene) in layout.scenes.iter().enumerate() {
        scene.size.map_or(Ok(()), check_size).map_err(of(Item::Scene(at)))?;
    }
    for (at, view) in layout.views.iter().enumerate() {
        check_view(view).map_err(of(Item::View(at)))?;
    }
    for (at, recognizer) in layout.recognizers.iter().enumerate() {
        check_recognizer(recognizer).map_err(of(Item::Recognizer(at)))?;
    }
    Ok(())
}

fn check_layout(layout: &Layout) -> Checked {
    for (key, count, limit) in [
        ("view", layout.views.len(), limits::VIEWS),
        ("recognizer", layout.recognizers.len(), limits::RECOGNIZERS),
    ] {
        ensure(count <= limit, key, Problem::PastLimit(limit))?;
    }
    check_size(layout.size)?;
    positive("points-per-mm", layout.points_per_mm.as_slice())
}

fn check_size(size: Size) -> Checked {
    positive("size", &[size.width, size.height])
}

pub(super) fn check_view(view: &View) -> Checked {
    let View { frame, hit_outset: outset, control, scroll, .. } = view;
    let far_corner = frame.origin + frame.size.to_vec2();
    finite("frame", &[far_corner.x, far_corner.y])?;
    not_negative("frame", &[frame.size.width, frame.size.height])?;
    finite("transform", &view.transform.as_coeffs())?;
    finite("offset", &[view.offset.x, view.offset.y])?;
    finite("hit-outset", &[outset.x0, outset.y0, outset.x1, outset.y1])?;
    finite("level", &[view.level])?;
    fraction("alpha", view.alpha)?;
    fraction("value", control.value)?;
    not_negative("slop", &[control.slop])?;
    not_negative("content-size", &[scroll.content_size.width, scroll.content_size.height])?;
    not_negative("min-distance", &[scroll.min_distance])?;
    let slows_down = (0.0..1.0).contains(&scroll.deceleration_rate);
    ensure(slows_down, "deceleration-rate", Problem::NotAFraction)
}

pub(super) fn check_recognizer(recognizer: &Recognizer) -> Checked {
    let Recognizer { kind, thresholds, .. } = recognizer;
    ensure(recognizer.taps > 0, "taps", Problem::NotPositive)?;
    ensure(recognizer.fingers > 0, "fingers", Problem::NotPositive)?;
    ensure(recognizer.max_fingers != Some(0), "max-fingers", Problem::NotPositive)?;
    not_negative("max-movement", thresholds.max_movement.as_slice())?;
    not_negative("min-distance", thresholds.min_distance.as_slice())?;
    not_negative("min-angle", thresholds.min_angle.as_slice())?;
    not_negative("edge-zone", thresholds.edge_zone.as_slice())?;
    match kind {
        RecognizerKind::Swipe if recognizer.directions.is_empty() => {
            Err(("direction", Problem::Empty))
        }
        RecognizerKind::EdgePan if recognizer.edges.is_empty() => Err(("edge", Problem::Empty)),
        _ => Ok(()),
    }
}

fn ensure(holds: bool, key: &'static str, problem: Problem) -> Checked {
    if holds { Ok(()) } else { Err((key, problem)) }
}

fn finite(key: &'static str, numbers: &[f64]) -> Checked {
    ensure(numbers.iter().all(|number| number.is_finite()), key, Problem::NotFinite)
}

fn not_negative(key: &'static str, numbers: &[f64]) -> Checked {
    finite(key, numbers)?;
    ensure(numbers.iter().all(|&number| number >= 0.0), key, Problem::Negative)
}

fn positive(key: &'static str, numbers: &[f64]) -> Checked {
    finite(key, numbers)?;
    ensure(numbers.iter().all(|&number| number > 0.0), key, Problem::NotPositive)
}

fn fraction(key: &'static str, number: f64) -> Checked {
    ensure((0.0..=1.0).contains(&number), key, Problem::NotAFraction)
}
