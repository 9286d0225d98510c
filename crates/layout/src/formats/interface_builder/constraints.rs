//! The constraints that the views of one screen hold.

use std::collections::HashMap;

use super::Builder;
use super::node::{Node, listed};
use super::sizes::length;
use crate::auto_layout::{Anchor, Attribute, Constraint, Guide, Placement, REQUIRED, Relation};
use crate::source::limits;

/// The standard spacing between siblings, and from a view to its parent.
const SPACING: [f64; 2] = [8.0, 20.0];

/// The element that each id of a view or a guide stands for.
type Items<'a> = HashMap<&'a str, (usize, Option<Guide>)>;

/// Why a constraint is left out.
enum Skip {
    NotInstalled,
    Unusable(String),
}

impl<'a> Builder<'a> {
    /// `views` are the screen's, the root first, each with its position in the model.
    pub(super) fn add_constraints(
        &mut self,
        views: &[(Node<'a>, usize)],
        controller: Option<Node<'a>>,
        is_copy: bool,
    ) {
        let items = items(views, controller);
        for &(view, owner) in views {
            let uninstalled = self.file.traits.uninstalled(view, "constraints");
            let is_installed =
                |it: &Node| it.attribute("id").is_none_or(|id| !uninstalled.contains(id));
            for node in listed(view, "constraints").filter(is_installed) {
                match self.constraint(node, owner, &items) {
                    Ok(constraint) => self.scene.model.constraints.push(constraint),
                    Err(Skip::Unusable(why)) if !is_copy => {
                        let place = self.file.xml.span(node).place();
                        self.parsed
                            .notes
                            .warnings
                            .push(format!("{place}: this constraint is left out: {why}"));
                    }
                    Err(_) => {}
                }
            }
        }
    }

    fn constraint(&self, node: Node<'a>, owner: usize, items: &Items) -> Result<Constraint, Skip> {
        let unusable = |name: &str| {
            Skip::Unusable(format!(
                "its `{name}` cannot be {:?}",
                node.attribute(name).unwrap_or_default()
            ))
        };
        let anchor = |item: Option<&str>, attribute: &str| {
            let (view, guide) = match item {
                None => (owner, None),
                Some(id) => *items.get(id).ok_or_else(|| match self.file.object(id) {
                    Some(_) => Skip::NotInstalled,
                    None => Skip::Unusable(format!("it names {id:?}, which is not in the file")),
                })?,
            };
            if self.scene.uninstalled.contains(&view) {
                return Err(Skip::NotInstalled);
            }
            let name = node.attribute(attribute).unwrap_or_default();
            let plain = name.strip_suffix("WithinMargins").or(name.strip_suffix("Margin"));
            let attribute =
                Attribute::named(plain.unwrap_or(name)).ok_or_else(|| unusable(attribute))?;
            Ok(Anchor { view, guide: guide.or(plain.map(|_| Guide::Margins)), attribute })
        };
        let first = anchor(node.attribute("firstItem"), "firstAttribute")?;
        let second = node
            .attribute("secondItem")
            .map(|it| anchor(Some(it), "secondAttribute"))
            .transpose()?;
        let constant = match self.file.traits.versions(node).find(|it| it.has_attribute("constant"))
        {
            Some(version) => length(version, "constant").ok_or_else(|| unusable("constant"))?,
            None if node.attribute("symbolic") == Some("YES") => {
                SPACING[usize::from(
                    second
                        .into_iter()
                        .chain([first])
                        .any(|it| it.view == owner && it.guide.is_none()),
                )]
            }
            None => 0.0,
        };
        let id = node.attribute("id").unwrap_or_default();
        Ok(Constraint {
            id: id.into(),
            span: self.file.xml.span(node),
            owner,
            first,
            relation: match node.attribute("relation") {
                Some("lessThanOrEqual") => Relation::AtMost,
                Some("greaterThanOrEqual") => Relation::AtLeast,
                _ => Relation::Equal,
            },
            second,
            multiplier: node
                .attribute("multiplier")
                .map_or(Some(1.0), ratio)
                .ok_or_else(|| unusable("multiplier"))?,
            constant,
            priority: length(node, "priority")
                .map_or(REQUIRED, |it| (it as u16).clamp(1, REQUIRED)),
            has_outlet: self.file.held.contains(id),
            is_placeholder: node.attribute("placeholder") == Some("YES"),
        })
    }

    /// Whether anything says where the element at this position is.
    pub(super) fn is_placed(&self, at: usize) -> bool {
        let model = &self.scene.model;
        let element = &model.elements[at];
        let is_arranged =
            element.parent.is_some_and(|parent| model.elements[parent].stack.is_some());
        let is_held =
            || model.constraints.iter().any(|it| it.anchors().any(|anchor| anchor.view == at));
        match element.placement {
            Placement::Constraints => is_arranged || is_held(),
            Placement::Fixed | Placement::CellPart { .. } => false,
            _ => {
                !self.scene.frameless.contains(&at)
                    || !matches!(element.placement, Placement::Mask(_))
            }
        }
    }
}

fn items<'a>(views: &[(Node<'a>, usize)], controller: Option<Node<'a>>) -> Items<'a> {
    let mut items = Items::new();
    for &(view, at) in views {
        items.extend(view.attribute("id").map(|id| (id, (at, None))));
        for guide in view.children().filter(|it| it.has_tag_name("viewLayoutGuide")) {
            let kind = match guide.attribute("key") {
                Some("frameLayoutGuide") => Guide::Frame,
                Some("contentLayoutGuide") => Guide::Content,
                Some("keyboard") => Guide::Bottom,
                _ => Guide::SafeArea,
            };
            items.extend(guide.attribute("id").map(|id| (id, (at, Some(kind)))));
        }
    }
    for guide in controller.into_iter().flat_map(|it| listed(it, "layoutGuides")) {
        let kind = if guide.attribute("type") == Some("top") { Guide::Top } else { Guide::Bottom };
        items.extend(guide.attribute("id").map(|id| (id, (views[0].1, Some(kind)))));
    }
    items
}

/// `0.38`, `16:9` or `1/3`.
fn ratio(text: &str) -> Option<f64> {
    let (above, below) = text.split_once([':', '/']).unwrap_or((text, "1"));
    let ratio = above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?;
    (ratio == 0.0 || (limits::MULTIPLIER.recip()..=limits::MULTIPLIER).contains(&ratio.abs()))
        .then_some(ratio)
}
