//! Writing a recording in another format.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;
use std::path::Path;

use crate::archive::Writer;
use crate::entries::Stop;
use crate::log::EvemuWriter;
use crate::{Entry, Error, ErrorKind, Progress, Recording, Totals, Warning};

const EVENTS_BETWEEN_REPORTS: u64 = 1 << 16;

impl Recording {
    /// Stores it as an archive, without its damage. An error from `report` stops it.
    #[doc(hidden)]
    pub fn import(
        &self,
        to: &Path,
        overwrite: bool,
        mut report: impl FnMut(Progress) -> io::Result<()>,
    ) -> Result<(Totals, Vec<Warning>), Error> {
        let (header, mut entries) = (self.header()?.clone(), self.entries()?);
        let failed = |error| ErrorKind::Io(error).at(to);
        write_atomically(to, overwrite, |file| {
            let mut writer = Writer::new(file, header).map_err(failed)?;
            loop {
                let (mut pushed, mut left) = (Ok(()), EVENTS_BETWEEN_REPORTS);
                let stop = entries.feed(|event| {
                    left -= 1;
                    if let Err(error) = writer.push(event) {
                        (pushed, left) = (Err(error), 0);
                    }
                    if left > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                })?;
                pushed.map_err(failed)?;
                match stop {
                    Stop::Asked => report(entries.progress()).map_err(failed)?,
                    Stop::Resumption => writer.resume(&entries.resumption()).map_err(failed)?,
                    Stop::End => break,
                }
            }
            let warnings = entries.warnings().into_iter().chain(writer.warnings()).collect();
            let totals = writer.totals();
            writer.finish().map_err(failed)?;
            Ok((totals, warnings))
        })
    }

    /// Stores it as evemu text.
    #[doc(hidden)]
    pub fn export(
        &self,
        to: &Path,
        overwrite: bool,
        report: impl FnMut(Progress) -> io::Result<()>,
    ) -> Result<Vec<Warning>, Error> {
        self.header()?;
        write_atomically(to, overwrite, |file| {
            self.export_into(BufWriter::with_capacity(64 << 10, file), to, report)
        })
    }

    /// Writes it as evemu text to a stream that messages call `name`.
    #[doc(hidden)]
    pub fn export_into(
        &self,
        out: impl Write,
        name: &Path,
        mut report: impl FnMut(Progress) -> io::Result<()>,
    ) -> Result<Vec<Warning>, Error> {
        let failed = |error| ErrorKind::Io(error).at(name);
        let mut entries = self.entries()?;
        let mut writer = EvemuWriter::new(out, &self.header()?.device).map_err(failed)?;
        while let Some(entry) = entries.next() {
            match entry? {
                Entry::Event(event) => writer.event(event),
                Entry::Resumption(_) => writer.gap(),
            }
            .map_err(failed)?;
            if entries.events_read() % EVENTS_BETWEEN_REPORTS == 0 {
                report(entries.progress()).map_err(failed)?;
            }
        }
        writer.finish().map_err(failed)?;
        Ok(entries.warnings())
    }
}

/// The file appears whole or not at all, and only its owner can read it: touches on an on-screen
/// keyboard spell passwords.
fn write_atomically<T>(
    path: &Path,
    overwrite: bool,
    write: impl FnOnce(&File) -> Result<T, Error>,
) -> Result<T, Error> {
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::AlreadyExists => ErrorKind::Exists.at(path),
        _ => ErrorKind::Io(error).at(path),
    };
    let existing = fs::metadata(path).ok();
    let target = match &existing {
        Some(existing) if !existing.is_file() => {
            return Err(
                ErrorKind::Refused("not a regular file; name a file to write".into()).at(path)
            );
        }
        Some(_) if !overwrite => return Err(ErrorKind::Exists.at(path)),
        Some(_) => fs::canonicalize(path),
        None => std::path::absolute(path),
    };
    let target = target.map_err(failed)?;
    let draft = tempfile::Builder::new()
        .prefix(".touchtrace-")
        .tempfile_in(target.parent().unwrap_or(&target))
        // The draft's own name would only confuse.
        .map_err(|error| failed(error.kind().into()))?;
    let written = write(draft.as_file())?;
    if existing.is_some() {
        // Only here could a power cut lose something: what is replaced may be the source.
        draft.as_file().sync_data().map_err(failed)?;
        draft.persist(&target)
    } else {
        draft.persist_noclobber(&target)
    }
    .map_err(|error| failed(error.error))?;
    Ok(written)
}
