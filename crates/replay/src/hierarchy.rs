//! How the things in a layout are related.

use std::iter;

use touchtrace_dispatch_core::{Id, IdMap, Item, Layout, RecognizerKind, View, ViewKind, ViewTree};

/// The superview of a view that is no window.
pub(crate) fn parent_of(view: &View) -> Id {
    view.parent.unwrap_or_else(Id::window)
}

/// The subviews of each view that has any, back to front.
pub(crate) fn children(layout: &Layout) -> IdMap<Vec<Id>> {
    let mut children = IdMap::<Vec<Id>>::default();
    for view in layout.views.iter().filter(|view| view.kind != ViewKind::Window) {
        children.entry(parent_of(view)).or_default().push(view.id);
    }
    children
}

/// A view and its ancestors.
pub(crate) fn lineage(tree: &ViewTree, view: Id) -> impl Iterator<Item = Id> {
    iter::once(view).chain(tree.ancestors(view))
}

/// The view of a recognizer or a controller. Anything else stands for itself.
pub(crate) fn host(tree: &ViewTree, id: Id) -> Id {
    match (tree.recognizer(id), tree.item(id)) {
        (Some(recognizer), _) => recognizer.view,
        (_, Some(Item::Controller(at))) => tree.layout().controllers[at].view,
        _ => id,
    }
}

/// The scene that a view or a recognizer is in, itself or through an ancestor.
pub fn scene_of(tree: &ViewTree, id: Id) -> Option<Id> {
    lineage(tree, host(tree, id)).find_map(|view| tree.view(view)?.scene)
}

/// Whether it is the pan recognizer that a scroll view owns.
pub fn is_scroll_pan(tree: &ViewTree, id: Id) -> bool {
    tree.recognizer(id)
        .is_some_and(|it| it.kind == RecognizerKind::Pan && it.view.scroll_pan() == id)
}
