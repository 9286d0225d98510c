//! The XML of WebDriverAgent, which is Appium's page source on iOS.

use roxmltree::Node;

use super::dump::{self, Element};
use super::element_types;
use super::xml::Xml;
use crate::LayoutError;
use crate::parsed::ParsedLayout;

pub(super) fn read(xml: &Xml) -> Result<ParsedLayout, LayoutError> {
    let root = xml.root();
    let nodes = root.descendants().skip(usize::from(root.has_tag_name("AppiumAUT")));
    let elements = xml.elements(nodes, |node, parent| {
        let class = node.tag_name().name().trim_start_matches("XCUIElementType");
        let text = |name| node.attribute(name).and_then(dump::text);
        let label = text("label");
        Ok(Element {
            // An element without an identifier has its label for a name.
            identifier: text("identifier").or(text("name").filter(|&name| Some(name) != label)),
            frame: frame(xml, node)?.and_then(element_types::frame),
            enabled: !is_off(node, "enabled"),
            visible: !is_off(node, "visible"),
            value: node.attribute("value").map_or(0.0, element_types::value),
            ..Element::new(parent, class, element_types::role(class))
                .labelled(label.into_iter().chain(text("placeholderValue")))
        })
    })?;
    element_types::parsed(elements, &xml.span(root))
}

fn is_off(node: Node, flag: &str) -> bool {
    matches!(node.attribute(flag), Some("false" | "0"))
}

fn frame(xml: &Xml, node: Node) -> Result<Option<[f64; 4]>, LayoutError> {
    let mut frame = [0.0; 4];
    for (number, name) in frame.iter_mut().zip(["x", "y", "width", "height"]) {
        let Some(text) = node.attribute(name).filter(|text| !text.is_empty()) else {
            return Ok(None);
        };
        let wrong = |_| xml.attribute_span(node, name).error(format!("`{name}` must be a number"));
        *number = text.trim().parse().map_err(wrong)?;
    }
    Ok(Some(frame))
}
