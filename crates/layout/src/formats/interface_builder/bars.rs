//! The items of navigation bars and toolbars.
//!
//! UIKit lays these out at run time, so the file has their actions but not their places. They
//! become views with empty frames: no touch is sent to a guess, yet a lost action shows in a diff.

use super::file::Node;

/// The buttons and title views of a controller's bars, or of a bar that is an ordinary view.
pub(super) fn items(owner: Node) -> Vec<Node> {
    let is_list =
        |it: &Node| matches!(it.tag_name().name(), "navigationItem" | "toolbarItems" | "items");
    let mut pending: Vec<_> = owner.children().rev().filter(is_list).collect();
    let mut items = Vec::new();
    while let Some(node) = pending.pop() {
        match (node.tag_name().name(), node.attribute("key")) {
            // A back button belongs to the next screen, and UIKit ignores its action.
            ("nil", _) | (_, Some("backBarButtonItem")) => {}
            ("barButtonItem", _) if is_space(node) => {}
            ("barButtonItem", _) | (_, Some("titleView")) => items.push(node),
            _ => pending.extend(node.children().rev()),
        }
    }
    items
}

pub(super) fn is_space(item: Node) -> bool {
    matches!(item.attribute("systemItem"), Some("flexibleSpace" | "fixedSpace"))
}
