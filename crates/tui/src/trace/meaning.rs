//! What an event means for the one touch, recognizer or responder that it is about.

use touchtrace_dispatch_core::{ControlEvent, Event, Id, Phase, RecognizerState as State, TouchId};

/// Whom an event is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Participant {
    Finger(TouchId),
    Recognizer(Id),
    /// A responder, in its dealings with one touch.
    Responder(Id, TouchId),
    /// A view or a recognizer, apart from any one touch.
    Actor(Id),
}

impl Participant {
    pub(crate) fn id(self) -> Option<Id> {
        match self {
            Self::Finger(_) => None,
            Self::Recognizer(id) | Self::Responder(id, _) | Self::Actor(id) => Some(id),
        }
    }

    pub(crate) fn touch(self) -> Option<TouchId> {
        match self {
            Self::Finger(touch) | Self::Responder(_, touch) => Some(touch),
            Self::Recognizer(_) | Self::Actor(_) => None,
        }
    }
}

/// What an event means for a participant, from the least remarkable to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Meaning {
    /// Anything that changes nobody's standing.
    #[default]
    Aside,
    Released,
    Continued,
    Watching,
    Held,
    Ended,
    Failed,
    Began,
    Acted,
    Cancelled,
}

impl Meaning {
    /// Whether its participant is still in play.
    pub(crate) fn lasts(self) -> bool {
        matches!(self, Self::Continued | Self::Watching | Self::Held | Self::Began)
    }
}

pub(crate) fn classify(event: &Event) -> Option<(Participant, Meaning)> {
    use Participant::{Actor, Finger, Recognizer, Responder};
    Some(match *event {
        Event::Hit { touch, .. } => (Finger(touch), Meaning::Began),
        Event::Lift { touch, lost: None, .. } => (Finger(touch), Meaning::Ended),
        Event::Lift { touch, .. } => (Finger(touch), Meaning::Cancelled),
        Event::Touch { touch, responder, phase, .. } => (Responder(responder, touch), phase.into()),
        Event::Delay { touch, view, .. } => (Responder(view, touch), Meaning::Held),
        Event::DelayEnd { touch, view, .. } => (Responder(view, touch), Meaning::Released),
        Event::Drop { touch, view: Some(view), .. } => (Responder(view, touch), Meaning::Cancelled),
        Event::Receive { recognizer, .. } => (Recognizer(recognizer), Meaning::Watching),
        Event::Wait { recognizer, .. } => (Recognizer(recognizer), Meaning::Held),
        Event::Recognizer { recognizer, state, .. } => (Recognizer(recognizer), state.into()),
        Event::Decline { subject, .. } => (Actor(subject), Meaning::Failed),
        Event::Control { view, event: ControlEvent::TouchCancel, .. } => {
            (Actor(view), Meaning::Cancelled)
        }
        Event::Action { sender: id, repeats: false, .. }
        | Event::Control { view: id, primary: true, .. }
        | Event::Select { view: id, .. }
        | Event::Focus { view: id, .. }
        | Event::Message { responder: Some(id), .. } => (Actor(id), Meaning::Acted),
        _ => return None,
    })
}

pub(crate) fn meaning_of(event: &Event) -> Meaning {
    classify(event).map_or(Meaning::Aside, |(_, meaning)| meaning)
}

impl From<Phase> for Meaning {
    fn from(phase: Phase) -> Self {
        match phase {
            Phase::Began => Self::Began,
            Phase::Ended => Self::Ended,
            Phase::Cancelled => Self::Cancelled,
            _ => Self::Continued,
        }
    }
}

impl From<State> for Meaning {
    fn from(state: State) -> Self {
        match state {
            State::Began => Self::Began,
            State::Ended => Self::Acted,
            State::Failed => Self::Failed,
            State::Cancelled => Self::Cancelled,
            _ => Self::Continued,
        }
    }
}
