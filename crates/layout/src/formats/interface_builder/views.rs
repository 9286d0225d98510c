//! The views of one screen, and of the screens that are embedded in it.

use touchtrace_dispatch_core::{Controller, Frame, Id, Item, Point, Size, View, ViewKind};

use super::file::is_view;
use super::node::{Node, connections, keyed, listed};
use super::{Builder, Screen, attributes, bars, names};
use crate::auto_layout::Placement;
use crate::formats::dump::add_aliases;
use crate::parsed::copies;
use crate::source::limits;
use crate::{Assumed, LayoutError, formats};

/// Where a screen is shown: as its own scene, or in a container view of another.
pub(super) struct Embedding {
    scene: Id,
    container: Option<Id>,
    /// The scenes of the screens that hold this one.
    around: Vec<Id>,
    /// The position of the container view in the scene's model.
    holder: Option<usize>,
}

impl Embedding {
    pub(super) fn scene(scene: Id) -> Self {
        Self { scene, container: None, around: Vec::new(), holder: None }
    }

    pub(super) fn id(&self, id: &str) -> Id {
        self.container.map_or_else(|| id.into(), |container| copies::id(id, container))
    }

    pub(super) fn is_copy(&self) -> bool {
        self.container.is_some()
    }
}

/// A view whose turn has not come yet.
struct PendingView<'a> {
    node: Node<'a>,
    destination: Destination,
    is_installed: bool,
    /// Its parent's position in the scene's model and, unless that is a container view, its XML.
    /// `None` for a scene's own view, and in a bar.
    holder: Option<(usize, Option<Node<'a>>)>,
}

/// Recognizers, each with the view that claims it.
type Claims<'a> = Vec<(Node<'a>, Id)>;

/// Where a view goes.
#[derive(Clone, Copy)]
enum Destination {
    /// It is the screen's own view, of this size.
    Root(Size),
    /// In the view that has this position in the layout.
    Inside(usize),
    /// In the bar that is this view, or else in one of the controller's.
    Bar(Option<Id>),
}

impl<'a> PendingView<'a> {
    /// The last comes first, as on a stack.
    fn bar_items(owner: Node<'a>, bar: Option<Id>) -> impl Iterator<Item = Self> {
        let items = bars::items(owner).into_iter().rev();
        items.map(move |node| Self {
            node,
            destination: Destination::Bar(bar),
            is_installed: true,
            holder: None,
        })
    }
}

impl<'a> Builder<'a> {
    /// Adds a screen's views and its controller. Its recognizers are left to the caller.
    pub(super) fn add_screen(
        &mut self,
        screen: Screen<'a>,
        size: Size,
        embedding: &Embedding,
    ) -> Result<Claims<'a>, LayoutError> {
        let root = self.parsed.layout.views.len();
        let holder = embedding.holder.map(|at| (at, None));
        let first = PendingView {
            node: screen.view,
            destination: Destination::Root(size),
            is_installed: true,
            holder,
        };
        let claims = self.add_views(screen, vec![first], embedding)?;
        if let Some(node) = screen.controller {
            let id = embedding.id(node.attribute("id").unwrap_or("owner"));
            let mut controller = Controller::new(id, self.parsed.layout.views[root].id);
            controller.name = Some(self.file.name(node));
            self.parsed.add(controller, self.file.xml.span(node));
        }
        Ok(claims)
    }

    pub(super) fn add_bar_items(
        &mut self,
        screen: Screen<'a>,
        controller: Node<'a>,
        embedding: &Embedding,
    ) -> Result<Claims<'a>, LayoutError> {
        self.add_views(screen, PendingView::bar_items(controller, None).collect(), embedding)
    }

    fn add_views(
        &mut self,
        screen: Screen<'a>,
        mut waiting: Vec<PendingView<'a>>,
        embedding: &Embedding,
    ) -> Result<Claims<'a>, LayoutError> {
        let (mut claims, mut modelled) = (Vec::new(), Vec::new());
        while let Some(next) = waiting.pop() {
            let (node, index) = (next.node, self.parsed.layout.views.len());
            let id = self.unique_id(node, embedding);
            let mut view = View::new(id, attributes::kind(node), Frame::default());
            view.name = Some(self.file.name(node));
            add_aliases(&mut view, names::words(node));
            self.parsed.notes.origins.locate(Item::View(index), &self.file.xml.span(node));
            self.parsed
                .notes
                .markups
                .insert(Item::View(index), self.file.markup(node, embedding.is_copy()));
            self.file.configure(node, &mut view)?;
            self.connect_view(node, &mut view, embedding);
            match next.destination {
                Destination::Root(size) => self.place_root(screen, size, &mut view, embedding),
                Destination::Inside(parent) => self.place(&next, parent, &mut view, embedding)?,
                Destination::Bar(None) => view.scene = Some(embedding.scene),
                Destination::Bar(bar) => view.parent = bar,
            }
            if view.kind.scrolls() {
                self.bounces.insert(index, self.file.configure_scrolling(node, &mut view));
            }
            self.note_doubts(&next, &view, embedding);
            let size = view.frame.size;
            formats::check_count(index, &self.file.xml.span(node))?;
            self.parsed.layout.views.push(view);
            self.copies += usize::from(embedding.is_copy());
            self.placed.insert(node.id());

            claims.extend(self.claimed_recognizers(node).map(|recognizer| (recognizer, id)));
            let element = self.add_element(&next, index, embedding)?;
            modelled.extend(element.map(|at| (node, at)));
            self.embed(node, (id, size, element), screen, embedding)?;
            let items = waiting.len();
            waiting.extend(PendingView::bar_items(node, Some(id)));
            self.scene.bar_views.extend((waiting.len() > items).then_some((node, index)));
            if matches!(next.destination, Destination::Bar(_)) {
                self.scene.items.insert(node.id(), index);
            }
            let uninstalled = self.file.traits.uninstalled(node, "subviews");
            let holder = element.map(|at| (at, Some(node)));
            waiting.extend(subviews(node).into_iter().rev().map(|node| {
                let is_installed = node.attribute("id").is_none_or(|id| !uninstalled.contains(id));
                PendingView { node, destination: Destination::Inside(index), is_installed, holder }
            }));
        }
        if !modelled.is_empty() {
            self.add_constraints(&modelled, screen.controller, embedding.is_copy());
        }
        Ok(claims)
    }

    /// Adds the view at `index` to the scene's model, if constraints place it, and says where.
    fn add_element(
        &mut self,
        next: &PendingView<'a>,
        index: usize,
        embedding: &Embedding,
    ) -> Result<Option<usize>, LayoutError> {
        let is_root = matches!(next.destination, Destination::Root(_)) && !embedding.is_copy();
        if self.options.stored_frames || (next.holder.is_none() && !is_root) {
            return Ok(None);
        }
        let (elements, view) = (&mut self.scene.model.elements, &self.parsed.layout.views[index]);
        let (at, parent) = (elements.len(), next.holder.map(|(at, _)| (at, &elements[at])));
        let mut element =
            self.file.element(next.node, index, parent, next.holder.and_then(|it| it.1))?;
        if is_root {
            (element.stored, element.is_trusted) = (view.frame, true);
        } else if element.placement == Placement::Fill {
            element.is_trusted = false;
        } else if self.is_frameless(next.node) {
            self.scene.frameless.insert(at);
        }
        if !next.is_installed
            || element.parent.is_some_and(|it| self.scene.uninstalled.contains(&it))
        {
            (element.placement, element.is_hidden) = (Placement::Fixed, true);
            self.scene.uninstalled.insert(at);
        }
        self.scene.model.elements.push(element);
        self.scene.nodes.push(Some(next.node).filter(|_| !embedding.is_copy()));
        Ok(Some(at))
    }

    fn is_frameless(&self, node: Node<'a>) -> bool {
        node.attribute("key") != Some("contentView")
            && matches!(self.file.frame(node, Size::ZERO), Ok(None))
    }

    /// A careless merge can leave two views with one id, and Xcode still opens the file.
    fn unique_id(&mut self, node: Node, embedding: &Embedding) -> Id {
        let written = embedding.id(&id_of(node));
        let id = self.view_ids.like(&written);
        if id != written && !embedding.is_copy() {
            let place = self.file.xml.span(node).place();
            self.parsed
                .notes
                .warnings
                .push(format!("{place}: the id {written:?} is taken, so this view is {id:?}"));
        }
        id
    }

    /// Its stored origin allows for bars that are not in the layout, so it is not added.
    fn place_root(
        &mut self,
        screen: Screen<'a>,
        size: Size,
        view: &mut View,
        embedding: &Embedding,
    ) {
        view.frame.size = size;
        view.parent = embedding.container;
        view.scene = Some(embedding.scene).filter(|_| !embedding.is_copy());
        if let Some(controller) = screen.controller
            && self.file.is_nameless(screen.view)
        {
            let noun = if view.kind == ViewKind::Table { "table" } else { "view" };
            view.name = Some(format!("{} {noun}", self.file.name(controller)).into());
        }
    }

    fn place(
        &mut self,
        next: &PendingView<'a>,
        parent: usize,
        view: &mut View,
        embedding: &Embedding,
    ) -> Result<(), LayoutError> {
        let item = Item::View(self.parsed.layout.views.len());
        let parent = &mut self.parsed.layout.views[parent];
        let is_content = next.node.attribute("key") == Some("contentView");
        view.parent = Some(parent.id);
        view.hidden |= !next.is_installed;
        if is_content && parent.kind == ViewKind::Cell {
            view.name = parent.name.map(|cell| format!("{cell} content").into());
        }
        match self.file.frame(next.node, parent.frame.size)? {
            Some((frame, element)) => {
                view.frame = frame;
                // Its origin is stored for the bar, but here its parent is the bar's item.
                if next.node.attribute("key") == Some("customView") {
                    view.frame.origin = Point::ZERO;
                }
                self.parsed.notes.origins.locate_key(item, "frame", &self.file.xml.span(element));
                if parent.kind.scrolls() && !view.hidden {
                    let corner = Size::new(frame.rect().x1, frame.rect().y1);
                    parent.scroll.content_size = parent.scroll.content_size.max(corner);
                }
            }
            None if is_content => view.frame.size = parent.frame.size,
            // Whether constraints place it is known once the scene is read.
            None if embedding.is_copy() || next.holder.is_some() => {}
            None => self.assume(Assumed::Frameless, Some(view.id), next.node),
        }
        Ok(())
    }

    fn note_doubts(
        &mut self,
        &PendingView { node, destination, is_installed, .. }: &PendingView<'a>,
        view: &View,
        embedding: &Embedding,
    ) {
        let flag = |name| self.file.flag(node, name).unwrap_or(false);
        let is_inset = keyed(node, "frame").is_none() && keyed(node, "frameInset").is_some();
        let list = node.parent_element().filter(|_| view.kind == ViewKind::Cell);
        let is_prototype = list.is_some_and(|list| {
            list.has_tag_name("prototypes")
                || list.parent_element().is_some_and(|it| it.has_tag_name("collectionView"))
        });
        let is_stored = self.options.stored_frames;
        let is_doubtful = (is_stored && flag("misplaced")) || flag("ambiguous") || is_inset;
        let doubts = [
            (
                if is_stored { Assumed::BarItem } else { Assumed::EstimatedBar },
                matches!(destination, Destination::Bar(_)),
            ),
            (Assumed::Uninstalled, !is_installed),
            (Assumed::DoubtfulFrame, is_doubtful && (is_stored || self.options.screen.is_none())),
            (Assumed::CustomClass, node.has_attribute("customClass")),
            (Assumed::Prototype, is_prototype),
            (Assumed::ContentSize, view.kind.scrolls()),
        ];
        for (kind, _) in doubts.into_iter().filter(|&(_, applies)| applies && !embedding.is_copy())
        {
            self.assume(kind, Some(view.id), node);
        }
    }

    /// Shows a copy of the screen that a container view embeds.
    fn embed(
        &mut self,
        node: Node<'a>,
        (container, size, holder): (Id, Size, Option<usize>),
        outer: Screen<'a>,
        embedding: &Embedding,
    ) -> Result<(), LayoutError> {
        if !node.has_tag_name("containerView") {
            return Ok(());
        }
        let around = [&embedding.around[..], &[outer.scene]].concat();
        let segue =
            connections(node, "segue").find(|segue| segue.attribute("kind") == Some("embed"));
        let inner =
            segue.and_then(|segue| self.file.screen_shown_by(segue.attribute("destination")?));
        let Some(inner) = inner.filter(|inner| !around.contains(&inner.scene)) else {
            if !embedding.is_copy() {
                self.assume(Assumed::EmptyContainer, Some(container), node);
            }
            return Ok(());
        };
        let past = |what: String| {
            Err(self.file.xml.span(node).error(format!("container views {what}, the limit")))
        };
        if around.len() > limits::EMBEDDING_DEPTH {
            return past(format!("are nested more than {} deep", limits::EMBEDDING_DEPTH));
        }
        if self.copies > limits::EMBEDDED_VIEWS {
            return past(format!("show more than {} views", limits::EMBEDDED_VIEWS));
        }
        let embedding =
            Embedding { scene: embedding.scene, container: Some(container), around, holder };
        let claims = self.add_screen(inner, size, &embedding)?;
        self.add_recognizers(&claims, &embedding)
    }
}

/// A collection view cell's content view has no id.
fn id_of(node: Node) -> String {
    node.attribute("id").map(str::to_owned).unwrap_or_else(|| {
        let holder = node.ancestors().find_map(|it| it.attribute("id")).unwrap_or_default();
        let part = node.attribute("key").map_or_else(|| node.id().get().to_string(), str::to_owned);
        format!("{holder}.{part}")
    })
}

/// From the back to the front.
fn subviews(view: Node) -> Vec<Node> {
    const PARTS: [&str; 6] = [
        "contentView",
        "customView",
        "tableHeaderView",
        "tableFooterView",
        "sectionHeaderView",
        "sectionFooterView",
    ];
    let static_cells = listed(view, "sections").flat_map(|section| listed(section, "cells"));
    let cells = listed(view, "prototypes").chain(listed(view, "cells")).chain(static_cells);
    let parts = PARTS.into_iter().filter_map(|key| keyed(view, key)).filter(|&part| is_view(part));
    cells.chain(parts).chain(listed(view, "subviews")).collect()
}
