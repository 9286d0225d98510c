//! Whether a view can be touched. `lint` and `diff` both ask here.
//!
//! The evidence is the dispatcher's: hit-tests give the part of the view that a finger reaches, and
//! a made-up gesture on that part shows whether anything comes of it.

pub(crate) mod candidate_fix;
pub(crate) mod gestures;
pub(crate) mod near_miss;
pub(crate) mod placing;
mod reach;
mod trial;

pub(crate) use self::reach::{Reach, barrier};
pub use self::trial::refusal_of_tap;
pub(crate) use self::trial::{Target, Trial, play};
