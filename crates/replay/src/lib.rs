//! Replays touch recordings against layouts: outcomes, diff, blame and fuzzing.

#[doc(hidden)]
pub mod fuzz;
mod printable;
#[doc(hidden)]
pub mod regions;

#[doc(hidden)]
pub use printable::printable;
