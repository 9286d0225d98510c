//! Replays touch recordings against layouts: outcomes, diff, blame and fuzzing.
//!
//! A [`Source`] is a recording laid over a layout. Replay it into [`Outcomes`] to learn what each
//! gesture did, or hand it to a [`Comparison`] of two layouts to learn which gestures changed and
//! which edit is to blame.

mod diff;
#[doc(hidden)]
pub mod fuzz;
mod mapping;
mod near_miss;
mod outcome;
mod printable;
#[doc(hidden)]
pub mod regions;
mod source;
mod summary;
mod tape;
#[doc(hidden)]
pub mod wording;

pub use crate::diff::{Aim, Cause, ChangedGesture, Comparison, Diff};
pub use crate::mapping::{Fit, Mapping, Misfit, Rotation};
pub use crate::outcome::{Gesture, Kind, Outcome, Outcomes};
pub use crate::source::Source;
#[doc(hidden)]
pub use crate::{
    diff::{Caveat, Fix, Group, Move, Probe, Rewiring, Side, Symptom, Why, is_movement},
    near_miss::near_misses,
    outcome::{Fact, Shape},
    printable::printable,
    source::{Cursor, OnProgress, live_inputs},
    summary::Summary,
    tape::{Clip, Tape},
};
