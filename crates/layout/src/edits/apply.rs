//! Makes some of the edits between two layouts.

use std::collections::HashSet;

use touchtrace_dispatch_core::{
    Controller, Effect, Id, IdMap, Item, Layout, LayoutFault, Problem, Recognizer, Scene, Size,
    View, ViewTree,
};

use super::Edit;
use super::constraints::{Displacement, sum};
use super::order::Rank;
use crate::schema::references::spread;
use crate::schema::{self, BUILT_IN, Entry, LAYOUT, Property, RESPONDER, references};

/// `before` with any choice of [`edits`](super::edits)`(before, after)` made.
///
/// An edit waits for those it depends on: a view is not added to or moved into a parent that was
/// not added, and a view is not removed while it holds one that `after` keeps. Edits that would
/// make a cycle are left out, and references to what is not there are dropped.
pub fn apply<'a>(
    before: &ViewTree,
    after: &ViewTree,
    chosen: impl IntoIterator<Item = &'a Edit>,
) -> ViewTree {
    let mut chosen: Vec<_> = chosen.into_iter().flat_map(Edit::with_repeats).collect();
    let edited = |chosen: &[&Edit]| edited(before.layout(), after.layout(), chosen);
    while !chosen.is_empty() {
        match ViewTree::new(edited(&chosen)) {
            Ok(tree) => return tree,
            Err(fault) => withdraw(&fault, &edited(&chosen), &mut chosen),
        }
    }
    before.clone()
}

/// Takes back at least one edit: those nearest to the fault.
fn withdraw(fault: &LayoutFault, layout: &Layout, chosen: &mut Vec<&Edit>) {
    let mut involved: HashSet<Id> = schema::id_of(layout, fault.item).into_iter().collect();
    match &fault.problem {
        Problem::Cycle(ids) => involved.extend(ids),
        Problem::DuplicateId(id) | Problem::UnknownId(id, _) | Problem::SecondController(id) => {
            involved.insert(*id);
        }
        _ => {}
    }
    let suspects: [&dyn Fn(&Edit) -> bool; 4] = [
        &|edit| involved.contains(&edit.id) && edit.property == fault.key,
        &|edit| involved.contains(&edit.id),
        &|edit| edit.property == fault.key,
        &|_| true,
    ];
    if let Some(suspect) = suspects.iter().find(|suspect| chosen.iter().any(|edit| suspect(edit))) {
        chosen.retain(|edit| !suspect(edit));
    }
}

fn edited(before: &Layout, after: &Layout, chosen: &[&Edit]) -> Layout {
    if chosen.iter().all(|edit| stands_alone(before, after, edit)) {
        return unsettled(before, after, chosen);
    }
    let chosen = ready(before, after, chosen);
    let mut layout = unsettled(before, after, &chosen);
    settle_origins(before, after, &mut layout);
    remove_views(after, &chosen, &mut layout);
    references::drop_dangling(&mut layout);
    layout
}

/// Whether an edit neither depends on another item nor bears on one, as a new number or flag.
fn stands_alone(before: &Layout, after: &Layout, edit: &Edit) -> bool {
    let may_name_an_item = edit.after.as_ref().is_some_and(|value| value.contains('"'));
    match (edit.old_item, edit.new_item) {
        (Some(Item::View(old)), Some(Item::View(new))) => {
            !may_name_an_item && before.views[old].parent == after.views[new].parent
        }
        (Some(_), Some(_)) => !may_name_an_item,
        _ => !edit.moves.is_empty(),
    }
}

/// Makes each edit without regard to the others.
fn unsettled(before: &Layout, after: &Layout, chosen: &[&Edit]) -> Layout {
    let mut layout = before.clone();
    displace(&mut layout, chosen);
    for edit in chosen {
        if edit.new_item == Some(Item::Layout) {
            copy(LAYOUT, edit, &mut layout, after);
        } else if let Some(built_in) = BUILT_IN.iter().find(|it| edit.new_item == Some(it.item)) {
            copy(RESPONDER, edit, (built_in.of_mut)(&mut layout), (built_in.of)(after));
        }
    }
    edit_list::<Scene>(&mut layout, after, chosen);
    edit_list::<View>(&mut layout, after, chosen);
    edit_list::<Controller>(&mut layout, after, chosen);
    edit_list::<Recognizer>(&mut layout, after, chosen);
    edit_list::<Effect>(&mut layout, after, chosen);
    layout
}

fn displace(layout: &mut Layout, chosen: &[&Edit]) {
    let mut totals = IdMap::<Displacement>::default();
    for &(view, by) in chosen.iter().flat_map(|edit| &edit.moves) {
        let total = totals.entry(view).or_default();
        *total = sum(*total, by, 1.0);
    }
    if totals.is_empty() {
        return;
    }
    for view in &mut layout.views {
        if let Some(&by) = totals.get(&view.id) {
            view.frame = sum(view.frame.into(), by, 1.0).into();
            view.frame.size = view.frame.size.max(Size::ZERO);
        }
    }
}

/// The chosen edits, without those that put something in a view or scene that is not there.
fn ready<'a>(before: &Layout, after: &Layout, chosen: &[&'a Edit]) -> Vec<&'a Edit> {
    let host = |edit: &Edit| match (edit.new_item?, edit.property) {
        (Item::View(index), Edit::ADDED | "parent") => after.views[index].parent,
        (Item::Controller(index), Edit::ADDED | "view") => Some(after.controllers[index].view),
        (Item::Recognizer(index), Edit::ADDED | "view") => Some(after.recognizers[index].view),
        _ => None,
    };
    let added =
        |table| chosen.iter().filter(move |it| it.property == Edit::ADDED && it.table == table);
    let scenes: HashSet<Id> =
        before.scenes.iter().map(Entry::id).chain(added(Scene::TABLE).map(|it| it.id)).collect();
    let has_scene = |edit: &Edit| match (edit.new_item, edit.property) {
        (Some(Item::View(index)), Edit::ADDED | "scene") => {
            after.views[index].scene.is_none_or(|scene| scenes.contains(&scene))
        }
        _ => true,
    };
    let mut waiting = IdMap::<Vec<Id>>::default();
    for edit in added(View::TABLE).filter(|edit| has_scene(edit)) {
        waiting.entry(host(edit).unwrap_or_else(Id::window)).or_default().push(edit.id);
    }
    let views = spread(before.views.iter().map(Entry::id).chain([Id::window()]), &waiting);
    let is_ready =
        |edit: &&Edit| has_scene(edit) && host(edit).is_none_or(|id| views.contains(&id));
    chosen.iter().copied().filter(is_ready).collect()
}

fn copy<T>(properties: &[Property<T>], edit: &Edit, to: &mut T, from: &T) {
    if let Some(property) = properties.iter().find(|property| property.key == edit.property) {
        (property.copy)(to, from);
    }
}

fn index(item: Option<Item>) -> Option<usize> {
    match item? {
        Item::View(index)
        | Item::Controller(index)
        | Item::Recognizer(index)
        | Item::Scene(index)
        | Item::Effect(index) => Some(index),
        _ => None,
    }
}

/// Makes every edit of one list, but for the removal of what may hold views.
fn edit_list<T: Entry>(layout: &mut Layout, after: &Layout, chosen: &[&Edit]) {
    let list = T::list_mut(layout);
    let ranks = (0..).map(|index| Some(Rank::unmoved(index)));
    let mut ranked: Vec<_> = ranks.zip(std::mem::take(list)).collect();
    for edit in chosen.iter().filter(|edit| edit.table == T::TABLE) {
        match (index(edit.old_item), index(edit.new_item).map(|new| &T::list(after)[new])) {
            (Some(old), Some(new)) => {
                let (rank, entry) = &mut ranked[old];
                copy(T::PROPERTIES, edit, entry, new);
                *rank = edit.rank.or(*rank);
            }
            (None, Some(new)) => ranked.push((edit.rank, new.clone())),
            (Some(old), None) if !holds_views(edit) => ranked[old].0 = None,
            _ => {}
        }
    }
    ranked.retain(|(rank, _)| rank.is_some());
    ranked.sort_by_cached_key(|&(rank, _)| rank);
    list.extend(ranked.into_iter().map(|(_, entry)| entry));
}

fn holds_views(edit: &Edit) -> bool {
    edit.table == View::TABLE || edit.table == Scene::TABLE
}

/// An origin counts from a parent, so a view that changes parents has the origin of the one it is
/// in.
fn settle_origins(before: &Layout, after: &Layout, layout: &mut Layout) {
    let (old, new) = (by_id(&before.views), by_id(&after.views));
    for view in &mut layout.views {
        if let (Some(old), Some(new)) = (old.get(&view.id), new.get(&view.id))
            && old.parent != new.parent
        {
            view.frame.origin = if view.parent == new.parent { new } else { old }.frame.origin;
        }
    }
}

fn by_id(views: &[View]) -> IdMap<&View> {
    views.iter().map(|view| (view.id, view)).collect()
}

/// Removes views and scenes with their contents, unless those include a view that `after` keeps.
fn remove_views(after: &Layout, chosen: &[&Edit], layout: &mut Layout) {
    let removed = |table| {
        let removals =
            chosen.iter().filter(move |it| it.property == Edit::REMOVED && it.table == table);
        removals.map(|edit| edit.id)
    };
    if removed(View::TABLE).chain(removed(Scene::TABLE)).next().is_none() {
        return;
    }
    let (mut children, mut parents) = (IdMap::<Vec<Id>>::default(), IdMap::<Vec<Id>>::default());
    for view in &layout.views {
        children.entry(view.group()).or_default().push(view.id);
        parents.insert(view.id, vec![view.group()]);
    }
    let needed = spread(after.views.iter().map(Entry::id), &parents);
    let mut gone_scenes: HashSet<Id> = removed(Scene::TABLE).collect();
    for scene in layout.views.iter().filter(|it| needed.contains(&it.id)).filter_map(|it| it.scene)
    {
        gone_scenes.remove(&scene);
    }
    let with_scene =
        layout.views.iter().filter(|it| it.scene.is_some_and(|it| gone_scenes.contains(&it)));
    let outermost =
        removed(View::TABLE).filter(|id| !needed.contains(id)).chain(with_scene.map(Entry::id));
    let gone = spread(outermost, &children);
    layout.views.retain(|view| !gone.contains(&view.id));
    layout.scenes.retain(|scene| !gone_scenes.contains(&scene.id));
}
