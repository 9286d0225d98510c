//! The sink that turns a trace into outcomes.

use touchtrace_dispatch_core::{
    ControlEvent, Event, GestureId, Micros, Phase, Point, RecognizerState, Record, Sink,
};

use super::{Fact, Gesture, Outcome, Shape};

/// A finger that has been further than this from where it landed has dragged, in points.
const DRAG: f64 = 20.0;
/// One that stays this long has pressed.
const PRESS: Micros = Micros::from_millis(500);

/// A sink that collects each gesture's [`Outcome`].
///
/// ```
/// use touchtrace_capture::{Options, Recording};
/// use touchtrace_dispatch_core::{Layout, View, ViewKind, ViewTree};
/// use touchtrace_replay::{Kind, Mapping, Outcomes, Source};
///
/// let mut layout = Layout::new(390.0, 844.0);
/// layout.views.push(View::new("pay", ViewKind::Button, [20.0, 700.0, 350.0, 50.0]));
/// let tree = ViewTree::new(layout)?;
/// let recording = Recording::from_bytes("sample", "tap 99 720\ntap 99 9", &Options::default())?;
///
/// let mut outcomes = Outcomes::default();
/// Source::new(&recording, &tree, Mapping::default())?.replay(&tree, &mut outcomes)?;
/// let [on_it, beside_it] = outcomes.finished() else { panic!("there are two gestures") };
///
/// assert_eq!(on_it.outcome.view(), Some("pay".into()));
/// assert_eq!(Kind::of(&on_it.outcome, &beside_it.outcome), Some(Kind::Lost));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Outcomes {
    /// In order, so the finished ones come first.
    gestures: Vec<Gesture>,
    finished: usize,
    landed: Micros,
}

impl Outcomes {
    /// The gestures that have ended and not been drained, in order.
    pub fn finished(&self) -> &[Gesture] {
        &self.gestures[..self.finished]
    }

    /// The gestures that have not ended, with what they have done so far.
    #[doc(hidden)]
    pub fn under_way(&self) -> &[Gesture] {
        &self.gestures[self.finished..]
    }

    /// Takes out the gestures that have ended, which keeps memory flat.
    pub fn drain(&mut self) -> impl Iterator<Item = Gesture> {
        self.gestures.drain(..std::mem::take(&mut self.finished))
    }

    #[inline]
    fn open(&mut self, id: GestureId) -> Option<&mut Gesture> {
        self.gestures[self.finished..].iter_mut().rfind(|gesture| gesture.id == id)
    }

    fn note(&mut self, id: GestureId, fact: Fact) {
        if let Some(gesture) = self.open(id) {
            gesture.outcome.note(fact);
            if matches!(fact, Fact::Message { .. }) && gesture.at.is_none() {
                gesture.shape = Shape::Message;
            }
        }
    }

    fn land(&mut self, id: GestureId, time: Micros, at: Point) {
        self.landed = time;
        if let Some(gesture) = self.open(id) {
            gesture.shape = if gesture.at.is_some() { Shape::Fingers } else { Shape::Tap };
            gesture.at.get_or_insert(at);
        }
    }

    fn lift(&mut self, id: GestureId, time: Micros, strayed: f64) {
        let held = time - self.landed;
        if let Some(Gesture { shape: shape @ Shape::Tap, .. }) = self.open(id) {
            *shape = Shape::of_one_finger(strayed, held);
        }
    }
}

impl Shape {
    /// That of a finger that got so far from where it landed, and stayed down so long.
    pub fn of_one_finger(strayed: f64, held: Micros) -> Self {
        if strayed > DRAG {
            Self::Drag
        } else if held >= PRESS {
            Self::Press
        } else {
            Self::Tap
        }
    }
}

impl Sink for Outcomes {
    #[inline]
    fn record(&mut self, Record { time, gesture, event, .. }: Record) {
        let Some(id) = gesture else { return };
        match event {
            Event::GestureStart => {
                let outcome = Outcome::default();
                self.gestures.push(Gesture { id, time, at: None, shape: Shape::Hover, outcome });
            }
            Event::GestureEnd => self.finished += usize::from(self.open(id).is_some()),
            Event::Hit { at, .. } => self.land(id, time, at),
            Event::Lift { strayed, .. } => self.lift(id, time, strayed),
            _ => {}
        }
        if let Some(fact) = Fact::of(&event) {
            self.note(id, fact);
        }
    }
}

impl Fact {
    /// What an event adds to an outcome.
    #[inline]
    pub fn of(event: &Event) -> Option<Self> {
        use ControlEvent::{DragInside, DragOutside};
        Some(match *event {
            Event::Hit { view, .. } => Self::Hit(view),
            Event::Touch { responder, phase: Phase::Began, .. } => Self::Handled(responder),
            Event::Touch { responder, phase: Phase::Cancelled, .. } => Self::Cancelled(responder),
            Event::Recognizer { recognizer, state, .. } => match state {
                RecognizerState::Began | RecognizerState::Ended => Self::Won(recognizer),
                RecognizerState::Cancelled => Self::Cancelled(recognizer),
                _ => return None,
            },
            Event::Control { event: DragInside | DragOutside, .. } => return None,
            Event::Control { view, event, primary: true, .. } => Self::Activated { view, event },
            Event::Control { view, event, .. } => Self::Control { view, event },
            Event::Action { action, sender, target, repeats: false, .. } => {
                Self::Action { action, sender, target }
            }
            Event::Select { view, table, .. } => Self::Selected { cell: view, table },
            Event::Focus { view, .. } => Self::Focused(view),
            Event::Message { message, responder, .. } => Self::Message { message, responder },
            Event::Change { change, .. } => Self::Changed(change),
            _ => return None,
        })
    }
}
