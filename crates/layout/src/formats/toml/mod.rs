//! touchtrace's own format.

mod batches;
mod memory;
mod read;
mod table;
mod write;

pub(super) use self::read::read;
pub use self::write::to_toml;
pub(crate) use self::write::with_aliases;

/// The only version of the format so far.
const VERSION: u32 = 1;
/// The key of a scene's further names, which the model does not hold.
const ALIASES: &str = "aliases";
