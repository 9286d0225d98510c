//! Flags that several commands share, and the loading they steer.

pub(crate) mod conversion;
pub(crate) mod duration;
pub(crate) mod fail_on;
pub(crate) mod inputs;
pub(crate) mod layouts;
mod page_flags;
pub(crate) mod pages;
pub(crate) mod recordings;
pub(crate) mod remarks;
pub(crate) mod replay;
pub(crate) mod screens;
