//! What a recording is made of, and what can be wrong with one. Nothing here reads a file.

pub mod codes;
pub(crate) mod device;
pub(crate) mod entry;
pub(crate) mod error;
pub(crate) mod event;
pub(crate) mod format;
pub(crate) mod frame;
pub mod limits;
pub(crate) mod options;
pub(crate) mod progress;
pub(crate) mod snapshot;
pub(crate) mod space;
pub(crate) mod warning;
