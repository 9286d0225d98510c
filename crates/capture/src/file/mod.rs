//! The bytes and lines of a file, whatever its format.

pub(crate) mod atomic;
pub(crate) mod lines;
pub(crate) mod plain_text;
pub(crate) mod prefix;
pub(crate) mod shell;
pub(crate) mod storage;
