//! The frame being built, whichever protocol builds it.

use crate::{Cause, Contact, Hover, Phase};

/// A position as far as the events have given it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Position {
    pub(super) x: Option<i32>,
    pub(super) y: Option<i32>,
}

impl Position {
    pub(super) fn known(x: i32, y: i32) -> Self {
        Self { x: Some(x), y: Some(y) }
    }

    #[inline]
    pub(super) fn or(self, [x, y]: [i32; 2]) -> [i32; 2] {
        [self.x.unwrap_or(x), self.y.unwrap_or(y)]
    }
}

/// A touch that has been reported down, and has not ended.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touch {
    pub(super) finger: u32,
    pub(super) at: [i32; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Touches {
    pub(super) contacts: Vec<Contact>,
    pub(super) hover: Option<Hover>,
    pub(super) open: usize,
    pub(super) begun: u64,
    /// Touches that came down without a known X or Y.
    pub(super) assumed: u64,
    pub(super) began_mid_touch: bool,
    pub(super) overflowed: bool,
}

impl Touches {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.contacts.clear();
        self.hover = None;
    }

    #[inline]
    pub(super) fn down(&mut self, position: Position) -> Touch {
        let touch = Touch { finger: self.begun as u32, at: position.or([0, 0]) };
        self.assumed += u64::from(position.x.is_none() || position.y.is_none());
        self.begun += 1;
        self.open += 1;
        self.report(touch, Phase::Down);
        touch
    }

    #[inline]
    pub(super) fn follow(&mut self, touch: &mut Touch, position: Position) {
        // An axis at a time: one wide load of what has just been stored in halves would stall.
        let mut moved = false;
        for (new, old) in [position.x, position.y].into_iter().zip(&mut touch.at) {
            if let Some(new) = new.filter(|new| new != old) {
                (*old, moved) = (new, true);
            }
        }
        if moved {
            self.report(*touch, Phase::Move);
        }
    }

    #[inline]
    pub(super) fn lift(&mut self, touch: Touch, position: Position) {
        self.open -= 1;
        self.report(Touch { at: position.or(touch.at), ..touch }, Phase::Up);
    }

    pub(super) fn cancel(&mut self, touch: Touch, cause: Cause) {
        self.open -= 1;
        self.report(touch, Phase::Cancel(cause));
    }

    /// A frame that never reached its `SYN_REPORT` did not happen, so its lifts are no lifts.
    pub(super) fn distrust_lifts(&mut self, cause: Cause) {
        for contact in self.contacts.iter_mut().filter(|contact| contact.phase == Phase::Up) {
            contact.phase = Phase::Cancel(cause);
        }
    }

    #[inline]
    fn report(&mut self, Touch { finger, at: [x, y] }: Touch, phase: Phase) {
        self.contacts.push(Contact { finger, phase, x: x.into(), y: y.into() });
    }
}
