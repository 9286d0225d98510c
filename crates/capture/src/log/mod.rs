//! Other tools' recordings: five dialects of text, and raw dumps.

mod corrections;
mod device_list;
mod device_scan;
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
mod line_kind;
mod plan;
mod sendevent;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use self::device_scan::DeviceScan;
pub(crate) use self::dialect::Dialect;
pub(crate) use self::dump::{DumpLayout, DumpReader};
pub(crate) use self::evemu_writer::EvemuWriter;
pub(crate) use self::plan::ReadPlan;
pub(crate) use self::text::TextReader;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Syntax {
    Text(Dialect),
    Dump(DumpLayout),
}
