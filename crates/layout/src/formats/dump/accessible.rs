//! Turns an accessibility tree into views that take touches as the screen did.
//!
//! Such a tree says what its elements are and where, but not which take touches, nor which lie on
//! top. Both are inferred from their roles.

use touchtrace_dispatch_core::{
    Frame, Handling, HitTest, Item, Layout, Point, Rect, Size, View, ViewKind,
};

use super::{Element, Role, add_aliases, children, identify, inside_tappable};
use crate::Assumed;
use crate::parsed::{BOUNCE, ParsedLayout};

/// Whose tree it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Platform {
    Ios,
    Android,
    Desktop,
}

pub(crate) fn parsed(elements: Vec<Element>, platform: Platform, screen: Size) -> ParsedLayout {
    let tree = Tree::new(&elements, platform, screen);
    let identities = identify(&elements);
    let mut parsed = ParsedLayout::new(Layout::new(screen.width, screen.height));
    parsed.notes.assume(if platform == Platform::Ios {
        Assumed::Stacking
    } else {
        Assumed::OtherToolkit
    });
    parsed.notes.assume(Assumed::NoBehaviour);
    for index in tree.back_to_front() {
        let (element, identity) = (&elements[index], &identities[index]);
        let mut view = View::new(identity.id, element.role.kind(), tree.frame(index));
        view.name =
            Some(identity.name().unwrap_or(element.class)).filter(|name| **name != *view.id);
        view.parent = element.parent.map(|parent| identities[parent].id);
        view.hidden = tree.is_hidden(index);
        tree.set_touch_handling(index, &mut view);
        add_aliases(&mut view, element.words());
        if view.kind.scrolls() {
            view.scroll.content_size = tree.content_size(index);
            view.scroll.cancels_controls = platform != Platform::Ios;
        }
        let assumed = [
            (Assumed::Frameless, element.frame.is_none() && tree.rects[index].is_zero_area()),
            (Assumed::Invisible, view.hidden),
            (Assumed::ContentSize, view.kind.scrolls()),
            (Assumed::Swallowing, view.responder.touches == Handling::Handle.into()),
        ];
        for (kind, _) in assumed.into_iter().filter(|&(_, applies)| applies) {
            parsed.notes.assume_of_view(kind, &view, element.span.as_ref());
        }
        if let Some(span) = &element.span {
            parsed.notes.origins.locate(Item::View(parsed.layout.views.len()), span);
        }
        parsed.layout.views.push(view);
    }
    parsed.notes.identities = identities;
    parsed
}

struct Tree<'a> {
    elements: &'a [Element],
    platform: Platform,
    screen: Size,
    /// On the screen. An element without an area of its own has that of its children.
    rects: Vec<Rect>,
    held: Vec<Held>,
    inside_tappable: Vec<bool>,
    /// The nearest ancestor that scrolls.
    scrollers: Vec<Option<usize>>,
    /// The window in which iOS presents one screen over another.
    main_window: Option<usize>,
}

/// What lies inside an element, at any depth.
#[derive(Clone, Copy, Default)]
struct Held {
    /// Text, an image, or anything that responds.
    content: bool,
    responder: bool,
    visible: bool,
    /// What its children cover.
    extent: Option<Rect>,
}

impl<'a> Tree<'a> {
    fn new(elements: &'a [Element], platform: Platform, screen: Size) -> Self {
        let mut tree = Self {
            elements,
            platform,
            screen,
            rects: vec![Rect::ZERO; elements.len()],
            held: vec![Held::default(); elements.len()],
            inside_tappable: inside_tappable(elements),
            scrollers: Vec::with_capacity(elements.len()),
            main_window: None,
        };
        (0..elements.len()).rev().for_each(|index| tree.tell_parent(index));
        for element in elements {
            let scroller = |it: usize| {
                if elements[it].role.kind().scrolls() { Some(it) } else { tree.scrollers[it] }
            };
            let scroller = element.parent.and_then(scroller);
            tree.scrollers.push(scroller);
        }
        let is_main = |&it: &usize| elements[it].role == Role::Window && tree.held[it].content;
        tree.main_window = (0..elements.len()).find(is_main).filter(|_| platform == Platform::Ios);
        tree
    }

    fn tell_parent(&mut self, index: usize) {
        let (element, own) = (&self.elements[index], self.held[index]);
        let with_area = element.frame.filter(|frame| !frame.is_zero_area());
        let rect = with_area.or(own.extent).or(element.frame).unwrap_or_default();
        self.rects[index] = rect;
        let Some(parent) = element.parent else { return };
        let responds = self.responds(index);
        let held = &mut self.held[parent];
        held.content |= own.content || responds || matches!(element.role, Role::Text | Role::Image);
        held.responder |= own.responder || responds;
        held.visible |= own.visible || element.visible;
        if !rect.is_zero_area() {
            held.extent = Some(held.extent.map_or(rect, |extent| extent.union(rect)));
        }
    }

    fn responds(&self, index: usize) -> bool {
        match self.elements[index].role {
            Role::Group => self.is_custom_control(index),
            Role::Text | Role::Image | Role::Window => false,
            _ => true,
        }
    }

    /// On iOS, a named element with nothing in it was made accessible for a reason. A scroll view's
    /// own, though, are its scroll bars.
    fn is_custom_control(&self, index: usize) -> bool {
        let element = &self.elements[index];
        self.platform == Platform::Ios
            && element.identifier.or(element.label).is_some()
            && element.enabled
            && !self.held[index].content
            && !self.inside_tappable[index]
            && !element.parent.is_some_and(|parent| self.elements[parent].role.kind().scrolls())
    }

    /// Whether it is a whole screen, such as a sheet with its backdrop.
    fn is_presented(&self, index: usize) -> bool {
        let parent = self.elements[index].parent;
        parent.is_some() && parent == self.main_window && self.held[index].content
    }

    /// Parents before their children, and siblings from the bottom up.
    fn back_to_front(&self) -> Vec<usize> {
        let mut children = children(self.elements.iter().map(|element| element.parent));
        for siblings in &mut children {
            siblings.sort_by_key(|&index| (self.tier(index), self.elements[index].z));
        }
        let mut order = Vec::with_capacity(self.elements.len());
        let mut pending: Vec<_> = children[self.elements.len()].iter().rev().copied().collect();
        while let Some(index) = pending.pop() {
            order.push(index);
            pending.extend(children[index].iter().rev());
        }
        order
    }

    /// Text and images go under their siblings, since on the device they hide no control.
    fn tier(&self, index: usize) -> u8 {
        let Held { content, responder, .. } = self.held[index];
        match self.elements[index].role {
            _ if self.platform == Platform::Android => 1,
            Role::Modal => 3,
            Role::Bar => 2,
            Role::Text | Role::Image if !responder => 0,
            Role::Group if content && !responder && !self.is_presented(index) => 0,
            _ => 1,
        }
    }

    fn frame(&self, index: usize) -> Frame {
        let (element, rect) = (&self.elements[index], self.rects[index]);
        if element.frame.is_none() && rect.is_zero_area() {
            return Frame::default();
        }
        let parent = element.parent.map_or(Point::ZERO, |parent| self.rects[parent].origin());
        [rect.x0 - parent.x, rect.y0 - parent.y, rect.width(), rect.height()].map(tidy).into()
    }

    /// Only the outermost element is marked. What is merely scrolled out of sight is not hidden.
    fn is_hidden(&self, index: usize) -> bool {
        let is_invisible = |it: usize| !self.elements[it].visible && !self.held[it].visible;
        let is_scrolled_away = |scroller: usize| {
            let in_sight = self.rects[scroller].intersect(self.screen.to_rect());
            !in_sight.contains(self.rects[index].center())
        };
        is_invisible(index)
            && !self.elements[index].parent.is_some_and(is_invisible)
            && !self.scrollers[index].is_some_and(is_scrolled_away)
    }

    fn set_touch_handling(&self, index: usize, view: &mut View) {
        let element = &self.elements[index];
        let takes_touches = match element.role {
            Role::Control(_) | Role::Cell | Role::Table | Role::Scroll | Role::Modal => true,
            Role::Text | Role::Image => {
                self.platform != Platform::Android && !self.inside_tappable[index]
            }
            Role::Window => self.platform == Platform::Desktop,
            // Some floating bars claim the whole screen.
            Role::Bar => self.rects[index].area() < self.screen.area() / 2.0,
            Role::Group if element.parent.is_none() => self.platform == Platform::Ios,
            Role::Group => self.is_presented(index) || self.is_custom_control(index),
        };
        if matches!(view.kind, ViewKind::Label | ViewKind::Image) && !self.held[index].responder {
            view.interactive = Some(takes_touches);
        } else if !takes_touches {
            (view.interactive, view.hit_test) = (Some(true), HitTest::PassThrough);
        } else if element.role == Role::Modal {
            view.hit_test = HitTest::Everywhere;
        } else {
            view.interactive = Some(true);
        }
        match element.role {
            Role::Control(_) if !element.enabled && self.platform == Platform::Android => {
                view.responder.touches = Handling::Handle.into();
                view.name =
                    Some(format!("{} (disabled)", view.name.as_deref().unwrap_or(&view.id)).into());
            }
            Role::Control(_) | Role::Cell => view.control.enabled = element.enabled,
            Role::Table | Role::Scroll => view.scroll.enabled = element.enabled,
            _ => {}
        }
        if matches!(view.kind, ViewKind::Switch | ViewKind::Slider) && element.value.is_finite() {
            view.control.value = element.value.clamp(0.0, 1.0);
        }
    }

    fn content_size(&self, index: usize) -> Size {
        let (element, rect) = (&self.elements[index], self.rects[index]);
        if self.platform == Platform::Android {
            // The dump is cut to the screen. It says only that there is more.
            let sideways = element.class.contains("Horizontal")
                || element.class.contains("Pager")
                || rect.width() > 2.0 * rect.height();
            let (across, down) = if sideways { (2.0, 1.0) } else { (1.0, 2.0) };
            return Size::new(tidy(rect.width()) * across, tidy(rect.height()) * down);
        }
        let extent = self.held[index].extent.unwrap_or(rect);
        let bounce = if element.role == Role::Table { BOUNCE } else { 0.0 };
        let height = (extent.y1 - rect.y0).max(rect.height() + bounce);
        Size::new(tidy((extent.x1 - rect.x0).max(rect.width())), tidy(height))
    }
}

/// Without the noise that subtraction leaves in the last digits.
fn tidy(points: f64) -> f64 {
    (points * 1e6).round() / 1e6
}
