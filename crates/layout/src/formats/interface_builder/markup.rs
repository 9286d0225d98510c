//! Reads a view's or a recognizer's [`Markup`].

use touchtrace_dispatch_core::Item;

use super::Builder;
use super::file::File;
use super::node::{Node, child, connections, keyed, listed, outlet};
use super::sizes::length;
use crate::auto_layout::Model;
use crate::{Markup, Unattached};

/// A background that is fainter is not seen.
const FAINT: f64 = 0.05;

impl<'a> File<'a> {
    pub(super) fn markup(&self, node: Node<'a>, is_embedded: bool) -> Markup {
        let tag = node.tag_name().name();
        let is_yes = |name| node.attribute(name) == Some("YES");
        let mut holders = node.ancestors().skip(1).filter(|it| it.has_attribute("id"));
        let background = keyed(node, "backgroundColor").filter(|it| it.has_tag_name("color"));
        let is_blank = matches!(tag, "view" | "stackView" | "scrollView" | "containerView")
            || (tag == "imageView" && !node.has_attribute("image"));
        Markup {
            is_known: true,
            is_embedded,
            is_in_bar: tag == "barButtonItem"
                || matches!(node.attribute("key"), Some("customView" | "titleView")),
            has_outlet: node.attribute("id").is_some_and(|id| self.held.contains(id)),
            has_tag: node.attribute("tag").is_some_and(|tag| tag != "0"),
            has_custom_class: node.has_attribute("customClass"),
            has_delegate: outlet(node, "delegate").is_some(),
            is_connected: ["action", "segue"]
                .into_iter()
                .any(|it| connections(node, it).next().is_some())
                || child(node, "menu").is_some(),
            is_drawn: !is_blank
                || background.is_some_and(|it| length(it, "alpha").is_none_or(|it| it > FAINT)),
            clips: is_yes("clipsSubviews"),
            is_arranged: holders.next().is_some_and(|it| it.has_tag_name("stackView")),
            has_loose_frame: is_yes("ambiguous")
                || node.attribute("id").is_some_and(|id| self.moved.contains(id)),
            has_disclosure: node.attribute("accessoryType") == Some("disclosureIndicator"),
            selects_while_editing: is_yes("allowsSelectionDuringEditing"),
            has_dead_links: tag == "textView"
                && self.flag(node, "selectable") == Some(false)
                && has_links(node),
            ..Markup::default()
        }
    }
}

fn has_links(text_view: Node) -> bool {
    let detects = keyed(text_view, "dataDetectorTypes")
        .is_some_and(|it| it.attributes().any(|it| it.value() == "YES"));
    let mut styled = keyed(text_view, "attributedText").into_iter().flat_map(|it| it.descendants());
    detects || styled.any(|it| it.attribute("key") == Some("NSLink"))
}

impl<'a> Builder<'a> {
    /// Marks the views whose frames code has a say in, or that the file has none for.
    pub(super) fn mark_constrained(&mut self, model: &Model) {
        let markups = &mut self.parsed.notes.markups;
        let mut mark = |at: usize, set: fn(&mut Markup)| {
            markups.get_mut(&Item::View(model.elements[at].view)).into_iter().for_each(set);
        };
        self.scene.frameless.iter().for_each(|&at| mark(at, |it| it.has_loose_frame = true));
        for constraint in &model.constraints {
            for anchor in constraint.anchors().filter(|it| it.view != 0 && it.guide.is_none()) {
                if constraint.has_outlet {
                    mark(anchor.view, |it| it.has_constraint_outlet = true);
                }
                if constraint.is_placeholder {
                    mark(anchor.view, |it| it.has_loose_frame = true);
                }
            }
        }
    }

    pub(super) fn note_unattached(&mut self, recognizer: Node<'a>) {
        let is_free = |id: &&str| !self.file.held.contains(id) && !self.file.claimed.contains(id);
        let action = listed(recognizer, "connections").find_map(|it| it.attribute("selector"));
        if let (Some(id), Some(action)) = (recognizer.attribute("id").filter(is_free), action) {
            let quote = self.file.xml.span(recognizer).quote();
            self.parsed.notes.unattached.push(Unattached {
                id: id.into(),
                action: action.into(),
                quote,
            });
        }
    }
}
