//! Raw events to frames of touches, by the kernel's `multi-touch-protocol.rst`.

mod moves;
mod packets;
mod pointer;
mod slots;
#[cfg(test)]
mod tests;
mod touches;

pub use self::moves::Move;
pub(crate) use self::moves::Taken;
use self::packets::Packets;
use self::pointer::Pointer;
use self::slots::Slots;
use self::touches::Touches;
use crate::codes::*;
use crate::model::snapshot::Clock;
use crate::{Cause, Device, Event, Frame, Resumption, Snapshot, Totals, Warning};

/// How a device reports fingers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    /// One position and a button.
    Single,
    /// Every frame lists all contacts.
    A,
    /// Each contact has a slot, and frames carry only changes.
    B,
}

/// Turns events into frames as they come.
#[derive(Clone, Debug)]
pub struct Decoder {
    protocol: Protocol,
    slots: Slots,
    packets: Packets,
    pointer: Pointer,
    touches: Touches,
    clock: Clock,
    /// The time of the last frame made. Touches are cancelled then, and not after the gap that
    /// cancels them, in which they would pass for long presses.
    now: u64,
    /// Between a `SYN_DROPPED` and the end of its frame.
    discarding: bool,
    /// The next frame of protocol A lists fingers whose beginning was missed.
    joined_late: bool,
    /// `touches` still holds the frame that `push` last returned.
    lent: bool,
    frames: u64,
    gaps: u64,
    time_went_back: bool,
}

impl Decoder {
    /// A decoder for the events of `device`.
    pub fn new(device: &Device) -> Self {
        Self {
            protocol: if device.is_multi_touch() { Protocol::B } else { Protocol::Single },
            slots: Slots::default(),
            packets: Packets::default(),
            pointer: Pointer::new(device),
            touches: Touches::default(),
            clock: Clock::default(),
            now: 0,
            discarding: false,
            joined_late: false,
            lent: false,
            frames: 0,
            gaps: 0,
            time_went_back: false,
        }
    }

    /// Takes one event, and returns the frame that it completes. A `SYN_DROPPED` makes a frame of
    /// its own, if it has touches to cancel.
    #[inline(always)]
    pub fn push(&mut self, event: Event) -> Option<Frame<'_>> {
        if self.lent {
            self.start_frame();
        }
        self.lent = self.take(event);
        self.lent.then(|| self.frame())
    }

    /// Goes on from a state read from the kernel. Returns the frame that cancels what was open.
    pub fn restore(&mut self, snapshot: &Snapshot) -> Option<Frame<'_>> {
        let (snapshot, clock) = (snapshot.clone(), self.clock);
        self.resume(&Resumption { cause: Cause::EventsLost, snapshot, clock }).then(|| self.frame())
    }

    /// Ends the stream. Returns the frame that cancels what was open.
    pub fn finish(&mut self) -> Option<Frame<'_>> {
        self.cancel_all(Cause::RecordingEnded).then(|| self.frame())
    }

    /// How many touches are open.
    pub fn fingers_down(&self) -> usize {
        self.touches.open
    }

    /// The frames and touches so far. Events are not counted here.
    pub fn totals(&self) -> Totals {
        Totals { events: 0, frames: self.frames, touches: self.touches.begun }
    }

    pub(crate) fn protocol(&self) -> Protocol {
        self.protocol
    }

    pub(crate) fn clock(&self) -> Clock {
        self.clock
    }

    #[inline]
    pub(crate) fn start_frame(&mut self) {
        self.lent = false;
        self.touches.clear();
    }

    #[inline]
    pub(crate) fn frame(&self) -> Frame<'_> {
        let Touches { contacts, hover, .. } = &self.touches;
        Frame { time: self.now, contacts, hover: *hover, cues: &[] }
    }

    /// Takes one event, and says whether it ends a frame.
    #[inline(always)]
    pub(crate) fn take(&mut self, Event { time, kind, code, value }: Event) -> bool {
        if kind == EV_ABS && self.protocol == Protocol::B && !self.discarding {
            self.slots.axis(code, value, &mut self.touches);
            false
        } else if (kind, code) == (EV_SYN, SYN_REPORT) {
            self.end_frame(time);
            true
        } else {
            self.take_other(kind, code, value)
        }
    }

    /// Kept apart, so that the loop over the two most common kinds of event stays small.
    #[inline(never)]
    fn take_other(&mut self, kind: u16, code: u16, value: i32) -> bool {
        match (kind, self.protocol) {
            (EV_SYN, _) if code == SYN_DROPPED => return self.lose_events(),
            _ if self.discarding => {}
            (EV_SYN, _) if code == SYN_MT_REPORT => self.end_packet(),
            (EV_ABS, Protocol::A) => self.packets.axis(code, value),
            (EV_ABS, Protocol::Single) => self.single_touch_axis(code, value),
            (EV_KEY, Protocol::B) => self.slots.key(code, value),
            (EV_KEY, Protocol::A) => self.packets.key(code),
            (EV_KEY, Protocol::Single) => self.pointer.key(code, value),
            _ => {}
        }
        false
    }

    fn single_touch_axis(&mut self, code: u16, value: i32) {
        if matches!(code, ABS_MT_SLOT | ABS_MT_POSITION_X | ABS_MT_POSITION_Y | ABS_MT_TRACKING_ID)
        {
            self.pointer.cancel(Cause::EventsLost, &mut self.touches);
            self.protocol = Protocol::B;
            self.slots.axis(code, value, &mut self.touches);
        } else {
            self.pointer.axis(code, value);
        }
    }

    #[inline(always)]
    fn end_frame(&mut self, time: u64) {
        let last = self.clock.last.replace(time).unwrap_or(time);
        self.time_went_back |= time < last;
        self.clock.elapsed = self.clock.elapsed.saturating_add(time.saturating_sub(last));
        self.now = self.clock.elapsed;
        self.frames += 1;
        if self.discarding {
            self.discarding = false;
            return;
        }
        match self.protocol {
            Protocol::B => self.slots.end_frame(&mut self.touches),
            Protocol::A => self.packets.end_frame(self.joined_late, &mut self.touches),
            Protocol::Single => self.pointer.end_frame(&mut self.touches),
        }
        self.joined_late = false;
    }

    /// Protocol A only shows itself here, so its first packet has been taken for a slot.
    fn end_packet(&mut self) {
        if self.protocol != Protocol::A {
            for (code, value) in self.slots.current_values() {
                self.packets.axis(code, value);
            }
            self.cancel_open(Cause::EventsLost);
            self.slots = Slots::default();
            self.protocol = Protocol::A;
        }
        self.packets.end_packet(&mut self.touches);
    }

    #[cold]
    fn lose_events(&mut self) -> bool {
        self.gaps += 1;
        let cancelled = self.cancel_all(Cause::EventsLost);
        self.slots.lose_track();
        (self.discarding, self.joined_late) = (true, true);
        cancelled
    }

    fn cancel_open(&mut self, cause: Cause) {
        self.slots.cancel(cause, &mut self.touches);
        self.pointer.cancel(cause, &mut self.touches);
        if self.protocol == Protocol::A {
            self.packets.cancel(cause, &mut self.touches);
        }
    }

    /// Makes a frame that cancels every open touch, and says whether there was one.
    pub(crate) fn cancel_all(&mut self, cause: Cause) -> bool {
        if self.lent {
            self.start_frame();
        }
        self.touches.distrust_lifts(cause);
        self.cancel_open(cause);
        self.lent = !self.touches.contacts.is_empty() || self.touches.hover.is_some();
        self.lent
    }

    /// Goes on from another state, and says whether that made a frame of cancellations.
    pub(crate) fn resume(&mut self, Resumption { cause, snapshot, clock }: &Resumption) -> bool {
        let cancelled = self.cancel_all(*cause);
        self.slots.restore(snapshot);
        self.pointer.restore(snapshot);
        (self.discarding, self.joined_late) = (false, snapshot.touching);
        self.clock = Clock { elapsed: clock.elapsed.max(self.clock.elapsed), last: clock.last };
        cancelled
    }

    /// The state that the events so far leave the device in.
    pub fn snapshot(&self) -> Snapshot {
        match self.protocol {
            Protocol::Single => self.pointer.snapshot(),
            // It may yet turn out to be protocol A.
            Protocol::B => Snapshot { touching: self.joined_late, ..self.slots.snapshot() },
            Protocol::A => {
                Snapshot { touching: self.joined_late || self.packets.any(), ..Snapshot::default() }
            }
        }
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let Touches { assumed, began_mid_touch, overflowed, .. } = self.touches;
        [
            (self.gaps > 0).then_some(Warning::EventsLost(self.gaps)),
            self.time_went_back.then_some(Warning::TimeWentBack),
            began_mid_touch.then_some(Warning::BeganMidTouch),
            (assumed > 0).then_some(Warning::AssumedPosition(assumed)),
            overflowed.then_some(Warning::TooManyFingers),
        ]
        .into_iter()
        .flatten()
    }
}
