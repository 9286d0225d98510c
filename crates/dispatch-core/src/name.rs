//! Names that copy, compare and hash as quickly as a number.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::LazyLock;

use internment::Intern;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Text with its hash. Hashing its address would order maps differently in every run.
#[derive(PartialEq, Eq)]
struct Text {
    hash: u64,
    text: Box<str>,
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self { hash: FxBuildHasher.hash_one(text), text: text.into() }
    }
}

impl Borrow<str> for Text {
    fn borrow(&self) -> &str {
        &self.text
    }
}

/// As `str`, which it is looked up by.
impl Hash for Text {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

macro_rules! interned {
    ($(#[$doc:meta])* $type:ident) => {
        $(#[$doc])*
        ///
        /// The text is interned: each distinct one stays in memory until the process ends.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct $type(Intern<Text>);

        impl $type {
            /// The text.
            pub fn as_str(&self) -> &'static str {
                &self.0.as_ref().text
            }
        }

        impl From<&str> for $type {
            fn from(text: &str) -> Self {
                Self(Intern::from_ref(text))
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

        impl Ord for $type {
            fn cmp(&self, other: &Self) -> Ordering {
                self.as_str().cmp(other.as_str())
            }
        }

        impl PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl Hash for $type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                state.write_u64(self.0.hash);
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

#[doc(hidden)]
pub type IdMap<V> = FxHashMap<Id, V>;
#[doc(hidden)]
pub type NameMap<V> = FxHashMap<Name, V>;

impl Id {
    /// The main window, `window`.
    pub fn window() -> Self {
        // It is asked for often, and interning takes a lock that all threads share.
        static WINDOW: LazyLock<Id> = LazyLock::new(|| "window".into());
        *WINDOW
    }

    /// The application, `application`.
    pub fn application() -> Self {
        static APPLICATION: LazyLock<Id> = LazyLock::new(|| "application".into());
        *APPLICATION
    }

    /// The application's delegate, `delegate`.
    pub fn delegate() -> Self {
        static DELEGATE: LazyLock<Id> = LazyLock::new(|| "delegate".into());
        *DELEGATE
    }

    /// The pan recognizer that the scroll view with this id owns: `list.pan` for `list`.
    pub fn scroll_pan(self) -> Self {
        format!("{self}.pan").into()
    }
}
