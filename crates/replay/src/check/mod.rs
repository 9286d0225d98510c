//! Today's outcomes against accepted ones, which a project keeps beside its recordings.

mod accepted;
mod replayed;
mod verdict;

pub use self::accepted::Baseline;
pub use self::replayed::{Recorded, Replayed};
pub use self::verdict::{Change, Error, Status, Subject, Symptom, Verdict};
