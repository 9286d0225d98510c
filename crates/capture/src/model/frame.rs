//! What a recording decodes to.

/// Everything that happened at one moment. It may be nothing: a device also reports changes of
/// pressure or size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// Microseconds since the first frame. It never decreases.
    pub time: u64,
    /// The fingers that changed, each at most once.
    pub contacts: &'a [Contact],
    /// What a pen above the screen did.
    pub hover: Option<Hover>,
    /// What a script asks for, after the contacts.
    pub cues: &'a [Cue],
}

/// A change in one finger.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contact {
    /// Touches are numbered from 0 as they come down. Each ends in one `Up` or `Cancel`.
    pub finger: u32,
    /// What the finger did.
    pub phase: Phase,
    /// Across, in the recording's [`Space`](crate::Space).
    pub x: f64,
    /// Down, in the recording's [`Space`](crate::Space).
    pub y: f64,
}

/// What a finger did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// It touched the screen.
    Down,
    /// It is somewhere else now.
    Move,
    /// It lifted.
    Up,
    /// Its touch ended without a lift.
    Cancel(Cause),
}

/// Why a touch ended without a lift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The device came to take it for a palm.
    Palm,
    /// The kernel dropped events while it was down.
    EventsLost,
    /// It reaches into a damaged part of an archive.
    Damage,
    /// It was still down at the end.
    RecordingEnded,
    /// A script's `interrupt`. The frame also carries [`Cue::Interrupt`].
    Interrupted,
}

/// A pen or pointer that is near the screen without touching it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hover {
    /// It came near, or moved.
    #[non_exhaustive]
    At {
        /// Across, in the recording's [`Space`](crate::Space).
        x: f64,
        /// Down, in the recording's [`Space`](crate::Space).
        y: f64,
    },
    /// It went away, or came down.
    Leave,
}

/// A line of a gesture script that moves no finger. Ids are as the script wrote them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cue {
    /// The system takes all touches away, as for a phone call.
    Interrupt,
    /// A message for the first responder.
    Send(String),
    /// Shows a view.
    Show(String),
    /// Hides a view.
    Hide(String),
    /// Takes a view out of the tree.
    Remove(String),
    /// Enables a control or a recognizer.
    Enable(String),
    /// Disables a control or a recognizer.
    Disable(String),
    /// Makes a responder the first responder.
    Focus(String),
    /// The first responder resigns.
    Resign,
    /// Goes to a scene.
    Scene(String),
    /// Returns to the scene before.
    Back,
    /// This [`Contact::finger`] has estimated properties that await an update.
    Estimate(u32),
    /// The update for this [`Contact::finger`] arrives. It may have lifted by now.
    Update(u32),
    /// The positions that follow count from here.
    #[doc(hidden)]
    Anchor(Anchor),
}

/// What a script's positions count from. Only a layout can turn them into points.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Anchor {
    /// The corner of the screen.
    #[default]
    Corner,
    /// The same, in shares of its width and height.
    Shares,
    /// The centre of the view with this id or name.
    View(String),
}
