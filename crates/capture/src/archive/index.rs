//! Finding the chunk that holds a time. The index only makes it quicker.

use std::ops::Range;

use rkyv::{Archive, Archived, Serialize};

use super::block::{self, Block, Kind};

/// The index never has more entries, so reading it costs the same for any archive.
const ENTRIES: usize = 2048;
/// Within so many bytes, stepping from envelope to envelope beats halving.
const NEAR: usize = 1 << 20;

/// The last block of a finished archive.
#[derive(Archive, Serialize)]
pub(super) struct End {
    pub(super) index_offset: u64,
    pub(super) events: u64,
}

/// The time and offset of chunks that lie evenly through the archive.
#[derive(Debug)]
pub(super) struct Index {
    pub(super) entries: Vec<[u64; 2]>,
    stride: u64,
}

impl Default for Index {
    fn default() -> Self {
        Self { entries: Vec::new(), stride: 64 << 10 }
    }
}

impl Index {
    pub(super) fn note(&mut self, time: u64, offset: u64) {
        if self.entries.last().is_some_and(|&[_, last]| offset < last + self.stride) {
            return;
        }
        if self.entries.len() == ENTRIES {
            self.entries = self.entries.iter().copied().step_by(2).collect();
            self.stride = (offset - self.entries[0][1]) / self.entries.len() as u64;
        }
        self.entries.push([time, offset]);
    }
}

/// The offset of the last whole chunk that starts before `time`.
pub(super) fn chunk_before(bytes: &[u8], time: u64) -> Option<usize> {
    let starts_before = |block: &Block| block.is(Kind::Chunk) && block.time < time;
    let Range { start: mut low, end: mut high } = indexed(bytes, time).unwrap_or(0..bytes.len());
    while high.saturating_sub(low) > NEAR {
        let middle = low.midpoint(high);
        match first_chunk(&bytes[..high], middle).filter(starts_before) {
            Some(chunk) => low = chunk.start,
            None => high = middle,
        }
    }
    let envelopes = std::iter::successors(Block::unchecked_at(bytes, low), |block| {
        Block::unchecked_at(bytes, block.end)
    });
    let last = envelopes.take_while(starts_before).last();
    // Envelopes are trusted only if they lead to a whole chunk, and another one follows it.
    let trusted = last.filter(|last| {
        let next = Block::unchecked_at(bytes, last.end);
        next.is_some_and(|next| next.is(Kind::Chunk)) && Block::at(bytes, last.start).is_some()
    });
    let checked = || {
        let chunks =
            std::iter::successors(first_chunk(bytes, low), |it| first_chunk(bytes, it.end));
        chunks.take_while(starts_before).last()
    };
    trusted.or_else(checked).map(|chunk| chunk.start)
}

fn first_chunk(bytes: &[u8], from: usize) -> Option<Block> {
    let next = |from| Block::at(bytes, from).or_else(|| Block::find(bytes, from));
    std::iter::successors(next(from), |block| next(block.end)).find(|block| block.is(Kind::Chunk))
}

/// Between which offsets the index puts the start of that chunk.
fn indexed(bytes: &[u8], time: u64) -> Option<Range<usize>> {
    let start = bytes.len().checked_sub(block::ENVELOPE_BYTES + size_of::<ArchivedEnd>())?;
    let end = Block::at(bytes, start).filter(|block| block.is(Kind::End))?;
    let offset = end.read(bytes, |end: &ArchivedEnd, _| u64::from(end.index_offset))?;
    let index = Block::at(bytes, offset.try_into().ok()?).filter(|it| it.is(Kind::Index))?;
    index.read(bytes, |entries: &Archived<Vec<[u64; 2]>>, _| {
        let after = entries.partition_point(|entry| entry[0] < time);
        let offset = |at: usize| Some(u64::from(entries.get(at)?[1]).min(offset) as usize);
        after.checked_sub(1).and_then(offset).unwrap_or(0)..offset(after).unwrap_or(index.start)
    })
}
