//! Reads an application's tree into elements that lie inside their parents.

use std::collections::HashSet;

use atspi::State;
use touchtrace_dispatch_core::{Rect, Size, ViewKind};

use super::bus::{Application, Bus, Object, Widget, is_silence};
use super::roles;
use crate::LayoutError;
use crate::dump::{self, Element, Role};
use crate::limits::{SNAPSHOT_CHILDREN, SNAPSHOT_WIDGETS};

pub(super) struct Walked {
    pub(super) elements: Vec<Element>,
    pub(super) warnings: Vec<String>,
}

pub(super) async fn walk(bus: &Bus, application: &Application) -> Result<Walked, LayoutError> {
    let silent = |error| {
        LayoutError::new(format!("{application} does not answer: {error}"))
            .help("it may be busy, stopped in a debugger or closing; try again")
    };
    let windows = bus.children(&application.root).await.map_err(silent)?;
    let mut pending: Vec<_> = windows.into_iter().rev().map(|window| (window, None)).collect();
    let mut walker = Walker { bus, elements: Vec::new(), warnings: Vec::new() };
    let (mut seen, mut vanished) = (HashSet::new(), 0);
    while let Some((object, parent)) = pending.pop() {
        if seen.len() == SNAPSHOT_WIDGETS {
            let error =
                LayoutError::new(format!("{application} has over {SNAPSHOT_WIDGETS} widgets"));
            return Err(error.help("close some of its windows or documents"));
        }
        // Toolkits do list a widget twice, or under itself.
        if !seen.insert(object.clone()) {
            continue;
        }
        let index = Some(walker.elements.len());
        match walker.visit(&object, parent).await {
            Ok(children) => pending.extend(children.into_iter().rev().map(|child| (child, index))),
            Err(error) if is_silence(&error) => return Err(silent(error)),
            Err(_) => vanished += 1,
        }
    }
    let Walker { elements, mut warnings, .. } = walker;
    if vanished > 0 {
        warnings
            .push(format!("{vanished} widget(s) went away while they were read, and are left out"));
    }
    Ok(Walked { elements: in_tree_order(rehoused(elements)), warnings })
}

struct Walker<'a> {
    bus: &'a Bus,
    elements: Vec<Element>,
    warnings: Vec<String>,
}

impl Walker<'_> {
    /// Adds the object, and gives the children to visit.
    async fn visit(&mut self, object: &Object, parent: Option<usize>) -> zbus::Result<Vec<Object>> {
        let widget = self.bus.widget(object).await?;
        let mut element = element(&widget, parent);
        if element.role == Role::Control(ViewKind::Slider) {
            element.value = self.bus.fraction(object).await.unwrap_or_default();
        }
        // What is merely scrolled out of sight still has a place.
        let is_away = !element.visible && (element.frame.is_none() || parent.is_none());
        if is_away {
            // Hidden is all there is to say of it: it is not "a view that could be anywhere".
            let corner = parent.and_then(|it| self.elements[it].frame).unwrap_or_default().origin();
            element.frame = Some(Rect::from_origin_size(corner, Size::ZERO));
        }
        let children = match widget.child_count {
            count if count == 0 || is_away => Vec::new(),
            count if count <= SNAPSHOT_CHILDREN => self.bus.children(object).await?,
            count => {
                let name = element.label.unwrap_or(element.class);
                self.warnings.push(format!(
                    "\"{name}\" holds {count} items; the first {SNAPSHOT_CHILDREN} are read"
                ));
                self.bus.first_children(object, SNAPSHOT_CHILDREN).await?
            }
        };
        self.elements.push(element);
        Ok(children)
    }
}

fn element(widget: &Widget, parent: Option<usize>) -> Element {
    let has = |state: State| widget.states.contains(state);
    Element {
        identifier: dump::text(&widget.identifier),
        label: dump::text(&widget.name),
        frame: widget.frame,
        enabled: has(State::Sensitive) || has(State::Enabled),
        visible: has(State::Showing) && !has(State::Iconified),
        value: f64::from(has(State::Checked) || has(State::Pressed)),
        // The tree does not say how windows are stacked, but the active one is in front.
        z: i32::from(parent.is_none() && has(State::Active)),
        ..Element::new(parent, widget.role_name.as_str(), roles::of(widget, parent.is_none()))
    }
}

/// A page is the child of its tab, and an open menu that of its title, yet neither lies inside it,
/// where a hit-test would look. Each moves up to an ancestor that does hold it, and menus to the top.
fn rehoused(mut elements: Vec<Element>) -> Vec<Element> {
    const MENUS: i32 = 2;
    for index in 0..elements.len() {
        let Element { parent: Some(parent), frame: Some(frame), visible: true, .. } =
            elements[index]
        else {
            continue;
        };
        if holds(&elements[parent], frame) {
            continue;
        }
        if [index, parent].iter().any(|&it| elements[it].class.ends_with("menu")) {
            (elements[index].parent, elements[index].z) = (None, MENUS);
        } else {
            let mut ancestors = std::iter::successors(Some(parent), |&it| elements[it].parent);
            elements[index].parent =
                ancestors.find(|&it| holds(&elements[it], frame)).or(Some(parent));
        }
    }
    elements
}

fn holds(parent: &Element, child: Rect) -> bool {
    let scrolls = matches!(parent.role, Role::Scroll | Role::Table) || parent.class == "viewport";
    scrolls
        || parent.frame.is_none_or(|frame| frame.is_zero_area() || frame.contains(child.center()))
}

/// Each element followed by its descendants again.
fn in_tree_order(elements: Vec<Element>) -> Vec<Element> {
    let children = dump::children(elements.iter().map(|element| element.parent));
    let mut pending: Vec<_> =
        children[elements.len()].iter().rev().map(|&top| (top, None)).collect();
    let mut ordered = Vec::with_capacity(elements.len());
    while let Some((index, parent)) = pending.pop() {
        pending.extend(children[index].iter().rev().map(|&child| (child, Some(ordered.len()))));
        ordered.push(Element { parent, ..elements[index].clone() });
    }
    ordered
}
