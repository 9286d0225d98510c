//! Reading an archive block by block, stepping over whatever is damaged.

use std::ops::ControlFlow;

use super::block::{self, Block, Kind};
use super::chunk::{ArchivedChunk, Cursor};
use super::index::{self, ArchivedEnd};
use crate::decode::Taken;
use crate::file::storage::Map;
use crate::model::entry::Stop;
use crate::model::snapshot::Clock;
use crate::{Cause, Event, Resumption, Snapshot, Warning};

/// The block being read. A clone leaves its bytes behind, and loads them again when it is read.
#[derive(Debug, Default)]
struct Loaded {
    start: usize,
    bytes: Vec<u8>,
}

impl Clone for Loaded {
    fn clone(&self) -> Self {
        Self { start: self.start, bytes: Vec::new() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Reader {
    map: Map,
    cursor: Cursor,
    /// Where the next block should be.
    next: usize,
    loaded: Loaded,
    /// The number that the next chunk's first event should have. Unknown after a seek.
    expected: Option<u64>,
    /// Events in all chunks entered so far.
    entered: u64,
    resumption: Option<Resumption>,
    damage: Option<Warning>,
    /// No chunk has been read since the last damage was noted.
    in_damage: bool,
    /// The last block was the one that closes an archive.
    closed: bool,
    ended: bool,
}

impl Reader {
    /// A reader at the chunk that holds `time`.
    pub(crate) fn starting_at(map: Map, time: u64) -> Self {
        let bytes = map.reachable();
        let sought = (time > 0).then(|| index::chunk_before(bytes, time)).flatten();
        let first = if bytes.starts_with(&block::preamble()) { block::PREAMBLE_BYTES } else { 0 };
        let next = sought.unwrap_or(first);
        Self {
            map,
            cursor: Cursor::default(),
            next,
            loaded: Loaded::default(),
            expected: sought.is_none().then_some(0),
            entered: 0,
            resumption: None,
            damage: None,
            in_damage: false,
            closed: false,
            ended: false,
        }
    }

    #[inline(always)]
    pub(crate) fn feed(&mut self, mut sink: impl FnMut(Event) -> ControlFlow<()>) -> Stop {
        if self.loaded.bytes.is_empty() {
            self.reload();
        }
        loop {
            if self.cursor.feed(&self.loaded.bytes, &mut sink).is_break() {
                return Stop::Asked;
            }
            if let Some(stop) = self.next_block() {
                return stop;
            }
        }
    }

    /// Reads on in the current chunk as long as `take` accepts whole frames.
    #[inline(always)]
    pub(crate) fn offer(&mut self, take: impl FnMut(Event) -> Taken) {
        if !self.loaded.bytes.is_empty() {
            self.cursor.offer(&self.loaded.bytes, take);
        }
    }

    #[cold]
    fn reload(&mut self) {
        let Loaded { start, bytes } = &mut self.loaded;
        let end = (self.cursor.events_left() > 0)
            .then(|| Block::load(&self.map, *start, bytes))
            .flatten()
            .map(|block| *start + block.end);
        if end != Some(self.next) {
            let lost = std::mem::take(&mut self.cursor).events_left();
            self.entered -= lost;
            self.expected = self.expected.map(|expected| expected.wrapping_sub(lost));
        }
    }

    #[inline(never)]
    fn next_block(&mut self) -> Option<Stop> {
        let mut bytes = std::mem::take(&mut self.loaded.bytes);
        self.cursor = Cursor::default();
        let mut load = |start| Some((start, Block::load(&self.map, start, &mut bytes)?));
        let found =
            load(self.next).or_else(|| load(Block::find(self.map.reachable(), self.next)?.start));
        let Some((start, block)) = found else {
            let length = self.map.reachable().len();
            self.closed &= self.next >= length;
            (self.next, self.ended) = (self.next.max(length), true);
            return Some(Stop::End);
        };
        if start != self.next {
            self.note_damage(self.next);
        }
        (self.loaded.start, self.next) = (start, start + block.end);
        (self.closed, self.resumption) = (block.is(Kind::End), None);
        // A kind that is unknown here is a later version's addition.
        let valid = if block.is(Kind::Chunk) {
            block.read(&bytes, |chunk, payload| self.enter(chunk, &block, payload))
        } else if block.is(Kind::End) {
            block.read(&bytes, |end, _| self.close(end))
        } else {
            Some(())
        };
        if valid.is_none() {
            self.note_damage(start);
        }
        self.loaded.bytes = bytes;
        self.resumption.is_some().then_some(Stop::Resumption)
    }

    fn enter(&mut self, chunk: &ArchivedChunk, block: &Block, payload: &[u8]) {
        let cause = match self.expected {
            Some(expected) if expected == chunk.first_event() => chunk.break_before(),
            Some(_) => {
                self.note_damage(self.loaded.start);
                Some(Cause::Damage)
            }
            None => Some(Cause::EventsLost),
        };
        self.resumption = cause.map(|cause| chunk.resumption(block, cause));
        self.cursor = chunk.cursor(block, payload);
        self.entered += self.cursor.events_left();
        self.expected = Some(chunk.first_event().wrapping_add(self.cursor.events_left()));
        self.in_damage = false;
    }

    fn close(&mut self, end: &ArchivedEnd) {
        if self.expected.replace(end.events.into()).is_some_and(|expected| expected != end.events) {
            self.note_damage(self.loaded.start);
            let (snapshot, clock) = (Snapshot::default(), Clock::default());
            self.resumption = Some(Resumption { cause: Cause::Damage, snapshot, clock });
        }
    }

    fn note_damage(&mut self, offset: usize) {
        let new_place = !std::mem::replace(&mut self.in_damage, true);
        match &mut self.damage {
            Some(Warning::Damaged { places, .. }) => *places += u64::from(new_place),
            none => *none = Some(Warning::Damaged { places: 1, first: offset as u64 }),
        }
    }

    pub(crate) fn take_resumption(&mut self) -> Option<Resumption> {
        self.resumption.take()
    }

    pub(super) fn next_event_number(&self) -> u64 {
        self.expected.unwrap_or(0)
    }

    pub(crate) fn events_read(&self) -> u64 {
        self.entered - self.cursor.events_left()
    }

    pub(crate) fn offset(&self) -> u64 {
        self.next as u64 - 6 * self.cursor.events_left()
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let unfinished = (self.ended && !self.closed).then_some(Warning::Unfinished);
        self.damage.clone().into_iter().chain(unfinished)
    }
}
