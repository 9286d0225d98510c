//! What is wrong with a target, and how sure that is.

use touchtrace_dispatch_core::{Event, Id, Miss, Name, Point, Size};

/// How sure a finding is, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// Most likely meant, or dealt with by code.
    Note,
    /// Probably a bug, but code may deal with it.
    Warning,
    /// No ordinary code could make it work.
    Error,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Error, Self::Warning, Self::Note];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// What is wrong, with the evidence.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Problem {
    /// Touches on this `share` of it go astray, such as the one `at`.
    Missed {
        share: f64,
        at: Point,
        miss: Miss,
    },
    /// A gesture `at` reaches it, and comes to nothing by this decision.
    Refused {
        at: Point,
        event: Event,
    },
    /// The part that can be touched is only this large, and `was` larger.
    Small {
        room: Size,
        was: Option<Size>,
    },
    NoAction,
    LostAction(Name),
    /// It also fires the only action of another control.
    CopiedAction {
        action: Name,
        of: Id,
    },
    DeadLinks,
    /// It is a recognizer with this action, and on no view.
    Unattached(Name),
    /// Another engine saw a touch `at` go astray.
    Observed {
        at: Point,
    },
}
