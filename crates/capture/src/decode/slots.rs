//! Protocol B: each contact has a slot, and a frame carries only what changed.

use super::moves::MovingSlot;
use super::touches::{Position, Touch, Touches};
use crate::codes::*;
use crate::limits::FINGERS;
use crate::{Cause, SlotState, Snapshot};

const _: () = assert!(FINGERS <= u64::BITS as usize, "`changed` has a bit for each slot");

const ASSUMED_ID: i32 = i32::MAX;

/// Its values outlive its contact: the next one omits those that are the same.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    id: Option<i32>,
    position: Position,
    palm: bool,
    /// It is above the glass.
    hovers: bool,
    /// Only protocol A has a use for these two.
    pressure: Option<i32>,
    size: Option<i32>,
    /// `id` is new, or has come back to the glass, and no touch has begun for it yet.
    fresh: bool,
    touch: Option<Touch>,
}

/// How sure it is which slot the events are for. The kernel only says when that changes.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Current {
    /// Slot 0, as is right unless the recording began mid-touch.
    Presumed,
    /// Slot 0, for want of better.
    Doubtful,
    Known,
}

#[derive(Clone, Debug)]
pub(super) struct Slots {
    /// Up to the highest that has been used.
    slots: Vec<Slot>,
    current: usize,
    certainty: Current,
    changed: u64,
    has_sent_ids: bool,
    /// `BTN_TOUCH`, which is all that some panels say of contact. `None` once it is dealt with.
    button: Option<bool>,
}

impl Default for Slots {
    fn default() -> Self {
        Self {
            slots: vec![Slot::default()],
            current: 0,
            certainty: Current::Presumed,
            changed: 0,
            has_sent_ids: false,
            button: None,
        }
    }
}

impl Slots {
    #[inline(always)]
    pub(super) fn axis(&mut self, code: u16, value: i32, touches: &mut Touches) {
        if code < ABS_MT_SLOT {
            return;
        } else if code == ABS_MT_SLOT {
            return self.select(value, touches);
        }
        let Some(slot) = self.slots.get_mut(self.current) else { return };
        match code {
            ABS_MT_POSITION_X => slot.position.x = Some(value),
            ABS_MT_POSITION_Y => slot.position.y = Some(value),
            ABS_MT_TOOL_TYPE => slot.palm = value == MT_TOOL_PALM,
            ABS_MT_TRACKING_ID => {
                self.has_sent_ids = true;
                slot.identify(value, touches);
            }
            ABS_MT_DISTANCE => slot.hovers = value > 0,
            ABS_MT_PRESSURE => return slot.pressure = Some(value),
            ABS_MT_TOUCH_MAJOR => return slot.size = Some(value),
            _ => return,
        }
        self.changed |= 1 << self.current;
    }

    fn select(&mut self, slot: i32, touches: &mut Touches) {
        // A change to slot 0 shows that what was taken for slot 0 was another one.
        if self.certainty == Current::Doubtful && slot == 0 {
            self.cancel(Cause::EventsLost, touches);
        }
        self.certainty = Current::Known;
        self.make_current(slot);
        touches.overflowed |= self.current == FINGERS;
    }

    fn make_current(&mut self, slot: i32) {
        self.current = usize::try_from(slot).map_or(FINGERS, |slot| slot.min(FINGERS));
        if (self.slots.len()..FINGERS).contains(&self.current) {
            self.slots.resize(self.current + 1, Slot::default());
        }
    }

    pub(super) fn key(&mut self, code: u16, value: i32) {
        if code == BTN_TOUCH && !self.has_sent_ids {
            self.button = Some(value != 0);
        }
    }

    /// Without ids, a slot that moves while the button is down is a finger until the button is up.
    #[cold]
    fn identify_by_button(&mut self, is_down: bool, touches: &mut Touches) {
        self.button = (is_down && !self.has_sent_ids).then_some(true);
        if self.has_sent_ids {
            return;
        }
        if self.changed == 0 && self.current < self.slots.len() {
            self.changed = 1 << self.current;
        }
        for (at, slot) in self.slots.iter_mut().enumerate() {
            if !is_down || self.changed >> at & 1 == 1 {
                slot.identify(if is_down { ASSUMED_ID } else { -1 }, touches);
            }
        }
    }

    #[inline(always)]
    pub(super) fn end_frame(&mut self, touches: &mut Touches) {
        if let Some(is_down) = self.button {
            self.identify_by_button(is_down, touches);
        }
        while self.changed != 0 {
            let slot = &mut self.slots[self.changed.trailing_zeros() as usize];
            self.changed &= self.changed - 1;
            let fresh = std::mem::take(&mut slot.fresh);
            match &mut slot.touch {
                touch if slot.hovers => {
                    slot.fresh = fresh || touch.is_some();
                    if let Some(touch) = touch.take() {
                        touches.lift(touch, Position::default());
                    }
                }
                Some(touch) if !slot.palm => touches.follow(touch, slot.position),
                Some(_) => slot.end(Some(Cause::Palm), touches),
                None if fresh && !slot.palm => slot.touch = Some(touches.down(slot.position)),
                None if touches.begun == 0 && slot.id.is_none() && slot.position.x.is_some() => {
                    self.suspect_late_start(touches);
                }
                None => {}
            }
        }
    }

    /// The current slot, if it has a finger on the glass and no frame is under way.
    #[inline]
    pub(super) fn moving(&self) -> Option<MovingSlot> {
        let is_settled = self.changed == 0 && self.button.is_none();
        let slot =
            self.slots.get(self.current).filter(|it| is_settled && !it.palm && !it.hovers)?;
        let (Touch { finger, at }, Position { x, y }) = (slot.touch?, slot.position);
        let is_placed = [x?, y?] == at;
        is_placed.then_some(MovingSlot { finger, at, pressure: slot.pressure, size: slot.size })
    }

    #[inline]
    pub(super) fn moved(&mut self, &MovingSlot { finger, at, pressure, size }: &MovingSlot) {
        let slot = &mut self.slots[self.current];
        (slot.touch, slot.position) = (Some(Touch { finger, at }), Position::known(at[0], at[1]));
        (slot.pressure, slot.size) = (pressure, size);
    }

    /// Something moves that never came down.
    #[cold]
    fn suspect_late_start(&mut self, touches: &mut Touches) {
        if self.certainty == Current::Presumed {
            self.certainty = Current::Doubtful;
            touches.began_mid_touch = true;
        }
    }

    /// Ends every touch. What is left of it in its slot is ignored until a new id comes.
    pub(super) fn cancel(&mut self, cause: Cause, touches: &mut Touches) {
        for slot in &mut self.slots {
            slot.end(Some(cause), touches);
            (slot.id, slot.fresh) = (None, false);
        }
        (self.changed, self.button) = (0, None);
    }

    pub(super) fn lose_track(&mut self) {
        (self.current, self.certainty) = (0, Current::Doubtful);
    }

    /// The current slot as the events that would set it.
    pub(super) fn current_values(&self) -> impl Iterator<Item = (u16, i32)> + use<> {
        let slot = self.slots.get(self.current).copied().filter(|_| self.changed != 0);
        let Slot { id, position: Position { x, y }, pressure, size, hovers, .. } =
            slot.unwrap_or_default();
        [
            (ABS_MT_TRACKING_ID, id),
            (ABS_MT_POSITION_X, x),
            (ABS_MT_POSITION_Y, y),
            (ABS_MT_PRESSURE, pressure),
            (ABS_MT_TOUCH_MAJOR, size),
            (ABS_MT_DISTANCE, hovers.then_some(1)),
        ]
        .into_iter()
        .filter_map(|(code, value)| Some((code, value?)))
    }

    pub(super) fn restore(&mut self, snapshot: &Snapshot) {
        self.slots.clear();
        self.slots.extend(snapshot.slots.iter().take(FINGERS).map(|state| Slot {
            id: (state.id >= 0).then_some(state.id),
            position: Position::known(state.x, state.y),
            palm: state.tool == MT_TOOL_PALM,
            ..Slot::default()
        }));
        self.has_sent_ids |=
            self.slots.iter().any(|slot| slot.id.is_some_and(|id| id != ASSUMED_ID));
        self.certainty = Current::Known;
        self.make_current(snapshot.slot);
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        let state = |slot: &Slot| {
            let [x, y] = slot.position.or([0, 0]);
            let tool = if slot.palm { MT_TOOL_PALM } else { 0 };
            SlotState { id: slot.id.unwrap_or(-1), x, y, tool }
        };
        let slots = self.slots.iter().map(state).collect();
        Snapshot { slot: self.current as i32, slots, ..Snapshot::default() }
    }
}

impl Slot {
    /// A new id ends the old contact, with or without a -1 between them.
    #[inline]
    fn identify(&mut self, id: i32, touches: &mut Touches) {
        let id = (id >= 0).then_some(id);
        if id != self.id {
            self.end(self.palm.then_some(Cause::Palm), touches);
            (self.id, self.fresh) = (id, id.is_some());
        }
    }

    #[inline]
    fn end(&mut self, cancelled: Option<Cause>, touches: &mut Touches) {
        match (self.touch.take(), cancelled) {
            (Some(touch), Some(cause)) => touches.cancel(touch, cause),
            (Some(touch), None) => touches.lift(touch, self.position),
            (None, _) => {}
        }
    }
}
