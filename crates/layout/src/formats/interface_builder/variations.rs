//! Picks the size-class variations of the device whose frames the file stores.

use std::collections::HashSet;

use super::file::{Node, child, keyed};

/// The iPhones that have regular width when turned.
const WIDE_PHONES: [&str; 6] =
    ["retina5_5", "retina6_1", "retina6_5", "retina6_7", "retina6_72", "retina6_9"];

/// The conditions that hold, as a variation's key spells them. None do if the file names no device.
pub(super) struct Traits(Vec<&'static str>);

impl Traits {
    pub(super) fn of(document: Node) -> Self {
        let Some(device) = child(document, "device") else { return Self(Vec::new()) };
        let id = device.attribute("id").unwrap_or_default();
        let is_pad = id.starts_with("ipad");
        let is_turned = device.attribute("orientation") == Some("landscape");
        let is_shared = device.attribute("layout").is_some_and(|layout| layout != "fullscreen");
        let is_wide = if is_pad { !is_shared } else { is_turned && WIDE_PHONES.contains(&id) };
        Self(vec![
            if is_wide { "widthClass=regular" } else { "widthClass=compact" },
            if is_pad || !is_turned { "heightClass=regular" } else { "heightClass=compact" },
            if is_pad { "userInterfaceIdiom=pad" } else { "userInterfaceIdiom=phone" },
        ])
    }

    /// Those of the node's variations that apply, the most specific last.
    pub(super) fn variations<'a>(&self, node: Node<'a>) -> Vec<Node<'a>> {
        let conditions = |variation: &Node<'a>| {
            variation.attribute("key").unwrap_or_default().split('-').filter(|&it| it != "default")
        };
        let all = node.children().filter(|child| child.has_tag_name("variation"));
        let mut applying: Vec<_> =
            all.filter(|it| conditions(it).all(|it| self.0.contains(&it))).collect();
        applying.sort_by_key(|variation| conditions(variation).count());
        applying
    }

    /// The ids of the view's subviews that are not installed.
    pub(super) fn uninstalled<'a>(&self, view: Node<'a>) -> HashSet<&'a str> {
        let masks = self.variations(view).into_iter().filter_map(|it| keyed(it, "subviews"));
        let mut uninstalled = HashSet::new();
        for rule in masks.flat_map(|mask| mask.children()) {
            match (rule.tag_name().name(), rule.attribute("reference")) {
                ("exclude", Some(id)) => uninstalled.insert(id),
                ("include", Some(id)) => uninstalled.remove(id),
                _ => continue,
            };
        }
        uninstalled
    }
}
