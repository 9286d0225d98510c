//! Actions, and segues as actions with an effect.

use std::collections::hash_map::Entry;

use touchtrace_dispatch_core::{Change, ControlEvent, Effect, Item, Name, Target, View, ViewKind};

use super::Builder;
use super::node::{Node, connections};
use super::views::Embedding;
use crate::Assumed;

impl<'a> Builder<'a> {
    /// Gives the view that is added next its actions.
    pub(super) fn connect_view(&mut self, node: Node<'a>, view: &mut View, embedding: &Embedding) {
        let item = Item::View(self.parsed.layout.views.len());
        for action in connections(node, "action") {
            let Some(selector) = action.attribute("selector").map(Name::from) else { continue };
            let event_type = action.attribute("eventType").unwrap_or("primaryActionTriggered");
            let Some(event) = event(event_type, view.kind) else {
                self.note_unsent(view, action, format!("{selector} on {event_type}"), embedding);
                continue;
            };
            let key = if Some(event) == view.kind.primary_event() {
                view.control.primary_actions.push(selector);
                "action"
            } else {
                view.control.actions.push((event, selector));
                "actions"
            };
            self.parsed.notes.origins.locate_key(item, key, &self.file.xml.span(action));
            if view.control.target == Target::Unnamed {
                view.control.target = self.target(action, embedding);
            }
        }
        for segue in
            connections(node, "segue").filter(|segue| segue.attribute("kind") != Some("embed"))
        {
            let is_by_touch = view.kind.is_control() || view.kind == ViewKind::Cell;
            if is_by_touch && segue.attribute("trigger") != Some("accessoryAction") {
                view.control.primary_actions.push(self.segue_action(segue));
                self.parsed.notes.origins.locate_key(item, "action", &self.file.xml.span(segue));
            } else {
                self.note_unsent(view, segue, self.segue_name(segue), embedding);
            }
        }
    }

    fn note_unsent(&mut self, view: &View, connection: Node, what: String, embedding: &Embedding) {
        if !embedding.is_copy() {
            let span = self.file.xml.span(connection);
            self.parsed.notes.assume_of(Assumed::UnsentAction, Some(view.id), what, Some(&span));
        }
    }

    pub(super) fn target(&self, action: Node, embedding: &Embedding) -> Target {
        let Some(object) = self.file.destination(action) else { return Target::Unnamed };
        if object.attribute("placeholderIdentifier") == Some("IBFirstResponder") {
            return Target::FirstResponder;
        }
        object.attribute("id").map_or(Target::Unnamed, |id| Target::Named(embedding.id(id)))
    }

    /// The action that stands for a segue. Its effect is to go where the segue leads.
    pub(super) fn segue_action(&mut self, segue: Node<'a>) -> Name {
        let destination = segue.attribute("destination").unwrap_or_default();
        let change = match segue.attribute("kind") {
            Some("unwind") => Some(Change::Back),
            _ => self.file.screen_shown_by(destination).map(|screen| Change::Scene(screen.scene)),
        };
        let mut action = Name::from(self.segue_name(segue));
        // An identifier need only be unique within its own scene.
        if self.segues.get(&action).is_some_and(|other| *other != change) {
            action = format!("{action}:{destination}").into();
        }
        if let Entry::Vacant(slot) = self.segues.entry(action) {
            slot.insert(change);
            let span = self.file.xml.span(segue);
            match change {
                Some(change) => _ = self.parsed.add(Effect::new(action, [change]), span),
                None => self.parsed.notes.assume_of(
                    Assumed::OutsideSegue,
                    None,
                    action.to_string(),
                    Some(&span),
                ),
            }
        }
        action
    }

    fn segue_name(&self, segue: Node<'a>) -> String {
        const NAMES: [&str; 4] =
            ["storyboardIdentifier", "customClass", "referencedIdentifier", "storyboardName"];
        let destination = || {
            let direct = self.file.destination(segue)?;
            let shown =
                self.file.screen_shown_by(direct.attribute("id")?).and_then(|it| it.controller);
            [direct]
                .into_iter()
                .chain(shown)
                .find_map(|it| NAMES.into_iter().find_map(|name| it.attribute(name)))
        };
        let own = segue
            .attribute("identifier")
            .filter(|it| !it.is_empty())
            .or(segue.attribute("unwindAction"));
        format!(
            "segue:{}",
            own.or_else(destination).or(segue.attribute("destination")).unwrap_or_default()
        )
    }
}

/// `None` for an event that no touch causes by itself, such as `editingChanged`.
fn event(event_type: &str, kind: ViewKind) -> Option<ControlEvent> {
    let primary = kind.primary_event()?;
    Some(match event_type {
        "primaryActionTriggered" if kind != ViewKind::TextField => primary,
        "touchDown" => ControlEvent::TouchDown,
        "touchDownRepeat" => ControlEvent::TouchDownRepeat,
        "touchDragInside" => ControlEvent::DragInside,
        "touchDragOutside" => ControlEvent::DragOutside,
        "touchDragEnter" => ControlEvent::DragEnter,
        "touchDragExit" => ControlEvent::DragExit,
        "touchUpInside" => ControlEvent::TouchUpInside,
        "touchUpOutside" => ControlEvent::TouchUpOutside,
        "touchCancel" => ControlEvent::TouchCancel,
        // When a picker or a custom control changes its value is not known. The lift stands in.
        "valueChanged" if kind == ViewKind::Control => primary,
        "valueChanged" => ControlEvent::ValueChanged,
        _ => return None,
    })
}
