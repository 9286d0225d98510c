//! Opening a layout on another scene.

use touchtrace_dispatch_core::{Id, ViewTree};

/// The layout, opening on `scene` if it has it.
pub(crate) fn starting_in(tree: &ViewTree, scene: Option<Id>) -> ViewTree {
    let mut layout = tree.layout().clone();
    layout.initial_scene = scene.or(layout.initial_scene);
    ViewTree::new(layout).unwrap_or_else(|_| tree.clone())
}
