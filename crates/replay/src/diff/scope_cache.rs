//! The parts of two layouts that blame has cut out, and the layouts that it has built of them.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use touchtrace_dispatch_core::{Id, ViewTree};
use touchtrace_layout::{Excerpt, Excerpts};

use super::blame::Choice;

/// What the scopes of one comparison share.
#[derive(Default)]
pub(super) struct Scopes {
    pub(super) excerpts: OnceLock<Option<Excerpts>>,
    pub(super) cache: Mutex<Cache>,
}

#[derive(Default)]
pub(super) struct Cache {
    /// By the views that they were asked for.
    pub(super) parts: HashMap<Option<Vec<Id>>, Arc<Part>>,
    pub(super) views: usize,
}

pub(super) struct Part {
    /// `None` is the whole.
    pub(super) excerpt: Option<Excerpt>,
    pub(super) edits: Choice,
    pub(super) trees: Mutex<HashMap<Choice, ViewTree>>,
}
