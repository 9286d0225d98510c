//! What a view's XML says of how it is laid out.

use touchtrace_dispatch_core::{Frame, Insets, Size};

use super::file::File;
use super::node::{Node, child, keyed, outlet};
use super::sizes::{self, length};
use crate::LayoutError;
use crate::auto_layout::{
    Accessory, Alignment, Axis, Distribution, Element, Intrinsic, Margins, Placement, REQUIRED,
    Stack,
};

const ROW_HEIGHT: f64 = 44.0;
/// The `toolsVersion` from which cells have today's margins, and from which today's chevron.
const XCODE_9: f64 = 13_000.0;
const XCODE_11: f64 = 14_800.0;

impl<'a> File<'a> {
    /// `parent` comes with its position. A scene's own view has no `holder`, the XML of its parent.
    pub(super) fn element(
        &self,
        node: Node<'a>,
        view: usize,
        parent: Option<(usize, &Element)>,
        holder: Option<Node<'a>>,
    ) -> Result<Element, LayoutError> {
        let room = parent.map_or(Size::ZERO, |(_, parent)| parent.stored.size);
        let written = self.frame(node, room)?;
        let placement = holder.map_or(Placement::Fill, |holder| self.placement(node, holder));
        let own = self.intrinsic_size(node, written.map(|(frame, _)| frame.size));
        let guess = match placement {
            Placement::Row { .. } => {
                Size::new(room.width, length(node, "rowHeight").unwrap_or(ROW_HEIGHT))
            }
            _ => Size::new(own[0].unwrap_or(room.width), own[1].unwrap_or(room.height)),
        };
        let follows_parent =
            written.is_none_or(|(_, it)| it.attribute("key") == Some("frameInset"));
        let is_content = node.attribute("key") == Some("contentView");
        let is_trusted = match follows_parent {
            true => (written.is_some() || is_content) && parent.is_some_and(|it| it.1.is_trusted),
            false => !self.is_misplaced(node),
        };
        let intrinsic = |axis: Axis, prefix: &str| {
            let priority = |name: &str, usual| {
                length(node, &format!("{prefix}{name}"))
                    .map_or(usual, |it| (it as u16).clamp(1, REQUIRED))
            };
            own[axis as usize].map(|length| Intrinsic {
                length,
                hugging: priority("HuggingPriority", 250),
                resistance: priority("CompressionResistancePriority", 750),
            })
        };
        let tag = node.tag_name().name();
        let scrolls = matches!(tag, "scrollView" | "tableView" | "collectionView");
        Ok(Element {
            view,
            parent: parent.map(|(at, _)| at),
            stored: written.map_or(Frame { size: guess, ..Frame::default() }, |(frame, _)| frame),
            is_trusted,
            placement,
            intrinsic: [
                intrinsic(Axis::Horizontal, "horizontal"),
                intrinsic(Axis::Vertical, "vertical"),
            ],
            alignment: sizes::alignment(node),
            font_size: sizes::font_size(node, &self.traits),
            is_multiline: sizes::is_multiline(node),
            margins: self.margins(node),
            stack: (tag == "stackView").then(|| self.stack(node)),
            is_hidden: self.flag(node, "hidden").unwrap_or(false),
            has_content: tag == "scrollView",
            adjusts_content: scrolls
                && node.attribute("contentInsetAdjustmentBehavior") != Some("never"),
        })
    }

    fn placement(&self, node: Node<'a>, holder: Node<'a>) -> Placement {
        let is_subview = node.parent_element().is_some_and(|list| list.has_tag_name("subviews"));
        let is_content = node.attribute("key") == Some("contentView");
        match (holder.tag_name().name(), node.tag_name().name()) {
            ("tableView", tag) if !is_subview => {
                let is_grouped = holder.attribute("style") == Some("insetGrouped");
                return Placement::Row { is_inset: is_grouped && tag == "tableViewCell" };
            }
            ("collectionView", "collectionReusableView") => {
                return Placement::Row { is_inset: false };
            }
            ("collectionView", _) if !is_subview => return Placement::Fixed,
            ("tableViewCell", _) if is_content => {
                return Placement::CellContent(self.accessory(holder));
            }
            _ if is_content => return Placement::Mask([[false, true, false]; 2]),
            ("stackView", _) => return Placement::Constraints,
            _ => {}
        }
        if let Some(part) = holder.parent_element().and_then(|cell| cell_part(node, cell)) {
            return part;
        }
        let is_constrained =
            node.attribute("translatesAutoresizingMaskIntoConstraints") == Some("NO");
        if is_constrained && self.flag(node, "fixedFrame") != Some(true) {
            return Placement::Constraints;
        }
        let mask = child(node, "autoresizingMask");
        let flags = |names: [&str; 3]| {
            names.map(|it| mask.is_some_and(|mask| mask.attribute(it) == Some("YES")))
        };
        Placement::Mask([
            flags(["flexibleMinX", "widthSizable", "flexibleMaxX"]),
            flags(["flexibleMinY", "heightSizable", "flexibleMaxY"]),
        ])
    }

    fn accessory(&self, cell: Node<'a>) -> Accessory {
        match (cell.attribute("accessoryType"), self.tools_version.unwrap_or(XCODE_11)) {
            _ if outlet(cell, "accessoryView").is_some() => Accessory::Other,
            (None | Some("none"), _) => Accessory::None,
            (Some("disclosureIndicator"), XCODE_11..) => Accessory::Disclosure(11.0),
            (Some("disclosureIndicator"), XCODE_9..) => Accessory::Disclosure(18.0),
            _ => Accessory::Other,
        }
    }

    fn margins(&self, node: Node<'a>) -> Margins {
        let given = |key, [left, right]: [&str; 2]| {
            let insets = self.traits.versions(node).find_map(|it| keyed(it, key))?;
            let side = |name| length(insets, name).unwrap_or(0.0);
            Some(Insets::new(side(left), side("top"), side(right), side("bottom")))
        };
        Margins {
            given: given("directionalLayoutMargins", ["leading", "trailing"])
                .or_else(|| given("layoutMargins", ["left", "right"])),
            are_systems: node.attribute("key") == Some("view"),
            ignore_safe_area: node.attribute("insetsLayoutMarginsFromSafeArea") == Some("NO"),
            preserve_parents: node.attribute("preservesSuperviewLayoutMargins") == Some("YES"),
            are_old: self.tools_version.is_some_and(|version| version < XCODE_9),
        }
    }

    fn stack(&self, node: Node<'a>) -> Stack {
        let word =
            |name| self.traits.versions(node).find_map(|it| it.attribute(name)).unwrap_or_default();
        let spacing = self.traits.versions(node).find_map(|it| length(it, "spacing"));
        Stack {
            axis: if word("axis") == "vertical" { Axis::Vertical } else { Axis::Horizontal },
            distribution: match word("distribution") {
                "fillEqually" => Distribution::FillEqually,
                "fillProportionally" => Distribution::FillProportionally,
                "equalSpacing" => Distribution::EqualSpacing,
                "equalCentering" => Distribution::EqualCentering,
                _ => Distribution::Fill,
            },
            alignment: match word("alignment") {
                "top" | "leading" => Alignment::Start,
                "center" => Alignment::Center,
                "bottom" | "trailing" => Alignment::End,
                "firstBaseline" | "lastBaseline" | "baseline" => Alignment::Baseline,
                _ => Alignment::Fill,
            },
            spacing: if word("spacingType") == "standard" { 8.0 } else { spacing.unwrap_or(0.0) },
        }
    }
}

/// The views that a cell has by its style have no constraints: the cell places them.
fn cell_part(node: Node, cell: Node) -> Option<Placement> {
    let id = node.attribute("id")?;
    let role = ["textLabel", "detailTextLabel", "imageView"]
        .into_iter()
        .find(|&it| cell.attribute(it) == Some(id))?;
    let (follows_left, follows_right) = match (role, cell.attribute("style")?) {
        ("textLabel", "IBUITableViewCellStyleDefault") => (true, true),
        ("detailTextLabel", "IBUITableViewCellStyleValue1") => (false, true),
        _ => (true, false),
    };
    Some(Placement::CellPart { follows_left, follows_right })
}
