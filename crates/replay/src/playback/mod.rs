//! Recordings as input for the dispatcher: mapped to points, and read once or kept in memory.

pub(crate) mod anchors;
pub(crate) mod decoded;
pub(crate) mod mapping;
pub(crate) mod source;
pub(crate) mod summary;
