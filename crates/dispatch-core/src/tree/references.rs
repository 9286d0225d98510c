//! Checks that every id in a layout names something of the right sort.

use super::{Directory, Item, LayoutFault, Problem, Sort, Tree};
use crate::{Change, Id, Layout, Target, ViewKind};

pub(super) fn check(layout: &Layout, directory: &Directory) -> Result<(), LayoutFault> {
    let check = |item: Item, key, sort, ids: &[Id]| match ids
        .iter()
        .find(|&&id| !names(layout, directory, id, sort))
    {
        Some(&id) => Err(item.fault(key, Problem::UnknownId(id, sort))),
        None => Ok(()),
    };
    let check_target = |item, target| match target {
        Target::Named(id) => check(item, "target", Sort::Responder, &[id]),
        _ => Ok(()),
    };
    let check_next = |item| {
        let next = super::chain::responder(layout, item).next;
        check(item, "next-responder", Sort::Responder, next.as_slice())
    };

    check(Item::Layout, "first-responder", Sort::Responder, layout.first_responder.as_slice())?;
    check(Item::Layout, "key-window", Sort::Window, layout.key_window.as_slice())?;
    check(Item::Layout, "initial-scene", Sort::Scene, layout.initial_scene.as_slice())?;
    [Item::Window, Item::Application, Item::Delegate].into_iter().try_for_each(check_next)?;
    for (at, view) in layout.views.iter().enumerate() {
        let item = Item::View(at);
        check(item, "parent", Sort::View, view.parent.as_slice())?;
        check(item, "scene", Sort::Scene, view.scene.as_slice())?;
        check(item, "withholds-touches-from", Sort::View, &view.scroll.withholds_touches_from)?;
        check_target(item, view.control.target)?;
        check_next(item)?;
    }
    for (at, controller) in layout.controllers.iter().enumerate() {
        let item = Item::Controller(at);
        check(item, "view", Sort::View, &[controller.view])?;
        check(item, "presented-by", Sort::Controller, controller.presented_by.as_slice())?;
        check_next(item)?;
    }
    for (at, recognizer) in layout.recognizers.iter().enumerate() {
        let item = Item::Recognizer(at);
        check(item, "view", Sort::View, &[recognizer.view])?;
        check(item, "ignores-views", Sort::View, recognizer.ignores_views.listed())?;
        check_target(item, recognizer.target)?;
        for (key, others) in [
            ("requires-failure-of", &recognizer.requires_failure_of),
            ("simultaneous-with", &recognizer.simultaneous_with),
            ("cannot-prevent", &recognizer.cannot_prevent),
            ("cannot-be-prevented-by", &recognizer.cannot_be_prevented_by),
        ] {
            check(item, key, Sort::Recognizer, others.listed())?;
        }
    }
    for (at, effect) in layout.effects.iter().enumerate() {
        for &change in &effect.changes {
            if let Some(sort) = subject_sort(change) {
                check(Item::Effect(at), change.verb(), sort, change.subject().as_slice())?;
            }
        }
    }
    Ok(())
}

impl Tree {
    /// Whether a change that comes from outside the layout names something it can be made to.
    pub(crate) fn can_make(&self, change: Change) -> bool {
        let subject = change.subject().zip(subject_sort(change));
        subject.is_none_or(|(id, sort)| names(&self.layout, &self.directory, id, sort))
    }
}

fn subject_sort(change: Change) -> Option<Sort> {
    match change {
        Change::Show(_) | Change::Hide(_) | Change::Toggle(_) | Change::Remove(_) => {
            Some(Sort::View)
        }
        Change::Enable(_) | Change::Disable(_) => Some(Sort::ViewOrRecognizer),
        Change::Focus(_) => Some(Sort::Responder),
        Change::Scene(_) => Some(Sort::Scene),
        Change::Resign | Change::Back => None,
    }
}

fn names(layout: &Layout, directory: &Directory, id: Id, sort: Sort) -> bool {
    match sort {
        Sort::View => directory.view(id).is_some(),
        Sort::Window => directory.view(id).is_some_and(|view| {
            view.position().is_none_or(|at| layout.views[at].kind == ViewKind::Window)
        }),
        Sort::Controller => matches!(directory.item(id), Some(Item::Controller(_))),
        Sort::Responder => directory.link(id).is_some(),
        Sort::Recognizer => directory.recognizer(id).is_some(),
        Sort::ViewOrRecognizer => {
            directory.view(id).is_some() || directory.recognizer(id).is_some()
        }
        Sort::Scene => directory.scene(id).is_some(),
    }
}
