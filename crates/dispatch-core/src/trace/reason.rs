//! Who decided, by which rule, and on what numbers.

use super::{Evidence, Shortfall, TouchId};
use crate::{Id, Loss, Micros, Name, RecognizerKind, ViewKind};

/// A recognizer's recognition, as the cause of something else.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Win {
    /// The recognizer.
    pub recognizer: Id,
    /// Its kind.
    pub kind: RecognizerKind,
    /// The view it is attached to.
    pub view: Id,
    /// Whether it is that scroll view's own pan.
    pub scrolls: bool,
    /// What it saw.
    pub evidence: Evidence,
}

/// Why something was recognized, failed, delayed, cancelled, dropped or declined.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Reason {
    /// The recognizer saw its gesture.
    Recognized(Win),
    /// The recognizer, of this `kind`, did not see its gesture.
    FellShort { recognizer: Id, kind: RecognizerKind, shortfall: Shortfall },
    /// Another recognizer won a touch that they share.
    Prevented(Win),
    /// It waits for this recognizer to fail.
    AwaitsFailure { of: Id },
    /// The recognizer that it needed to fail has won.
    RequiredDidNotFail(Win),
    /// Its delegate says that it should not begin.
    ShouldNotBegin { recognizer: Id },
    /// The hit view, a control of this `kind`, keeps the gesture for itself: a drag from its knob,
    /// or else a tap.
    Vetoed { control: Id, kind: ViewKind, drag: bool },
    /// The recognizer ignores touches on this view, or on its kind.
    IgnoresView { recognizer: Id, view: Id },
    /// The recognizer is disabled.
    RecognizerDisabled { recognizer: Id },

    /// A recognizer won, and cancels touches.
    CancelsTouches(Win),
    /// A recognizer won while it held back the touch's beginning.
    DiscardsDelayed(Win),
    /// A recognizer won while the touch waited behind an end that it held back.
    DiscardsQueued(Win),
    /// This recognizer is undecided, and delays the beginning of touches.
    DelaysBegan { recognizer: Id },
    /// This recognizer is undecided, and delays the end of touches.
    DelaysEnded { recognizer: Id },
    /// The view takes one touch at a time, and has yet to hear the end of this earlier one.
    QueuedBehind { view: Id, touch: TouchId },

    /// The scroll view waits to see whether the finger scrolls.
    ContentDelay { scroller: Id, delay: Micros },
    /// The scroll view withholds touches from this view.
    Withheld { scroller: Id, view: Id },
    /// The touch has reached a control, which the scroll view does not cancel.
    KeptByControl { scroller: Id, control: Id },
    /// The touch has reached this view, and the scroll view cannot cancel content touches.
    CannotCancelContent { scroller: Id, view: Id },
    /// The touch only stops the scroll view, which was moving at `speed` points a second.
    StoppedDeceleration { scroller: Id, speed: f64 },

    /// The touch is outside every window.
    NoView,
    /// The view takes one touch at a time, and has this one.
    SingleTouch { view: Id, touch: TouchId },
    /// `holder` has a touch, and `exclusive`, which is it or the new touch's view, wants no other.
    ExclusiveTouch { exclusive: Id, holder: Id },
    /// The dispatcher is following as many touches as it can.
    TooManyTouches { limit: usize },
    /// The system took the touch away.
    Lost(Loss),
    /// This view left its window, because it was removed or the scene changed.
    LeftWindow { view: Id },

    /// This responder overrides a touch method without calling `super`.
    OmitsSuper { responder: Id },
    /// The control says no when asked to begin or to continue tracking.
    StopsTracking { control: Id },
    /// The touch hit this subview, not the control.
    HitSubview { control: Id, subview: Id },
    /// The touch landed `distance` points beside the slider's knob.
    OffKnob { slider: Id, distance: f64 },
    /// The touch landed on a segment that is disabled. They count from 0.
    DisabledSegment { control: Id, segment: usize },
    /// The control or table is busy with another touch.
    AlreadyTracking { view: Id },
    /// The table does not allow selection.
    SelectionNotAllowed { table: Id },
    /// The cell is disabled.
    RefusesHighlight { cell: Id },
    /// The finger lifted more than `slop` points outside the cell.
    LiftedOutside { cell: Id, slop: f64 },

    /// It cannot become first responder, or is not in a window.
    CannotFocus { responder: Id },
    /// The first responder refuses to resign.
    WillNotResign { responder: Id },
    /// No responder in the chain answers the action.
    Unanswered { action: Name },
    /// A script names something that the layout does not have.
    UnknownId { id: Id },
}

impl Reason {
    /// The rule that applied, by its number in the manual's page on dispatch.
    pub fn rule(&self) -> &'static str {
        match self {
            Self::Recognized(Win { kind, .. }) | Self::FellShort { kind, .. } => match kind {
                RecognizerKind::Tap => "G21",
                RecognizerKind::LongPress => "G22",
                RecognizerKind::Pan => "G23",
                RecognizerKind::Swipe => "G24",
                RecognizerKind::Pinch | RecognizerKind::Rotation => "G25",
                RecognizerKind::EdgePan => "G26",
                RecognizerKind::Hover => "G27",
            },
            Self::Prevented(_) => "G15",
            Self::AwaitsFailure { .. } | Self::RequiredDidNotFail(_) => "G14",
            Self::ShouldNotBegin { .. } => "G12",
            Self::Vetoed { drag: true, .. } => "C10",
            Self::Vetoed { .. } => "C7",
            Self::IgnoresView { .. } => "G2",
            Self::RecognizerDisabled { .. } => "G6",
            Self::CancelsTouches(Win { scrolls: true, .. }) => "S5",
            Self::CancelsTouches(_) => "G7",
            Self::DiscardsDelayed(Win { scrolls: true, .. }) | Self::ContentDelay { .. } => "S2",
            Self::DiscardsDelayed(_) | Self::DelaysBegan { .. } => "G8",
            Self::DelaysEnded { .. } => "G9",
            Self::DiscardsQueued(_) | Self::QueuedBehind { .. } => "G11",
            Self::Withheld { .. } => "S4",
            Self::KeptByControl { .. } => "S5",
            Self::CannotCancelContent { .. } => "S6",
            Self::StoppedDeceleration { .. } => "S8",
            Self::NoView => "E5",
            Self::SingleTouch { .. } | Self::AlreadyTracking { .. } => "E6",
            Self::ExclusiveTouch { .. } => "E7",
            Self::TooManyTouches { .. } | Self::Lost(_) | Self::LeftWindow { .. } => "E8",
            Self::OmitsSuper { .. } => "R5",
            Self::StopsTracking { .. } | Self::DisabledSegment { .. } => "C3",
            Self::HitSubview { .. } => "C13",
            Self::OffKnob { .. } => "C11",
            Self::SelectionNotAllowed { .. }
            | Self::RefusesHighlight { .. }
            | Self::LiftedOutside { .. } => "S10",
            Self::CannotFocus { .. } | Self::WillNotResign { .. } => "R8",
            Self::Unanswered { .. } => "R11",
            Self::UnknownId { .. } => "X2",
        }
    }

    /// The view, responder or recognizer that decided. `None` where the system did.
    pub fn decider(&self) -> Option<Id> {
        match *self {
            Self::Recognized(win)
            | Self::Prevented(win)
            | Self::RequiredDidNotFail(win)
            | Self::CancelsTouches(win)
            | Self::DiscardsDelayed(win)
            | Self::DiscardsQueued(win) => Some(win.recognizer),
            Self::FellShort { recognizer: id, .. }
            | Self::AwaitsFailure { of: id }
            | Self::ShouldNotBegin { recognizer: id }
            | Self::Vetoed { control: id, .. }
            | Self::IgnoresView { recognizer: id, .. }
            | Self::RecognizerDisabled { recognizer: id }
            | Self::DelaysBegan { recognizer: id }
            | Self::DelaysEnded { recognizer: id }
            | Self::QueuedBehind { view: id, .. }
            | Self::ContentDelay { scroller: id, .. }
            | Self::Withheld { scroller: id, .. }
            | Self::KeptByControl { scroller: id, .. }
            | Self::CannotCancelContent { scroller: id, .. }
            | Self::StoppedDeceleration { scroller: id, .. }
            | Self::SingleTouch { view: id, .. }
            | Self::ExclusiveTouch { exclusive: id, .. }
            | Self::LeftWindow { view: id }
            | Self::OmitsSuper { responder: id }
            | Self::StopsTracking { control: id }
            | Self::DisabledSegment { control: id, .. }
            | Self::HitSubview { subview: id, .. }
            | Self::OffKnob { slider: id, .. }
            | Self::AlreadyTracking { view: id }
            | Self::SelectionNotAllowed { table: id }
            | Self::RefusesHighlight { cell: id }
            | Self::LiftedOutside { cell: id, .. }
            | Self::CannotFocus { responder: id }
            | Self::WillNotResign { responder: id } => Some(id),
            Self::NoView
            | Self::TooManyTouches { .. }
            | Self::Lost(_)
            | Self::Unanswered { .. }
            | Self::UnknownId { .. } => None,
        }
    }
}
