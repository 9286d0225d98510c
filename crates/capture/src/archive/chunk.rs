//! A run of events that can be read without any other.
//!
//! An event takes six bytes, and four more when its time differs from the one before.

use std::ops::{ControlFlow, Range};

use rkyv::{Archive, Serialize};

use super::block::Block;
use crate::codes::{CODE_MAX, EV_MAX};
use crate::decode::Taken;
use crate::limits::CHUNK_EVENTS;
use crate::model::snapshot::Clock;
use crate::{Cause, Event, Resumption, SlotState, Snapshot};

/// In an event's first two bytes: this bit, five of type and ten of code.
const NEW_TIME: u16 = 1 << 15;
const CODE_BITS: u32 = CODE_MAX.count_ones();
const NO_FRAME_YET: u64 = u64::MAX;

/// How a chunk follows the one before.
#[derive(Archive, Serialize, Clone, Copy, Debug, Default)]
pub(super) enum Start {
    #[default]
    Continues,
    AfterSnapshot,
    AfterDamage,
}

#[derive(Archive, Serialize, Debug)]
pub(super) struct Chunk {
    /// How many events the archive has before this chunk, which shows if one is missing.
    first_event: u64,
    /// The recorded time of the last frame before it.
    last_frame: u64,
    /// The recorded time of its first event.
    base: u64,
    /// Each further time, from `base`.
    times: Vec<i32>,
    events: Vec<[u8; 6]>,
    /// Id, x, y and tool of each slot, at its start.
    slots: Vec<[i32; 4]>,
    slot: i32,
    position: [i32; 2],
    touching: bool,
    near: bool,
    start: Start,
}

impl Default for Chunk {
    fn default() -> Self {
        Self {
            first_event: 0,
            last_frame: NO_FRAME_YET,
            base: 0,
            times: Vec::new(),
            events: Vec::new(),
            slots: Vec::new(),
            slot: 0,
            position: [0, 0],
            touching: false,
            near: false,
            start: Start::Continues,
        }
    }
}

impl Chunk {
    /// Empties it for the events that follow `state`.
    pub(super) fn reopen(&mut self, first: u64, start: Start, last: Option<u64>, state: &Snapshot) {
        (self.first_event, self.start) = (first, start);
        self.last_frame = last.unwrap_or(NO_FRAME_YET);
        self.times.clear();
        self.events.clear();
        self.slots.clear();
        self.slots.extend(state.slots.iter().map(|slot| [slot.id, slot.x, slot.y, slot.tool]));
        (self.slot, self.position) = (state.slot, [state.x, state.y]);
        (self.touching, self.near) = (state.touching, state.near);
    }

    /// Adds the event, unless the chunk is full or the time is over half an hour from its start.
    #[inline]
    pub(super) fn try_push(&mut self, event: Event) -> bool {
        if self.events.is_empty() {
            self.base = event.time;
        }
        let Ok(time) = i32::try_from(event.time.wrapping_sub(self.base).cast_signed()) else {
            return false;
        };
        if self.events.len() == CHUNK_EVENTS {
            return false;
        }
        let mut tag = event.kind << CODE_BITS | event.code;
        if time != self.times.last().copied().unwrap_or(0) {
            self.times.push(time);
            tag |= NEW_TIME;
        }
        let (tag_bytes, value_bytes) = self.events.push_mut([0; 6]).split_at_mut(2);
        tag_bytes.copy_from_slice(&tag.to_le_bytes());
        value_bytes.copy_from_slice(&event.value.to_le_bytes());
        true
    }

    pub(super) fn len(&self) -> usize {
        self.events.len()
    }

    pub(super) fn next_event_number(&self) -> u64 {
        self.first_event.wrapping_add(self.events.len() as u64)
    }
}

impl ArchivedChunk {
    pub(super) fn first_event(&self) -> u64 {
        self.first_event.into()
    }

    /// Why the touches that are open do not go on into this chunk.
    pub(super) fn break_before(&self) -> Option<Cause> {
        match self.start {
            ArchivedStart::Continues => None,
            ArchivedStart::AfterSnapshot => Some(Cause::EventsLost),
            ArchivedStart::AfterDamage => Some(Cause::Damage),
        }
    }

    pub(super) fn resumption(&self, block: &Block, cause: Cause) -> Resumption {
        let slots = self.slots.iter().map(|slot| slot.map(i32::from));
        let [x, y] = self.position.map(i32::from);
        let snapshot = Snapshot {
            slot: self.slot.into(),
            slots: slots.map(|[id, x, y, tool]| SlotState { id, x, y, tool }).collect(),
            x,
            y,
            touching: self.touching,
            near: self.near,
        };
        let last = Some(self.last_frame.into()).filter(|&time| time != NO_FRAME_YET);
        Resumption { cause, snapshot, clock: Clock { elapsed: block.time, last } }
    }

    /// Where its events lie in the bytes that hold `block`. `payload` is what it was read from.
    pub(super) fn cursor(&self, block: &Block, payload: &[u8]) -> Cursor {
        let place = |address: usize, bytes: usize| {
            let start = block.payload().start + (address - payload.as_ptr().addr());
            start..start + bytes
        };
        Cursor {
            events: place(self.events.as_ptr().addr(), size_of_val(&*self.events)),
            times: place(self.times.as_ptr().addr(), size_of_val(&*self.times)),
            base: self.base.into(),
            time: self.base.into(),
        }
    }
}

/// The unread events of a validated chunk, as offsets, so that a reader borrows nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Cursor {
    events: Range<usize>,
    times: Range<usize>,
    base: u64,
    time: u64,
}

impl Cursor {
    pub(super) fn events_left(&self) -> u64 {
        self.events.len() as u64 / 6
    }

    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        archive: &[u8],
        sink: &mut impl FnMut(Event) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut events = &archive[self.events.clone()];
        while let Some((event, rest)) = events.split_first_chunk::<6>() {
            events = rest;
            let (is_later, event) = unpack(event, self.time);
            if is_later {
                self.next_time(archive);
            }
            if sink(Event { time: self.time, ..event }).is_break() {
                self.events.start = self.events.end - events.len();
                return ControlFlow::Break(());
            }
        }
        self.events.start = self.events.end;
        ControlFlow::Continue(())
    }

    /// Reads on as long as `take` accepts whole frames.
    #[inline(always)]
    pub(super) fn offer(&mut self, archive: &[u8], mut take: impl FnMut(Event) -> Taken) {
        let (mut events, mut times) = (&archive[self.events.clone()], &archive[self.times.clone()]);
        let mut time = self.time;
        while let Some((event, rest)) = events.split_first_chunk() {
            events = rest;
            let (is_later, event) = unpack(event, time);
            if is_later && let Some((&since_base, later)) = times.split_first_chunk() {
                (time, times) = (self.time_at(since_base), later);
            }
            match take(Event { time, ..event }) {
                Taken::PartOfFrame => {}
                Taken::EndOfFrame => {
                    self.events.start = self.events.end - events.len();
                    (self.times.start, self.time) = (self.times.end - times.len(), time);
                }
                Taken::Refused => return,
            }
        }
    }

    #[inline(always)]
    fn time_at(&self, since_base: [u8; 4]) -> u64 {
        self.base.wrapping_add_signed(i32::from_le_bytes(since_base).into())
    }

    #[inline(always)]
    fn next_time(&mut self, archive: &[u8]) {
        if let Some(&time) = archive[self.times.clone()].first_chunk() {
            self.times.start += size_of::<i32>();
            self.time = self.time_at(time);
        }
    }
}

/// Whether the event has a time of its own, and the event as if it had none.
#[inline(always)]
fn unpack(event: &[u8; 6], time: u64) -> (bool, Event) {
    let [tag @ .., _, _, _, _] = *event;
    let [_, _, value @ ..] = *event;
    let (tag, value) = (u16::from_le_bytes(tag), i32::from_le_bytes(value));
    (
        tag & NEW_TIME != 0,
        Event { time, kind: tag >> CODE_BITS & EV_MAX, code: tag & CODE_MAX, value },
    )
}
