//! Works a script's steps out into frames.

use std::collections::HashMap;

use super::gestures::{BETWEEN_TAPS, Gesture, PAUSE, Point};
use super::step::Step;
use super::{Script, ScriptFrame};
use crate::{Anchor, Cause, Contact, Cue, Hover, Phase, Warning, limits};

/// How many kinds of skipped step are named.
const MOST_NAMES: usize = 16;

#[derive(Default)]
pub(super) struct Timeline {
    script: Script,
    /// The latest touch of each finger that has a name.
    named: HashMap<String, Named>,
    /// The last contact of each touch that is down.
    down: Vec<Contact>,
    touches: u32,
    hovering: bool,
    anchor: Anchor,
    skipped_steps: u64,
    skipped_names: Vec<String>,
    /// Whether the last frame can take more: no wait has come since.
    frame_is_open: bool,
}

#[derive(Clone, Copy)]
struct Named {
    finger: u32,
    /// The script has lifted it. One that an `interrupt` took away still waits for its `up`.
    lifted: bool,
}

impl Timeline {
    pub(super) fn perform(&mut self, step: Step) -> Result<(), String> {
        match &step {
            Step::Gesture(anchor, _) => self.count_from(anchor),
            Step::Down(..) | Step::Move(..) | Step::Up(..) => self.count_from(&Anchor::Corner),
            _ => {}
        }
        match step {
            Step::Down(name, at) => {
                if self.named.get(name).is_some_and(|named| self.find(named.finger).is_some()) {
                    return Err(format!("finger \"{name}\" is down already; lift it with `up`"));
                }
                let finger = self.touch_down(at)?;
                self.named.insert(name.to_owned(), Named { finger, lifted: false });
            }
            Step::Move(name, to) => {
                let finger = self.unlifted(name)?.finger;
                self.change(finger, Phase::Move, Some(to));
            }
            Step::Up(name, at) => {
                let named = self.unlifted(name)?;
                named.lifted = true;
                let finger = named.finger;
                self.change(finger, Phase::Up, at);
            }
            Step::Cancel(name) => {
                let finger = self.unlifted(name)?.finger;
                self.change(finger, Phase::Cancel(Cause::Interrupted), None);
            }
            Step::Wait(duration) => self.wait(duration),
            Step::Gesture(_, gesture) => self.gesture(&gesture)?,
            Step::Hover([x, y]) => {
                self.hover(Hover::At { x, y });
                self.wait(PAUSE);
            }
            Step::Unhover if self.hovering => self.hover(Hover::Leave),
            Step::Unhover => return Err("nothing hovers; `hover X Y` comes first".into()),
            Step::Estimate(name) => self.cue(Cue::Estimate(self.latest(name)?)),
            Step::Update(name) => self.cue(Cue::Update(self.latest(name)?)),
            Step::Cue(Cue::Interrupt) => {
                self.cancel_all(Cause::Interrupted);
                self.cue(Cue::Interrupt);
            }
            Step::Cue(cue) => self.cue(cue),
        }
        if self.script.moments.len() > limits::SCRIPT_FRAMES {
            Err(format!("the script passes its limit of {} frames", limits::SCRIPT_FRAMES))
        } else if self.script.end_time > limits::SCRIPT_MICROS {
            Err("the script passes its limit of a year".into())
        } else {
            Ok(())
        }
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        if !self.script.warnings.contains(&warning) {
            self.script.warnings.push(warning);
        }
    }

    /// Notes a step that is no touch.
    pub(super) fn skip(&mut self, name: &str) {
        self.skipped_steps += 1;
        let name = &name[..name.floor_char_boundary(80)];
        if self.skipped_names.len() < MOST_NAMES && !self.skipped_names.iter().any(|it| it == name)
        {
            self.skipped_names.push(name.to_owned());
        }
    }

    /// A view is looked for anew each time, since it may have moved.
    fn count_from(&mut self, anchor: &Anchor) {
        if *anchor != self.anchor || matches!(anchor, Anchor::View(_)) {
            self.anchor = anchor.clone();
            self.cue(Cue::Anchor(anchor.clone()));
        }
    }

    pub(super) fn finish(mut self) -> Script {
        if self.skipped_steps > 0 {
            let names = std::mem::take(&mut self.skipped_names);
            self.warn(Warning::SkippedSteps { steps: self.skipped_steps, names });
        }
        self.script.ends_mid_touch = !self.down.is_empty();
        self.cancel_all(Cause::RecordingEnded);
        self.script
    }

    fn latest(&self, name: &str) -> Result<u32, String> {
        self.named.get(name).map(|named| named.finger).ok_or_else(|| not_down(name))
    }

    fn unlifted(&mut self, name: &str) -> Result<&mut Named, String> {
        self.named.get_mut(name).filter(|named| !named.lifted).ok_or_else(|| not_down(name))
    }

    fn find(&self, finger: u32) -> Option<usize> {
        self.down.iter().position(|contact| contact.finger == finger)
    }

    fn gesture(&mut self, gesture: &Gesture) -> Result<(), String> {
        for repeat in (0..gesture.repeats).rev() {
            let first = self.touches;
            for finger in 0..gesture.fingers {
                self.touch_down(gesture.position(finger, 0.0))?;
            }
            self.wait(gesture.hold);
            let moves = gesture.moves();
            for step in 1..=moves {
                self.wait(gesture.travel / moves + u64::from(step <= gesture.travel % moves));
                // A fling lifts while it is still moving.
                let phase =
                    if step == moves && gesture.rest == 0 { Phase::Up } else { Phase::Move };
                for finger in 0..gesture.fingers {
                    let at = gesture.position(finger, step as f64 / moves as f64);
                    self.change(first + u32::from(finger), phase, Some(at));
                }
            }
            self.wait(gesture.rest);
            (first..self.touches).for_each(|finger| self.change(finger, Phase::Up, None));
            self.wait(if repeat > 0 { BETWEEN_TAPS } else { PAUSE });
        }
        Ok(())
    }

    fn touch_down(&mut self, [x, y]: Point) -> Result<u32, String> {
        if self.down.len() == limits::FINGERS {
            return Err(format!("more fingers at once than the limit of {}", limits::FINGERS));
        }
        let contact = Contact { finger: self.touches, phase: Phase::Down, x, y };
        self.touches += 1;
        self.down.push(contact);
        self.report(contact);
        Ok(contact.finger)
    }

    /// Does nothing to a finger that is no longer down.
    fn change(&mut self, finger: u32, phase: Phase, to: Option<Point>) {
        let Some(at) = self.find(finger) else { return };
        let [x, y] = to.unwrap_or([self.down[at].x, self.down[at].y]);
        self.down[at] = Contact { finger, phase, x, y };
        self.report(self.down[at]);
        if phase != Phase::Move {
            self.down.remove(at);
        }
    }

    fn cancel_all(&mut self, cause: Cause) {
        self.frame_is_open = false;
        while let Some(contact) = self.down.first() {
            self.change(contact.finger, Phase::Cancel(cause), None);
        }
    }

    /// Time starts with the first frame.
    fn wait(&mut self, duration: u64) {
        self.frame_is_open = false;
        if !self.script.moments.is_empty() {
            self.script.end_time = self.script.end_time.saturating_add(duration);
        }
    }

    /// A frame has one line a finger, and its cues come last.
    fn report(&mut self, contact: Contact) {
        self.frame(|frame| {
            frame.cues.is_empty()
                && frame.contacts.len() < 2 * limits::FINGERS
                && frame.contacts.iter().all(|other| other.finger != contact.finger)
        });
        self.script.contacts.push(contact);
    }

    fn hover(&mut self, hover: Hover) {
        self.hovering = hover != Hover::Leave;
        self.frame(|frame| frame.cues.is_empty() && frame.hover.is_none()).hover = Some(hover);
    }

    fn cue(&mut self, cue: Cue) {
        self.frame(|frame| frame.cues.len() < limits::FINGERS);
        self.script.cues.push(cue);
    }

    /// The open frame if it `has_room`, or else a new one at the same time.
    fn frame(&mut self, has_room: impl FnOnce(crate::Frame) -> bool) -> &mut ScriptFrame {
        let script = &mut self.script;
        let last = script.moments.len().saturating_sub(1);
        if std::mem::replace(&mut self.frame_is_open, true)
            && script.frame(last).is_some_and(has_room)
        {
            return &mut script.moments[last];
        }
        script.moments.push_mut(ScriptFrame {
            time: script.end_time,
            first_contact: script.contacts.len() as u32,
            first_cue: script.cues.len() as u32,
            hover: None,
        })
    }
}

fn not_down(name: &str) -> String {
    format!("finger \"{name}\" is not down; `down {name} X Y` comes first")
}
