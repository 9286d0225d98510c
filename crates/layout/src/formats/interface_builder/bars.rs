//! Navigation bars, toolbars and tab bars, and their items.
//!
//! UIKit lays these out at run time, so the file has their actions but not their places, which are
//! estimated here.

use touchtrace_dispatch_core::{Change, Effect, Frame, Id, Name, Rect, Vec2, View, ViewKind};

use super::node::{Node, connections, keyed};
use super::presentation::{Bars, Hosts, Presentation};
use super::{Builder, Screen, names, sizes};
use crate::formats::dump::add_aliases;
use crate::{Assumed, LayoutError, Markup};

/// From a bar's edge to its first item, and the narrowest item.
const MARGIN: f64 = 8.0;
const NARROWEST: f64 = 44.0;
const FONT_SIZE: f64 = 17.0;
const BACK_WIDTH: f64 = 70.0;

/// The buttons and title views of a controller's bars, or of a bar that is an ordinary view.
pub(super) fn items(owner: Node) -> Vec<Node> {
    let mut items = items_and_spaces(owner);
    items.retain(|&item| !is_space(item));
    items
}

fn items_and_spaces(owner: Node) -> Vec<Node> {
    let is_list =
        |it: &Node| matches!(it.tag_name().name(), "navigationItem" | "toolbarItems" | "items");
    let mut pending: Vec<_> = owner.children().rev().filter(is_list).collect();
    let mut items = Vec::new();
    while let Some(node) = pending.pop() {
        match (node.tag_name().name(), node.attribute("key")) {
            // A back button belongs to the next screen, and UIKit ignores its action.
            ("nil", _) | (_, Some("backBarButtonItem")) => {}
            ("barButtonItem", _) | (_, Some("titleView")) => items.push(node),
            _ => pending.extend(node.children().rev()),
        }
    }
    items
}

pub(super) fn is_space(item: Node) -> bool {
    matches!(item.attribute("systemItem"), Some("flexibleSpace" | "fixedSpace"))
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Left,
    Title,
    Right,
    Toolbar,
}

impl Group {
    fn of(item: Node) -> Self {
        let list = item.parent_element().map(|list| list.tag_name().name());
        match item.attribute("key").or(list).unwrap_or_default() {
            "titleView" => Self::Title,
            place if place.starts_with("left") || place.starts_with("leading") => Self::Left,
            _ if item.ancestors().take(4).any(|it| it.has_tag_name("navigationItem")) => {
                Self::Right
            }
            _ => Self::Toolbar,
        }
    }
}

impl<'a> Builder<'a> {
    /// Places the items of the bars that are views of the scene, and adds those of its controller.
    pub(super) fn place_bars(
        &mut self,
        screen: Screen<'a>,
        hosts: Hosts<'a>,
        shown: &Presentation,
    ) -> Result<(), LayoutError> {
        for (owner, index) in std::mem::take(&mut self.scene.bar_views) {
            let size = self.parsed.layout.views[index].frame.size;
            let row = Rect::new(0.0, (size.height - 50.0).max(0.0), size.width, size.height);
            self.place_items(owner, [row; 2], 0.0)?;
        }
        let Some(controller) = screen.controller else { return Ok(()) };
        let (root, safe, Bars { navigation, toolbar, tabs }) =
            (shown.root.rect(), shown.safe_area, shown.bars);
        let strip = |top: f64, height: f64| Rect::new(root.x0, top, root.x1, top + height);
        let inner = |strip: Rect| Rect { x0: strip.x0 + safe.x0, x1: strip.x1 - safe.x1, ..strip };
        let (top, mut bottom) = (root.y0 + safe.y0, root.y1 - safe.y1);
        // Items whose bar the file does not show stay off the screen.
        let mut rows = [strip(-NARROWEST, NARROWEST), strip(shown.window.height, NARROWEST)];
        let mut back = 0.0;
        if let Some(bar) = navigation {
            self.add_bar(screen, "navigation bar", strip(top - bar.height, bar.height));
            rows[0] = inner(strip(top - bar.height, Bars::item_row(bar)));
            if hosts.is_pushed && shows_back(controller) {
                back = BACK_WIDTH;
                let action = self.back_action(controller);
                self.add_part(
                    screen,
                    "back button",
                    Rect { x1: rows[0].x0 + back, ..rows[0] },
                    action,
                )
                .aliases
                .push("Back".into());
            }
        }
        let down_to_edge = |top: f64| strip(top, (shown.window.height - top).max(NARROWEST));
        if let Some(bar) = toolbar {
            self.add_bar(screen, "toolbar", down_to_edge(bottom));
            rows[1] = inner(strip(bottom, bar.height));
            bottom += bar.height;
        }
        if let Some(bar) = tabs {
            self.add_bar(screen, "tab bar", down_to_edge(bottom));
            hosts
                .tabs
                .into_iter()
                .for_each(|it| self.add_tabs(screen, it, inner(strip(bottom, bar.height))));
        }
        self.scene.item_rows = Some((rows, back));
        Ok(())
    }

    fn add_bar(&mut self, screen: Screen<'a>, name: &str, rect: Rect) {
        self.add_part(screen, name, rect, None);
    }

    /// Adds a bar or, with an action, a button that UIKit makes by itself.
    fn add_part(
        &mut self,
        screen: Screen<'a>,
        name: &str,
        rect: Rect,
        action: impl Into<Option<Name>>,
    ) -> &mut View {
        let (action, owner) = (action.into(), screen.controller.unwrap_or(screen.view));
        let id: Id =
            self.view_ids.like(&format!("{}.{}", screen.scene, name.replace([' ', '@'], "-")));
        let kind = if action.is_some() { ViewKind::Button } else { ViewKind::View };
        let mut view = View::new(id, kind, Frame { origin: rect.origin(), size: rect.size() });
        (view.name, view.scene) = (Some(name.into()), Some(screen.scene));
        view.control.primary_actions.extend(action);
        let span = self.file.xml.span(owner);
        self.parsed.notes.assume_of_view(Assumed::EstimatedBar, &view, Some(&span));
        let index = self.parsed.layout.views.len();
        let item = self.parsed.add(view, span);
        let markup = Markup {
            is_known: true,
            is_systems: true,
            is_in_bar: true,
            is_drawn: true,
            ..Markup::default()
        };
        self.parsed.notes.markups.insert(item, markup);
        &mut self.parsed.layout.views[index]
    }

    fn back_action(&mut self, controller: Node) -> Name {
        let action = Name::from("back");
        if self.segues.insert(action, Some(Change::Back)).is_none() {
            self.parsed.add(Effect::new(action, [Change::Back]), self.file.xml.span(controller));
        }
        action
    }

    fn add_tabs(&mut self, screen: Screen<'a>, tab_controller: Node<'a>, row: Rect) {
        let segues = connections(tab_controller, "segue");
        let segues: Vec<_> =
            segues.filter(|it| it.attribute("kind") == Some("relationship")).collect();
        let width = row.width() / segues.len() as f64;
        for (at, segue) in segues.into_iter().enumerate() {
            let Some(child) = self.file.destination(segue) else { continue };
            let item = keyed(child, "tabBarItem").unwrap_or(child);
            self.placed.insert(item.id());
            let rect = Rect { x1: row.x0 + width, ..row } + Vec2::new(width * at as f64, 0.0);
            let action = self.segue_action(segue);
            let name = format!("{} tab", self.file.name(item));
            add_aliases(self.add_part(screen, &name, rect.round(), action), names::words(item));
        }
    }

    /// `rows` are those of the navigation bar and of the toolbar, and `back` is taken at the left.
    pub(super) fn place_items(
        &mut self,
        owner: Node<'a>,
        rows: [Rect; 2],
        back: f64,
    ) -> Result<(), LayoutError> {
        let mut items = Vec::new();
        for item in items_and_spaces(owner) {
            items.push((item, Group::of(item), self.item_width(item)?));
        }
        let total = |groups: &[Group]| -> f64 {
            items.iter().filter(|it| groups.contains(&it.1)).map(|it| it.2).sum()
        };
        let [bar, toolbar] = rows.map(|row| row.inset((-MARGIN, 0.0)));
        let squeeze = |room: f64, wanted: f64| (room.max(0.0) / wanted.max(1.0)).min(1.0);
        let in_bar = squeeze(bar.width() - back, total(&[Group::Left, Group::Title, Group::Right]));
        let in_toolbar = squeeze(toolbar.width(), total(&[Group::Toolbar]));
        let is_flexible = |item: Node| item.attribute("systemItem") == Some("flexibleSpace");
        let flexible =
            items.iter().filter(|it| it.1 == Group::Toolbar && is_flexible(it.0)).count();
        let spare = (toolbar.width() - total(&[Group::Toolbar])).max(0.0) / flexible.max(1) as f64;
        let title_room = [
            bar.x0 + back + total(&[Group::Left]) * in_bar,
            bar.x1 - total(&[Group::Right]) * in_bar,
        ];

        let (mut left, mut right, mut along) = (bar.x0 + back, bar.x1, toolbar.x0);
        for &(item, group, width) in &items {
            let (row, width) = match group {
                Group::Toolbar if is_flexible(item) => (toolbar, spare),
                Group::Toolbar => (toolbar, width * in_toolbar),
                _ => (bar, width * in_bar),
            };
            let advance = |edge: &mut f64, by: f64| std::mem::replace(edge, *edge + by);
            let x = match group {
                Group::Left => advance(&mut left, width),
                Group::Right => advance(&mut right, -width) - width,
                Group::Toolbar => advance(&mut along, width),
                Group::Title => {
                    (row.center().x - width / 2.0).min(title_room[1] - width).max(title_room[0])
                }
            };
            if let Some(&index) = self.scene.items.get(&item.id()) {
                let rect = Rect::new(x, row.y0, x + width, row.y1).round();
                self.parsed.layout.views[index].frame =
                    Frame { origin: rect.origin(), size: rect.size() };
            }
        }
        Ok(())
    }

    fn item_width(&self, item: Node<'a>) -> Result<f64, LayoutError> {
        let own_view =
            keyed(item, "customView").or(Some(item).filter(|it| !it.has_tag_name("barButtonItem")));
        if let Some(rect) = own_view.and_then(|view| keyed(view, "frame")) {
            return Ok(self.file.size(rect)?.width.max(0.0));
        }
        let given = self.file.xml.number(item, "width")?.filter(|&width| width > 0.0);
        let title = item.attribute("title").filter(|_| !item.has_attribute("image"));
        let text = title.map_or(0.0, |title| sizes::text_width(title, FONT_SIZE) + 2.0 * MARGIN);
        Ok(given.unwrap_or(if is_space(item) { 0.0 } else { text.max(NARROWEST) }))
    }
}

fn shows_back(controller: Node) -> bool {
    let is_set = |name| {
        keyed(controller, "navigationItem").is_some_and(|it| it.attribute(name) == Some("YES"))
    };
    let has_left = items(controller).into_iter().any(|item| Group::of(item) == Group::Left);
    !is_set("hidesBackButton") && (!has_left || is_set("leftItemsSupplementBackButton"))
}
