//! Names that copy, compare and hash as quickly as a number.

use std::collections::HashMap;
use std::fmt;
use std::hash::BuildHasherDefault;
use std::ops::Deref;

use ustr::{IdentityHasher, Ustr};

macro_rules! interned {
    ($(#[$doc:meta])* $type:ident) => {
        $(#[$doc])*
        ///
        /// The text is interned: each distinct one stays in memory until the process ends.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $type(Ustr);

        impl $type {
            /// The text.
            pub fn as_str(&self) -> &'static str {
                self.0.as_str()
            }
        }

        impl From<&str> for $type {
            fn from(text: &str) -> Self {
                Self(Ustr::from(text))
            }
        }

        impl From<String> for $type {
            fn from(text: String) -> Self {
                Self::from(text.as_str())
            }
        }

        impl Deref for $type {
            type Target = str;

            fn deref(&self) -> &str {
                self.as_str()
            }
        }

        impl PartialEq<&str> for $type {
            fn eq(&self, text: &&str) -> bool {
                self.as_str() == *text
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self.as_str(), f)
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self.as_str(), f)
            }
        }
    };
}

interned! {
    /// Identifies a view, controller, recognizer or scene, also across two versions of a layout.
    Id
}

interned! {
    /// The name of an action or a message, or what a person calls a view.
    Name
}

/// Reuses the hash that interned text already carries.
type Prehashed = BuildHasherDefault<IdentityHasher>;

#[doc(hidden)]
pub type IdMap<V> = HashMap<Id, V, Prehashed>;
#[doc(hidden)]
pub type NameMap<V> = HashMap<Name, V, Prehashed>;

impl Id {
    /// The main window, `window`.
    pub fn window() -> Self {
        "window".into()
    }

    /// The application, `application`.
    pub fn application() -> Self {
        "application".into()
    }

    /// The application's delegate, `delegate`.
    pub fn delegate() -> Self {
        "delegate".into()
    }

    /// The pan recognizer that the scroll view with this id owns: `list.pan` for `list`.
    pub fn scroll_pan(self) -> Self {
        format!("{self}.pan").into()
    }
}
