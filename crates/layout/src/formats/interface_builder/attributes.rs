//! What a view's tag and attributes say about how it takes touches.

use touchtrace_dispatch_core::{Size, View, ViewKind};

use super::file::File;
use super::node::{Node, connections, keyed};
use crate::LayoutError;
use crate::parsed::BOUNCE;

pub(super) fn kind(node: Node) -> ViewKind {
    match node.tag_name().name() {
        "label" => ViewKind::Label,
        "imageView" => ViewKind::Image,
        "button" | "barButtonItem" => ViewKind::Button,
        "switch" => ViewKind::Switch,
        "slider" => ViewKind::Slider,
        "stepper" | "pageControl" => ViewKind::Stepper,
        "segmentedControl" => ViewKind::Segmented,
        "textField" | "searchBar" => ViewKind::TextField,
        "textView" if node.attribute("editable") != Some("NO") => ViewKind::TextField,
        "textView" | "scrollView" => ViewKind::Scroll,
        "tableView" | "collectionView" => ViewKind::Table,
        "tableViewCell" | "collectionViewCell" => ViewKind::Cell,
        "control" | "datePicker" | "colorWell" | "pasteControl" => ViewKind::Control,
        // A plain view that was given the class of a control.
        _ if connections(node, "action").any(|action| action.has_attribute("eventType")) => {
            ViewKind::Control
        }
        _ if node.attribute("customClass") == Some("UIControl") => ViewKind::Control,
        _ => ViewKind::View,
    }
}

impl<'a> File<'a> {
    pub(super) fn configure(&self, node: Node<'a>, view: &mut View) -> Result<(), LayoutError> {
        let (flag, number) = (|name| self.flag(node, name), |name| self.number(node, name));
        view.hidden = flag("hidden").unwrap_or(false);
        // The file has the digits of a float's rounding, as in 0.80000001192092896.
        view.alpha = (number("alpha")?.unwrap_or(1.0).clamp(0.0, 1.0) * 1e6).round() / 1e6;
        // Unlike in code, this is on for labels and images too.
        view.interactive = Some(flag("userInteractionEnabled").unwrap_or(true));
        view.multiple_touch = flag("multipleTouchEnabled").unwrap_or(false);
        view.exclusive_touch = flag("exclusiveTouch").unwrap_or(false);
        if view.kind.is_control() {
            view.control.enabled = flag("enabled").unwrap_or(true);
        }
        if view.kind == ViewKind::Segmented {
            let listed = node
                .children()
                .filter(|it| it.has_tag_name("segments"))
                .flat_map(|it| it.children());
            let enabled = listed
                .filter(|it| it.has_tag_name("segment"))
                .map(|it| self.flag(it, "enabled").unwrap_or(true));
            view.control.segments = Some(enabled.collect::<Vec<_>>())
                .filter(|it| it.contains(&false))
                .unwrap_or_default();
        }
        if view.kind == ViewKind::Switch {
            view.control.value = f64::from(flag("on").unwrap_or(false));
        }
        if view.kind == ViewKind::Slider {
            let (least, most) =
                (number("minValue")?.unwrap_or(0.0), number("maxValue")?.unwrap_or(1.0));
            let share = (number("value")?.unwrap_or(0.0) - least) / (most - least);
            view.control.value = if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 };
            view.control.continuous = flag("continuous").unwrap_or(true);
        }
        Ok(())
    }

    /// Gives what its content has beyond its frame, so that it bounces.
    pub(super) fn configure_scrolling(&self, node: Node<'a>, view: &mut View) -> Size {
        let flag = |name, absent| self.flag(node, name).unwrap_or(absent);
        view.scroll.enabled = flag("scrollEnabled", true);
        view.scroll.delays_content_touches = flag("delaysContentTouches", true);
        view.scroll.can_cancel_content_touches = flag("canCancelContentTouches", true);
        view.scroll.allows_selection = flag("allowsSelection", true);
        let direction =
            keyed(node, "collectionViewLayout").map(|it| it.attribute("scrollDirection"));
        let sideways = flag("alwaysBounceHorizontal", direction == Some(Some("horizontal")));
        let upright = flag("alwaysBounceVertical", view.kind == ViewKind::Table && !sideways);
        let bounce = Size::new(f64::from(sideways), f64::from(upright)) * BOUNCE;
        view.scroll.content_size = view.frame.size + bounce;
        bounce
    }
}
