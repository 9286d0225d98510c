//! Reads an application's tree into elements that lie inside their parents.

use std::collections::HashSet;

use atspi::State;
use touchtrace_dispatch_core::{Rect, Size, ViewKind};

use super::bus::{Tree, Widget, is_silence};
use super::roles;
use crate::LayoutError;
use crate::formats::dump::{self, Element, Role};
use crate::source::limits::{SNAPSHOT_CHILDREN, SNAPSHOT_WIDGETS};

pub(super) struct Walked {
    pub(super) elements: Vec<Element>,
    pub(super) warnings: Vec<String>,
}

pub(super) async fn walk<T: Tree>(
    tree: &T,
    root: &T::Object,
    application: &str,
) -> Result<Walked, LayoutError> {
    let silent = |error| {
        LayoutError::new(format!("{application} does not answer: {error}"))
            .help("it may be busy, stopped in a debugger or closing; try again")
    };
    let windows = tree.children(root).await.map_err(silent)?;
    let mut pending: Vec<_> = windows.into_iter().rev().map(|window| (window, None)).collect();
    let mut walker = Walker { tree, elements: Vec::new(), warnings: Vec::new() };
    let (mut seen, mut vanished) = (HashSet::new(), 0);
    while let Some((object, parent)) = pending.pop() {
        // Those that are only listed so far count too, since asking about each takes long.
        if seen.len() + pending.len() >= SNAPSHOT_WIDGETS {
            let message =
                format!("{application} has more than {SNAPSHOT_WIDGETS} widgets, the limit");
            return Err(LayoutError::new(message).help("close some of its windows or documents"));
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

struct Walker<'a, T> {
    tree: &'a T,
    elements: Vec<Element>,
    warnings: Vec<String>,
}

impl<T: Tree> Walker<'_, T> {
    /// Adds the object, and gives the children to visit.
    async fn visit(
        &mut self,
        object: &T::Object,
        parent: Option<usize>,
    ) -> zbus::Result<Vec<T::Object>> {
        let widget = self.tree.widget(object).await?;
        let mut element = element(&widget, parent);
        if element.role == Role::Control(ViewKind::Slider) {
            element.value = self.tree.fraction(object).await.unwrap_or_default();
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
            count if count <= SNAPSHOT_CHILDREN => self.tree.children(object).await?,
            count => {
                let name = element.label.unwrap_or(element.class);
                self.warnings.push(format!(
                    "\"{name}\" holds {count} items; the first {SNAPSHOT_CHILDREN} are read"
                ));
                self.tree.first_children(object, SNAPSHOT_CHILDREN).await?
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
/// where a hit-test would look. Each moves up to an ancestor that does hold it, and menus to the
/// top.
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

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use atspi::StateSet;
    use futures_lite::future::block_on;

    use super::*;

    /// One window, in which each widget down to `depth` has `breadth` children. A widget is known
    /// by the path to it.
    struct Bush {
        breadth: usize,
        depth: usize,
        questions: Cell<usize>,
    }

    impl Bush {
        fn walk(breadth: usize, depth: usize) -> (Result<Walked, LayoutError>, usize) {
            let bush = Self { breadth, depth, questions: Cell::new(0) };
            (block_on(walk(&bush, &Vec::new(), "sheet")), bush.questions.get())
        }
    }

    impl Tree for Bush {
        type Object = Vec<usize>;

        async fn children(&self, path: &Vec<usize>) -> zbus::Result<Vec<Vec<usize>>> {
            self.first_children(path, if path.is_empty() { 1 } else { self.breadth }).await
        }

        async fn first_children(
            &self,
            path: &Vec<usize>,
            count: usize,
        ) -> zbus::Result<Vec<Vec<usize>>> {
            Ok((0..count).map(|index| [&path[..], &[index]].concat()).collect())
        }

        async fn widget(&self, path: &Vec<usize>) -> zbus::Result<Widget> {
            self.questions.update(|count| count + 1);
            Ok(Widget {
                role: Some(atspi::Role::Panel),
                role_name: "panel".to_owned(),
                name: String::new(),
                identifier: String::new(),
                states: StateSet::new(State::Showing),
                frame: Some(Rect::new(0.0, 0.0, 9.0, 9.0)),
                child_count: if path.len() <= self.depth { self.breadth } else { 0 },
            })
        }

        async fn fraction(&self, _: &Vec<usize>) -> zbus::Result<f64> {
            Err(zbus::Error::InterfaceNotFound)
        }
    }

    #[test]
    fn of_too_many_children_the_first_are_read_with_a_warning() {
        let walked = Bush::walk(1 << 20, 1).0.unwrap();
        assert_eq!(walked.elements.len(), 1 + 5000);
        assert_eq!(walked.warnings, ["\"panel\" holds 1048576 items; the first 5000 are read"]);
    }

    #[test]
    fn too_many_widgets_are_refused_as_soon_as_they_are_listed() {
        let (walked, questions) = Bush::walk(1000, usize::MAX);
        let error = walked.err().unwrap();
        assert_eq!(error.message(), "sheet has more than 100000 widgets, the limit");
        assert_eq!(questions, 100);
    }
}
