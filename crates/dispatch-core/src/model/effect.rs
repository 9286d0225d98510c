//! How a layout reacts to its own actions.

use crate::{Id, Name};

/// What the application does when an action fires or a message is answered.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Effect {
    /// The action or message.
    pub action: Name,
    /// Made in order, once the event that fired the action has been dispatched.
    pub changes: Vec<Change>,
}

impl Effect {
    /// `changes` follow `action`.
    pub fn new(action: impl Into<Name>, changes: impl IntoIterator<Item = Change>) -> Self {
        Self { action: action.into(), changes: changes.into_iter().collect() }
    }
}

/// A change that the application makes to the running screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// Unhides a view, and puts it back if it was removed. A transparent view is faded in.
    Show(Id),
    /// Hides a view. It keeps the touches it has.
    Hide(Id),
    /// Shows a view that is hidden, removed or transparent, and hides any other.
    Toggle(Id),
    /// Takes a view out of its window, which cancels its touches.
    Remove(Id),
    /// Enables a control, a cell or a recognizer. For any other view it turns interaction on.
    Enable(Id),
    /// The opposite of [`Change::Enable`].
    Disable(Id),
    /// Asks a view or controller to become first responder.
    Focus(Id),
    /// Asks the first responder to resign.
    Resign,
    /// Goes to a scene.
    Scene(Id),
    /// Goes back to the scene before.
    Back,
}

impl Change {
    /// Its word in layouts and scripts.
    #[doc(hidden)]
    pub fn verb(self) -> &'static str {
        match self {
            Self::Show(_) => "show",
            Self::Hide(_) => "hide",
            Self::Toggle(_) => "toggle",
            Self::Remove(_) => "remove",
            Self::Enable(_) => "enable",
            Self::Disable(_) => "disable",
            Self::Focus(_) => "focus",
            Self::Resign => "resign",
            Self::Scene(_) => "scene",
            Self::Back => "back",
        }
    }

    /// What is changed, where the change names it.
    pub fn subject(self) -> Option<Id> {
        match self {
            Self::Show(id)
            | Self::Hide(id)
            | Self::Toggle(id)
            | Self::Remove(id)
            | Self::Enable(id)
            | Self::Disable(id)
            | Self::Focus(id)
            | Self::Scene(id) => Some(id),
            Self::Resign | Self::Back => None,
        }
    }
}
