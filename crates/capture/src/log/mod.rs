//! Other tools' recordings: five dialects of text, and raw dumps.

mod corrections;
mod dialect;
mod dump;
mod evemu;
mod evemu_lines;
mod evemu_writer;
mod evtest;
mod fields;
mod getevent;
mod labels;
mod libinput;
mod lines;
mod roster;
mod sendevent;
mod survey;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use self::dialect::Dialect;
pub(crate) use self::dump::{DumpLayout, DumpReader};
pub(crate) use self::evemu_writer::EvemuWriter;
pub(crate) use self::lines::Lines;
pub(crate) use self::survey::{Plan, Survey};
pub(crate) use self::text::TextReader;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Syntax {
    Text(Dialect),
    Dump(DumpLayout),
}
