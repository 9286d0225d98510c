//! Finds a scene by any name a person may know it by.

use std::fmt::Write;

use touchtrace_dispatch_core::{Id, IdMap, Layout, Name, Scene};

use crate::LayoutError;
use crate::source::spelling::is_xcode_id;

/// The most scenes that a message lists.
const LISTED: usize = 200;

pub(crate) fn find(
    file: &str,
    layout: &Layout,
    aliases: &IdMap<Vec<Name>>,
    query: &str,
) -> Result<Id, LayoutError> {
    let lowercase = query.to_lowercase();
    let tests: [&dyn Fn(&Scene) -> bool; 4] = [
        &|scene| scene.id == query,
        &|scene| scene.name.is_some_and(|name| name == query),
        &|scene| names(scene, aliases).any(|name| name == query),
        &|scene| names(scene, aliases).any(|name| name.to_lowercase() == lowercase),
    ];
    for test in tests {
        match layout.scenes.iter().filter(|scene| test(scene)).collect::<Vec<_>>()[..] {
            [] => {}
            [scene] => return Ok(scene.id),
            ref several => {
                let message = format!("{file} has {} scenes called {query:?}", several.len());
                let list = list(several.iter().copied(), aliases);
                return Err(LayoutError::new(message).help(format!("choose one by its id:{list}")));
            }
        }
    }
    let error = LayoutError::new(format!("{file} has no scene {query:?}"));
    Err(if layout.scenes.is_empty() {
        error.help("it is a single screen, so name no scene")
    } else {
        error.help(format!("its scenes are:{}", list(layout.scenes.iter(), aliases)))
    })
}

/// Makes `scene` the initial one, and its size the layout's.
pub(crate) fn start_in(layout: &mut Layout, scene: Id) {
    layout.initial_scene = Some(scene);
    let size = layout.scenes.iter().find(|it| it.id == scene).and_then(|it| it.size);
    if let Some(size) = size.filter(|&size| size != layout.size) {
        for scene in &mut layout.scenes {
            scene.size.get_or_insert(layout.size);
        }
        layout.size = size;
    }
}

fn names<'a>(scene: &Scene, aliases: &'a IdMap<Vec<Name>>) -> impl Iterator<Item = Name> + use<'a> {
    scene.name.into_iter().chain(aliases.get(&scene.id).into_iter().flatten().copied())
}

fn list<'a>(
    scenes: impl ExactSizeIterator<Item = &'a Scene>,
    aliases: &IdMap<Vec<Name>>,
) -> String {
    let unlisted = scenes.len().saturating_sub(LISTED);
    let mut list = String::new();
    for scene in scenes.take(LISTED) {
        let names: Vec<_> = names(scene, aliases)
            .map(|name| name.as_str())
            .filter(|name| !is_xcode_id(name))
            .collect();
        list.push_str(format!("\n  {}  {}", scene.id, names.join(", ")).trim_end());
    }
    if unlisted > 0 {
        let _ = write!(list, "\n  and {unlisted} more");
    }
    list
}
