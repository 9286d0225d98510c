//! One screen in several places.
//!
//! A storyboard's embedded scene is also shown in each container view that embeds it. A view has
//! one parent, so these are copies, and a copy of `button` is `button@container`. Which of them has
//! the plain id can change: it is the one that a person is looking at.

use std::collections::BTreeMap;
use std::ops::Range;

use touchtrace_dispatch_core::limits::{DEPTH, RECOGNIZERS, VIEWS};
use touchtrace_dispatch_core::{Id, IdMap, Layout, Recognizer, View};

use super::ParsedLayout;
use crate::schema::{Entry, references};

pub(crate) fn id(original: &str, container: Id) -> Id {
    format!("{original}@{container}").into()
}

/// Finds the copies in a layout, and the scene that each part is in.
pub(crate) struct Copies {
    /// Each copy with its original and its container, in the layout's order.
    all: Vec<(Id, Id, Id)>,
    scenes: IdMap<Id>,
}

impl Copies {
    pub(crate) fn in_layout(layout: &Layout) -> Self {
        if layout.scenes.is_empty() {
            return Self { all: Vec::new(), scenes: IdMap::default() };
        }
        let views = layout.views.iter().map(|view| (view.id, view.id));
        let controllers = layout.controllers.iter().map(|it| (it.id, it.view));
        let parts =
            views.chain(controllers).chain(layout.recognizers.iter().map(|it| (it.id, it.view)));
        let by_id: IdMap<&View> = layout.views.iter().map(|view| (view.id, view)).collect();
        let scene_of = |view: Id| {
            let lineage = std::iter::successors(by_id.get(&view), |view| by_id.get(&view.parent?));
            lineage.take(DEPTH).find_map(|view| view.scene)
        };
        let scenes: IdMap<Id> =
            parts.clone().filter_map(|(id, view)| Some((id, scene_of(view)?))).collect();
        let copy = |(id, _): (Id, Id)| {
            let (original, container) = id.split_once('@').map(|(a, b)| (a.into(), b.into()))?;
            (scenes.contains_key(&original) && by_id.contains_key(&container))
                .then_some((id, original, container))
        };
        Self { all: parts.filter_map(copy).collect(), scenes }
    }

    /// Each copy's id, its original's and its container's.
    pub(crate) fn into_list(self) -> Vec<(Id, Id, Id)> {
        self.all
    }

    /// For each original in `list`, the positions of its copies.
    pub(crate) fn positions<T: Entry>(&self, list: &[T]) -> IdMap<Vec<usize>> {
        let originals: IdMap<Id> =
            self.all.iter().map(|&(copy, original, _)| (copy, original)).collect();
        let mut positions = IdMap::<Vec<usize>>::default();
        for (index, entry) in list.iter().enumerate() {
            if let Some(&original) = originals.get(&entry.id()) {
                positions.entry(original).or_default().push(index);
            }
        }
        positions
    }

    /// New ids by which the copies in the initial scene have the plain ones.
    pub(crate) fn trades_for_start(layout: &Layout) -> IdMap<Id> {
        let start = layout.initial_scene.or(layout.scenes.first().map(|scene| scene.id));
        Self::in_layout(layout).trades(|_| start)
    }

    /// New ids by which each plain id is in the scene where `other` has it.
    pub(crate) fn trades_to_agree(layout: &Layout, other: &Layout) -> IdMap<Id> {
        let other = Self::in_layout(other);
        Self::in_layout(layout).trades(|original| other.scenes.get(&original).copied())
    }

    fn trades(&self, home: impl Fn(Id) -> Option<Id>) -> IdMap<Id> {
        let mut trades = IdMap::default();
        for &(copy, original, _) in &self.all {
            let is_home =
                |id| home(original).is_some_and(|home| self.scenes.get(&id) == Some(&home));
            if is_home(copy) && !is_home(original) && !trades.contains_key(&original) {
                trades.extend([(copy, original), (original, copy)]);
            }
        }
        trades
    }

    /// Repeats in each copy of a screen the views and recognizers that were added to it since,
    /// which start at these positions.
    pub(crate) fn repeat_additions(
        &self,
        parsed: &mut ParsedLayout,
        first_view: usize,
        first_recognizer: usize,
    ) {
        let mut by_container = BTreeMap::<Id, IdMap<Id>>::new();
        for &(copy, original, container) in &self.all {
            by_container.entry(container).or_default().insert(original, copy);
        }
        let (views, recognizers) = (
            first_view..parsed.layout.views.len(),
            first_recognizer..parsed.layout.recognizers.len(),
        );
        for (container, mut new_ids) in by_container {
            // Such a layout is refused anyway.
            if parsed.layout.views.len() > VIEWS || parsed.layout.recognizers.len() > RECOGNIZERS {
                return;
            }
            let mut additions = Layout::new(0.0, 0.0);
            let from_views = held::<View>(
                &parsed.layout,
                views.clone(),
                container,
                &mut new_ids,
                &mut additions,
            );
            let from_recognizers = held::<Recognizer>(
                &parsed.layout,
                recognizers.clone(),
                container,
                &mut new_ids,
                &mut additions,
            );
            references::rename(&mut additions, &new_ids);
            append(parsed, additions.views, from_views);
            append(parsed, additions.recognizers, from_recognizers);
        }
    }
}

/// Clones into `additions` those entries whose view has a new id, and gives their positions.
fn held<T: Entry>(
    layout: &Layout,
    candidates: Range<usize>,
    container: Id,
    new_ids: &mut IdMap<Id>,
    additions: &mut Layout,
) -> Vec<usize> {
    let mut positions = Vec::new();
    for index in candidates {
        let entry = &T::list(layout)[index];
        if new_ids.contains_key(&entry.group()) {
            new_ids.insert(entry.id(), id(&entry.id(), container));
            T::list_mut(additions).push(entry.clone());
            positions.push(index);
        }
    }
    positions
}

fn append<T: Entry>(parsed: &mut ParsedLayout, copies: Vec<T>, originals: Vec<usize>) {
    for (copy, original) in copies.into_iter().zip(originals) {
        if let Some(span) = parsed.notes.origins.span(T::item(original), "") {
            parsed.add(copy, span);
        }
    }
}
