//! How two layouts differ, as edits that can be tried one without another.

mod apply;
mod compare;
mod order;
mod repeats;

use touchtrace_dispatch_core::{Id, Item};

pub use self::apply::apply;
pub use self::compare::edits;
use self::order::Rank;
use crate::{Document, Place};

/// One difference between two layouts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edit {
    /// What was edited. An effect goes by its action, and a top-level key by `window`.
    pub id: Id,
    /// Its table in TOML: `view`, `recognizer`, `effect`, `window`… or `layout` for the top level.
    pub table: &'static str,
    /// The TOML key, or [`Self::ADDED`], [`Self::REMOVED`] or [`Self::ORDER`].
    pub property: &'static str,
    /// The old value in TOML, where the property is a key and was set.
    pub before: Option<String>,
    /// The new value in TOML, where the property is a key and is set.
    pub after: Option<String>,
    old_item: Option<Item>,
    new_item: Option<Item>,
    /// Where it lands in its list, for an edit that puts it somewhere new.
    rank: Option<Rank>,
    /// The same edit to each copy of an embedded screen.
    repeats: Vec<Self>,
}

impl Edit {
    /// It is new.
    pub const ADDED: &str = "added";
    /// It is gone, and with it all that was inside it or attached to it.
    pub const REMOVED: &str = "removed";
    /// It moved over or under a sibling.
    pub const ORDER: &str = "order";

    /// What was edited, and the copies of it that were edited alike.
    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.with_repeats().map(|edit| edit.id)
    }

    fn with_repeats(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.repeats)
    }

    /// Where to look: in `after`, unless it was removed.
    pub fn place(&self, before: &Document, after: &Document) -> Option<Place> {
        let in_after = self.new_item.and_then(|item| after.place_of(item, self.property));
        in_after.or_else(|| before.place_of(self.old_item?, self.property))
    }
}
