//! Looks things up in an Interface Builder document.

use std::collections::{HashMap, HashSet};

use touchtrace_dispatch_core::{Frame, Size};

use super::Screen;
use super::node::{Node, connections, keyed, listed, outlet};
use super::variations::Traits;
use crate::LayoutError;
use crate::formats::xml::Xml;

/// The most navigation, tab and split controllers that are followed to a screen.
const CONTAINERS: usize = 16;
/// The outlets to views that UIKit places by itself.
const UIKIT_VIEWS: [&str; 7] = [
    "accessoryView",
    "editingAccessoryView",
    "inputView",
    "inputAccessoryView",
    "backgroundView",
    "selectedBackgroundView",
    "titleView",
];

pub(super) struct File<'a> {
    pub(super) xml: &'a Xml<'a>,
    pub(super) screens: Vec<Screen<'a>>,
    /// The controllers that have no view of their own.
    pub(super) containers: Vec<Node<'a>>,
    pub(super) segues: Vec<Node<'a>>,
    /// Of the screen that it is read for.
    pub(super) traits: Traits,
    pub(super) stored_traits: Traits,
    pub(super) tools_version: Option<f64>,
    /// The entry in `<resources>` for each name of an image.
    pub(super) images: HashMap<&'a str, Node<'a>>,
    /// For each object's id, the outlet by which code knows it.
    pub(super) outlets: HashMap<&'a str, &'a str>,
    /// The ids that any outlet leads to, and the recognizers that a view has.
    pub(super) held: HashSet<&'a str>,
    pub(super) claimed: HashSet<&'a str>,
    /// The views that UIKit takes from where they are, such as a cell's accessory.
    pub(super) moved: HashSet<&'a str>,
    objects: HashMap<&'a str, Node<'a>>,
    screen_of_controller: HashMap<&'a str, Screen<'a>>,
}

impl<'a> File<'a> {
    pub(super) fn new(xml: &'a Xml<'a>, traits: Option<Traits>) -> Self {
        let stored_traits = Traits::as_stored(xml.root());
        let version = xml.root().attribute("toolsVersion").and_then(|it| it.split('.').next());
        let images = listed(xml.root(), "resources").filter(|it| it.has_tag_name("image"));
        let mut file = Self {
            xml,
            screens: Vec::new(),
            containers: Vec::new(),
            segues: Vec::new(),
            traits: traits.unwrap_or_else(|| stored_traits.clone()),
            stored_traits,
            tools_version: version.and_then(|it| it.parse().ok()),
            images: images.filter_map(|it| Some((it.attribute("name")?, it))).collect(),
            outlets: HashMap::new(),
            held: HashSet::new(),
            claimed: HashSet::new(),
            moved: HashSet::new(),
            objects: HashMap::new(),
            screen_of_controller: HashMap::new(),
        };
        file.add_xib_views();
        for node in xml.root().descendants().filter(Node::is_element) {
            match (node.tag_name().name(), node.attribute("id")) {
                ("outlet", _) => file.add_outlet(node),
                ("segue", _) => file.segues.push(node),
                ("outletCollection", _) => match node.attribute("property") {
                    Some("gestureRecognizers") => {
                        file.claimed.extend(node.attribute("destination"))
                    }
                    _ => file.held.extend(node.attribute("destination")),
                },
                ("constraint" | "action", _) | (_, None) => {}
                (tag, Some(id)) => {
                    file.objects.insert(id, node);
                    if tag.ends_with("Controller") {
                        file.add_controller(id, node);
                    }
                }
            }
        }
        file
    }

    fn add_xib_views(&mut self) {
        let objects = || listed(self.xml.root(), "objects");
        let owner =
            objects().find(|it| it.attribute("placeholderIdentifier") == Some("IBFilesOwner"));
        let owned = owner.and_then(|owner| outlet(owner, "view"));
        for view in objects().filter(|&object| is_view(object)) {
            let id = view.attribute("id");
            let controller = owner.filter(|_| id.is_some() && id == owned);
            let scene = id.unwrap_or("view").into();
            self.screens.push(Screen { scene, view, controller });
        }
        // The owner's view is the one that is shown.
        self.screens.sort_by_key(|screen| screen.controller.is_none());
    }

    fn add_outlet(&mut self, outlet: Node<'a>) {
        self.held.extend(outlet.attribute("destination"));
        let is_uikits = outlet.attribute("property").is_some_and(|it| UIKIT_VIEWS.contains(&it));
        self.moved.extend(outlet.attribute("destination").filter(|_| is_uikits));
        let telling = |property: &&str| !matches!(*property, "view" | "delegate" | "dataSource");
        if let (Some(property), Some(id)) =
            (outlet.attribute("property").filter(telling), outlet.attribute("destination"))
        {
            self.outlets.entry(id).or_insert(property);
        }
    }

    fn add_controller(&mut self, id: &'a str, controller: Node<'a>) {
        let Some(view) = keyed(controller, "view").filter(|view| !view.has_tag_name("nil")) else {
            return self.containers.push(controller);
        };
        let screen = Screen { scene: id.into(), view, controller: Some(controller) };
        self.screens.push(screen);
        self.screen_of_controller.insert(id, screen);
    }

    pub(super) fn object(&self, id: &str) -> Option<Node<'a>> {
        self.objects.get(id).copied()
    }

    pub(super) fn destination(&self, connection: Node) -> Option<Node<'a>> {
        self.object(connection.attribute("destination")?)
    }

    /// The controller's own screen, or the first one that it leads to.
    pub(super) fn screen_shown_by(&self, controller: &str) -> Option<Screen<'a>> {
        let first_child = |controller: &Node<'a>| {
            let is_relationship = |segue: &Node| segue.attribute("kind") == Some("relationship");
            let children = connections(*controller, "segue").filter(is_relationship);
            let mut children = children.filter_map(|segue| self.destination(segue));
            children.find(|child| child.tag_name().name().ends_with("Controller"))
        };
        let chain = std::iter::successors(self.object(controller), first_child).take(CONTAINERS);
        chain
            .filter_map(|it| it.attribute("id"))
            .find_map(|id| self.screen_of_controller.get(id).copied())
    }

    /// A property as it is when the view has loaded, and the element that says so.
    fn property(&self, node: Node<'a>, name: &str) -> Option<(&'a str, Node<'a>)> {
        let is_named = |it: &Node| {
            let path = it.attribute("keyPath").unwrap_or_default();
            path.strip_prefix("is").unwrap_or(path).eq_ignore_ascii_case(name)
        };
        let at_runtime = listed(node, "userDefinedRuntimeAttributes").find(is_named);
        let value = |it: Node<'a>| {
            it.attribute("value").or_else(|| it.first_element_child()?.attribute("value"))
        };
        at_runtime.and_then(|it| Some((value(it)?, it))).or_else(|| {
            self.traits.versions(node).find_map(|it| {
                Some((it.attribute(name).or_else(|| keyed(it, name)?.attribute("value"))?, it))
            })
        })
    }

    pub(super) fn flag(&self, node: Node<'a>, name: &str) -> Option<bool> {
        self.property(node, name).map(|(value, _)| value == "YES")
    }

    pub(super) fn number(&self, node: Node<'a>, name: &str) -> Result<Option<f64>, LayoutError> {
        let Some((value, element)) = self.property(node, name) else { return Ok(None) };
        let wrong = || {
            self.xml
                .attribute_span(element, name)
                .error(format!("`{name}` must be a finite number"))
        };
        value.parse().ok().filter(|it: &f64| it.is_finite()).ok_or_else(wrong).map(Some)
    }

    pub(super) fn size(&self, element: Node) -> Result<Size, LayoutError> {
        let side = |name| Ok::<_, LayoutError>(self.xml.number(element, name)?.unwrap_or(0.0));
        Ok(Size::new(side("width")?, side("height")?))
    }

    /// Whether Xcode marks its stored frame as not the one that its constraints give.
    pub(super) fn is_misplaced(&self, view: Node<'a>) -> bool {
        self.stored_traits.versions(view).find_map(|it| it.attribute("misplaced")) == Some("YES")
    }

    /// The view's frame in a parent of this size, and the element that gives it.
    pub(super) fn frame(
        &self,
        view: Node<'a>,
        parent: Size,
    ) -> Result<Option<(Frame, Node<'a>)>, LayoutError> {
        if let Some(rect) = self.stored_traits.versions(view).find_map(|it| keyed(it, "frame")) {
            let origin = (
                self.xml.number(rect, "x")?.unwrap_or(0.0),
                self.xml.number(rect, "y")?.unwrap_or(0.0),
            );
            return Ok(Some((
                Frame { origin: origin.into(), size: self.size(rect)?.max(Size::ZERO) },
                rect,
            )));
        }
        let Some(inset) = keyed(view, "frameInset") else { return Ok(None) };
        let (x, width) = self.extent(inset, ["minX", "width", "maxX"], parent.width)?;
        let (y, height) = self.extent(inset, ["minY", "height", "maxY"], parent.height)?;
        Ok(Some(([x, y, width, height].into(), inset)))
    }

    /// Start and length along one axis of a `frameInset`, which leaves out a zero and what
    /// stretches, and gives what shares the stretching in per cent.
    fn extent(
        &self,
        inset: Node,
        [before, length, after]: [&str; 3],
        whole: f64,
    ) -> Result<(f64, f64), LayoutError> {
        let read = |name| {
            let share =
                inset.attribute(name).and_then(|it| it.strip_suffix('%')?.parse::<f64>().ok());
            match share.filter(|it| it.is_finite()) {
                Some(percent) => Ok(Some(whole * percent / 100.0)),
                None => self.xml.number(inset, name),
            }
        };
        Ok(match (read(before)?, read(length)?, read(after)?) {
            (None, Some(length), Some(after)) => (whole - after - length, length.max(0.0)),
            (before, Some(length), _) => (before.unwrap_or(0.0), length.max(0.0)),
            (before, None, after) => {
                let before = before.unwrap_or(0.0);
                (before, (whole - before - after.unwrap_or(0.0)).max(0.0))
            }
        })
    }
}

pub(super) fn is_view(node: Node) -> bool {
    let tag = node.tag_name().name();
    let is_view_part = |part: Node| {
        part.has_tag_name("subviews")
            || matches!(part.attribute("key"), Some("frame" | "frameInset" | "autoresizingMask"))
    };
    let could_be = node.has_attribute("id") || node.attribute("key") == Some("contentView");
    could_be
        && !tag.ends_with("Guide")
        && (tag == "view" || node.has_attribute("contentMode") || node.children().any(is_view_part))
}
