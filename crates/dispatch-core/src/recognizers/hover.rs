//! Hover (G27). Its one "finger" is the pointer, which lands on entering the view.

use kurbo::{Point, Size};

use super::{Gesture, Hand, Progress};
use crate::{Evidence, Recognizer, Value};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hover {
    location: Point,
}

impl Hover {
    pub(super) fn new(_: &Recognizer) -> Self {
        Self::default()
    }
}

impl Gesture for Hover {
    fn landed(&mut self, hand: &Hand, _: Size) -> Progress {
        self.location = hand.centre;
        Progress::Ready(Evidence::Entered)
    }

    fn moved(&mut self, hand: &Hand) -> Progress {
        let before = std::mem::replace(&mut self.location, hand.centre);
        if before == hand.centre { Progress::None } else { Progress::Changed }
    }

    fn lifted(&mut self, _: &Hand) -> Progress {
        Progress::Done
    }

    fn value(&self) -> Value {
        Value::Location(self.location)
    }
}
