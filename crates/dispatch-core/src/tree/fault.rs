//! Why a layout cannot be dispatched.

use crate::Id;

/// A mistake in a [`Layout`](crate::Layout), and where it is.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{key} of {item:?}: {problem:?}")]
#[non_exhaustive]
pub struct LayoutFault {
    /// The part of the layout at fault.
    #[doc(hidden)]
    pub item: Item,
    /// The setting at fault, by its key in layout TOML.
    #[doc(hidden)]
    pub key: &'static str,
    /// What is wrong with it.
    #[doc(hidden)]
    pub problem: Problem,
}

/// A part of a layout. Numbers are positions in the layout's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is named after a field of `Layout`")]
pub enum Item {
    Layout,
    Window,
    Application,
    Delegate,
    View(usize),
    Controller(usize),
    Recognizer(usize),
    Scene(usize),
    Effect(usize),
}

/// What is wrong with a setting.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Problem {
    /// Something else has this id, or it is built in.
    DuplicateId(Id),
    /// Nothing of the wanted sort has this id.
    UnknownId(Id, Sort),
    /// Following the setting leads back to where it started, through these.
    Cycle(Vec<Id>),
    /// A number is infinite or not a number.
    NotFinite,
    /// A number is negative.
    Negative,
    /// A number is zero or negative.
    NotPositive,
    /// A number is not between 0 and 1, or is 1 where that would never end.
    NotAFraction,
    /// A list needs at least one entry.
    Empty,
    /// A window has a parent.
    NestedWindow,
    /// The view already has this controller.
    SecondController(Id),
    /// The count is past this limit: of views or recognizers if the item is the layout, else of
    /// ancestors for `parent` and of competing recognizers for `view`.
    PastLimit(usize),
}

/// What an id has to name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sort {
    /// A view or a window.
    View,
    /// A window.
    Window,
    /// A controller.
    Controller,
    /// A view, window, controller, the application or its delegate.
    Responder,
    /// A recognizer, or a scroll view's pan.
    Recognizer,
    /// A view or a recognizer.
    ViewOrRecognizer,
    /// A scene.
    Scene,
}

impl Item {
    pub(super) fn fault(self, key: &'static str, problem: Problem) -> LayoutFault {
        LayoutFault { item: self, key, problem }
    }
}
