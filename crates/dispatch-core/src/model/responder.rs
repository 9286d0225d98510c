//! What views, controllers, windows and the application have in common.

use crate::keyword::keywords;
use crate::{Id, Name};

keywords! {
    /// A step in a touch's life, and the responder method that hears of it.
    Phase {
        Began = "began",
        Moved = "moved",
        Ended = "ended",
        Cancelled = "cancelled",
    }
}

keywords! {
    /// What a responder's own code does in one touch method.
    #[derive(Default)]
    Handling {
        /// No override: a plain responder passes the touch up, and a control tracks it.
        #[default]
        Ignore = "ignore",
        /// An override that omits `super`: the touch stops here, and a control does not track it.
        Handle = "handle",
        /// An override that calls `super`, after which the touch goes on up.
        Forward = "forward",
    }
}

/// A responder's [`Handling`] of each touch method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TouchHandling([Handling; 4]);

impl TouchHandling {
    /// The handling of one method.
    pub fn of(self, phase: Phase) -> Handling {
        self.0[phase as usize]
    }

    /// The same, but for one method.
    #[must_use]
    pub fn with(mut self, phase: Phase, handling: Handling) -> Self {
        self.0[phase as usize] = handling;
        self
    }
}

impl From<Handling> for TouchHandling {
    fn from(all_four: Handling) -> Self {
        Self([all_four; 4])
    }
}

/// A link of the responder chain.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Responder {
    /// What it does with touches.
    pub touches: TouchHandling,
    /// The actions and messages it answers.
    pub handles: Vec<Name>,
    /// Whether it can become first responder. A text field always can.
    pub can_focus: bool,
    /// Whether it gives up being first responder when asked.
    pub can_resign: bool,
    /// Overrides the next responder.
    pub next: Option<Id>,
}

impl Default for Responder {
    fn default() -> Self {
        Self {
            touches: TouchHandling::default(),
            handles: Vec::new(),
            can_focus: false,
            can_resign: true,
            next: None,
        }
    }
}

/// A view controller: the responder after its root view.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Controller {
    /// Its id.
    pub id: Id,
    /// What a person calls it.
    pub name: Option<Name>,
    /// Its root view.
    pub view: Id,
    /// The controller that presented it, which is then its next responder.
    pub presented_by: Option<Id>,
    /// Its part in the responder chain.
    pub responder: Responder,
}

impl Controller {
    /// The controller of `view`.
    pub fn new(id: impl Into<Id>, view: impl Into<Id>) -> Self {
        Self {
            id: id.into(),
            name: None,
            view: view.into(),
            presented_by: None,
            responder: Responder::default(),
        }
    }
}

/// Who receives an action.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// Someone the layout does not name.
    #[default]
    Unnamed,
    /// This responder.
    Named(Id),
    /// UIKit's nil target: the first in the responder chain that answers the action.
    FirstResponder,
}
