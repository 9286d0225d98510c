//! The run loop: timers and inputs in order, each settled before the next (E1, E2).

use super::state::{History, Ongoing};
use crate::recognizers::Gesture;
use crate::screen::{ScreenRef, ScreenState};
use crate::tree::Tree;
use crate::{Event, GestureId, Input, Loss, Micros, Record, Sink};

/// A dispatcher at work: its parts, borrowed apart, and the sink of this call.
pub(super) struct Run<'a, S> {
    pub(super) tree: &'a Tree,
    pub(super) screen: &'a mut ScreenState,
    pub(super) history: &'a mut History,
    pub(super) ongoing: &'a mut Ongoing,
    pub(super) sink: &'a mut S,
}

impl<S: Sink> Run<'_, S> {
    #[inline]
    pub(super) fn advance(&mut self, time: Micros) {
        if time >= self.ongoing.quiet_until {
            self.fire_timers_until(time);
        }
        debug_assert!(self.ongoing.next_timer().is_none_or(|due| due > time));
        self.set_clock(time);
    }

    fn fire_timers_until(&mut self, time: Micros) {
        self.ongoing.quiet_until = loop {
            match self.ongoing.next_timer() {
                Some(due) if due <= time => self.fire_timers(due),
                next => break next.unwrap_or(Micros(u64::MAX)),
            }
        };
    }

    #[inline]
    pub(super) fn dispatch(&mut self, inputs: &[Input]) {
        match inputs {
            // Most frames are one finger moving.
            [Input::Move(..)] => self.move_fingers(inputs),
            _ => self.dispatch_in_order(inputs),
        }
    }

    fn dispatch_in_order(&mut self, mut inputs: &[Input]) {
        while let [first, rest @ ..] = inputs {
            match *first {
                Input::Interrupt => self.lose_all(Loss::Interrupted),
                Input::Estimate(finger) => self.estimate(finger),
                Input::Update(finger) => self.update(finger),
                Input::Hover(point) => self.hover(point),
                Input::Unhover => self.unhover(None),
                Input::Aim(_) => {}
                Input::Send(message) => self.send_message(message),
                Input::Change(change) => self.ongoing.changes.push_back((self.under_way(), change)),
                Input::Down(..) | Input::Move(..) | Input::Up(_) | Input::Cancel(..) => {
                    inputs = self.dispatch_fingers(inputs);
                    continue;
                }
            }
            self.settle();
            inputs = rest;
        }
    }

    pub(super) fn finish(&mut self) {
        self.lose_fingers(Loss::RecordingEnded);
        self.unhover(Some(Loss::RecordingEnded));
        self.ongoing.estimates.clear();
        self.settle();
        self.fire_timers_until(Micros(u64::MAX));
    }

    fn fire_timers(&mut self, due: Micros) {
        self.set_clock(due);
        self.end_decelerations();
        for touch in &mut self.ongoing.touches {
            touch.content_delay.take_if(|delay| delay.ends <= due);
        }
        for at in 0..self.ongoing.attempts.len() {
            let attempt = &mut self.ongoing.attempts[at];
            if attempt.deadline().is_some_and(|deadline| deadline <= due) {
                let progress = attempt.machine.timed_out();
                self.note(at, progress);
            }
        }
        self.settle();
    }

    #[inline]
    fn set_clock(&mut self, time: Micros) {
        self.history.now = self.history.now.max(time);
        for deceleration in &self.ongoing.decelerations {
            self.screen
                .offsets
                .insert(self.tree[deceleration.view].id, deceleration.offset(self.history.now));
        }
    }

    /// Takes an event that the recognizers have seen the rest of its way.
    pub(super) fn settle(&mut self) {
        loop {
            self.arbitrate();
            self.fire_reports();
            for touch in 0..self.ongoing.touches.len() {
                self.deliver(touch);
            }
            let Some((gesture, change)) = self.ongoing.changes.pop_front() else { break };
            self.apply(gesture, change);
        }
        self.retire();
    }

    #[inline(always)]
    pub(super) fn emit(&mut self, gesture: impl Into<Option<GestureId>>, event: Event) {
        self.sink.record(Record { time: self.history.now, gesture: gesture.into(), event });
    }

    #[inline]
    pub(super) fn screen_ref(&self) -> ScreenRef<'_> {
        ScreenRef { tree: self.tree, state: self.screen }
    }
}
