//! Makes an edit in a compiled tree and takes it back, at a cost that follows the edit.
//!
//! It runs the compiler's own steps on the edited views and on those inside them. An edit that
//! bears on more, such as a new next responder, is compiled whole.

use std::sync::Arc;

use super::siblings::Height;
use super::{
    Item, Link, LinkIx, Node, RecognizerIx, RecognizerNode, Tree, ViewIx, ViewTree, chain, numbers,
    recognizers,
};
use crate::{IdSet, LayoutEdit, Recognizer, Target, View, ViewKind, limits};

/// A copy of a tree to try edits on, one after another.
#[doc(hidden)]
pub struct TreeEditor {
    original: ViewTree,
    copy: ViewTree,
}

impl TreeEditor {
    pub fn new(original: &ViewTree) -> Self {
        let mut copy = ViewTree::new(original.layout().clone()).expect("it has compiled before");
        let tree = Arc::get_mut(&mut copy.0).expect("it is new");
        // These short cuts lead across the tree, so an edit anywhere could spoil them.
        tree.nodes.iter_mut().for_each(|node| node.hit_map = None);
        for (at, link) in tree.links.iter_mut().enumerate() {
            link.listener = Some(LinkIx::new(at));
        }
        Self { original: original.clone(), copy }
    }

    /// Shows `visit` the edited tree, unless the edit does not fit or leaves the layout unsound.
    ///
    /// That tree dispatches as [`LayoutEdit::apply`] would have it, but its [`ViewTree::layout`]
    /// may list the views in another order.
    pub fn with<T>(&mut self, edit: &LayoutEdit, visit: impl FnOnce(&ViewTree) -> T) -> Option<T> {
        let (tree, mut undo) = (self.tree(), Undo::default());
        if tree.make(edit, &mut undo).is_none() {
            tree.take_back(undo);
            return Some(visit(&ViewTree::new(edit.apply(self.original.layout())?).ok()?));
        }
        let result = visit(&self.copy);
        match Arc::get_mut(&mut self.copy.0) {
            Some(tree) => tree.take_back(undo),
            // The visitor has kept it.
            None => *self = Self::new(&self.original),
        }
        Some(result)
    }

    fn tree(&mut self) -> &mut Tree {
        Arc::get_mut(&mut self.copy.0).expect("no visitor has it")
    }
}

/// What an edit has replaced or added so far.
#[derive(Default)]
struct Undo {
    views: Vec<(ViewIx, View)>,
    recognizer: Option<(RecognizerIx, Recognizer)>,
    added_view: bool,
    added_recognizer: bool,
}

/// For [`Siblings::edit`](super::Siblings::edit).
type Stacking = Vec<(ViewIx, ViewIx, Option<Height>)>;

impl Tree {
    /// `None` if it takes the whole compiler to make the edit, or to say what is wrong with it.
    fn make(&mut self, edit: &LayoutEdit, undo: &mut Undo) -> Option<()> {
        let mut stacking = Stacking::new();
        match edit {
            LayoutEdit::SetViews(views) => {
                for view in views {
                    self.set_view(view, None, &mut stacking, undo)?;
                }
            }
            LayoutEdit::Raise(view) => {
                self.set_view(view, Some(Height::TOP), &mut stacking, undo)?
            }
            LayoutEdit::Lower(view) => {
                self.set_view(view, Some(Height::BOTTOM), &mut stacking, undo)?
            }
            LayoutEdit::AddView { view, just_above } => {
                self.add_view(view, self.directory.view(*just_above)?, &mut stacking, undo)?
            }
            LayoutEdit::SetRecognizer(recognizer) => return self.set_recognizer(recognizer, undo),
            LayoutEdit::AddRecognizer(recognizer) => return self.add_recognizer(recognizer, undo),
        }
        self.siblings.edit(&self.nodes, &mut stacking);
        stacking.iter().filter(|it| it.2.is_some()).try_for_each(|it| self.inherit_from(it.1))
    }

    fn take_back(&mut self, undo: Undo) {
        self.siblings.revert(self.nodes.len() - usize::from(undo.added_view));
        let mut changed: Vec<_> = undo.views.iter().map(|&(view, _)| view).collect();
        for (view, settings) in undo.views.into_iter().rev() {
            let parent = self.parent_named_by(&settings).expect("it was its parent");
            self.replace_view(view, settings, parent);
        }
        if let Some((recognizer, settings)) = undo.recognizer {
            self.replace_recognizer(recognizer, settings);
            changed.push(self[recognizer].view);
        }
        if let Some(view) = self.layout.views.pop_if(|_| undo.added_view) {
            self.directory.forget(view.id);
            self.nodes.pop();
            self.ids.pop();
            self.links.pop();
        }
        if let Some(recognizer) = self.recognizers.pop_if(|_| undo.added_recognizer) {
            self.directory.forget(recognizer.spec.id);
            self.layout.recognizers.pop();
            self.nodes[recognizer.view.index()].first_recognizer = recognizer.next;
            changed.push(recognizer.view);
        }
        for view in changed {
            self.inherit_from(view).expect("it was sound before the edit");
        }
    }

    fn set_view(
        &mut self,
        new: &View,
        height: Option<Height>,
        stacking: &mut Stacking,
        undo: &mut Undo,
    ) -> Option<()> {
        let view = self.directory.view(new.id)?;
        let (old, old_parent, parent) =
            (self.view(view), self[view].parent?, self.parent_named_by(new)?);
        let may_move = || height.is_some() && self.follows_its_parent(view, parent);
        let is_local = (old.kind, old.scene) == (new.kind, new.scene)
            && names_alike(old, new)
            && (parent == old_parent || may_move());
        numbers::check_view(new).ok().filter(|()| is_local)?;

        stacking.extend((parent != old_parent).then_some((old_parent, view, None)));
        stacking.push((parent, view, height.or(Some(Height::of(view)))));
        undo.views.push((view, self.replace_view(view, new.clone(), parent)));
        Some(())
    }

    fn parent_named_by(&self, view: &View) -> Option<ViewIx> {
        view.parent.map_or(Some(ViewIx::MAIN_WINDOW), |parent| self.directory.view(parent))
    }

    /// Whether the view's next responder is its parent, and can be this `other` with no cycle.
    fn follows_its_parent(&self, view: ViewIx, other: ViewIx) -> bool {
        let link = self.directory.link_of(view);
        self.view(view).responder.next.is_none()
            && self[link].next == Some(chain::above(&self.directory, &self[view]))
            && self.lineage(other).all(|above| above != view)
            && self.chain(self.directory.link_of(other)).all(|later| later != link)
    }

    fn replace_view(&mut self, view: ViewIx, settings: View, parent: ViewIx) -> View {
        let (node, link) = (&mut self.nodes[view.index()], self.directory.link_of(view));
        if node.parent != Some(parent) {
            self.links[link.index()].next = Some(self.directory.link_of(parent));
        }
        self.links[link.index()].touches = settings.responder.touches;
        *node = Node {
            first_recognizer: node.first_recognizer,
            ..Node::new(&settings, view, Some(parent))
        };
        std::mem::replace(&mut self.layout.views[view.index() - 1], settings)
    }

    fn add_view(
        &mut self,
        new: &View,
        sibling: ViewIx,
        stacking: &mut Stacking,
        undo: &mut Undo,
    ) -> Option<()> {
        let (view, parent) = (ViewIx::new(self.nodes.len()), self.parent_named_by(new)?);
        let is_local = self.directory.item(new.id).is_none()
            && self.layout.views.len() < limits::VIEWS
            && (self[sibling].parent, self[sibling].scene) == (Some(parent), new.scene)
            && !(new.kind.scrolls() || new.kind == ViewKind::Window)
            && names_alike(&View::new(new.id, new.kind, new.frame), new);
        numbers::check_view(new).ok().filter(|()| is_local)?;

        self.directory.enter(new.id, Item::View(self.layout.views.len()), None);
        self.layout.views.push(new.clone());
        self.ids.push(new.id);
        let node = self.nodes.push_mut(Node::new(new, view, Some(parent)));
        let link = Link::of_view(&self.layout, &self.directory, view, node);
        self.links.push(Link { listener: Some(self.directory.link_of(view)), ..link });
        stacking.push((parent, view, Some(Height::just_above(sibling))));
        undo.added_view = true;
        Some(())
    }

    fn set_recognizer(&mut self, new: &Recognizer, undo: &mut Undo) -> Option<()> {
        let recognizer =
            self.recognizer_of(new.id).filter(|&recognizer| !self[recognizer].scrolls)?;
        let is_local = names_no_more(&self[recognizer].spec, new);
        numbers::check_recognizer(new).ok().filter(|()| is_local)?;
        undo.recognizer = Some((recognizer, self.replace_recognizer(recognizer, new.clone())));
        self.inherit(self[recognizer].view)
    }

    fn replace_recognizer(&mut self, at: RecognizerIx, settings: Recognizer) -> Recognizer {
        let recognizer = &mut self.recognizers[at.index()];
        let item @ Item::Recognizer(position) = recognizer.item else {
            unreachable!("it is no pan")
        };
        *recognizer = RecognizerNode {
            next: recognizer.next,
            ..RecognizerNode::new(settings.clone(), item, recognizer.view)
        };
        std::mem::replace(&mut self.layout.recognizers[position], settings)
    }

    fn add_recognizer(&mut self, new: &Recognizer, undo: &mut Undo) -> Option<()> {
        let view = self.directory.view(new.view)?;
        let is_local = self.directory.item(new.id).is_none()
            && self.layout.recognizers.len() < limits::RECOGNIZERS
            && names_no_more(&Recognizer::new(new.id, new.kind, new.view), new);
        numbers::check_recognizer(new).ok().filter(|()| is_local)?;

        let item = Item::Recognizer(self.layout.recognizers.len());
        self.directory.enter(new.id, item, Some(RecognizerIx::new(self.recognizers.len())));
        self.layout.recognizers.push(new.clone());
        recognizers::push(
            &mut self.recognizers,
            &mut self.nodes,
            RecognizerNode::new(new.clone(), item, view),
        );
        undo.added_recognizer = true;
        self.inherit_from(view)
    }

    fn inherit_from(&mut self, view: ViewIx) -> Option<()> {
        self.subtree(view).into_iter().try_for_each(|view| self.inherit(view))
    }

    fn inherit(&mut self, view: ViewIx) -> Option<()> {
        Node::inherit(&mut self.nodes, view).ok()?;
        recognizers::inherit(&mut self.recognizers, &mut self.nodes, &self.layout, view).ok()
    }

    /// A view and all inside it, each after its parent.
    fn subtree(&self, view: ViewIx) -> Vec<ViewIx> {
        let (mut views, mut next) = (vec![view], 0);
        while let Some(&parent) = views.get(next) {
            views.extend(self.siblings.children(parent));
            next += 1;
        }
        views
    }
}

/// Whether two versions of a view refer to the same other things, their parents apart.
fn names_alike(old: &View, new: &View) -> bool {
    old.responder.next == new.responder.next
        && old.control.target == new.control.target
        && old.scroll.withholds_touches_from == new.scroll.withholds_touches_from
}

/// Whether a recognizer's new version needs no check of what it refers to.
fn names_no_more(old: &Recognizer, new: &Recognizer) -> bool {
    let is_covered = |old: &IdSet, new: &IdSet| old == new || new.listed().is_empty();
    // To wait for all others could make a cycle.
    let waits_for_no_more = old.requires_failure_of == new.requires_failure_of
        || new.requires_failure_of == IdSet::default();
    old.view == new.view
        && (old.target == new.target || new.target == Target::Unnamed)
        && waits_for_no_more
        && is_covered(&old.simultaneous_with, &new.simultaneous_with)
        && is_covered(&old.cannot_prevent, &new.cannot_prevent)
        && is_covered(&old.cannot_be_prevented_by, &new.cannot_be_prevented_by)
        && is_covered(&old.ignores_views, &new.ignores_views)
}
