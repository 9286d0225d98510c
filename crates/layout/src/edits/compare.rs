//! Lists the edits between two layouts.

use std::collections::HashSet;

use touchtrace_dispatch_core::{
    Controller, Effect, Id, IdMap, Item, Layout, Recognizer, Scene, View,
};

use super::order::{self, Rank};
use super::{Edit, repeats};
use crate::schema::{BUILT_IN, Entry, LAYOUT, Property, RESPONDER};

/// The edits that turn `before` into a layout that dispatches as `after`.
///
/// What cannot matter to dispatch is left out. So is what follows from another edit: the removal
/// of a removed view's contents, and the new origin of a view that has a new `parent`. An edit
/// to an embedded screen is listed once, however many copies of it there are.
pub fn edits(before: &Layout, after: &Layout) -> Vec<Edit> {
    let mut edits = Vec::new();
    let top = Subject::fixed(Id::window(), "layout", Item::Layout);
    top.compare(LAYOUT, before, after, &mut edits);
    for built_in in BUILT_IN {
        let subject = Subject::fixed(built_in.id.into(), built_in.id, built_in.item);
        subject.compare(RESPONDER, (built_in.of)(before), (built_in.of)(after), &mut edits);
    }
    compare_lists::<Scene>(before, after, &mut edits);
    compare_lists::<View>(before, after, &mut edits);
    compare_lists::<Controller>(before, after, &mut edits);
    compare_lists::<Recognizer>(before, after, &mut edits);
    compare_lists::<Effect>(before, after, &mut edits);
    drop_implied(before, after, &mut edits);
    repeats::fold(before, after, edits)
}

struct Subject {
    id: Id,
    table: &'static str,
    old_item: Option<Item>,
    new_item: Option<Item>,
}

impl Subject {
    fn fixed(id: Id, table: &'static str, item: Item) -> Self {
        Self { id, table, old_item: Some(item), new_item: Some(item) }
    }

    fn listed<T: Entry>(id: Id, old: Option<usize>, new: Option<usize>) -> Self {
        Self { id, table: T::TABLE, old_item: old.map(T::item), new_item: new.map(T::item) }
    }

    fn edit(&self, property: &'static str, rank: Option<Rank>) -> Edit {
        let Self { id, table, old_item, new_item } = *self;
        Edit { old_item, new_item, rank, ..Edit::bare(id, table, property) }
    }

    fn compare<T>(&self, properties: &[Property<T>], old: &T, new: &T, edits: &mut Vec<Edit>) {
        for property in properties.iter().filter(|it| it.affects_dispatch && !(it.same)(old, new)) {
            let spelled = |item| (property.get)(item).map(|value| value.to_string());
            edits.push(Edit {
                before: spelled(old),
                after: spelled(new),
                ..self.edit(property.key, None)
            });
        }
    }
}

fn compare_lists<T: Entry>(before: &Layout, after: &Layout, edits: &mut Vec<Edit>) {
    let (old, new) = (T::list(before), T::list(after));
    let mut unmatched: IdMap<usize> = old.iter().map(T::id).zip(0..).collect();
    let old_indices: Vec<_> = new.iter().map(|entry| unmatched.remove(&entry.id())).collect();
    let ranks = ranks(old, new, &old_indices);
    for (index, entry) in new.iter().enumerate() {
        let subject = Subject::listed::<T>(entry.id(), old_indices[index], Some(index));
        let Some(was) = old_indices[index].map(|index| &old[index]) else {
            edits.push(subject.edit(Edit::ADDED, ranks[index]));
            continue;
        };
        let first = edits.len();
        subject.compare(T::PROPERTIES, was, entry, edits);
        if was.group() != entry.group() {
            let moves =
                edits[first..].iter_mut().filter(|it| matches!(it.property, "parent" | "view"));
            moves.for_each(|edit| edit.rank = ranks[index]);
        } else if ranks[index].is_some() {
            edits.push(subject.edit(Edit::ORDER, ranks[index]));
        }
    }
    for (index, entry) in old.iter().enumerate().filter(|(_, it)| unmatched.contains_key(&it.id()))
    {
        edits.push(Subject::listed::<T>(entry.id(), Some(index), None).edit(Edit::REMOVED, None));
    }
}

/// For each new entry, its rank if it is not where it was.
fn ranks<T: Entry>(old: &[T], new: &[T], old_indices: &[Option<usize>]) -> Vec<Option<Rank>> {
    let mut groups = IdMap::<Vec<_>>::default();
    for (index, entry) in new.iter().enumerate() {
        let group = entry.group();
        let old_index = old_indices[index].filter(|&index| old[index].group() == group);
        groups.entry(group).or_default().push((index, old_index));
    }
    let mut ranks = vec![None; new.len()];
    for (index, rank) in groups.values().flat_map(|members| order::moved(members)) {
        ranks[index] = Some(rank);
    }
    ranks
}

fn drop_implied(before: &Layout, after: &Layout, edits: &mut Vec<Edit>) {
    let removed_views =
        edits.iter().filter(|it| it.property == Edit::REMOVED && it.table == View::TABLE);
    let removed: HashSet<Id> = removed_views.map(|edit| edit.id).collect();
    edits.retain(|edit| match (edit.old_item, edit.new_item) {
        (Some(Item::View(old)), None) => !removed.contains(&before.views[old].group()),
        (Some(Item::Controller(old)), None) => !removed.contains(&before.controllers[old].view),
        (Some(Item::Recognizer(old)), None) => !removed.contains(&before.recognizers[old].view),
        (Some(Item::View(old)), Some(Item::View(new))) if edit.property == "frame" => {
            let (old, new) = (&before.views[old], &after.views[new]);
            old.parent == new.parent || old.frame.size != new.frame.size
        }
        _ => true,
    });
}
