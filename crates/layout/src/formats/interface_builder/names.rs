//! What a person calls the objects of a storyboard.

use touchtrace_dispatch_core::Name;

use super::file::File;
use super::node::{Node, keyed, listed};
use crate::formats::dump::text;

/// How far into a cell its title is looked for, in XML nodes.
const TITLE_SEARCH: usize = 200;
/// How many levels into a plain view a name is looked for.
const CONTENT_SEARCH: usize = 3;

impl<'a> File<'a> {
    /// Its label, outlet, identifier or title, or else its class. A file has many plain views, so
    /// these also say what they hold.
    pub(super) fn name(&self, node: Node<'a>) -> Name {
        self.given_name(node).unwrap_or_else(|| {
            let is_plain = matches!(node.tag_name().name(), "view" | "stackView")
                && !node.has_attribute("customClass");
            let first = |view: &Node<'a>| listed(*view, "subviews").next();
            let mut inside = std::iter::successors(first(&node), first).take(if is_plain {
                CONTENT_SEARCH
            } else {
                0
            });
            let held = inside.find_map(|view| self.given_name(view));
            held.map_or_else(|| class(node), |held| format!("{} around {held}", class(node)).into())
        })
    }

    pub(super) fn is_nameless(&self, node: Node<'a>) -> bool {
        !node.has_attribute("customClass") && self.given_name(node).is_none()
    }

    /// Its class, and its name if it has one.
    pub(super) fn description(&self, node: Node<'a>) -> String {
        let class = class(node);
        self.given_name(node).map_or_else(|| class.to_string(), |name| format!("{class} {name:?}"))
    }

    fn given_name(&self, node: Node<'a>) -> Option<Name> {
        let attribute = |name| node.attribute(name).and_then(text);
        if node.has_tag_name("placeholder") {
            return attribute("customClass").or_else(|| attribute("userLabel"));
        }
        let accessibility =
            |name| keyed(node, "accessibilityConfiguration")?.attribute(name).and_then(text);
        attribute("userLabel")
            .or_else(|| text(self.outlets.get(node.attribute("id")?)?))
            .or_else(|| accessibility("identifier"))
            .or_else(|| title(node))
            .or_else(|| accessibility("label"))
            .or_else(|| {
                ["storyboardIdentifier", "reuseIdentifier", "image", "systemItem"]
                    .into_iter()
                    .find_map(attribute)
            })
            .or_else(|| cell_title(node))
            .or_else(|| keyed(node, "normal")?.attribute("image").and_then(text))
    }
}

/// Every name by which `--scene` finds a controller, or a view at the top of a xib.
pub(super) fn aliases(node: Node) -> Vec<Name> {
    let attributes =
        ["id", "storyboardIdentifier", "customClass", "userLabel", "restorationIdentifier"];
    let own = attributes.into_iter().filter_map(|name| node.attribute(name).and_then(text));
    let items =
        ["navigationItem", "tabBarItem"].into_iter().filter_map(|key| title(keyed(node, key)?));
    let scene_id = node.ancestors().take(3).find_map(|it| it.attribute("sceneID")).and_then(text);
    own.chain(title(node)).chain(items).chain(scene_id).collect()
}

/// All that a test could call a view: what it shows, and what it tells accessibility.
pub(super) fn words(node: Node<'_>) -> impl Iterator<Item = Name> {
    let accessibility = keyed(node, "accessibilityConfiguration");
    let told = ["identifier", "label"].map(|name| accessibility?.attribute(name));
    let told_at_runtime = listed(node, "userDefinedRuntimeAttributes")
        .filter(|it| {
            matches!(
                it.attribute("keyPath"),
                Some("accessibilityIdentifier" | "accessibilityLabel")
            )
        })
        .map(|it| it.attribute("value"));
    let content = keyed(node, "contentConfiguration").and_then(|it| it.attribute("text"));
    let others =
        told.into_iter().chain(told_at_runtime).chain([content, node.attribute("systemItem")]);
    titles(node).chain(others.flatten()).filter_map(text)
}

fn class(node: Node) -> Name {
    node.attribute("customClass").and_then(text).unwrap_or_else(|| {
        let tag = node.tag_name().name().replace("pongPress", "longPress");
        let (first, rest) = tag.split_at(tag.ceil_char_boundary(1));
        format!("UI{}{rest}", first.to_uppercase()).into()
    })
}

fn title(node: Node) -> Option<Name> {
    titles(node).find_map(text)
}

/// The text that it shows, in full.
pub(super) fn written_title(node: Node<'_>) -> Option<&str> {
    titles(node).next()
}

fn titles(node: Node<'_>) -> impl Iterator<Item = &str> {
    let holders = [
        keyed(node, "configuration"),
        keyed(node, "normal"),
        Some(node),
        keyed(node, "navigationItem"),
    ];
    holders.into_iter().flatten().flat_map(|holder| {
        let written = move |name| holder.attribute(name).or_else(|| keyed(holder, name)?.text());
        let attributed = std::iter::once_with(move || {
            let string =
                keyed(holder, "attributedText").or_else(|| keyed(holder, "attributedTitle"))?;
            string.first_element_child()?.attribute("content")
        });
        ["title", "placeholder", "text"].into_iter().map(written).chain(attributed).flatten()
    })
}

fn cell_title(node: Node) -> Option<Name> {
    let is_cell = node.tag_name().name().ends_with("Cell") && !node.has_attribute("customClass");
    let mut inside = node.descendants().take(if is_cell { TITLE_SEARCH } else { 0 });
    let title = inside.find_map(|it| it.has_tag_name("label").then(|| title(it))?)?;
    Some(format!("{title} cell").into())
}
