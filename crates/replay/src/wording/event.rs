//! The events of a trace.

use touchtrace_dispatch_core::{Change, Event, Id, Phase, Reason, RecognizerState, Value};

use super::reason::loss;
use super::{Wording, number, point, printable};

impl Wording {
    /// What happened and, where it was a decision, why.
    pub fn event(&self, event: &Event) -> String {
        match event.reason() {
            // These name the recognizer and its new state themselves.
            Some(reason @ (Reason::Recognized(_) | Reason::FellShort { .. })) => {
                self.reason(reason)
            }
            Some(reason) => format!("{}: {}", self.happening(event), self.reason(reason)),
            None => self.happening(event),
        }
    }

    /// The same, for a reader who knows what was lost and wants only the reason.
    pub(super) fn decision(&self, event: &Event) -> String {
        match (event, event.reason()) {
            (Event::Recognizer { .. }, _) | (_, None) => self.event(event),
            (_, Some(reason)) => self.reason(reason),
        }
    }

    /// What happened, without its reason.
    fn happening(&self, event: &Event) -> String {
        let name = |id| self.name(id);
        match *event {
            Event::GestureStart => "the gesture starts".to_owned(),
            Event::GestureEnd => "the gesture is over".to_owned(),
            Event::Hit { touch, at, view, .. } => {
                format!("touch {} lands at {} on {}", touch.0, point(at), self.target(view))
            }
            Event::Lift { touch, at, lost: None, .. } => {
                format!("touch {} lifts at {}", touch.0, point(at))
            }
            Event::Lift { touch, lost: Some(cause), .. } => {
                format!("touch {} is lost: {}", touch.0, loss(cause))
            }
            Event::Touch { responder, phase: Phase::Cancelled, .. } => {
                format!("the touch on {} is cancelled", name(responder))
            }
            Event::Touch { touch, responder, phase, .. } => {
                format!("{} hears that touch {} {phase}", name(responder), touch.0)
            }
            Event::Unhandled { view, .. } => {
                format!("no responder from {} up handles the touch", name(view))
            }
            Event::Delay { view, phase, .. } => {
                format!("{} is held back from {}", stage(phase), name(view))
            }
            Event::DelayEnd { view, phase, .. } => {
                format!("{} is no longer held back from {}", stage(phase), name(view))
            }
            Event::Drop { view: Some(view), .. } => format!("{} never gets the touch", name(view)),
            Event::Drop { view: None, .. } => "no view gets the touch".to_owned(),
            Event::Receive { touch, recognizer, .. } => {
                format!("{} follows touch {}", self.subject(recognizer), touch.0)
            }
            Event::Wait { recognizer, .. } => format!("{} waits", self.subject(recognizer)),
            Event::Recognizer { recognizer, state, value, .. } => {
                self.transition(recognizer, state, value)
            }
            Event::Control { view, event, value: Some(value), primary: true, .. } => {
                format!("{} reports {event}, at {}", name(view), number(value))
            }
            Event::Control { view, event, .. } => format!("{} reports {event}", name(view)),
            Event::Action { action, sender, target, .. } => {
                let target = target.map(|id| format!(" at {}", name(id))).unwrap_or_default();
                format!("{} fires {}{target}", name(sender), printable(&action))
            }
            Event::Message { message, responder, .. } => {
                format!("{} answers {}", self.target(responder), printable(&message))
            }
            Event::Scroll { view, offset, .. } => {
                format!("{} scrolls to {}", name(view), point(offset.to_point()))
            }
            Event::Highlight { view, on: true, .. } => format!("{} lights up", name(view)),
            Event::Highlight { view, on: false, .. } => format!("{} goes dark", name(view)),
            Event::Select { view, table, .. } => format!("{} selects {}", name(table), name(view)),
            Event::Focus { view, .. } => format!("{} becomes first responder", name(view)),
            Event::Resign { view, .. } => format!("{} resigns as first responder", name(view)),
            Event::Change { change, .. } => format!("the application {}", self.effect(change)),
            Event::Decline { subject, .. } => format!("nothing comes of {}", self.subject(subject)),
            Event::Estimate { touch, index, .. } => {
                format!("touch {} has estimates that await update {index}", touch.0)
            }
            Event::Update { touch, index, receiver, .. } => {
                format!("update {index} of touch {} reaches {}", touch.0, name(receiver))
            }
            unworded => printable(&format!("{unworded:?}")).into_owned(),
        }
    }

    fn transition(&self, recognizer: Id, state: RecognizerState, value: Value) -> String {
        let who = self.subject(recognizer);
        let measure = match value {
            Value::Location(at) => format!("at {}", point(at)),
            Value::Pan { translation, .. } => {
                format!("having moved {}", point(translation.to_point()))
            }
            Value::Scale(scale) => format!("at scale {scale:.2}"),
            Value::Angle(degrees) => format!("at {}°", number(degrees)),
            _ => return format!("{who} {state}"),
        };
        match state {
            RecognizerState::Failed => format!("{who} failed"),
            RecognizerState::Cancelled => format!("{who} was cancelled"),
            _ => format!("{who} {state}, {measure}"),
        }
    }

    /// Follows "the application": `shows "menu"`.
    pub fn effect(&self, change: Change) -> String {
        match (change, change.subject()) {
            (Change::Scene(scene), _) => format!("goes to scene {}", self.name(scene)),
            (Change::Back, _) => "goes back a scene".to_owned(),
            (Change::Resign, _) => "ends the focus".to_owned(),
            (Change::Focus(id), _) => format!("focuses {}", self.name(id)),
            (_, subject) => format!("{}s {}", change.verb(), self.target(subject)),
        }
    }
}

fn stage(phase: Phase) -> &'static str {
    if phase == Phase::Began { "the touch" } else { "the touch's end" }
}
