//! Picks the size-class variations that apply on a screen.

use std::collections::HashSet;

use super::node::{Node, child, keyed};
use crate::screens::Device;
use crate::{ScreenSpec, SizeClasses};

/// The device whose frames the file stores.
pub(super) fn stored_screen(document: Node) -> Option<ScreenSpec> {
    let device = child(document, "device")?;
    let is_landscape = device.attribute("orientation") == Some("landscape");
    Some(ScreenSpec::of(Device::named(device.attribute("id")?)?, is_landscape))
}

/// The conditions that hold, as a variation's key spells them. None do if the file names no device.
#[derive(Clone)]
pub(super) struct Traits(Vec<&'static str>);

impl Traits {
    pub(super) fn as_stored(document: Node) -> Self {
        let Some(device) = child(document, "device") else { return Self(Vec::new()) };
        let id = device.attribute("id").unwrap_or_default();
        let is_pad = id.starts_with("ipad");
        let is_turned = device.attribute("orientation") == Some("landscape");
        let is_shared = device.attribute("layout").is_some_and(|layout| layout != "fullscreen");
        let is_large = Device::named(id).is_some_and(|it| it.is_wide_when_turned);
        let is_wide = if is_pad { !is_shared } else { is_turned && is_large };
        Self::new(SizeClasses { is_wide, is_tall: is_pad || !is_turned }, is_pad)
    }

    pub(super) fn new(SizeClasses { is_wide, is_tall }: SizeClasses, is_pad: bool) -> Self {
        Self(vec![
            if is_wide { "widthClass=regular" } else { "widthClass=compact" },
            if is_tall { "heightClass=regular" } else { "heightClass=compact" },
            if is_pad { "userInterfaceIdiom=pad" } else { "userInterfaceIdiom=phone" },
        ])
    }

    /// Where a property of the node may be written, the one that wins first.
    pub(super) fn versions<'a>(&self, node: Node<'a>) -> impl Iterator<Item = Node<'a>> + use<'a> {
        self.variations(node).into_iter().rev().chain([node])
    }

    /// Those of the node's variations that apply, the most specific last.
    fn variations<'a>(&self, node: Node<'a>) -> Vec<Node<'a>> {
        let conditions = |variation: &Node<'a>| {
            variation.attribute("key").unwrap_or_default().split('-').filter(|&it| it != "default")
        };
        let all = node.children().filter(|child| child.has_tag_name("variation"));
        let mut applying: Vec<_> =
            all.filter(|it| conditions(it).all(|it| self.0.contains(&it))).collect();
        applying.sort_by_key(|variation| conditions(variation).count());
        applying
    }

    /// The ids of the view's `subviews` or `constraints` that are not installed.
    pub(super) fn uninstalled<'a>(&self, view: Node<'a>, list: &str) -> HashSet<&'a str> {
        let masks = self.variations(view).into_iter().filter_map(|it| keyed(it, list));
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
