//! The run loop: timers and inputs in order, each settled before the next (E1, E2).

use std::collections::VecDeque;

use super::actions::Report;
use super::attempt::Attempt;
use super::deceleration::Glide;
use super::estimates::Estimate;
use super::fingers::LastTap;
use super::hover::Pointer;
use super::touch::Touch;
use crate::recognizers::Gesture;
use crate::screen::{ScreenState, Sight};
use crate::tree::Tree;
use crate::{Change, Event, GestureId, Input, Loss, Micros, Record, Sink};

/// What the input so far has left behind, whatever the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct History {
    pub(super) now: Micros,
    pub(super) touches: u64,
    pub(super) estimates: u64,
    pub(super) gestures_started: u64,
    pub(super) gestures_ended: u64,
    pub(super) last_tap: Option<LastTap>,
}

/// What is under way. The lists keep their capacity, so a warm dispatcher does not allocate.
#[derive(Clone, Debug, Default)]
pub(super) struct Flight {
    /// In order of landing.
    pub(super) touches: Vec<Touch>,
    /// In order of rank.
    pub(super) attempts: Vec<Attempt>,
    pub(super) glides: Vec<Glide>,
    /// No timer is due before this, which spares most frames the search.
    quiet_until: Micros,
    pub(super) pointer: Pointer,
    pub(super) estimates: VecDeque<Estimate>,
    /// The states that recognizers took in this event, whose actions have yet to fire.
    pub(super) reports: Vec<Report>,
    /// The effects of this event's actions.
    pub(super) changes: VecDeque<(Option<GestureId>, Change)>,
}

impl Flight {
    pub(super) fn is_empty(&self) -> bool {
        self.touches.is_empty()
            && self.glides.is_empty()
            && self.estimates.is_empty()
            && !self.pointer.is_present()
    }

    /// To be called by whatever may set a timer.
    pub(super) fn expect_timer(&mut self) {
        self.quiet_until = Micros(0);
    }

    pub(super) fn next_timer(&self) -> Option<Micros> {
        let recognizers = self.attempts.iter().filter_map(Attempt::deadline);
        let content = self.touches.iter().filter_map(|touch| touch.content_delay);
        let glides = self.glides.iter().map(|glide| glide.ends);
        recognizers.chain(content.map(|delay| delay.ends)).chain(glides).min()
    }
}

/// A dispatcher at work: its parts, borrowed apart, and the sink of this call.
pub(super) struct Run<'a, S> {
    pub(super) tree: &'a Tree,
    pub(super) screen: &'a mut ScreenState,
    pub(super) history: &'a mut History,
    pub(super) flight: &'a mut Flight,
    pub(super) sink: &'a mut S,
}

impl<S: Sink> Run<'_, S> {
    #[inline]
    pub(super) fn advance(&mut self, time: Micros) {
        if time >= self.flight.quiet_until {
            self.fire_timers_until(time);
        }
        debug_assert!(self.flight.next_timer().is_none_or(|due| due > time));
        self.set_clock(time);
    }

    fn fire_timers_until(&mut self, time: Micros) {
        self.flight.quiet_until = loop {
            match self.flight.next_timer() {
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
                Input::Change(change) => self.flight.changes.push_back((self.under_way(), change)),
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
        self.flight.estimates.clear();
        self.settle();
        self.fire_timers_until(Micros(u64::MAX));
    }

    fn fire_timers(&mut self, due: Micros) {
        self.set_clock(due);
        self.end_glides();
        for touch in &mut self.flight.touches {
            touch.content_delay.take_if(|delay| delay.ends <= due);
        }
        for at in 0..self.flight.attempts.len() {
            let attempt = &mut self.flight.attempts[at];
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
        for glide in &self.flight.glides {
            self.screen.offsets.insert(self.tree[glide.view].id, glide.offset(self.history.now));
        }
    }

    /// Takes an event that the recognizers have seen the rest of its way.
    pub(super) fn settle(&mut self) {
        loop {
            self.arbitrate();
            self.fire_reports();
            for touch in 0..self.flight.touches.len() {
                self.deliver(touch);
            }
            let Some((gesture, change)) = self.flight.changes.pop_front() else { break };
            self.apply(gesture, change);
        }
        self.retire();
    }

    #[inline(always)]
    pub(super) fn emit(&mut self, gesture: impl Into<Option<GestureId>>, event: Event) {
        self.sink.record(Record { time: self.history.now, gesture: gesture.into(), event });
    }

    #[inline]
    pub(super) fn sight(&self) -> Sight<'_> {
        Sight { tree: self.tree, state: self.screen }
    }
}
