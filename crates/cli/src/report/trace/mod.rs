//! The report of a replay. It is printed as it happens, so memory stays flat.

mod json;
mod story;

use std::io;
use std::path::Path;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{Dispatcher, Event, Record, Screen, ViewTree};
use touchtrace_replay::Source;

pub(crate) use self::json::JsonLines;
pub(crate) use self::story::Story;

/// How many gestures were replayed, and how reading each source went.
pub(crate) type Read = (u64, Vec<Result<Vec<Warning>, Error>>);

pub(crate) trait Printer {
    fn start(&mut self, recording: &Path) -> io::Result<()>;

    /// `screen` is as the record's frame left it.
    fn record(&mut self, record: &Record, screen: &Screen) -> io::Result<()>;

    fn flush(&mut self) -> io::Result<()>;
}

pub(crate) fn print(
    tree: &ViewTree,
    sources: &[Source],
    mut printer: impl Printer,
) -> io::Result<Read> {
    let mut gestures = 0;
    let each = sources.iter().map(|source| print_one(tree, source, &mut printer, &mut gestures));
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
) -> io::Result<Result<Vec<Warning>, Error>> {
    let mut cursor = match source.cursor() {
        Ok(cursor) => cursor,
        Err(error) => return Ok(Err(error)),
    };
    printer.start(source.path())?;
    let (mut dispatcher, mut records) = (Dispatcher::new(tree), Vec::new());
    loop {
        let step = cursor.step(&mut dispatcher, &mut records);
        for record in records.drain(..) {
            *gestures += u64::from(matches!(record.event, Event::GestureStart));
            printer.record(&record, dispatcher.screen())?;
        }
        match step {
            Ok(true) => {}
            Ok(false) => return Ok(Ok(cursor.frames().warnings())),
            Err(error) => return Ok(Err(error)),
        }
    }
}
