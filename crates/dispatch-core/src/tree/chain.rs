//! The responder chain, worked out once (R1 to R3).

use super::order::support_first;
use super::{Directory, Item, LayoutFault, Node, Problem, ViewIx, position};
use crate::{Handling, Id, Layout, Phase, Responder, TouchHandling, ViewKind};

position! {
    /// A responder. A view's is the same number as its [`ViewIx`].
    LinkIx in links: [Link]
}

impl From<ViewIx> for LinkIx {
    fn from(view: ViewIx) -> Self {
        Self(view.0)
    }
}

pub(crate) struct Link {
    pub(crate) id: Id,
    pub(crate) item: Item,
    pub(crate) touches: TouchHandling,
    pub(crate) role: Role,
    /// Itself if it is a view, and its root view if it is a controller.
    pub(crate) view: Option<ViewIx>,
    pub(crate) next: Option<LinkIx>,
    /// The first responder from here on that does more with a touch than pass it up.
    pub(super) listener: Option<LinkIx>,
}

/// What a responder's class does with a touch.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    PassesUp,
    Control(ViewIx),
    Cell(ViewIx),
    Table(ViewIx),
}

impl Role {
    fn of(view: ViewIx, kind: ViewKind) -> Self {
        match kind {
            ViewKind::Cell => Self::Cell(view),
            ViewKind::Table => Self::Table(view),
            _ if kind.is_control() => Self::Control(view),
            _ => Self::PassesUp,
        }
    }
}

impl Link {
    /// Whether its own code or its class's runs in this touch method.
    #[inline]
    pub(crate) fn hears(&self, phase: Phase) -> bool {
        self.touches.of(phase) != Handling::Ignore || matches!(self.role, Role::Control(_))
    }

    /// Whether the touch goes no further up the chain.
    #[inline]
    pub(crate) fn keeps(&self, phase: Phase) -> bool {
        self.hears(phase) && self.touches.of(phase) != Handling::Forward
    }

    fn listens(&self) -> bool {
        self.touches != TouchHandling::default() || self.role != Role::PassesUp
    }
}

pub(super) fn responder(layout: &Layout, item: Item) -> &Responder {
    match item {
        Item::View(at) => &layout.views[at].responder,
        Item::Controller(at) => &layout.controllers[at].responder,
        Item::Application => &layout.application,
        Item::Delegate => &layout.delegate,
        _ => &layout.window,
    }
}

pub(super) fn compile(
    layout: &Layout,
    nodes: &[Node],
    directory: &Directory,
) -> Result<Vec<Link>, LayoutFault> {
    let mut links = natural_chain(layout, nodes, directory)?;
    for link in &mut links {
        if let Some(next) = responder(layout, link.item).next {
            link.next = directory.link(next);
        }
    }
    let last_first = support_first(links.len(), |at| links[at].next.map(LinkIx::index))
        .map_err(|cycle| cycle_fault(layout, cycle.iter().map(|&at| &links[at]).collect()))?;
    for at in last_first {
        let later = links[at].next.and_then(|next| links[next.index()].listener);
        links[at].listener = if links[at].listens() { Some(LinkIx::new(at)) } else { later };
    }
    Ok(links)
}

/// The chain before any override of the next responder.
fn natural_chain(
    layout: &Layout,
    nodes: &[Node],
    directory: &Directory,
) -> Result<Vec<Link>, LayoutFault> {
    let link = |id, item, role, view, next| {
        let touches = responder(layout, item).touches;
        Link { id, item, touches, role, view, next, listener: None }
    };
    let application = directory.link(Id::application());
    let above = |node: &Node| node.parent.map(LinkIx::from).or(application);

    let mut links = Vec::with_capacity(nodes.len() + layout.controllers.len() + 2);
    for (at, node) in nodes.iter().enumerate() {
        let view = ViewIx::new(at);
        let item = view.position().map_or(Item::Window, Item::View);
        links.push(link(node.id, item, Role::of(view, node.kind), Some(view), above(node)));
    }
    for (at, controller) in layout.controllers.iter().enumerate() {
        let item = Item::Controller(at);
        let root = directory.view(controller.view).expect("references were checked");
        let natural = above(&nodes[root.index()]);
        let own = LinkIx::new(links.len());
        let earlier = links[root.index()].next.replace(own);
        if let Some(other) = earlier.filter(|_| earlier != natural) {
            return Err(item.fault("view", Problem::SecondController(links[other.index()].id)));
        }
        let presenter = controller.presented_by.and_then(|id| directory.link(id));
        links.push(link(controller.id, item, Role::PassesUp, Some(root), presenter.or(natural)));
    }
    let delegate = directory.link(Id::delegate());
    links.push(link(Id::application(), Item::Application, Role::PassesUp, None, delegate));
    links.push(link(Id::delegate(), Item::Delegate, Role::PassesUp, None, None));
    Ok(links)
}

/// Blames the setting that bent the chain back on itself.
fn cycle_fault(layout: &Layout, mut cycle: Vec<&Link>) -> LayoutFault {
    let bend = |link: &Link| match link.item {
        item if responder(layout, item).next.is_some() => Some("next-responder"),
        Item::Controller(at) => layout.controllers[at].presented_by.map(|_| "presented-by"),
        _ => None,
    };
    let (start, key) = (cycle.iter().enumerate())
        .find_map(|(at, link)| Some((at, bend(link)?)))
        .expect("a chain that only follows superviews has no cycle");
    cycle.rotate_left(start);
    cycle[0].item.fault(key, Problem::Cycle(cycle.iter().map(|link| link.id).collect()))
}
