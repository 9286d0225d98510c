//! What an element of a dump is known by, in its own dump and in another.

use touchtrace_dispatch_core::{Id, Name, Rect};

use crate::source::spelling::without_package;

/// What an element is known by, in its own dump and in another.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each is named after the field of `Element` that it copies")]
pub struct Identity {
    pub id: Id,
    pub parent: Option<usize>,
    pub class: Name,
    pub identifier: Option<Name>,
    /// Its own, or for a control or a cell without one, the first that it holds.
    pub label: Option<Name>,
    pub frame: Rect,
}

impl Identity {
    /// What a person calls it, if it has more than a class.
    pub(crate) fn name(&self) -> Option<Name> {
        self.label.or(self.identifier.map(|it| without_package(it.as_str()).into()))
    }
}
