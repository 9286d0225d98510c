//! Where things stand in the gestures that are under way: what a person would have to remember
//! of the trace so far.

use std::rc::Rc;

use touchtrace_dispatch_core::{
    Contact, ControlEvent, Event, GestureId, Id, Phase, Point, Record, Screen, TouchId,
};

use super::meaning::{Meaning, Participant, classify};
use super::trail::Trail;

/// A gesture lasts while any finger is down, which on a shared table can be hours. Only so many
/// of its lifted touches are remembered, and so many points of a trail.
const LIFTED_TOUCHES: usize = 12;
const TRAIL_POINTS: usize = 64;

#[derive(Clone, Debug, Default)]
pub(crate) struct GestureProgress {
    /// In order of landing.
    pub(crate) touches: Vec<Touch>,
    /// The latest turn of each participant, in order of first appearance.
    pub(crate) last_events: Vec<LastEvent>,
    /// The controls and cells that are highlighted.
    pub(crate) lit: Vec<Id>,
    latest_touch: Option<TouchId>,
    last_ended: Option<GestureId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Touch {
    pub(crate) id: TouchId,
    pub(crate) start: Point,
    /// The screen as it was when the finger landed.
    pub(crate) landed_on: Rc<Screen>,
    pub(crate) trail: Trail,
    gesture: Option<GestureId>,
}

#[derive(Clone, Debug)]
pub(crate) struct LastEvent {
    pub(crate) participant: Participant,
    pub(crate) meaning: Meaning,
    pub(crate) record: Record,
}

impl GestureProgress {
    /// The touch that the latest event was about, or else the last to land.
    pub(crate) fn current_touch(&self) -> Option<&Touch> {
        let latest = self.touches.iter().find(|touch| Some(touch.id) == self.latest_touch);
        latest.or(self.touches.last())
    }

    pub(crate) fn last_event(&self, participant: Participant) -> Option<&LastEvent> {
        self.last_events.iter().find(|last_event| last_event.participant == participant)
    }

    pub(super) fn follow(&mut self, contact: Contact) {
        if let Some(touch) = self.touches.iter_mut().find(|touch| touch.id == contact.touch) {
            touch.trail.extend(contact.at, TRAIL_POINTS);
        }
    }

    /// `screen` is the one that a touch landing in this frame found.
    pub(super) fn hear(&mut self, record: &Record, screen: Option<&Rc<Screen>>) {
        match record.event {
            Event::GestureStart => self.forget_ended_gestures(),
            Event::GestureEnd => self.last_ended = record.gesture,
            Event::Hit { touch: id, at: start, .. } => {
                self.forget_oldest_lifted_touch();
                let (trail, gesture) = (Trail { points: vec![start], down: true }, record.gesture);
                let landed_on = screen.expect("only a frame that puts a finger down hits").clone();
                self.touches.push(Touch { id, start, landed_on, trail, gesture });
            }
            Event::Lift { touch: id, at, .. } => {
                if let Some(touch) = self.touches.iter_mut().find(|touch| touch.id == id) {
                    touch.trail.extend(at, TRAIL_POINTS);
                    touch.trail.down = false;
                }
            }
            Event::Touch { responder, phase: Phase::Cancelled, .. } => self.light(responder, false),
            Event::Highlight { view, on, .. } => self.light(view, on),
            Event::Control { view, event, .. } => match event {
                ControlEvent::TouchDown | ControlEvent::DragEnter => self.light(view, true),
                ControlEvent::DragExit
                | ControlEvent::TouchUpInside
                | ControlEvent::TouchUpOutside
                | ControlEvent::TouchCancel => self.light(view, false),
                _ => {}
            },
            _ => {}
        }
        if let Some((participant, meaning)) = classify(&record.event) {
            self.latest_touch = participant.touch().or(self.latest_touch);
            self.turn(LastEvent { participant, meaning, record: *record });
        }
    }

    fn turn(&mut self, turn: LastEvent) {
        match self
            .last_events
            .iter_mut()
            .find(|last_event| last_event.participant == turn.participant)
        {
            // One more finger does not make a recognizer that has begun undecided again.
            Some(last_event) if turn.meaning == Meaning::Watching && last_event.meaning.lasts() => {
            }
            Some(last_event) => *last_event = turn,
            None => self.last_events.push(turn),
        }
    }

    fn light(&mut self, view: Id, on: bool) {
        self.lit.retain(|&lit| lit != view);
        self.lit.extend(on.then_some(view));
    }

    fn forget_ended_gestures(&mut self) {
        self.touches.retain(|touch| touch.gesture > self.last_ended);
        self.last_events.retain(|last_event| last_event.record.gesture > self.last_ended);
        self.lit.clear();
    }

    fn forget_oldest_lifted_touch(&mut self) {
        let mut lifted = self.touches.iter().filter(|touch| !touch.trail.down);
        if let (Some(oldest), Some(_)) = (lifted.next(), lifted.nth(LIFTED_TOUCHES - 2)) {
            let oldest = oldest.id;
            self.touches.retain(|touch| touch.id != oldest);
            self.last_events.retain(|last_event| last_event.participant.touch() != Some(oldest));
        }
    }
}
