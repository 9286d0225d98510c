//! Flags that several commands share, and the loading they steer.

pub(crate) mod concluding;
pub(crate) mod converting;
pub(crate) mod duration;
pub(crate) mod failing;
pub(crate) mod inputs;
pub(crate) mod layouts;
pub(crate) mod pages;
pub(crate) mod reading;
pub(crate) mod replaying;
pub(crate) mod screens;
