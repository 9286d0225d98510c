//! The recognizers. Each knows only fingers and time: who wins is the arbiter's business.

mod edge_pan;
mod hand;
mod hover;
mod long_press;
mod pan;
mod pinch;
mod rotation;
mod swipe;
mod tap;

use kurbo::{Affine, Size};

pub(crate) use self::hand::Hand;
pub(crate) use self::tap::{MAX_GAP as TAP_GAP, MAX_MOVEMENT as TAP_MOVEMENT};
use crate::model::with_recognizer_kinds;
use crate::{Evidence, Micros, Recognizer, RecognizerKind, Shortfall, Value, View};

/// What a recognizer makes of an event.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Progress {
    None,
    /// Its condition is met. A continuous gesture goes on as if it had won.
    Ready(Evidence),
    Changed,
    Done,
    Failed(Shortfall),
}

/// One attempt at one kind of gesture. A [`Hand`] is the fingers it follows, after the event.
pub(crate) trait Gesture {
    /// Whether it would follow one more finger than these.
    fn wants_more_than(&self, _fingers: u32) -> bool {
        true
    }

    fn landed(&mut self, hand: &Hand, screen: Size) -> Progress;

    fn moved(&mut self, hand: &Hand) -> Progress;

    fn lifted(&mut self, hand: &Hand) -> Progress;

    /// When [`Gesture::timed_out`] is due, unless it has been ready before.
    fn deadline(&self) -> Option<Micros> {
        None
    }

    fn timed_out(&mut self) -> Progress {
        Progress::None
    }

    fn value(&self) -> Value;
}

macro_rules! machine {
    ($($kind:ident = $word:literal, discrete: $is_discrete:literal, in $file:ident;)+) => {
        /// Any [`Gesture`], by value, so that starting an attempt allocates nothing.
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum Machine {
            $($kind($file::$kind),)+
        }

        impl Machine {
            pub(crate) fn new(spec: &Recognizer) -> Self {
                match spec.kind {
                    $(RecognizerKind::$kind => Self::$kind($file::$kind::new(spec)),)+
                }
            }
        }

        macro_rules! whichever {
            ($machine:expr, $gesture:ident => $call:expr) => {
                match $machine {
                    $(Machine::$kind($gesture) => $call,)+
                }
            };
        }
    };
}

with_recognizer_kinds!(machine);

impl Machine {
    /// A scroll view's pan, which measures along the view's own axes, and only those that scroll.
    pub(crate) fn scrolling(spec: &Recognizer, view: &View, from_screen: Affine) -> Self {
        let room = view.scroll.content_size - view.frame.size;
        let scrolls = |room: f64| if room > 0.0 { 1.0 } else { 0.0 };
        let axes = from_screen.then_scale_non_uniform(scrolls(room.width), scrolls(room.height));
        Self::Pan(pan::Pan::with_distance(spec, view.scroll.min_distance).along(axes))
    }
}

impl Gesture for Machine {
    #[inline]
    fn wants_more_than(&self, fingers: u32) -> bool {
        whichever!(self, gesture => gesture.wants_more_than(fingers))
    }

    fn landed(&mut self, hand: &Hand, screen: Size) -> Progress {
        whichever!(self, gesture => gesture.landed(hand, screen))
    }

    #[inline(always)]
    fn moved(&mut self, hand: &Hand) -> Progress {
        whichever!(self, gesture => gesture.moved(hand))
    }

    fn lifted(&mut self, hand: &Hand) -> Progress {
        whichever!(self, gesture => gesture.lifted(hand))
    }

    #[inline]
    fn deadline(&self) -> Option<Micros> {
        whichever!(self, gesture => gesture.deadline())
    }

    fn timed_out(&mut self) -> Progress {
        whichever!(self, gesture => gesture.timed_out())
    }

    #[inline]
    fn value(&self) -> Value {
        whichever!(self, gesture => gesture.value())
    }
}
