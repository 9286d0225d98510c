//! Reports for people and for programs.

pub(crate) mod ci;
mod columns;
pub(crate) mod diff;
pub(crate) mod fuzz;
pub(crate) mod lint;
pub(crate) mod page;
pub(crate) mod trace;
