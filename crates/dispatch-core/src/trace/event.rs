//! The things that happen in a trace.

use kurbo::{Point, Vec2};

use super::{Reason, TouchId};
use crate::keyword::keywords;
use crate::{Change, ControlEvent, Id, Loss, Name, Phase, RecognizerKind};

/// One decision of the dispatcher. Points are on the screen, and a touch's `view` is its hit view.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Event {
    /// A gesture starts.
    GestureStart,
    /// Nothing more will happen in a gesture. Gestures end in the order they started.
    GestureEnd,
    /// A finger lands and is bound to `view`.
    #[non_exhaustive]
    Hit { touch: TouchId, at: Point, view: Option<Id>, tap_count: u32 },
    /// A finger leaves the glass, or is `lost` to the system.
    #[non_exhaustive]
    Lift {
        touch: TouchId,
        at: Point,
        lost: Option<Loss>,
        /// The furthest that it has been from where it landed.
        strayed: f64,
    },
    /// A responder handles a touch method. A cancellation has a `reason`.
    #[non_exhaustive]
    Touch { touch: TouchId, responder: Id, phase: Phase, at: Point, reason: Option<Reason> },
    /// A touch went up the whole responder chain, and nobody handled its beginning.
    #[non_exhaustive]
    Unhandled { touch: TouchId, view: Id },
    /// A touch's beginning or end is held back from its view. Another may name the next holder.
    #[non_exhaustive]
    Delay { touch: TouchId, view: Id, phase: Phase, reason: Reason },
    /// The delay is over. What follows says whether the view got what was held.
    #[non_exhaustive]
    DelayEnd { touch: TouchId, view: Id, phase: Phase },
    /// A touch's view will never hear of it. Recognizers still may.
    #[non_exhaustive]
    Drop { touch: TouchId, view: Option<Id>, reason: Reason },
    /// A recognizer starts to follow a touch.
    #[non_exhaustive]
    Receive { touch: TouchId, recognizer: Id },
    /// A recognizer has seen its gesture, but must wait for another to fail.
    #[non_exhaustive]
    Wait { recognizer: Id, reason: Reason },
    /// A recognizer changes state. Recognition, failure and cancellation have a `reason`.
    #[non_exhaustive]
    Recognizer {
        recognizer: Id,
        kind: RecognizerKind,
        state: RecognizerState,
        value: Value,
        reason: Option<Reason>,
    },
    /// A control reports `event`, which may be its `primary` one. `value` is a slider's or a
    /// switch's, and a cancellation has a `reason`.
    #[non_exhaustive]
    Control {
        view: Id,
        event: ControlEvent,
        primary: bool,
        value: Option<f64>,
        reason: Option<Reason>,
    },
    /// An action is sent. It `repeats` when a recognizer sends it again after recognition.
    #[non_exhaustive]
    Action { action: Name, sender: Id, target: Option<Id>, repeats: bool },
    /// A message is answered by `responder`, or by nobody.
    #[non_exhaustive]
    Message { message: Name, responder: Option<Id> },
    /// A scroll view's content moves. Of a deceleration only the end is reported.
    #[non_exhaustive]
    Scroll { view: Id, offset: Vec2 },
    /// A cell lights up under a finger, or goes dark.
    #[non_exhaustive]
    Highlight { view: Id, on: bool },
    /// A cell is selected.
    #[non_exhaustive]
    Select { view: Id, table: Id },
    /// `view`, which may also be a controller, becomes first responder.
    #[non_exhaustive]
    Focus { view: Id },
    /// `view` is no longer first responder.
    #[non_exhaustive]
    Resign { view: Id },
    /// An effect or a script changes the screen.
    #[non_exhaustive]
    Change { change: Change },
    /// `subject` does not do what one might expect: a recognizer follow a touch, a control track
    /// it, a cell be selected, a responder take the focus or an action be answered.
    #[non_exhaustive]
    Decline { subject: Id, reason: Reason },
    /// A touch's properties are estimates, which the update with this `index` will correct.
    #[non_exhaustive]
    Estimate { touch: TouchId, index: u64 },
    /// That update reaches a recognizer or a responder.
    #[non_exhaustive]
    Update { touch: TouchId, index: u64, receiver: Id },
}

impl Event {
    /// Why it happened, where that is a decision.
    pub fn reason(&self) -> Option<Reason> {
        match *self {
            Self::Touch { reason, .. }
            | Self::Recognizer { reason, .. }
            | Self::Control { reason, .. } => reason,
            Self::Delay { reason, .. }
            | Self::Drop { reason, .. }
            | Self::Wait { reason, .. }
            | Self::Decline { reason, .. } => Some(reason),
            _ => None,
        }
    }
}

keywords! {
    /// A state that a recognizer reports. It starts in, and silently returns to, Possible.
    RecognizerState {
        Began = "began",
        Changed = "changed",
        /// Also a discrete gesture that is recognized.
        Ended = "ended",
        Cancelled = "cancelled",
        Failed = "failed",
    }
}

/// What a recognizer has measured, on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// The centre of the fingers of a tap, long press or swipe, or the pointer of a hover.
    Location(Point),
    /// A pan or an edge pan.
    Pan {
        /// Since the fingers landed, in points.
        translation: Vec2,
        /// In points a second.
        velocity: Vec2,
    },
    /// A pinch: 1 is no change.
    Scale(f64),
    /// A rotation, in degrees clockwise.
    Angle(f64),
}
