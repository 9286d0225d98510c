//! Android's uiautomator XML, from adb or Appium.

use roxmltree::Node;
use touchtrace_dispatch_core::{Rect, Size, ViewKind};

use super::dump::accessible::{self, Platform};
use super::dump::{self, Element, Role};
use super::xml::Xml;
use crate::parsed::ParsedLayout;
use crate::{Assumed, LayoutError};

pub(super) fn read(xml: &Xml, density: Option<f64>) -> Result<ParsedLayout, LayoutError> {
    if let Some(density) = density.filter(|it| !(it.is_finite() && *it > 0.0)) {
        return Err(LayoutError::new(format!("a density must be more than 0, not {density}")));
    }
    let (root, scale) = (xml.root(), density.unwrap_or(1.0).recip());
    let mut elements = xml.elements(root.descendants().skip(1), |node, parent| {
        let texts = ["content-desc", "text", "hint"].map(|it| dump::text(node.attribute(it)?));
        Ok(Element {
            identifier: node.attribute("resource-id").and_then(dump::text),
            frame: bounds(xml, node)?.map(|pixels| pixels.scale_from_origin(scale)),
            enabled: node.attribute("enabled") != Some("false"),
            visible: !["displayed", "visible-to-user"]
                .iter()
                .any(|it| node.attribute(*it) == Some("false")),
            value: f64::from(is(node, "checked")),
            z: node.attribute("drawing-order").and_then(|order| order.parse().ok()).unwrap_or(0),
            ..Element::new(parent, class(node), role(node)).labelled(texts.into_iter().flatten())
        })
    })?;
    sink_backgrounds(&mut elements);

    let Some(extent) =
        elements.iter().filter_map(|element| element.frame).reduce(|a, b| a.union(b))
    else {
        return Err(xml
            .span(root)
            .error("the dump has no element with `bounds`")
            .help("dump the screen again"));
    };
    let windows = elements.iter().filter(|it| it.parent.is_none()).filter_map(|it| it.frame);
    let extent = windows.reduce(|a, b| a.union(b)).unwrap_or(extent);
    // Appium's height can leave out the navigation bar, under which the application may draw.
    let stated = |name| Ok::<_, LayoutError>(xml.number(root, name)?.unwrap_or(0.0) * scale);
    let screen = Size::new(extent.x1.max(stated("width")?), extent.y1.max(stated("height")?));

    let mut parsed = accessible::parsed(elements, Platform::Android, screen);
    // The display is turned; the panel's own axes never are.
    parsed.layout.panel_rotation = match root.attribute("rotation") {
        Some("1") => 270,
        Some("2") => 180,
        Some("3") => 90,
        _ => 0,
    };
    if density.is_none() {
        parsed.notes.assume(Assumed::Density);
    }
    if !root.has_attribute("width") && (extent.x0 > 0.0 || extent.y0 > 0.0) {
        parsed.notes.assume(Assumed::ScreenSize);
    }
    Ok(parsed)
}

fn is(node: Node, flag: &str) -> bool {
    node.attribute(flag) == Some("true")
}

fn class<'a>(node: Node<'a, '_>) -> &'a str {
    let full =
        node.attribute("class").filter(|it| !it.is_empty()).unwrap_or(node.tag_name().name());
    full.rsplit('.').next().unwrap_or(full)
}

/// Android offers a touch that a view declines to the next one down, so only flags make a taker.
fn role(node: Node) -> Role {
    let class = class(node);
    let is_clickable = is(node, "clickable") || is(node, "long-clickable");
    match class {
        _ if class.ends_with("EditText") || class.ends_with("AutoCompleteTextView") => {
            Role::Control(ViewKind::TextField)
        }
        _ if class.ends_with("SeekBar") => Role::Control(ViewKind::Slider),
        _ if clicks_its_rows(node) => Role::Table,
        _ if is(node, "scrollable") && class != "Spinner" => Role::Scroll,
        _ if is_clickable && class.contains("Switch") && is(node, "checkable") => {
            Role::Control(ViewKind::Switch)
        }
        _ if is_clickable && class.ends_with("Button") => Role::Control(ViewKind::Button),
        _ if is_clickable => Role::Control(ViewKind::Control),
        _ if node.parent().is_some_and(clicks_its_rows) => Role::Cell,
        _ if class.ends_with("TextView") => Role::Text,
        _ if class.ends_with("ImageView") => Role::Image,
        _ => Role::Group,
    }
}

/// The rows of an `AdapterView` are not clickable themselves.
fn clicks_its_rows(node: Node) -> bool {
    let class = class(node);
    (class.ends_with("ListView") || class.ends_with("GridView"))
        && (is(node, "clickable") || is(node, "scrollable"))
}

fn bounds(xml: &Xml, node: Node) -> Result<Option<Rect>, LayoutError> {
    let Some(text) = node.attribute("bounds") else { return Ok(None) };
    let numbers = text.split(['[', ']', ',', ' ']).filter(|number| !number.is_empty());
    let numbers: Result<Vec<f64>, _> =
        numbers.take(5).map(|it| it.parse::<i32>().map(f64::from)).collect();
    match numbers.as_deref() {
        // What is scrolled out of sight can be cut to less than nothing.
        Ok(&[left, top, right, bottom]) => {
            Ok(Some(Rect::new(left, top, right.max(left), bottom.max(top))))
        }
        _ => Err(xml
            .attribute_span(node, "bounds")
            .error("`bounds` must be [left,top][right,bottom]")),
    }
}

/// Without `drawing-order`, a bare picture that fills its parent is its background, wherever it is
/// listed.
fn sink_backgrounds(elements: &mut [Element]) {
    for index in 0..elements.len() {
        let element = &elements[index];
        let fills_parent =
            element.parent.is_some_and(|parent| elements[parent].frame == element.frame);
        if element.z == 0 && element.class == "ImageView" && element.label.is_none() && fills_parent
        {
            elements[index].z = -1;
        }
    }
}
