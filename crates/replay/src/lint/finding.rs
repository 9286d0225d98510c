//! What `lint` finds.

use touchtrace_dispatch_core::{Event, Id, Miss, Name, Point, Screen, Size, ViewTree};
use touchtrace_layout::{Patch, Place, Placing, Quote, ScreenSpec};

use super::{Cure, Rule};
use crate::wording::Told;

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

#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: &'static Rule,
    pub level: Level,
    /// The control, cell or recognizer that suffers.
    pub target: Id,
    /// It, or the recognizer's view.
    pub view: Id,
    pub scene: Option<Id>,
    pub problem: Problem,
    pub cause: Cause,
    /// The constraints that put it, or what covers it, there.
    pub placings: Vec<Placing>,
    /// The screen that it shows on, if not as stored.
    pub device: Option<ScreenSpec>,
    /// The hidden view that it was tried in, as if that were shown.
    pub shown: Option<Id>,
    /// What code has a hold on, and so may mend it by.
    pub held: Option<Id>,
    pub fix: Option<Fix>,
    /// Where `view` is written.
    pub quote: Quote,
    /// As it was tried: scrolled, and with hidden views shown.
    pub screen: Screen,
    /// Its words, if another engine found it.
    pub told: Option<Told>,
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

/// The setting that is to blame.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    pub id: Id,
    /// The key in layout TOML, or `order`.
    pub property: &'static str,
    pub place: Option<Place>,
}

#[derive(Clone, Debug)]
pub struct Fix {
    /// `None` for making a text view selectable, which the dispatcher does not model.
    pub cure: Option<Cure>,
    /// The layout with it made, on which the target was tried again.
    pub tree: ViewTree,
    /// Whether it is to be made in a storyboard or a xib.
    pub is_in_storyboard: bool,
    /// If it is one attribute or key, and safe to make unseen.
    pub patch: Option<Patch>,
}

impl Finding {
    /// The id that the file has for its view. A container view shows copies with other ids.
    pub fn written_id(&self) -> Id {
        original(self.screen.tree(), self.view)
    }

    /// Where the made-up touch lands.
    pub fn at(&self) -> Option<Point> {
        match self.problem {
            Problem::Missed { at, .. } | Problem::Refused { at, .. } | Problem::Observed { at } => {
                Some(at)
            }
            _ => self.screen.place(self.view).map(|view| view.bounds().center()),
        }
    }
}

pub(super) fn original(tree: &ViewTree, id: Id) -> Id {
    let copy = id.split_once('@').filter(|(_, container)| tree.view((*container).into()).is_some());
    copy.map_or(id, |(original, _)| original.into())
}
