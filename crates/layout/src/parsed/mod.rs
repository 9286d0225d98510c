//! A layout while it is being read, with what is known about it besides.

pub(crate) mod assumption;
pub(crate) mod copies;
pub(crate) mod identity;
pub(crate) mod markup;
pub(crate) mod options;
pub(crate) mod origins;

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use touchtrace_dispatch_core::{Id, IdMap, Item, Layout, Name, View};

use self::identity::Identity;
use self::origins::Origins;
use crate::auto_layout::scene::SceneConstraints;
use crate::schema::Entry;
use crate::source::{Location, Source, Span};
use crate::{Assumed, Assumption, Instance, Markup, Options, ScreenSpec, Unattached};

/// What is added to the content of a scroll view that bounces, so that a drag scrolls it.
pub(crate) const BOUNCE: f64 = 1.0;

pub(crate) struct ParsedLayout {
    pub(crate) layout: Layout,
    pub(crate) notes: Notes,
}

/// What a file tells beyond the layout.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub(crate) origins: Origins,
    pub(crate) assumptions: Vec<Assumption>,
    pub(crate) warnings: Vec<String>,
    /// Further names by which a scene can be chosen.
    pub(crate) aliases: IdMap<Vec<Name>>,
    pub(crate) files: Vec<PathBuf>,
    /// For a dump, what its views can be found by in another.
    pub(crate) identities: Vec<Identity>,
    /// For a storyboard, those of each scene.
    pub(crate) constraints: Vec<SceneConstraints>,
    pub(crate) screen: Option<ScreenSpec>,
    pub(crate) stored_screen: Option<ScreenSpec>,
    pub(crate) reading: Option<Reading>,
    pub(crate) markups: HashMap<Item, Markup>,
    pub(crate) unattached: Vec<Unattached>,
    pub(crate) is_launch_screen: bool,
}

/// What it takes to read a layout again, even one that came through a pipe.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) source: Arc<Source>,
    pub(crate) options: Options,
    pub(crate) chain: Vec<Location>,
}

impl ParsedLayout {
    pub(crate) fn new(layout: Layout) -> Self {
        Self { layout, notes: Notes::default() }
    }

    pub(crate) fn add<T: Entry>(&mut self, entry: T, span: Span) -> Item {
        let list = T::list_mut(&mut self.layout);
        let item = T::item(list.len());
        list.push(entry);
        self.notes.origins.locate(item, &span);
        item
    }
}

impl Notes {
    pub(crate) fn assume_of(
        &mut self,
        kind: Assumed,
        id: Option<Id>,
        description: String,
        span: Option<&Span>,
    ) {
        self.assume(kind).push(Instance { id, description, place: span.map(Span::place) });
    }

    pub(crate) fn assume_of_view(&mut self, kind: Assumed, view: &View, span: Option<&Span>) {
        let description = view.name.map_or(view.id.as_str(), |name| name.as_str()).to_owned();
        self.assume_of(kind, Some(view.id), description, span);
    }

    /// Records an assumption, and gives the list of what it is about.
    pub(crate) fn assume(&mut self, kind: Assumed) -> &mut Vec<Instance> {
        let found = self.assumptions.binary_search_by_key(&kind, |assumption| assumption.kind);
        let index = found.unwrap_or_else(|index| {
            self.assumptions.insert(index, Assumption { kind, instances: Vec::new() });
            index
        });
        &mut self.assumptions[index].instances
    }
}
