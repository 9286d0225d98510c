//! A layout, checked and compiled into the flat arrays that dispatch runs on.

mod chain;
mod directory;
mod editor;
mod fault;
mod hit_map;
mod node;
mod numbers;
mod order;
mod positions;
mod recognizers;
mod references;
mod siblings;

use std::fmt;
use std::sync::Arc;

use kurbo::Size;

pub(crate) use self::chain::{Link, Role};
use self::directory::Directory;
pub use self::editor::TreeEditor;
pub use self::fault::{Item, LayoutFault, Problem, Sort};
use self::hit_map::LazyHitMap;
pub(crate) use self::hit_map::MapEntry;
pub(crate) use self::node::{Barriers, Node};
use self::positions::HitMapIx;
pub(crate) use self::positions::{LinkIx, RecognizerIx, ViewIx};
pub(crate) use self::recognizers::RecognizerNode;
pub(crate) use self::siblings::Siblings;
use crate::{
    Change, Frame, Id, Layout, Name, NameMap, Recognizer, Responder, Scene, View, ViewKind,
};

/// A [`Layout`] that is known to be sound, ready for a [`Screen`](crate::Screen) or a
/// [`Dispatcher`](crate::Dispatcher). Clones share it.
#[derive(Clone)]
pub struct ViewTree(pub(crate) Arc<Tree>);

impl ViewTree {
    /// Checks and compiles a layout, in time proportional to its size.
    pub fn new(layout: Layout) -> Result<Self, LayoutFault> {
        Self::or_layout(layout).map_err(|refused| refused.0)
    }

    /// As [`Self::new`], but a layout that is refused is given back.
    #[doc(hidden)]
    pub fn or_layout(layout: Layout) -> Result<Self, Box<(LayoutFault, Layout)>> {
        match Tree::compile(&layout) {
            Ok(tree) => Ok(Self(Arc::new(Tree { layout, ..tree }))),
            Err(fault) => Err(Box::new((fault, layout))),
        }
    }

    /// The layout it was made from.
    pub fn layout(&self) -> &Layout {
        &self.0.layout
    }

    /// A view or a window, the main one included.
    pub fn view(&self, id: Id) -> Option<&View> {
        self.0.directory.view(id).map(|view| self.0.view(view))
    }

    /// A recognizer, or the pan that a scroll view owns.
    pub fn recognizer(&self, id: Id) -> Option<&Recognizer> {
        self.0.recognizer_of(id).map(|recognizer| &self.0[recognizer].spec)
    }

    /// The superviews of a view, from its parent to its window.
    pub fn ancestors(&self, view: Id) -> impl Iterator<Item = Id> {
        let lineage = self.0.directory.view(view).into_iter().flat_map(|view| self.0.lineage(view));
        lineage.skip(1).map(|view| self.0[view].id)
    }

    /// A responder and all that come after it.
    pub fn responder_chain(&self, responder: Id) -> impl Iterator<Item = Id> {
        let first = self.0.directory.link(responder).into_iter();
        first.flat_map(|link| self.0.chain(link)).map(|link| self.0[link].id)
    }

    /// Where an id is declared. A scroll view's pan is declared by the scroll view.
    #[doc(hidden)]
    pub fn item(&self, id: Id) -> Option<Item> {
        self.0.directory.item(id)
    }

    /// What a person calls a view, controller, recognizer or scene, if not by its id.
    #[doc(hidden)]
    pub fn name(&self, id: Id) -> Option<Name> {
        let layout = self.layout();
        match self.item(id) {
            Some(Item::View(at)) => layout.views[at].name.filter(|_| layout.views[at].id == id),
            Some(Item::Controller(at)) => layout.controllers[at].name,
            Some(Item::Recognizer(at)) => layout.recognizers[at].name,
            _ => self.scene(id)?.name,
        }
    }

    /// The recognizers on a view and its ancestors, the view's own first.
    #[doc(hidden)]
    pub fn recognizers_over(&self, view: Id) -> impl Iterator<Item = &Recognizer> {
        let view = self.0.directory.view(view).into_iter();
        view.flat_map(|view| self.0.recognizers_over(view))
            .map(|recognizer| &self.0[recognizer].spec)
    }

    /// The subviews of a view, back to front.
    #[doc(hidden)]
    pub fn children(&self, view: Id) -> impl Iterator<Item = &View> {
        let children = self.0.directory.view(view).map(|view| self.0.siblings.children(view));
        children.into_iter().flatten().map(|&child| self.0.view(child))
    }

    #[doc(hidden)]
    pub fn scene(&self, id: Id) -> Option<&Scene> {
        self.0.scene(id)
    }

    /// The scene that shows at the start.
    #[doc(hidden)]
    pub fn initial_scene(&self) -> Option<Id> {
        self.layout().initial_scene.or(self.layout().scenes.first().map(|scene| scene.id))
    }
}

impl fmt::Debug for ViewTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ViewTree").field(self.layout()).finish()
    }
}

pub(crate) struct Tree {
    pub(crate) layout: Layout,
    pub(crate) directory: Directory,
    /// Front to back.
    pub(crate) windows: Vec<ViewIx>,
    pub(crate) siblings: Siblings,
    hit_maps: Vec<LazyHitMap>,
    main_window: View,
    nodes: Vec<Node>,
    /// The nodes' ids again, close together: a hit-test that reads no node misses the cache less.
    ids: Vec<Id>,
    links: Vec<Link>,
    recognizers: Vec<RecognizerNode>,
    effects: NameMap<Vec<Change>>,
}

impl Tree {
    /// All but its `layout`, which is left empty.
    fn compile(layout: &Layout) -> Result<Self, LayoutFault> {
        numbers::check(layout)?;
        let directory = Directory::new(layout)?;
        references::check(layout, &directory)?;

        let frame = Frame { size: layout.size, ..Frame::default() };
        let mut main_window = View::new(Id::window(), ViewKind::Window, frame);
        main_window.responder = layout.window.clone();

        let (mut nodes, parents_first) = node::compile(layout, &main_window, &directory)?;
        let mut effects = NameMap::<Vec<_>>::default();
        for effect in &layout.effects {
            effects.entry(effect.action).or_default().extend(&effect.changes);
        }
        Ok(Self {
            windows: node::windows_front_to_back(layout),
            siblings: Siblings::index(&nodes),
            hit_maps: hit_map::reserve(&mut nodes),
            links: chain::compile(layout, &nodes, &directory)?,
            recognizers: recognizers::compile(layout, &mut nodes, &parents_first, &directory)?,
            ids: nodes.iter().map(|node| node.id).collect(),
            layout: Layout::new(0.0, 0.0),
            directory,
            main_window,
            nodes,
            effects,
        })
    }

    #[inline]
    pub(crate) fn view(&self, view: ViewIx) -> &View {
        view.position().map_or(&self.main_window, |at| &self.layout.views[at])
    }

    #[inline]
    pub(crate) fn id(&self, view: ViewIx) -> Id {
        self.ids[view.index()]
    }

    pub(crate) fn responder(&self, link: LinkIx) -> &Responder {
        chain::responder(&self.layout, self[link].item)
    }

    /// A view and its superviews.
    pub(crate) fn lineage(&self, view: ViewIx) -> impl Iterator<Item = ViewIx> {
        std::iter::successors(Some(view), |&view| self[view].parent)
    }

    /// The scroll views that a view is content of, innermost first.
    pub(crate) fn scrollers_over(&self, view: ViewIx) -> impl Iterator<Item = ViewIx> {
        std::iter::successors(self[view].scroller, |&view| self[view].scroller)
    }

    /// A responder and all after it.
    pub(crate) fn chain(&self, link: LinkIx) -> impl Iterator<Item = LinkIx> {
        std::iter::successors(Some(link), |&link| self[link].next)
    }

    /// The chain from a view, without the responders that only pass touches up.
    #[inline]
    pub(crate) fn listeners(&self, view: ViewIx) -> impl Iterator<Item = &Link> {
        let mut next = Some(self.directory.link_of(view));
        std::iter::from_fn(move || {
            let link = &self[self[next?].listener?];
            next = link.next;
            Some(link)
        })
    }

    pub(crate) fn recognizers_over(&self, view: ViewIx) -> impl Iterator<Item = RecognizerIx> {
        std::iter::successors(self[view].first_recognizer, |&recognizer| self[recognizer].next)
    }

    pub(crate) fn recognizer_of(&self, recognizer: Id) -> Option<RecognizerIx> {
        self.directory.recognizer(recognizer)
    }

    pub(crate) fn effects_of(&self, action: Name) -> &[Change] {
        self.effects.get(&action).map_or(&[], Vec::as_slice)
    }

    fn scene(&self, id: Id) -> Option<&Scene> {
        self.directory.scene(id).map(|at| &self.layout.scenes[at])
    }

    pub(crate) fn size_in(&self, scene: Option<Id>) -> Size {
        scene.and_then(|scene| self.scene(scene)?.size).unwrap_or(self.layout.size)
    }
}

/// Lets the tree be indexed by each kind of position.
macro_rules! indexed_by {
    ($($position:ident in $array:ident: [$element:ty];)+) => {$(
        impl std::ops::Index<$position> for Tree {
            type Output = $element;

            #[inline]
            fn index(&self, at: $position) -> &$element {
                &self.$array[at.index()]
            }
        }
    )+};
}

indexed_by! {
    ViewIx in nodes: [Node];
    LinkIx in links: [Link];
    RecognizerIx in recognizers: [RecognizerNode];
    HitMapIx in hit_maps: [LazyHitMap];
}
