//! Looks things up below one element of an Interface Builder document.

pub(super) type Node<'a> = roxmltree::Node<'a, 'a>;

pub(super) fn child<'a>(node: Node<'a>, tag: &str) -> Option<Node<'a>> {
    node.children().find(|child| child.has_tag_name(tag))
}

/// The child that is the value of a property.
pub(super) fn keyed<'a>(node: Node<'a>, key: &str) -> Option<Node<'a>> {
    node.children().find(|child| child.attribute("key") == Some(key))
}

/// The elements of a list such as `subviews`.
pub(super) fn listed<'a>(node: Node<'a>, list: &str) -> impl Iterator<Item = Node<'a>> + use<'a> {
    child(node, list).into_iter().flat_map(|list| list.children()).filter(Node::is_element)
}

pub(super) fn connections<'a>(node: Node<'a>, tag: &'static str) -> impl Iterator<Item = Node<'a>> {
    listed(node, "connections").filter(move |connection| connection.has_tag_name(tag))
}

/// The id that an outlet of `node` leads to.
pub(super) fn outlet<'a>(node: Node<'a>, property: &str) -> Option<&'a str> {
    connections(node, "outlet")
        .find(|it| it.attribute("property") == Some(property))?
        .attribute("destination")
}
