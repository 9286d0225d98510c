//! What a storyboard says of a view or a recognizer besides how it takes touches: whether it is
//! meant to be touched, and whether code can get at it.

use touchtrace_dispatch_core::{Id, Name};

use crate::Quote;

/// All is false for what is not in a storyboard or a xib.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Markup {
    /// Whether it is in a storyboard or a xib.
    pub is_known: bool,
    /// Whether UIKit makes it by itself: a bar, a tab or a back button.
    pub is_systems: bool,
    /// Whether it is in a bar, so that its frame is an estimate.
    pub is_in_bar: bool,
    /// Whether it is part of a scene that a container view shows.
    pub is_embedded: bool,
    pub has_outlet: bool,
    pub has_tag: bool,
    pub has_custom_class: bool,
    pub has_delegate: bool,
    /// Whether it has an action, a segue or a menu, even one that no touch is modelled to set off.
    pub is_connected: bool,
    /// Whether it paints anything itself.
    pub is_drawn: bool,
    pub clips: bool,
    /// Whether a stack view places it.
    pub is_arranged: bool,
    /// Whether the file leaves its frame open, or leaves it to code.
    pub has_loose_frame: bool,
    /// Whether code has an outlet to one of its constraints.
    pub has_constraint_outlet: bool,
    /// Whether it is a cell with a chevron.
    pub has_disclosure: bool,
    /// Whether it is a table whose rows can be selected while it is edited.
    pub selects_while_editing: bool,
    /// Whether it is a text view that has or detects links, and is not selectable.
    pub has_dead_links: bool,
}

/// A recognizer that has an action, and that neither a view nor an outlet leads to.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Unattached {
    pub id: Id,
    pub action: Name,
    pub quote: Quote,
}
