//! The scenes of a layout.

use touchtrace_dispatch_core::{Id, ViewTree};

/// The layout, opening on `scene` if it has it.
pub(crate) fn starting_in(tree: &ViewTree, scene: Option<Id>) -> ViewTree {
    let mut layout = tree.layout().clone();
    layout.initial_scene = scene.or(layout.initial_scene);
    ViewTree::new(layout).unwrap_or_else(|_| tree.clone())
}

/// The scene that a view or a recognizer belongs to.
pub(crate) fn scene_of(tree: &ViewTree, id: Id) -> Option<Id> {
    let view = tree.recognizer(id).map_or(id, |recognizer| recognizer.view);
    std::iter::once(view).chain(tree.ancestors(view)).find_map(|id| tree.view(id)?.scene)
}
