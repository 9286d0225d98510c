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

#[doc(hidden)]
pub mod check;
mod diff;
#[doc(hidden)]
pub mod fuzz;
mod hierarchy;
mod judgement;
#[doc(hidden)]
pub mod lint;
mod outcome;
mod playback;
#[doc(hidden)]
pub mod regions;
#[doc(hidden)]
pub mod wording;

pub use crate::diff::{Aim, Cause, ChangedGesture, Comparison, Diff};
pub use crate::outcome::{Gesture, Kind, Outcome, Outcomes};
pub use crate::playback::mapping::{Fit, Mapping, Misfit, Rotation};
pub use crate::playback::source::Source;
#[doc(hidden)]
pub use crate::{
    diff::{Caveat, Fix, Group, Move, Probe, Rewiring, Shift, Side, Symptom, Why, is_movement},
    hierarchy::{is_scroll_pan, scene_of},
    judgement::near_miss::{near_misses, unreached},
    judgement::{placing::constraints_behind, refusal_of_tap},
    outcome::{Fact, Shape},
    playback::decoded::{DecodedRecording, InputFrames},
    playback::source::{Cursor, OnProgress, live_inputs},
    playback::summary::Summary,
    wording::escape::printable,
};
