//! What a gesture did, in a form that can be compared between layouts.

mod collector;
mod kind;

use smallvec::SmallVec;
use touchtrace_dispatch_core::{Change, ControlEvent, GestureId, Id, Micros, Name, Point};

pub use self::collector::Outcomes;
pub use self::kind::Kind;

/// A gesture, from first finger down to last finger up, with all that its timers fired later.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gesture {
    /// Its number in the recording.
    pub id: GestureId,
    /// When it started.
    pub time: Micros,
    /// Where its first finger landed. A message or a hover has none.
    pub at: Option<Point>,
    #[doc(hidden)]
    pub shape: Shape,
    /// What it did.
    pub outcome: Outcome,
}

impl Gesture {
    /// One that something other than the dispatcher has played.
    #[doc(hidden)]
    pub fn observed(
        id: GestureId,
        time: Micros,
        at: Point,
        shape: Shape,
        outcome: Outcome,
    ) -> Self {
        Self { id, time, at: Some(at), shape, outcome }
    }
}

/// What a person would call a gesture, whatever the layout made of it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Tap,
    Press,
    Drag,
    /// More than one finger.
    Fingers,
    Hover,
    Message,
}

/// What a gesture did. Two are equal if the same things happened, however often and in whatever
/// order.
#[derive(Clone, Debug, Default)]
pub struct Outcome {
    /// Room for one finger that leaves a control, comes back, and is taken by a recognizer.
    facts: SmallVec<[Fact; 10]>,
}

/// One thing that happened in a gesture.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    /// A finger landed on this view, or outside every window.
    Hit(Option<Id>),
    /// This responder handled a touch's beginning.
    Handled(Id),
    /// A control's primary event.
    Activated {
        view: Id,
        event: ControlEvent,
    },
    /// Any other control event but the two that come with each move.
    Control {
        view: Id,
        event: ControlEvent,
    },
    Action {
        action: Name,
        sender: Id,
        target: Option<Id>,
    },
    /// An action whose name says little, such as `click`: from another sender it is another one.
    Raised {
        action: Name,
        sender: Id,
    },
    /// This view scrolled, with no recognizer to show for it.
    Scrolled(Id),
    /// This recognizer recognized its gesture.
    Won(Id),
    /// This responder's touch was cancelled, or this recognizer was.
    Cancelled(Id),
    Selected {
        cell: Id,
        table: Id,
    },
    Focused(Id),
    Message {
        message: Name,
        responder: Option<Id>,
    },
    /// An effect changed the screen.
    Changed(Change),
}

impl Outcome {
    /// The view that the first finger hit.
    pub fn view(&self) -> Option<Id> {
        self.hits().next().flatten()
    }

    /// The names of the actions it sent, each once, in the order they first fired.
    pub fn actions(&self) -> Vec<Name> {
        let mut names = Vec::new();
        for fact in &self.facts {
            if let Fact::Action { action, .. } | Fact::Raised { action, .. } = *fact
                && !names.contains(&action)
            {
                names.push(action);
            }
        }
        names
    }

    /// All that happened, each thing once, in the order it first did.
    #[doc(hidden)]
    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// Whether anything came of it that its user would notice.
    #[doc(hidden)]
    pub fn has_acted(&self) -> bool {
        self.acts().next().is_some()
    }

    /// The views that its fingers hit, each once.
    #[doc(hidden)]
    pub fn hits(&self) -> impl Iterator<Item = Option<Id>> {
        self.facts.iter().filter_map(|fact| match *fact {
            Fact::Hit(view) => Some(view),
            _ => None,
        })
    }

    /// What happened in it but not in `other`.
    #[doc(hidden)]
    pub fn facts_beyond(&self, other: &Self) -> impl Iterator<Item = Fact> {
        self.facts.iter().copied().filter(|fact| !other.facts.contains(fact))
    }

    #[inline]
    fn note(&mut self, fact: Fact) {
        if !self.facts.contains(&fact) {
            self.facts.push(fact);
        }
    }
}

impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        let same_set = || self.view() == other.view() && self.facts_beyond(other).next().is_none();
        self.facts.len() == other.facts.len() && (self.facts == other.facts || same_set())
    }
}

impl Eq for Outcome {}

#[doc(hidden)]
impl FromIterator<Fact> for Outcome {
    fn from_iter<I: IntoIterator<Item = Fact>>(facts: I) -> Self {
        let mut outcome = Self::default();
        facts.into_iter().for_each(|fact| outcome.note(fact));
        outcome
    }
}

#[cfg(test)]
mod tests {
    use touchtrace_capture::{Options, Recording};
    use touchtrace_dispatch_core::{Layout, Recognizer, RecognizerKind, View, ViewKind, ViewTree};

    use crate::{Mapping, Outcomes, Source};

    #[test]
    fn one_finger_that_a_recognizer_takes_from_a_button_needs_no_heap() {
        let mut layout = Layout::new(400.0, 800.0);
        layout.views.push(View::new("buy", ViewKind::Button, [0.0, 0.0, 400.0, 400.0]));
        let mut pan = Recognizer::new("pan", RecognizerKind::Pan, "window");
        pan.actions.push("slide".into());
        layout.recognizers.push(pan);
        let tree = ViewTree::new(layout).unwrap();
        let drag = Recording::from_bytes("drag", "drag 9 9 200 200", &Options::default()).unwrap();
        let mut outcomes = Outcomes::default();
        Source::new(&drag, &tree, Mapping::default())
            .unwrap()
            .replay(&tree, &mut outcomes)
            .unwrap();

        let facts = &outcomes.finished()[0].outcome.facts;
        assert_eq!((facts.len(), facts.spilled()), (7, false));
    }
}
