//! The edits that can matter to some touches, and the layouts with only some of them made.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use touchtrace_dispatch_core::{Id, Input, Screen, ViewTree};
use touchtrace_layout::{Excerpts, Focus};

use super::Aim;
use super::gesture_replay::GestureReplay;
use super::scope_cache::{Cache, Part};
use super::versions::Versions;

/// Recorded gestures come back to the same few places, and building a layout costs more than
/// replaying on it. So layouts are kept, with this many views between them…
const CACHED_VIEWS: usize = 20_000;
/// …or, of huge ones, this many.
const CACHED_LAYOUTS: usize = 4;
/// What a layout weighs besides its views, counted in views.
const OVERHEAD: usize = 8;

/// The part of the two layouts that one search for a cause is about.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    versions: &'a Versions<'a>,
    part: Arc<Part>,
}

impl<'a> Scope<'a> {
    pub(super) fn whole(versions: &'a Versions<'a>) -> Self {
        Self::of(versions, None)
    }

    /// For any touch on these views while `scene` shows.
    pub(super) fn around(versions: &'a Versions<'a>, views: &[Id], scene: Option<Id>) -> Self {
        Self::of(versions, near(versions, Focus { scene, landing: None, views }))
    }

    /// Only of a single finger is it known beforehand on which screen it lands.
    pub(super) fn of_replay(versions: &'a Versions<'a>, replay: &GestureReplay, aim: Aim) -> Self {
        let mut inputs = replay.clip.iter().flat_map(|(_, inputs)| inputs);
        let Some(&Input::Down(_, at)) = inputs.next() else { return Self::whole(versions) };
        if !inputs.all(|it| matches!(it, Input::Move(..) | Input::Up(_) | Input::Cancel(..))) {
            return Self::whole(versions);
        }
        let screen = replay.starts[0].screen(&versions.before);
        let followed = screen
            .hit_test(at)
            .filter(|&view| aim == Aim::Follow && may_move(versions, &screen, view));
        let focus = Focus {
            scene: screen.scene(),
            landing: Some((at, &screen)),
            views: followed.as_slice(),
        };
        let mut wanted = near(versions, focus);
        wanted.iter_mut().for_each(|wanted| wanted.extend(screen.first_responder()));
        Self::of(versions, wanted)
    }

    fn of(versions: &'a Versions<'a>, wanted: Option<Vec<Id>>) -> Self {
        if let Some(part) = locked(&versions.scopes.cache).parts.get(&wanted) {
            return Self { versions, part: part.clone() };
        }
        let excerpt = wanted.as_ref().and_then(|wanted| excerpts(versions)?.of(wanted));
        let edits = match &excerpt {
            Some(excerpt) => versions.edits_to_any(excerpt.ids()),
            None => Vec::from_iter(0..versions.edits.len()),
        };
        let scope =
            Self { versions, part: Arc::new(Part { excerpt, edits, trees: Mutex::default() }) };
        scope.make_room();
        locked(&versions.scopes.cache).parts.insert(wanted, scope.part.clone());
        scope
    }

    /// Rising.
    pub(super) fn edits(&self) -> &[usize] {
        &self.part.edits
    }

    /// About how many views it has, which is what building a layout costs.
    pub(super) fn size(&self) -> usize {
        self.part.excerpt.as_ref().map_or(self.versions.size(), |excerpt| excerpt.ids().len())
    }

    /// The old layout with the chosen edits made, as far as it is in scope.
    pub(super) fn with(&self, choice: &[usize]) -> ViewTree {
        let Versions { before, after, edits, .. } = self.versions;
        if choice == self.edits() {
            return after.clone();
        }
        if let Some(tree) = locked(&self.part.trees).get(choice) {
            return tree.clone();
        }
        let chosen = choice.iter().map(|&index| &edits[index]);
        let tree = match &self.part.excerpt {
            Some(excerpt) => excerpt.apply(chosen),
            None => touchtrace_layout::apply(before, after, chosen),
        };
        self.make_room();
        locked(&self.part.trees).insert(choice.to_vec(), tree.clone());
        tree
    }

    /// For one more layout.
    fn make_room(&self) {
        let mut cache = locked(&self.versions.scopes.cache);
        if cache.views > CACHED_VIEWS.max(CACHED_LAYOUTS * self.size()) {
            *cache = Cache::default();
            locked(&self.part.trees).clear();
        }
        cache.views += self.size() + OVERHEAD;
    }
}

fn excerpts<'a>(versions: &'a Versions<'_>) -> Option<&'a Excerpts> {
    let new = || Excerpts::new(&versions.before, &versions.after, &versions.edits);
    versions.scopes.excerpts.get_or_init(new).as_ref()
}

fn near(versions: &Versions<'_>, focus: Focus<'_>) -> Option<Vec<Id>> {
    // A single edit is to blame without a trial.
    (versions.edits.len() > 1).then(|| excerpts(versions)?.views_near(focus))?
}

/// Whether a gesture that follows `view` may land elsewhere than it was recorded.
fn may_move(versions: &Versions<'_>, screen: &Screen, view: Id) -> bool {
    let is_resized = Screen::showing(&versions.after, screen.scene()).size() != screen.size();
    is_resized
        || crate::hierarchy::lineage(&versions.before, view)
            .any(|id| versions.edits_to(id).next().is_some())
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
