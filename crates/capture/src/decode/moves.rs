//! Frames in which one finger moves and nothing else happens, which most frames are.
//!
//! They are decoded in a loop of their own, which keeps the little state it needs in registers.

use super::{Decoder, Protocol};
use crate::Event;
use crate::codes::*;
use crate::model::snapshot::Clock;

/// Where a finger is in one frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Move {
    /// As a [`Frame`](crate::Frame)'s.
    pub time: u64,
    /// Across and down.
    pub at: [i32; 2],
}

/// The part of a slot that such frames change.
pub(super) struct MovingSlot {
    pub(super) finger: u32,
    pub(super) at: [i32; 2],
    pub(super) pressure: Option<i32>,
    pub(super) size: Option<i32>,
}

/// What a [`MoveDecoder`] makes of an event.
pub(crate) enum Taken {
    PartOfFrame,
    EndOfFrame,
    /// The whole frame is left for the [`Decoder`].
    Refused,
}

impl Decoder {
    /// Decodes into `moves` the frames that `read` offers. Gives their finger and their number.
    #[inline(always)]
    pub(crate) fn take_moves(
        &mut self,
        moves: &mut [Move],
        read: impl FnOnce(&mut MoveDecoder<'_>),
    ) -> Option<(u32, usize)> {
        let is_plain = self.protocol == Protocol::B && !self.discarding && !self.joined_late;
        let (state, last) = (self.slots.moving().filter(|_| is_plain)?, self.clock.last?);
        let mut run = MoveDecoder {
            next: state.at,
            state,
            last,
            elapsed: self.clock.elapsed,
            moves,
            count: 0,
        };
        read(&mut run);
        let MoveDecoder { state, last, elapsed, count, .. } = run;
        if count == 0 {
            return None;
        }
        self.slots.moved(&state);
        (self.clock, self.now) = (Clock { elapsed, last: Some(last) }, elapsed);
        self.frames += count as u64;
        Some((state.finger, count))
    }
}

pub(crate) struct MoveDecoder<'a> {
    state: MovingSlot,
    /// The position in the frame under way.
    next: [i32; 2],
    last: u64,
    elapsed: u64,
    moves: &'a mut [Move],
    count: usize,
}

impl MoveDecoder<'_> {
    #[inline(always)]
    pub(crate) fn take(&mut self, Event { time, kind, code, value }: Event) -> Taken {
        match (kind, code) {
            (EV_ABS, ABS_MT_POSITION_X) => self.next[0] = value,
            (EV_ABS, ABS_MT_POSITION_Y) => self.next[1] = value,
            (EV_SYN, SYN_REPORT) => return self.end_frame(time),
            // If its frame is refused, the decoder sets the same again.
            (EV_ABS, ABS_MT_PRESSURE) => self.state.pressure = Some(value),
            (EV_ABS, ABS_MT_TOUCH_MAJOR) => self.state.size = Some(value),
            (EV_ABS, ABS_MT_SLOT | ABS_MT_TOOL_TYPE | ABS_MT_TRACKING_ID | ABS_MT_DISTANCE) => {
                return Taken::Refused;
            }
            (EV_ABS | EV_MSC, _) => {}
            _ => return Taken::Refused,
        }
        Taken::PartOfFrame
    }

    #[inline(always)]
    fn end_frame(&mut self, time: u64) -> Taken {
        let Some((slot, passed)) = self.moves.get_mut(self.count).zip(time.checked_sub(self.last))
        else {
            return Taken::Refused;
        };
        (self.last, self.elapsed) = (time, self.elapsed.saturating_add(passed));
        (self.state.at, *slot) = (self.next, Move { time: self.elapsed, at: self.next });
        self.count += 1;
        Taken::EndOfFrame
    }
}
