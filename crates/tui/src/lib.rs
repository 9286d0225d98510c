//! The terminal interface of touchtrace: inspector, diff browser and live recording view.
//!
//! It serves the `touchtrace` command, and offers no interface to other programs.

mod browse;
mod canvas;
mod chrome;
mod error;
mod inspect;
mod keys;
mod live;
#[cfg(test)]
mod samples;
mod scene;
mod targets;
mod terminal;
mod text;
mod theme;
mod trace;

#[doc(hidden)]
pub use crate::error::Error;
#[doc(hidden)]
pub use crate::live::{LiveError, LiveSession};
#[doc(hidden)]
pub use crate::{
    browse::{Compared, Review, browse},
    inspect::{NextScreen, Offscreen, ReadProblems, inspect},
};
