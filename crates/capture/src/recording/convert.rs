//! Writing a recording in another format.

use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;
use std::path::Path;

use crate::archive::Writer;
use crate::file::atomic::AtomicFile;
use crate::log::EvemuWriter;
use crate::model::entry::Stop;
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
        AtomicFile::of_recording(to, overwrite)?.fill(to, |file| {
            let mut writer = Writer::new(file, header).map_err(failed)?;
            loop {
                let (mut pushed, mut left) = (Ok(()), EVENTS_BETWEEN_REPORTS);
                let stop = entries.feed(
                    #[inline(always)]
                    |event| {
                        left -= 1;
                        if let Err(error) = writer.push(event) {
                            (pushed, left) = (Err(error), 0);
                        }
                        if left > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                    },
                )?;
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
        AtomicFile::of_recording(to, overwrite)?
            .fill(to, |file| self.export_into(BufWriter::with_capacity(64 << 10, file), to, report))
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
        let device = &self.header()?.device;
        let mut writer = EvemuWriter::new(out, device).map_err(failed)?;
        while let Some(entry) = entries.next() {
            match entry? {
                Entry::Event(event) => writer.event(event),
                Entry::Resumption(resumption) => writer.resume(&resumption.snapshot, device),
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
