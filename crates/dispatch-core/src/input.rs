//! What happens to a screen from outside.

use kurbo::Point;

use crate::keyword::keywords;
use crate::{Change, Name};

/// Tells apart the fingers that are down. A number is free again once its finger has lifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Finger(pub u32);

/// One thing that happens in a frame. Positions are in layout points, on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Input {
    /// A finger lands.
    Down(Finger, Point),
    /// A finger moves. Like all that follow, it is ignored for a finger that is not down.
    Move(Finger, Point),
    /// A finger lifts where it last was.
    Up(Finger),
    /// The system takes one touch away.
    Cancel(Finger, Loss),
    /// The system takes all touches away, as for a phone call.
    Interrupt,
    /// A touch's properties are estimates, and an update will follow.
    Estimate(Finger),
    /// The update for a finger's oldest estimate. It may come after the lift.
    Update(Finger),
    /// The pointer is here, without touching.
    Hover(Point),
    /// The pointer leaves the screen.
    Unhover,
    /// A message for the first responder, such as `shake` or `copy`.
    Send(Name),
    /// The application changes the screen.
    Change(Change),
    /// The next finger to land is meant for the centre of the view with this id or name. Whoever
    /// feeds a dispatcher may move it there; the dispatcher itself takes no notice.
    #[doc(hidden)]
    Aim(Name),
}

keywords! {
    /// Why the system took a touch away.
    Loss {
        /// The application turned inactive.
        Interrupted = "interrupted",
        /// The device took it for a palm.
        Palm = "palm",
        /// The device's events were dropped, so the touch is uncertain.
        EventsLost = "events-lost",
        /// It spans a damaged part of the recording.
        Damage = "damage",
        /// The finger was still down at the end.
        RecordingEnded = "recording-ended",
    }
}
