//! Where a recorded gesture lands when its view has moved.

use touchtrace_dispatch_core::{Dispatcher, Input, Micros, Placed, Point, Screen, Sink, Vec2};

use crate::playback::anchors::centre_of;

/// Whether people are taken to follow a view that moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aim {
    /// Gestures keep their positions on the screen.
    #[default]
    Fixed,
    /// Each gesture moves with the view it first hit, to the same part of it.
    Follow,
}

/// A dispatcher whose gestures may follow their views.
pub(super) struct Player {
    pub(super) dispatcher: Dispatcher,
    guide: Option<Guide>,
}

/// The old layout, which gets the touches as recorded and so knows what each was aimed at.
struct Guide {
    dispatcher: Dispatcher,
    shift: Vec2,
    shifted: Vec<Input>,
}

impl Player {
    pub(super) fn new(
        dispatcher: Dispatcher,
        aim: Aim,
        guide: impl FnOnce() -> Dispatcher,
    ) -> Self {
        let guide = || Guide { dispatcher: guide(), shift: Vec2::ZERO, shifted: Vec::new() };
        Self { dispatcher, guide: (aim == Aim::Follow).then(guide) }
    }

    #[inline]
    pub(super) fn frame(&mut self, time: Micros, inputs: &[Input], sink: &mut impl Sink) {
        let mut placed = match &mut self.guide {
            Some(guide) => {
                self.dispatcher.advance(time, sink);
                guide.follow(time, inputs, &mut self.dispatcher)
            }
            None => inputs,
        };
        // A script's tap on a view that it names goes to that view on any layout that has one.
        let mut aimed = Vec::new();
        if let [Input::Aim(view), Input::Down(_, at), ..] = *inputs {
            self.dispatcher.advance(time, sink);
            if let Some(centre) = centre_of(self.dispatcher.screen(), &view) {
                aimed.extend(inputs.iter().map(|&input| shifted(input, centre - at)));
                placed = &aimed;
            }
        }
        self.dispatcher.frame(time, placed, sink);
    }

    pub(super) fn finish(&mut self, end: Micros, sink: &mut impl Sink) {
        self.dispatcher.advance(end, sink);
        self.dispatcher.finish(sink);
    }
}

fn shifted(input: Input, by: Vec2) -> Input {
    match input {
        Input::Down(finger, at) => Input::Down(finger, at + by),
        Input::Move(finger, at) => Input::Move(finger, at + by),
        other => other,
    }
}

impl Guide {
    fn follow(&mut self, time: Micros, inputs: &[Input], follower: &mut Dispatcher) -> &[Input] {
        self.dispatcher.advance(time, &mut ());
        let lifts = inputs.iter().filter(|it| matches!(it, Input::Up(_) | Input::Cancel(..)));
        let mut starts_gesture = self.dispatcher.contacts().count() <= lifts.count();
        self.shifted.clear();
        for &input in inputs {
            if let Input::Down(_, at) = input
                && std::mem::take(&mut starts_gesture)
            {
                self.shift = shift(self.dispatcher.screen(), follower, at).unwrap_or_default();
            }
            self.shifted.push(shifted(input, self.shift));
        }
        self.dispatcher.frame(time, inputs, &mut ());
        &self.shifted
    }
}

/// From a point of the old screen to the same part of its view on the new one, which is scrolled
/// into sight if need be.
fn shift(screen: &Screen, follower: &mut Dispatcher, at: Point) -> Option<Vec2> {
    let view = screen.hit_test(at)?;
    let (old, mut new): (Placed, Placed) = (screen.place(view)?, follower.screen().place(view)?);
    let is_still = (old.to_screen, old.size) == (new.to_screen, new.size);
    if is_still && screen.size() == follower.screen().size() {
        return None;
    }
    let own = old.to_screen.inverse() * at;
    let x = rescale(own.x, old.size.width, new.size.width);
    let own = Point::new(x, rescale(own.y, old.size.height, new.size.height));
    if follower.screen().hit_test(new.to_screen * own) != Some(view) && !follower.is_decelerating()
    {
        let mut scrolled = follower.screen().clone();
        if scrolled.reveal(view, own, None)
            && let Some(revealed) = scrolled.place(view)
            && scrolled.hit_test(revealed.to_screen * own) == Some(view)
        {
            new = revealed;
            follower.show(scrolled);
        }
    }
    Some(new.to_screen * own - at).filter(|shift| shift.is_finite())
}

/// Inside a view a position keeps its share of the length, and in an outset its distance.
fn rescale(position: f64, old: f64, new: f64) -> f64 {
    let inside = position.min(old).max(0.0);
    let rescaled = if old == new || old <= 0.0 { inside } else { inside * new / old };
    rescaled + (position - inside)
}
