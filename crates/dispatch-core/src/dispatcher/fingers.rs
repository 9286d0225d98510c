//! Fingers that move, lift or are lost.

use kurbo::Point;

use super::run::Run;
use super::state::last_tap::{LastTap, is_near};
use super::state::touch::TouchSet;
use crate::recognizers::{Gesture, Hand, Machine};
use crate::{Event, Finger, Input, Loss, Micros, Reason, Sink, limits};

/// How many of the leading inputs are one hardware event: fingers, none after its own landing or
/// moving after its own lift.
#[inline]
fn one_event(inputs: &[Input]) -> usize {
    let joins = |(at, input): &(usize, &Input)| {
        let (Input::Down(finger, _)
        | Input::Move(finger, _)
        | Input::Up(finger)
        | Input::Cancel(finger, _)) = input
        else {
            return false;
        };
        !inputs[..*at].iter().any(|earlier| match earlier {
            Input::Down(same, _) => same == finger,
            Input::Up(same) | Input::Cancel(same, _) => {
                same == finger && matches!(input, Input::Move(..))
            }
            _ => false,
        })
    };
    // Each touch can move, lift and land again. The bound keeps a flood of inputs linear.
    inputs.iter().enumerate().take(3 * limits::TOUCHES).take_while(joins).count()
}

impl<S: Sink> Run<'_, S> {
    /// Dispatches the leading finger inputs phase by phase, and returns the other inputs.
    #[inline]
    pub(super) fn dispatch_fingers<'i>(&mut self, inputs: &'i [Input]) -> &'i [Input] {
        let (event, rest) = inputs.split_at(one_event(inputs));
        self.move_fingers(event);
        if event.iter().any(|input| !matches!(input, Input::Move(..))) {
            self.lift_fingers(event);
            self.land_fingers(event);
        }
        rest
    }

    #[inline]
    pub(super) fn touch_of(&self, finger: Finger) -> Option<usize> {
        self.ongoing.touches.iter().position(|touch| touch.down && touch.finger == finger)
    }

    #[inline(always)]
    pub(super) fn move_fingers(&mut self, event: &[Input]) {
        let mut moved = TouchSet::EMPTY;
        for input in event {
            if let Input::Move(finger, to) = *input
                && let Some(at) = self.touch_of(finger)
            {
                moved |= self.ongoing.touches[at].move_to(to);
            }
        }
        if moved != TouchSet::EMPTY {
            self.feed(
                moved,
                #[inline(always)]
                |machine, hand| machine.moved(hand),
            );
            self.settle();
        }
    }

    #[inline(always)]
    pub(super) fn move_along(
        &mut self,
        finger: Finger,
        path: impl Iterator<Item = (Micros, Point)>,
    ) {
        if self.sink.wants_each_move() || !self.is_alone_and_idle(finger) {
            return path.for_each(|(time, to)| {
                self.advance(time);
                self.move_fingers(&[Input::Move(finger, to)]);
            });
        }
        // Its view hears of the moves when there is something else to settle, or at the end.
        for (time, to) in path {
            self.advance(time);
            let touch = &mut self.ongoing.touches[0];
            let moved = touch.move_to(to);
            let hand = Hand::new(self.history.now, [(touch.start, to)].into_iter());
            if self.feed_with(
                moved,
                #[inline(always)]
                |attempt, _, _| attempt.machine.moved(&hand),
            ) {
                self.settle();
            }
        }
        self.settle();
    }

    /// Whether it is the only touch, and its view sends no action for a move.
    #[inline]
    fn is_alone_and_idle(&self, finger: Finger) -> bool {
        let [touch] = &self.ongoing.touches[..] else { return false };
        touch.down
            && touch.finger == finger
            && touch.view.is_none_or(|view| !self.acts_on_moves(view))
    }

    fn lift_fingers(&mut self, event: &[Input]) {
        let mut lifted = TouchSet::EMPTY;
        for input in event {
            let (finger, lost) = match *input {
                Input::Up(finger) => (finger, None),
                Input::Cancel(finger, loss) => (finger, Some(loss)),
                // A finger that lands twice must have lifted unseen.
                Input::Down(finger, _) => (finger, Some(Loss::EventsLost)),
                _ => continue,
            };
            if let Some(touch) = self.touch_of(finger) {
                lifted |= self.ongoing.touches[touch].member;
                self.lift(touch, lost);
            }
        }
        if lifted != TouchSet::EMPTY {
            self.feed(lifted, Machine::lifted);
            self.ongoing.expect_timer();
            self.settle();
        }
    }

    fn lift(&mut self, at: usize, lost: Option<Loss>) {
        let touch = &mut self.ongoing.touches[at];
        touch.down = false;
        // A lift cuts a scroll view's delay short (S3).
        touch.content_delay = None;
        let tap = LastTap { at: touch.start, lifted: self.history.now, count: touch.tap_count };
        self.history.last_tap = (lost.is_none() && is_near(touch.start, touch.at)).then_some(tap);
        let (gesture, event) = (
            touch.gesture,
            Event::Lift {
                touch: touch.id,
                at: touch.at,
                lost,
                strayed: touch.strayed_squared.sqrt(),
            },
        );
        self.emit(gesture, event);
        if let Some(loss) = lost {
            self.cancel(at, Reason::Lost(loss));
        }
    }

    pub(super) fn lose_fingers(&mut self, loss: Loss) {
        for at in 0..self.ongoing.touches.len() {
            if self.ongoing.touches[at].down {
                self.lift(at, Some(loss));
            }
        }
    }

    /// Also loses the touches that have lifted but are still held back or waited on.
    pub(super) fn lose_all(&mut self, loss: Loss) {
        self.lose_fingers(loss);
        for at in 0..self.ongoing.touches.len() {
            self.cancel(at, Reason::Lost(loss));
        }
        self.unhover(Some(loss));
    }

    /// The system cancels a touch: in its recognizers, then in its view (E8).
    pub(super) fn cancel(&mut self, at: usize, reason: Reason) {
        let touch = &mut self.ongoing.touches[at];
        touch.mark_cancelled(reason);
        let member = touch.member;
        self.abort_each(reason, |attempt| attempt.touches.meets(member));
    }
}
