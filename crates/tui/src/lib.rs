//! The terminal interface of touchtrace: inspector, diff browser and live recording view.
//!
//! It serves the `touchtrace` command, and offers no interface to other programs.

mod canvas;
mod chrome;
mod error;
mod keys;
mod live;
mod terminal;
mod text;
mod theme;

#[doc(hidden)]
pub use crate::error::Error;
#[doc(hidden)]
pub use crate::live::{Sitting, SittingError};
