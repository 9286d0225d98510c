//! How close a layout is to breaking.
//!
//! A [`Baseline`] replays the recordings once. A [`Campaign`] then tries edits against it, measures
//! margins and taps each control, and gives a [`Report`]. `merge` joins the reports of shards.

mod baseline;
mod campaign;
mod case;
mod deeds;
mod draw;
mod fat_fingers;
mod fault;
mod fingerprint;
mod flag;
mod footprint;
mod id_text;
mod margins;
mod merge;
mod mutation;
mod replay;
mod report;
mod screens;
mod sentences;
mod shard;
mod side;
mod staging;
mod surprise;
#[cfg(test)]
mod tests;

pub use self::baseline::{Baseline, Track};
pub use self::campaign::{Campaign, Cases, Plan};
pub use self::fault::Fault;
pub use self::flag::Flag;
pub use self::merge::{Refusal, merge};
pub use self::mutation::{Addition, Edit, Mutation};
pub use self::replay::{Breach, Changed, Replayed};
pub use self::report::{
    Example, Finding, Inputs, Margin, Reach, Report, Results, ShardInfo, Taker, Violation,
};
pub use self::screens::{OnScreen, try_screens};
pub use self::shard::Shard;
pub use self::side::Side;
