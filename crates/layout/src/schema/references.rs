//! Changes the ids by which the parts of a layout name each other.

use std::collections::HashSet;

use touchtrace_dispatch_core::{Change, Id, IdMap, IdSet, Item, Layout, Responder, Target};

use super::BUILT_IN;

/// Clears a layout of references to what it does not have.
pub(crate) fn drop_dangling(layout: &mut Layout) {
    let views: HashSet<Id> =
        layout.views.iter().map(|view| view.id).chain([Id::window()]).collect();
    layout.controllers.retain(|controller| views.contains(&controller.view));
    layout.recognizers.retain(|recognizer| views.contains(&recognizer.view));

    let scroll_views = layout.views.iter().filter(|view| view.kind.scrolls());
    let pans = scroll_views.map(|view| view.id.scroll_pan());
    let known: HashSet<Id> = super::ids(layout)
        .filter(|(_, item)| !matches!(item, Item::Scene(_)))
        .map(|(id, _)| id)
        .chain(pans)
        .collect();
    Redirect(&|id| known.get(&id).copied()).optional_references(layout);

    let scenes: HashSet<Id> = layout.scenes.iter().map(|scene| scene.id).collect();
    layout.initial_scene.take_if(|scene| !scenes.contains(scene));
    for effect in &mut layout.effects {
        effect
            .changes
            .retain(|change| !matches!(change, Change::Scene(id) if !scenes.contains(id)));
    }
}

/// Gives views, controllers and recognizers new ids, wherever they are named.
pub(crate) fn rename(layout: &mut Layout, new_ids: &IdMap<Id>) {
    let renamed = |id: Id| new_ids.get(&id).copied().unwrap_or(id);
    let scroll_views = layout.views.iter().filter(|view| view.kind.scrolls());
    let pans: IdMap<Id> =
        scroll_views.map(|it| (it.id.scroll_pan(), renamed(it.id).scroll_pan())).collect();
    for view in &mut layout.views {
        (view.id, view.parent) = (renamed(view.id), view.parent.map(renamed));
    }
    for controller in &mut layout.controllers {
        (controller.id, controller.view) = (renamed(controller.id), renamed(controller.view));
    }
    for recognizer in &mut layout.recognizers {
        (recognizer.id, recognizer.view) = (renamed(recognizer.id), renamed(recognizer.view));
    }
    Redirect(&|id| pans.get(&id).copied().or(Some(renamed(id)))).optional_references(layout);
}

/// Shows `visit` all that a layout names, but for parents, hosts and scenes. It changes nothing.
pub(crate) fn each(layout: &mut Layout, visit: &dyn Fn(Id)) {
    Redirect(&|id| Some(id).inspect(|&id| visit(id))).optional_references(layout);
}

/// What a reference is to name instead, if anything. Scenes have ids of their own, and stay.
struct Redirect<'a>(&'a dyn Fn(Id) -> Option<Id>);

impl Redirect<'_> {
    fn optional_references(&self, layout: &mut Layout) {
        for id in [&mut layout.first_responder, &mut layout.key_window] {
            *id = id.and_then(self.0);
        }
        for built_in in BUILT_IN {
            self.responder((built_in.of_mut)(layout));
        }
        for view in &mut layout.views {
            self.responder(&mut view.responder);
            self.target(&mut view.control.target);
            self.list(&mut view.scroll.withholds_touches_from);
        }
        for controller in &mut layout.controllers {
            self.responder(&mut controller.responder);
            controller.presented_by = controller.presented_by.and_then(self.0);
        }
        for recognizer in &mut layout.recognizers {
            self.target(&mut recognizer.target);
            self.set(&mut recognizer.requires_failure_of);
            self.set(&mut recognizer.simultaneous_with);
            self.set(&mut recognizer.cannot_prevent);
            self.set(&mut recognizer.cannot_be_prevented_by);
            self.set(&mut recognizer.ignores_views);
        }
        for effect in &mut layout.effects {
            effect.changes.retain_mut(|change| self.change(change));
        }
    }

    /// Says whether the id still names something.
    fn id(&self, id: &mut Id) -> bool {
        self.0(*id).map(|new| *id = new).is_some()
    }

    fn list(&self, ids: &mut Vec<Id>) {
        ids.retain_mut(|id| self.id(id));
    }

    fn set(&self, set: &mut IdSet) {
        if let IdSet::Only(ids) = set {
            self.list(ids);
        }
    }

    fn responder(&self, responder: &mut Responder) {
        responder.next = responder.next.and_then(self.0);
    }

    fn target(&self, target: &mut Target) {
        if let Target::Named(id) = *target {
            *target = self.0(id).map_or(Target::Unnamed, Target::Named);
        }
    }

    fn change(&self, change: &mut Change) -> bool {
        use Change::{Disable, Enable, Focus, Hide, Remove, Show, Toggle};
        match change {
            Show(id) | Hide(id) | Toggle(id) | Remove(id) | Enable(id) | Disable(id)
            | Focus(id) => self.id(id),
            _ => true,
        }
    }
}

/// `seeds`, and all that `links` lead to from them.
pub(crate) fn spread(seeds: impl Iterator<Item = Id>, links: &IdMap<Vec<Id>>) -> HashSet<Id> {
    let mut queue: Vec<_> = seeds.collect();
    let mut reached = HashSet::with_capacity(queue.len());
    while let Some(id) = queue.pop() {
        if reached.insert(id) {
            queue.extend(links.get(&id).into_iter().flatten());
        }
    }
    reached
}
