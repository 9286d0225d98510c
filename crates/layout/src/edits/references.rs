//! Clears a layout of references to what it no longer has.

use std::collections::HashSet;

use touchtrace_dispatch_core::{Id, IdSet, Layout, Responder, Target};

use crate::schema::{self, BUILT_IN};

pub(super) fn drop_dangling(layout: &mut Layout) {
    let views: HashSet<Id> = layout.views.iter().map(|view| view.id).chain([Id::window()]).collect();
    layout.controllers.retain(|controller| views.contains(&controller.view));
    layout.recognizers.retain(|recognizer| views.contains(&recognizer.view));

    let scroll_views = layout.views.iter().filter(|view| view.kind.scrolls());
    let pans = scroll_views.map(|view| view.id.scroll_pan());
    let known = Known(schema::ids(layout).map(|(id, _)| id).chain(pans).collect());
    for id in [&mut layout.first_responder, &mut layout.key_window, &mut layout.initial_scene] {
        known.option(id);
    }
    for built_in in BUILT_IN {
        known.responder((built_in.of_mut)(layout));
    }
    for view in &mut layout.views {
        known.responder(&mut view.responder);
        known.target(&mut view.control.target);
        known.list(&mut view.scroll.withholds_touches_from);
    }
    for controller in &mut layout.controllers {
        known.responder(&mut controller.responder);
        known.option(&mut controller.presented_by);
    }
    for recognizer in &mut layout.recognizers {
        known.target(&mut recognizer.target);
        known.set(&mut recognizer.requires_failure_of);
        known.set(&mut recognizer.simultaneous_with);
        known.set(&mut recognizer.cannot_prevent);
        known.set(&mut recognizer.cannot_be_prevented_by);
        known.set(&mut recognizer.ignores_views);
    }
    for effect in &mut layout.effects {
        effect.changes.retain(|change| change.subject().is_none_or(|id| known.0.contains(&id)));
    }
}

struct Known(HashSet<Id>);

impl Known {
    fn option(&self, id: &mut Option<Id>) {
        id.take_if(|id| !self.0.contains(id));
    }

    fn list(&self, ids: &mut Vec<Id>) {
        ids.retain(|id| self.0.contains(id));
    }

    fn set(&self, set: &mut IdSet) {
        if let IdSet::Only(ids) = set {
            self.list(ids);
        }
    }

    fn responder(&self, responder: &mut Responder) {
        self.option(&mut responder.next);
    }

    fn target(&self, target: &mut Target) {
        if matches!(target, Target::Named(id) if !self.0.contains(id)) {
            *target = Target::Unnamed;
        }
    }
}
