//! Replays touch recordings on web pages, in an installed Chromium.
//!
//! The browser decides what each touch does. A script in the page (`agent/`) tells what happened,
//! and this crate turns that into the outcomes and diffs of `touchtrace-replay`.
//!
//! It serves the `touchtrace` command alone, and may change with any release.
#![doc(hidden)]
#![allow(missing_docs, reason = "nothing here is for other programs")]

mod browser;
mod diff;
mod error;
mod lint;
mod page;
mod replay;

pub use crate::browser::{Browser, Settings, Window};
pub use crate::error::Error;
pub use crate::page::{BundledFile, Page};
pub use crate::replay::{ExplainedGesture, Replayed};
