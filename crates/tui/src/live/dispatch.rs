//! A layout that answers touches, with what there is to show of them.

use std::collections::VecDeque;

use touchtrace_dispatch_core::{Dispatcher, Finger, Id, Input, Micros, Screen, ViewTree};
use touchtrace_replay::{Fact, Gesture, Outcomes};

use crate::canvas::Mark;
use crate::theme;
use crate::trace::trail::Trail;

/// More than the tallest terminal lists.
const GESTURES_KEPT: usize = 200;
const POINTS_IN_A_TRAIL: usize = 256;
const TRAILS_KEPT: usize = 16;
/// The pace of redrawing while a list glides.
const GLIDE_STEP: Micros = Micros::from_millis(33);

#[derive(Clone, Debug)]
pub(super) struct LiveDispatch {
    dispatcher: Dispatcher,
    outcomes: Outcomes,
    /// Oldest first.
    ended: VecDeque<Gesture>,
    /// Those of the current gesture, or else of the last.
    trails: Vec<(Finger, Trail)>,
}

impl LiveDispatch {
    pub(super) fn new(tree: &ViewTree) -> Self {
        Self {
            dispatcher: Dispatcher::new(tree),
            outcomes: Outcomes::default(),
            ended: VecDeque::new(),
            trails: Vec::new(),
        }
    }

    pub(super) fn frame(&mut self, time: Micros, inputs: &[Input]) {
        self.dispatcher.frame(time, inputs, &mut self.outcomes);
        self.collect_gestures();
        inputs.iter().for_each(|&input| self.trace(input));
    }

    /// How it will be at `time` if no touch comes.
    ///
    /// Only this copy follows the wall clock. A frame that is read late then still comes before the
    /// timer that it beat, and the screen ends up as a replay does.
    pub(super) fn foreseen(&self, time: Micros) -> Self {
        let mut future = self.clone();
        future.dispatcher.advance(time, &mut future.outcomes);
        future.collect_gestures();
        future
    }

    /// How long after `time` the screen next changes by itself.
    pub(super) fn next_change(&self, time: Micros) -> Option<Micros> {
        let glide = self.dispatcher.is_decelerating().then_some(GLIDE_STEP);
        self.dispatcher.next_timer().map(|timer| timer - time).into_iter().chain(glide).min()
    }

    pub(super) fn screen(&self) -> &Screen {
        self.dispatcher.screen()
    }

    /// Newest first, with what those under way have done so far.
    pub(super) fn gestures(&self) -> impl Iterator<Item = &Gesture> {
        let has_acted = |gesture: &&Gesture| gesture.outcome.acts().next().is_some();
        self.outcomes.under_way().iter().rev().filter(has_acted).chain(self.ended.iter().rev())
    }

    pub(super) fn trails(&self) -> Vec<Trail> {
        self.trails.iter().map(|(_, trail)| trail.clone()).collect()
    }

    /// What is lit under a finger. Once all have lifted, what the last gesture set off: a tap is
    /// over too soon to be seen.
    pub(super) fn marks(&self) -> Vec<(Id, Mark)> {
        if self.is_touched() {
            let lit = self.dispatcher.contacts().filter_map(|contact| contact.highlights);
            return lit.map(|view| (view, Mark::Lit)).collect();
        }
        let acts = self.gestures().take(1).flat_map(|gesture| gesture.outcome.acts());
        acts.filter_map(Fact::subject).map(|view| (view, Mark::Outlined(theme::GOOD))).collect()
    }

    /// Whether its fingers are still down, so that it is too early to call it a tap or a drag.
    pub(super) fn is_held(&self, gesture: &Gesture) -> bool {
        self.is_touched() && self.outcomes.under_way().last().is_some_and(|it| it.id == gesture.id)
    }

    fn is_touched(&self) -> bool {
        self.trails.iter().any(|(_, trail)| trail.down)
    }

    fn collect_gestures(&mut self) {
        self.ended.extend(self.outcomes.drain());
        self.ended.drain(..self.ended.len().saturating_sub(GESTURES_KEPT));
    }

    fn trace(&mut self, input: Input) {
        match input {
            Input::Down(finger, at) => {
                if !self.is_touched() || self.trails.len() >= TRAILS_KEPT {
                    self.trails.retain(|(_, trail)| trail.down);
                }
                self.trails.push((finger, Trail { points: vec![at], down: true }));
            }
            Input::Move(finger, to) => {
                if let Some(Trail { points, .. }) = self.trail_of(finger) {
                    points.drain(..points.len().saturating_sub(POINTS_IN_A_TRAIL));
                    points.push(to);
                }
            }
            Input::Up(finger) | Input::Cancel(finger, _) => {
                if let Some(trail) = self.trail_of(finger) {
                    trail.down = false;
                }
            }
            _ => {}
        }
    }

    fn trail_of(&mut self, finger: Finger) -> Option<&mut Trail> {
        self.trails.iter_mut().rfind(|(owner, _)| *owner == finger).map(|(_, trail)| trail)
    }
}
