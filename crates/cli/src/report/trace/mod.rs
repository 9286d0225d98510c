//! The report of a replay. It is printed as it happens, so memory stays flat.

mod json;
mod text;

use std::io;

use indicatif::ProgressBar;
use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{Dispatcher, Event, Record, Screen, ViewTree};
use touchtrace_replay::Source;

pub(crate) use self::json::JsonLines;
pub(crate) use self::text::TextTrace;
use crate::options::replay::Sources;
use crate::terminal;

const STEPS_BETWEEN_REPORTS: u64 = 4096;

/// How many gestures were replayed, and how reading each source went.
pub(crate) type Read = (u64, Vec<Result<Vec<Warning>, Error>>);

pub(crate) trait Printer {
    fn start(&mut self, source: &Source) -> io::Result<()>;

    /// `screen` is as the record's frame left it.
    fn record(&mut self, record: &Record, screen: &Screen) -> io::Result<()>;

    fn flush(&mut self) -> io::Result<()>;
}

pub(crate) fn print(
    tree: &ViewTree,
    sources: &Sources,
    mut printer: impl Printer,
) -> io::Result<Read> {
    let bar = if terminal::prints_to_a_file() { sources.progress() } else { ProgressBar::hidden() };
    let mut gestures = 0;
    let print = |source| print_one(tree, source, &mut printer, &mut gestures, &bar);
    let each = sources.all.iter().map(print);
    let readings = each.collect::<io::Result<_>>()?;
    printer.flush()?;
    Ok((gestures, readings))
}

/// The outer error is the output's, and the inner one the recording's.
fn print_one(
    tree: &ViewTree,
    source: &Source,
    printer: &mut impl Printer,
    gestures: &mut u64,
    bar: &ProgressBar,
) -> io::Result<Result<Vec<Warning>, Error>> {
    let mut cursor = match source.cursor() {
        Ok(cursor) => cursor,
        Err(error) => return Ok(Err(error)),
    };
    printer.start(source)?;
    let (mut dispatcher, mut records) = (Dispatcher::new(tree), Vec::new());
    let mut steps = 0_u64;
    loop {
        let step = cursor.step(&mut dispatcher, &mut records);
        for record in records.drain(..) {
            *gestures += u64::from(matches!(record.event, Event::GestureStart));
            printer.record(&record, dispatcher.screen())?;
        }
        steps += 1;
        if steps.is_multiple_of(STEPS_BETWEEN_REPORTS) || !matches!(step, Ok(true)) {
            cursor.report(&|bytes| bar.inc(bytes));
        }
        match step {
            Ok(true) => {}
            Ok(false) => return Ok(Ok(cursor.warnings())),
            Err(error) => return Ok(Err(error)),
        }
    }
}
