//! Replays touch recordings against layouts: outcomes, diff, blame and fuzzing.
//!
//! A [`Source`] is a recording laid over a layout. Replay it into [`Outcomes`] to learn what each
//! gesture did, or hand it to a [`Comparison`] of two layouts to learn which gestures changed and
//! which edit is to blame.
//!
//! Layouts come from `touchtrace-layout`, and recordings from `touchtrace-capture`. Here a new
//! banner covers a button:
//!
//! ```
//! use touchtrace_capture::{Options, Recording};
//! use touchtrace_layout::Document;
//! use touchtrace_replay::{Comparison, Kind, Mapping, Source};
//!
//! let checkout = r#"
//! size = [390, 844]
//!
//! [[view]]
//! id = "pay"
//! kind = "button"
//! frame = [20, 700, 350, 50]
//! action = "placeOrder"
//! "#;
//! let banner = r#"
//! [[view]]
//! id = "banner"
//! frame = [0, 680, 390, 164]
//! "#;
//! let before = Document::parse("before.toml", checkout.as_bytes())?;
//! let after = Document::parse("after.toml", format!("{checkout}{banner}").as_bytes())?;
//! let taps = Recording::from_bytes("taps", "tap 100 720\ntap 100 40", &Options::default())?;
//! let source = Source::new(&taps, before.tree(), Mapping::default())?;
//!
//! let diff = Comparison::new(&before, &after).run(&[source]);
//!
//! let [change] = &diff.changes[..] else { panic!("one of the two taps changes") };
//! assert_eq!(change.kind, Kind::Lost);
//! assert_eq!(change.before.actions(), ["placeOrder"]);
//! assert_eq!((change.causes[0].id.as_str(), change.causes[0].property), ("banner", "added"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anchors;
mod cure;
mod diff;
mod family;
#[doc(hidden)]
pub mod fuzz;
mod judgement;
#[doc(hidden)]
pub mod lint;
mod mapping;
mod near_miss;
mod outcome;
mod placing;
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
    diff::{Caveat, Fix, Group, Move, Probe, Rewiring, Shift, Side, Symptom, Why, is_movement},
    family::scene_of,
    judgement::refusal_of_tap,
    near_miss::{near_misses, unreached},
    outcome::{Fact, Shape},
    placing::constraints_behind,
    printable::{printable, steers_terminals},
    source::{Cursor, OnProgress, live_inputs},
    summary::Summary,
    tape::{Clip, Tape},
};
