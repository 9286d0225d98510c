//! How a screen has come to differ from its layout.

use kurbo::{Point, Rect, Size, Vec2};

use crate::tree::{Barriers, Node, RecognizerNode, Tree, ViewIx};
use crate::{Id, IdMap};

/// It is keyed by id and lists only differences, so it also fits an edited layout.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ScreenState {
    pub(crate) scene: Option<Id>,
    pub(crate) size: Size,
    pub(crate) earlier_scenes: Vec<Id>,
    pub(crate) first_responder: Option<Id>,
    pub(crate) key_window: Id,
    pub(crate) offsets: IdMap<Vec2>,
    pub(crate) values: IdMap<f64>,
    pub(crate) recognizers_enabled: IdMap<bool>,
    overrides: IdMap<Override>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Override {
    raised: Barriers,
    lowered: Barriers,
}

impl ScreenState {
    pub(super) fn new(tree: &Tree, scene: Option<Id>) -> Self {
        Self {
            scene,
            size: tree.size_in(scene),
            earlier_scenes: Vec::new(),
            first_responder: tree.layout.first_responder,
            key_window: tree.layout.key_window.unwrap_or(tree[ViewIx::MAIN_WINDOW].id),
            offsets: IdMap::default(),
            values: IdMap::default(),
            recognizers_enabled: IdMap::default(),
            overrides: IdMap::default(),
        }
    }

    #[inline]
    pub(super) fn has_initial_barriers(&self) -> bool {
        self.overrides.is_empty()
    }

    pub(crate) fn set_barriers(&mut self, view: Id, barriers: Barriers, raised: bool) {
        let entry = self.overrides.entry(view).or_default();
        entry.raised.set(barriers, raised);
        entry.lowered.set(barriers, !raised);
    }
}

/// A tree as a state leaves it.
#[derive(Clone, Copy)]
pub(crate) struct ScreenRef<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) state: &'a ScreenState,
}

impl ScreenRef<'_> {
    #[inline]
    pub(crate) fn barriers(self, node: &Node) -> Barriers {
        match self.state.overrides.get(&node.id) {
            Some(&Override { raised, lowered }) => (node.barriers - lowered) | raised,
            None => node.barriers,
        }
    }

    #[inline]
    pub(crate) fn offset(self, node: &Node) -> Vec2 {
        let scrolled = node.kind.scrolls().then(|| self.state.offsets.get(&node.id));
        scrolled.flatten().copied().unwrap_or(node.offset)
    }

    #[inline]
    pub(super) fn area(self, view: ViewIx) -> Rect {
        if view == ViewIx::MAIN_WINDOW { self.state.size.to_rect() } else { self.tree[view].area }
    }

    pub(crate) fn value(self, view: ViewIx) -> f64 {
        let view = self.tree.view(view);
        self.state.values.get(&view.id).copied().unwrap_or(view.control.value)
    }

    #[inline]
    pub(crate) fn is_enabled(self, recognizer: &RecognizerNode) -> bool {
        self.state
            .recognizers_enabled
            .get(&recognizer.spec.id)
            .copied()
            .unwrap_or(recognizer.spec.enabled)
    }

    #[inline]
    pub(super) fn is_offstage(self, node: &Node) -> bool {
        node.is_offstage(self.state.scene)
    }

    /// The view, itself or above it, whose absence takes it out of its window.
    pub(crate) fn absent_in_lineage(self, view: ViewIx) -> Option<ViewIx> {
        self.tree.lineage(view).find(|&view| self.is_absent(&self.tree[view]))
    }

    pub(super) fn is_absent(self, node: &Node) -> bool {
        self.is_offstage(node) || self.barriers(node).contains(Barriers::REMOVED)
    }

    /// A point of the screen in a view's own coordinates. `None` under a singular transform.
    #[inline]
    pub(crate) fn convert(self, point: Point, view: ViewIx) -> Option<Point> {
        let node = &self.tree[view];
        node.fixed_origin
            .map(|origin| point - origin)
            .or_else(|| self.convert_by_parent(point, node))
    }

    fn convert_by_parent(self, point: Point, node: &Node) -> Option<Point> {
        let in_parent = match node.parent {
            Some(parent) => self.convert(point, parent)? + self.offset(&self.tree[parent]),
            None => point,
        };
        node.placement.inward(in_parent)
    }
}
