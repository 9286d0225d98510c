//! Recording as it happens, and playing back to the desktop.
//!
//! ```text
//! Feed (a thread that reads the device) ─┐
//!                                        ├─ bounded channel of Readings ─► Recorder ─► archive
//! SyntheticFinger (the mouse) ───────────┘
//! ```
//!
//! Only [`nodes`], [`Feed`] and [`Player`] need Linux. Elsewhere they fail with
//! [`Error::Unsupported`].

mod destination;
mod error;
mod node;
mod reading;
mod recorder;
mod synthetic;
#[cfg_attr(all(feature = "linux", target_os = "linux"), path = "linux/mod.rs")]
#[cfg_attr(not(all(feature = "linux", target_os = "linux")), path = "unsupported.rs")]
mod system;

pub use self::destination::Destination;
pub use self::error::{Error, HOW_TO_GET_ACCESS};
pub use self::node::{Access, Choice, Node, choose};
pub use self::reading::{Ending, Reading, channel};
pub use self::recorder::{Recorder, Tally};
pub use self::synthetic::SyntheticFinger;
pub use self::system::{Feed, Player, nodes, supported};
