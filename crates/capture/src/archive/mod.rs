//! The `.touch` archive: raw events in checksummed rkyv chunks. `docs/archive.md` has the format.

mod block;
mod chunk;
mod header;
mod index;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use self::block::is_archive;
pub use self::header::Header;
pub(crate) use self::reader::Reader;
pub use self::writer::Writer;
