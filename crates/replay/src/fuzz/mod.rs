//! How close a layout is to breaking.
//!
//! A [`Baseline`] replays the recordings once. A [`Campaign`] then tries edits against it, measures
//! margins and taps each control, and gives a [`Report`]. `merge` joins the reports of shards.

mod baseline;
mod breakage;
mod campaign;
mod case;
mod draw;
mod fat_fingers;
mod finding_kind;
mod fingerprint;
mod flag;
mod id_text;
mod margins;
mod merge;
mod mutation;
mod purpose;
mod replay;
mod report;
mod reveal;
mod screens;
mod sentences;
mod shard;
mod side;
mod surprise;
#[cfg(test)]
mod tests;
mod touch_index;

pub use self::baseline::{Baseline, InvariantFailure, NamedRecording};
pub use self::campaign::{Campaign, Cases, Plan};
pub use self::finding_kind::FindingKind;
pub use self::flag::Flag;
pub use self::merge::{Refusal, merge};
pub use self::mutation::{Addition, Edit, Mutation};
pub use self::replay::{Changed, Replayed};
pub use self::report::{
    Example, Finding, Inputs, Margin, Reach, Report, Results, ShardInfo, Taker, Violation,
};
pub use self::screens::{OnScreen, try_screens};
pub use self::shard::Shard;
pub use self::side::Side;
