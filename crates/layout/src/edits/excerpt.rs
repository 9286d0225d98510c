//! The small part of two layouts that some touches can tell from the whole.
//!
//! Edits are tried on that part alone, so a trial costs the same in an application of any size.

use std::cell::RefCell;

use rustc_hash::FxHashSet;
use touchtrace_dispatch_core::{Id, IdMap, Item, Layout, ViewTree};

use super::extents::{Extents, Focus};
use super::{Edit, apply};
use crate::schema::{Entry, references};

/// Makes excerpts of two layouts.
pub struct Excerpts {
    trees: [ViewTree; 2],
    /// Each layout without its views, controllers and recognizers.
    shells: [Layout; 2],
    extents: Extents,
    /// What an excerpt must have if it has this view.
    companions: IdMap<Vec<Id>>,
}

/// Two layouts, cut down to the same views.
pub struct Excerpt {
    parts: [Part; 2],
    ids: FxHashSet<Id>,
}

struct Part {
    tree: ViewTree,
    positions: Positions,
}

/// Of the views, the controllers and the recognizers in the whole layout, rising.
#[derive(Default)]
struct Positions([Vec<usize>; 3]);

impl Excerpts {
    /// `None` if an edit can change which scene shows, which matters everywhere.
    pub fn new(before: &ViewTree, after: &ViewTree, edits: &[Edit]) -> Option<Self> {
        let [old, new] = [before.layout(), after.layout()];
        let first = |layout: &Layout| layout.scenes.first().map(|scene| scene.id);
        let starts_alike = old.initial_scene == new.initial_scene
            && (old.initial_scene.is_some() || first(old) == first(new));
        if !starts_alike || old.scenes.iter().any(|scene| after.scene(scene.id).is_none()) {
            return None;
        }
        let mut companions = IdMap::<Vec<Id>>::default();
        let mut add = |view, id| companions.entry(view).or_default().push(id);
        for layout in [old, new] {
            layout.controllers.iter().for_each(|it| add(it.view, it.id));
            layout.recognizers.iter().for_each(|it| add(it.view, it.id));
        }
        // A view is not removed while it holds one that stays.
        for view in old.views.iter().filter(|view| after.view(view.id).is_some()) {
            let removed = before.ancestors(view.id).take_while(|&it| after.view(it).is_none());
            removed.for_each(|ancestor| add(ancestor, view.id));
        }
        let trees = [before.clone(), after.clone()];
        let shell = |layout: &Layout| {
            let mut shell = layout.clone();
            (shell.views, shell.controllers, shell.recognizers) = Default::default();
            shell
        };
        let extents = Extents::new(trees.clone(), edits);
        Some(Self { trees, shells: [old, new].map(shell), extents, companions })
    }

    /// The views that a touch in `focus` may meet, in order. `None` if that is much of the layout.
    pub fn views_near(&self, focus: Focus<'_>) -> Option<Vec<Id>> {
        /// A layout that is this small costs little either way.
        const FEW: usize = 64;
        let views = self.trees.iter().map(|tree| tree.layout().views.len()).sum::<usize>();
        self.extents.views_near(focus, (views / 4).max(FEW))
    }

    /// With these views and responders, and all that they hang on or refer to.
    pub fn of(&self, wanted: &[Id]) -> Option<Excerpt> {
        let (mut ids, mut pending) = (FxHashSet::default(), [wanted, &[Id::window()]].concat());
        loop {
            while let Some(id) = pending.pop() {
                if ids.insert(id) {
                    pending.extend(self.trees.iter().filter_map(|tree| host(tree, id)));
                    pending.extend(self.companions.get(&id).into_iter().flatten());
                }
            }
            let mut cuts = [0, 1].map(|side| self.cut(side, &ids));
            let missing = RefCell::new(&mut pending);
            for (layout, _) in &mut cuts {
                references::each(layout, &|id| {
                    missing.borrow_mut().extend((!ids.contains(&id)).then_some(id))
                });
            }
            if pending.is_empty() {
                let [before, after] = cuts.map(|(layout, positions)| {
                    Some(Part { tree: ViewTree::new(layout).ok()?, positions })
                });
                return Some(Excerpt { parts: [before?, after?], ids });
            }
        }
    }

    fn cut(&self, side: usize, ids: &FxHashSet<Id>) -> (Layout, Positions) {
        fn pick<T: Clone>(all: &[T], positions: &[usize]) -> Vec<T> {
            positions.iter().map(|&at| all[at].clone()).collect()
        }
        let (tree, mut positions) = (&self.trees[side], Positions::default());
        for (list, at) in ids.iter().filter_map(|&id| list_and_position(tree.item(id)?)) {
            positions.0[list].push(at);
        }
        for list in &mut positions.0 {
            list.sort_unstable();
            list.dedup();
        }
        let (whole, mut layout) = (tree.layout(), self.shells[side].clone());
        layout.views = pick(&whole.views, &positions.0[0]);
        layout.controllers = pick(&whole.controllers, &positions.0[1]);
        layout.recognizers = pick(&whole.recognizers, &positions.0[2]);
        (layout, positions)
    }
}

/// What something hangs on: the parent of a view, and the view of anything else.
fn host(tree: &ViewTree, id: Id) -> Option<Id> {
    match tree.item(id)? {
        Item::Controller(at) => Some(tree.layout().controllers[at].view),
        _ => tree.recognizer(id).map(|it| it.view).or_else(|| Some(tree.view(id)?.group())),
    }
}

fn list_and_position(item: Item) -> Option<(usize, usize)> {
    match item {
        Item::View(at) => Some((0, at)),
        Item::Controller(at) => Some((1, at)),
        Item::Recognizer(at) => Some((2, at)),
        _ => None,
    }
}

impl Excerpt {
    /// Of its views, controllers and recognizers.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = Id> {
        self.ids.iter().copied()
    }

    /// As [`apply`] on the whole layouts, for the touches that it was made for.
    pub fn apply<'a>(&self, chosen: impl IntoIterator<Item = &'a Edit>) -> ViewTree {
        let chosen = chosen.into_iter().flat_map(Edit::with_repeats);
        let own: Vec<_> = chosen.filter_map(|edit| self.translated(edit)).collect();
        apply(&self.parts[0].tree, &self.parts[1].tree, &own)
    }

    /// The edit with positions in the excerpt, if it is to something that is there.
    fn translated(&self, edit: &Edit) -> Option<Edit> {
        let [before, after] = self.parts.each_ref().map(|part| &part.positions);
        let item = |positions: &Positions, item: Option<Item>| match item {
            Some(item) => positions.own(item).map(Some),
            None => Some(None),
        };
        let rank = edit.rank.map(|rank| match edit.new_item.and_then(list_and_position) {
            Some((list, _)) => rank.among(&before.0[list]),
            None => rank,
        });
        Some(Edit {
            old_item: item(before, edit.old_item)?,
            new_item: item(after, edit.new_item)?,
            after: edit.after.clone(),
            moves: edit.moves.iter().filter(|it| self.ids.contains(&it.0)).copied().collect(),
            rank,
            ..Edit::bare(edit.id, edit.table, edit.property)
        })
    }
}

impl Positions {
    fn own(&self, item: Item) -> Option<Item> {
        let Some((list, at)) = list_and_position(item) else { return Some(item) };
        let own = self.0[list].binary_search(&at).ok()?;
        Some([Item::View, Item::Controller, Item::Recognizer][list](own))
    }
}
