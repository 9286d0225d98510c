//! How two layouts differ, as edits that can be tried one without another.

mod apply;
mod compare;
mod constraints;
mod excerpt;
mod extents;
mod order;
mod repeats;

use touchtrace_dispatch_core::{Id, Item};

pub use self::apply::apply;
pub use self::compare::edits;
use self::constraints::Displacement;
pub use self::constraints::{document_edits, unsolved_constraint_edits};
pub use self::excerpt::{Excerpt, Excerpts};
pub use self::extents::Focus;
use self::order::Rank;
pub(crate) use crate::schema::references::spread;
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
    /// For a constraint, what it says.
    pub equation: Option<String>,
    /// For an edit to something that is no layout, how to tell it.
    pub words: Option<String>,
    /// Where a constraint is written.
    written: Option<Place>,
    /// How far a constraint or a change of screen moves each view.
    moves: Vec<(Id, Displacement)>,
    old_item: Option<Item>,
    new_item: Option<Item>,
    /// Where it lands in its list, for an edit that puts it somewhere new.
    rank: Option<Rank>,
    /// The same edit to each copy of an embedded screen, or all that follows from another screen.
    repeats: Vec<Self>,
}

impl Edit {
    /// It is new.
    pub const ADDED: &str = "added";
    /// It is gone, and with it all that was inside it or attached to it.
    pub const REMOVED: &str = "removed";
    /// It moved over or under a sibling.
    pub const ORDER: &str = "order";

    /// The layout is solved for another screen.
    pub const SCREEN: &str = "screen";
    /// The table of a storyboard's constraints.
    pub const CONSTRAINT: &str = "constraint";

    /// An edit to something that is no layout. It can be told, but not applied.
    pub fn stated(
        id: Id,
        property: &'static str,
        [before, after]: [Option<String>; 2],
        words: String,
    ) -> Self {
        Self { before, after, words: Some(words), ..Self::bare(id, "view", property) }
    }

    fn bare(id: Id, table: &'static str, property: &'static str) -> Self {
        let (before, after, equation, words, written, moves) = Default::default();
        let (old_item, new_item, rank, repeats) = Default::default();
        Self {
            id,
            table,
            property,
            before,
            after,
            equation,
            words,
            written,
            moves,
            old_item,
            new_item,
            rank,
            repeats,
        }
    }

    /// What was edited, the copies of it that were edited alike, and the views that it moves.
    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.with_repeats().map(|edit| edit.id).chain(self.moves.iter().map(|&(view, _)| view))
    }

    /// Whether all it does is to move or resize views.
    pub fn is_move(&self) -> bool {
        self.property == "frame" || !self.moves.is_empty()
    }

    /// Whether it is to no one view, controller or recognizer, and so may matter to any touch.
    pub fn is_general(&self) -> bool {
        !matches!(self.table, "view" | "controller" | "recognizer" | Self::CONSTRAINT)
    }

    fn with_repeats(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.repeats)
    }

    /// Where to look: in `after`, unless it was removed.
    pub fn place(&self, before: &Document, after: &Document) -> Option<Place> {
        let in_after = self.new_item.and_then(|item| after.place_of(item, self.property));
        self.written.clone().or(in_after).or_else(|| before.place_of(self.old_item?, self.property))
    }
}
