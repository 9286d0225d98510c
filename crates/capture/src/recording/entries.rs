//! The reader of raw events, whatever holds them.

use std::ops::ControlFlow;

use crate::file::storage::Opened;
use crate::model::entry::{Entry, Resumption, Stop};
use crate::{Device, Error, ErrorKind, Event, Progress, Recording, Warning, archive, log};

/// Reads a recording's raw events in order.
#[derive(Clone, Debug)]
pub struct Entries {
    recording: Recording,
    source: Source,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Archive(archive::Reader),
    Text(log::TextReader),
    Dump(log::DumpReader),
}

impl Source {
    pub(super) fn of_log(
        file: Opened,
        plan: &log::ReadPlan,
        device: &Device,
    ) -> Result<Self, ErrorKind> {
        Ok(match plan.syntax {
            log::Syntax::Text(dialect) => {
                Self::Text(log::TextReader::open(file, dialect, plan, device)?)
            }
            log::Syntax::Dump(layout) => {
                Self::Dump(log::DumpReader::open(file, layout, plan, device))
            }
        })
    }

    /// Hands events to `sink` until it asks to stop. Pushing keeps each format's loop tight.
    #[inline(always)]
    pub(crate) fn feed(
        &mut self,
        sink: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<Stop, ErrorKind> {
        match self {
            Self::Archive(reader) => Ok(reader.feed(sink)),
            Self::Text(reader) => reader.feed(sink),
            Self::Dump(reader) => reader.feed(sink),
        }
    }
}

impl Entries {
    pub(crate) fn new(recording: Recording, source: Source) -> Self {
        Self { recording, source }
    }

    #[inline(always)]
    pub(crate) fn feed(
        &mut self,
        sink: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<Stop, Error> {
        self.source.feed(sink).map_err(|kind| kind.at(self.recording.path()))
    }

    #[inline(always)]
    pub(crate) fn archive(&mut self) -> Option<&mut archive::Reader> {
        let Source::Archive(reader) = &mut self.source else { return None };
        Some(reader)
    }

    /// What [`Stop::Resumption`] announced.
    pub(crate) fn resumption(&mut self) -> Resumption {
        match &mut self.source {
            Source::Archive(reader) => reader.take_resumption(),
            Source::Text(_) | Source::Dump(_) => None,
        }
        .expect("the source has just announced a resumption")
    }

    /// How many events have been read.
    pub fn events_read(&self) -> u64 {
        match &self.source {
            Source::Archive(reader) => reader.events_read(),
            Source::Text(reader) => reader.events_read(),
            Source::Dump(reader) => reader.events_read(),
        }
    }

    /// What has been left out or assumed so far.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.recording.opening_warnings().to_vec();
        match &self.source {
            Source::Archive(reader) => warnings.extend(reader.warnings()),
            Source::Text(reader) => warnings.extend(reader.warnings()),
            Source::Dump(reader) => warnings.extend(reader.warning()),
        }
        warnings
    }

    /// How far into the file it is.
    pub fn progress(&self) -> Progress {
        let done = match &self.source {
            Source::Archive(reader) => reader.offset(),
            Source::Text(reader) => reader.offset(),
            Source::Dump(reader) => reader.offset(),
        };
        let total = self.recording.bytes();
        Progress { done: done.min(total), total }
    }
}

impl Iterator for Entries {
    type Item = Result<Entry, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut next = None;
        let stop = self.feed(|event| {
            next = Some(event);
            ControlFlow::Break(())
        });
        match stop {
            Ok(Stop::Asked | Stop::End) => next.map(|event| Ok(Entry::Event(event))),
            Ok(Stop::Resumption) => Some(Ok(Entry::Resumption(self.resumption()))),
            Err(error) => Some(Err(error)),
        }
    }
}
