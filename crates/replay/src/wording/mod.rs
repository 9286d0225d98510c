//! The one place where reasons, events and edits become sentences.
//!
//! Every string is safe to print: names pass through `printable`. Sentences start in lower case
//! and have no full stop, so that they can be joined.

mod change;
mod edit;
pub(crate) mod escape;
mod event;
mod finding;
mod hit;
mod lint;
mod outcome;
mod reason;
mod units;
mod unrecorded;

use std::collections::HashMap;
use std::sync::OnceLock;

use touchtrace_dispatch_core::{Id, Name, ViewTree};

use self::escape::printable;
pub use self::finding::{DiffWording, Length};
pub use self::hit::{placing, verdict};
pub use self::outcome::shape;
pub use self::reason::{evidence, shortfall};
pub use self::units::{clock, count, duration, list, number, point, points, rect, with_count};
pub use crate::diff::Finding;
use crate::hierarchy::is_scroll_pan;
pub use crate::lint::FindingText;
use crate::scene_of;

/// Longer names are cut, so that a paragraph used as a label does not bury the sentence.
const LONGEST_NAME: usize = 60;

/// Speaks of the things in a layout, or in two versions of one.
#[derive(Clone, Debug)]
pub struct Wording {
    /// The one to ask first, then the other.
    trees: [ViewTree; 2],
    namesakes: OnceLock<HashMap<(Option<Id>, Name), u32>>,
}

impl Wording {
    pub fn new(tree: &ViewTree) -> Self {
        Self::between(tree, tree)
    }

    /// Prefers what `after` calls a thing.
    pub fn between(before: &ViewTree, after: &ViewTree) -> Self {
        Self { trees: [after.clone(), before.clone()], namesakes: OnceLock::new() }
    }

    /// What a person calls it, in quotes. A name that its scene has twice is followed by the id.
    pub fn name(&self, id: Id) -> String {
        match self.given_name(id) {
            Some(name) if self.is_shared(id, name) && *name != *id => {
                format!("\"{}\" ({})", self.label(id), printable(&id))
            }
            _ => format!("\"{}\"", self.label(id)),
        }
    }

    /// As [`Self::name`], or "nothing".
    pub fn target(&self, view: Option<Id>) -> String {
        view.map_or_else(|| "nothing".to_owned(), |view| self.name(view))
    }

    /// What a person calls it, bare.
    pub fn label(&self, id: Id) -> String {
        let text = self.given_name(id).map_or(id.as_str(), |name| name.as_str());
        match text.char_indices().nth(LONGEST_NAME) {
            Some((end, _)) => format!("{}…", printable(&text[..end])),
            None => printable(text).into_owned(),
        }
    }

    /// A recognizer with its kind and its view: `pan "drawer" on "list"`. Anything else by name.
    pub fn subject(&self, id: Id) -> String {
        let Some(recognizer) = self.trees.iter().find_map(|tree| tree.recognizer(id)) else {
            return self.name(id);
        };
        let (kind, view) = (recognizer.kind.to_string().replace('-', " "), recognizer.view);
        if self.scrolled_by(id).is_some() {
            format!("{kind} on {}", self.name(view))
        } else {
            format!("{kind} {} on {}", self.name(id), self.name(view))
        }
    }

    /// The scroll view whose own pan this is.
    fn scrolled_by(&self, recognizer: Id) -> Option<Id> {
        let tree = self.trees.iter().find(|tree| is_scroll_pan(tree, recognizer))?;
        tree.recognizer(recognizer).map(|pan| pan.view)
    }

    fn reversed(&self) -> Self {
        Self::between(&self.trees[0], &self.trees[1])
    }

    fn given_name(&self, id: Id) -> Option<Name> {
        self.trees.iter().find_map(|tree| tree.name(id))
    }

    fn is_shared(&self, id: Id, name: Name) -> bool {
        let tree = &self.trees[0];
        let namesakes = self.namesakes.get_or_init(|| {
            let mut namesakes = HashMap::new();
            for view in &tree.layout().views {
                if let Some(name) = view.name {
                    *namesakes.entry((scene_of(tree, view.id), name)).or_default() += 1;
                }
            }
            namesakes
        });
        tree.view(id).is_some() && namesakes.get(&(scene_of(tree, id), name)) > Some(&1)
    }

    fn is_parent(&self, parent: Id, view: Id) -> bool {
        self.trees[0].ancestors(view).next() == Some(parent)
    }
}
