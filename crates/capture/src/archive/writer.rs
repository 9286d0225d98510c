//! Writing an archive, a chunk at a time.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use rkyv::util::AlignedVec;

use super::block::{self, Kind};
use super::chunk::{Chunk, Start};
use super::index::{End, Index};
use super::{Header, Reader};
use crate::codes::SYN_DROPPED;
use crate::file::storage::Storage;
use crate::limits::{CHUNK_EVENTS, FILE_BYTES};
use crate::model::entry::Stop;
use crate::{Cause, Decoder, Error, ErrorKind, Event, Resumption, Snapshot, Totals, Warning};

/// From here on a chunk closes with its frame, so that hardly any frame lies in two.
const NEARLY_FULL: usize = CHUNK_EVENTS - 512;

/// Writes an archive. All that has been flushed can be read, even if it is never finished.
#[derive(Debug)]
pub struct Writer<W> {
    out: W,
    header: Header,
    /// Follows the events, to know the state that each chunk starts in.
    decoder: Decoder,
    chunk: Chunk,
    /// The time of the last frame before `chunk`.
    chunk_time: u64,
    index: Index,
    written: u64,
    buffer: AlignedVec,
}

impl Writer<File> {
    /// Creates an archive that only its owner can read. Fails if the file exists.
    pub fn create(path: &Path, header: Header) -> io::Result<Self> {
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        Self::new(options.write(true).create_new(true).open(path)?, header)
    }

    /// Goes on at the end of an archive, finished or not. Nothing in it is rewritten.
    pub fn append(path: &Path) -> Result<Self, Error> {
        let reopen = || -> Result<Self, ErrorKind> {
            let map = Storage::at(path, |_| Ok(FILE_BYTES))?.open()?.map()?;
            if !super::is_archive(map.bytes()) {
                return Err(ErrorKind::Refused("only a .touch archive can be added to".into()));
            }
            let mut writer = Self::at(
                OpenOptions::new().append(true).open(path)?,
                Header::read(map.clone())?,
                map.bytes().len() as u64,
            );
            writer.catch_up(Reader::starting_at(map, u64::MAX));
            Ok(writer)
        };
        reopen().map_err(|kind| kind.at(path))
    }

    /// Brings the decoder to the state after the last chunk.
    fn catch_up(&mut self, mut last_chunk: Reader) {
        while last_chunk.feed(|event| {
            self.decoder.push(event);
            std::ops::ControlFlow::Continue(())
        }) != Stop::End
        {
            if let Some(resumption) = last_chunk.take_resumption() {
                self.decoder.resume(&resumption);
            }
        }
        self.open_chunk(last_chunk.next_event_number(), Start::Continues);
    }

    /// Flushes, and waits until the disk has it.
    pub fn sync(&mut self) -> io::Result<()> {
        self.flush()?;
        self.out.sync_data()
    }
}

impl<W: Write> Writer<W> {
    /// Starts an archive in `out`.
    pub fn new(out: W, header: Header) -> io::Result<Self> {
        let preamble = block::preamble();
        let mut writer = Self::at(out, header, preamble.len() as u64);
        writer.out.write_all(&preamble)?;
        writer.write_header()?;
        Ok(writer)
    }

    fn at(out: W, header: Header, written: u64) -> Self {
        Self {
            out,
            decoder: Decoder::new(&header.device),
            header,
            chunk: Chunk::default(),
            chunk_time: 0,
            index: Index::default(),
            written,
            buffer: AlignedVec::new(),
        }
    }

    /// Adds an event. It is written when its chunk fills, or at the next flush.
    #[inline(always)]
    pub fn push(&mut self, event: Event) -> io::Result<()> {
        if !event.is_possible() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "no kernel sends this event"));
        }
        while !self.chunk.try_push(event) {
            self.close_chunk(Start::Continues)?;
        }
        let ended_frame = self.decoder.push(event).is_some();
        if ended_frame && self.chunk.len() >= NEARLY_FULL {
            self.close_chunk(Start::Continues)?;
        }
        Ok(())
    }

    /// Marks that events were lost at `time`. Follow it with a [`snapshot`](Self::snapshot).
    /// Pushing the kernel's own `SYN_DROPPED` does the same.
    pub fn gap(&mut self, time: u64) -> io::Result<()> {
        self.push(Event::syn(time, SYN_DROPPED))
    }

    /// Stores the state read from the kernel, at the start or after a gap. It cancels the touches
    /// that are open, and the next event counts again.
    pub fn snapshot(&mut self, snapshot: &Snapshot) -> io::Result<()> {
        let (snapshot, clock) = (snapshot.clone(), self.decoder.clock());
        self.resume(&Resumption { cause: Cause::EventsLost, snapshot, clock })
    }

    pub(crate) fn resume(&mut self, resumption: &Resumption) -> io::Result<()> {
        self.decoder.resume(resumption);
        let damage = resumption.cause == Cause::Damage;
        self.close_chunk(if damage { Start::AfterDamage } else { Start::AfterSnapshot })
    }

    /// Writes the events pushed so far, as a chunk of their own.
    pub fn flush(&mut self) -> io::Result<()> {
        if self.chunk.len() > 0 {
            self.close_chunk(Start::Continues)?;
        }
        self.out.flush()
    }

    /// The counts of what has been pushed.
    pub fn totals(&self) -> Totals {
        Totals { events: self.chunk.next_event_number(), ..self.decoder.totals() }
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.decoder.warnings()
    }

    /// Flushes and closes the archive. Sync what is returned, if it must outlive a power cut.
    pub fn finish(mut self) -> io::Result<W> {
        self.flush()?;
        self.write_header()?;
        let index_offset = self.written;
        block::serialize(&self.index.entries, &mut self.buffer)?;
        self.write_block(Kind::Index, 0)?;
        let end = End { index_offset, events: self.chunk.next_event_number() };
        block::serialize(&end, &mut self.buffer)?;
        self.write_block(Kind::End, 0)?;
        self.out.flush()?;
        Ok(self.out)
    }

    fn write_header(&mut self) -> io::Result<()> {
        self.header.serialize(&mut self.buffer)?;
        self.write_block(Kind::Header, 0)
    }

    fn close_chunk(&mut self, next: Start) -> io::Result<()> {
        if self.chunk.len() > 0 {
            self.index.note(self.chunk_time, self.written);
            block::serialize(&self.chunk, &mut self.buffer)?;
            self.write_block(Kind::Chunk, self.chunk_time)?;
        }
        self.open_chunk(self.chunk.next_event_number(), next);
        Ok(())
    }

    fn open_chunk(&mut self, first_event: u64, start: Start) {
        let clock = self.decoder.clock();
        self.chunk_time = clock.elapsed;
        self.chunk.reopen(first_event, start, clock.last, &self.decoder.snapshot());
    }

    fn write_block(&mut self, kind: Kind, time: u64) -> io::Result<()> {
        block::seal(&mut self.buffer, kind, time);
        self.out.write_all(&self.buffer)?;
        self.written += self.buffer.len() as u64;
        Ok(())
    }
}
