//! Where the recorded touches went, kept so that an edit can ask which of them could notice it.
//!
//! A hit-test of an edited layout runs as before until it asks the edited view's parent for its
//! children. So an edit matters only to the touches that entered the view, to those that entered
//! its parent where the view now lies, and to the spans that name it in some other way.

use std::collections::HashSet;

use touchtrace_dispatch_core::{
    Affine, HitTest, Id, IdMap, Point, Rect, Screen, Verdict, View, ViewTree,
};

use super::mutation::{Edit, Mutation};
use crate::hierarchy::{host, lineage, parent_of};

/// Covers the rounding by which our transforms differ from the hit-test's, in points.
const ROUNDING: f64 = 0.01;

/// Spans go by their position in the baseline.
#[derive(Default)]
pub(super) struct TouchIndex {
    /// For each view, the hit-tests that got inside it.
    entries: IdMap<Vec<Entry>>,
    /// For each view, the spans that touch it or depend on it.
    spans: IdMap<Vec<usize>>,
    /// The spans with a hit-test on a screen that we did not get to see.
    unseen: Vec<usize>,
    landings: Vec<Landing>,
    screens: Vec<Screen>,
    scenes: HashSet<Id>,
}

struct Entry {
    /// Among the view's children.
    at: Point,
    landing: usize,
}

/// One hit-test.
#[derive(Clone, Copy)]
pub(super) struct Landing {
    pub(super) at: Point,
    pub(super) hit: Option<Id>,
    pub(super) span: usize,
    /// For [`TouchIndex::screen`]. Landings share a screen until it changes.
    pub(super) screen: usize,
}

impl TouchIndex {
    /// The screen that the landings from now on meet.
    pub(super) fn see(&mut self, screen: &Screen) {
        self.scenes.extend(screen.scene());
        self.screens.push(screen.clone());
    }

    pub(super) fn land(&mut self, at: Point, span: usize) {
        let (screen, landing) = (self.screens.len() - 1, self.landings.len());
        let seen = &self.screens[screen];
        let mut hit = None;
        for step in seen.walk(at) {
            let entered = match step.verdict {
                Verdict::Hit | Verdict::DescendantHit | Verdict::PassedThrough => true,
                Verdict::Outside { .. } => {
                    seen.tree().view(step.view).is_some_and(|it| it.hit_test == HitTest::Overflow)
                }
                _ => false,
            };
            if entered && let Some(placed) = seen.place(step.view) {
                let at = placed.to_screen.inverse() * at + placed.offset;
                self.entries.entry(step.view).or_default().push(Entry { at, landing });
                note(self.spans.entry(step.view).or_default(), span);
                hit = hit.or((step.verdict == Verdict::Hit).then_some(step.view));
            }
        }
        self.landings.push(Landing { at, hit, span, screen });
    }

    /// Notes that a span depends on `id`, on where it hangs, and on the responders after it.
    pub(super) fn involve(&mut self, tree: &ViewTree, id: Id, span: usize) {
        let view = host(tree, id);
        for member in lineage(tree, view).chain(tree.responder_chain(view)) {
            note(self.spans.entry(member).or_default(), span);
        }
    }

    /// Notes that any edit may matter to a span.
    pub(super) fn lose_sight_of(&mut self, span: usize) {
        note(&mut self.unseen, span);
    }

    pub(super) fn shows(&self, scene: Id) -> bool {
        self.scenes.contains(&scene)
    }

    pub(super) fn was_entered(&self, view: Id) -> bool {
        self.entries.contains_key(&view)
    }

    /// The hit-tests that got inside a view, in order.
    pub(super) fn landings_in(&self, view: Id) -> impl Iterator<Item = Landing> {
        self.entries.get(&view).into_iter().flatten().map(|entry| self.landings[entry.landing])
    }

    pub(super) fn screen(&self, screen: usize) -> &Screen {
        &self.screens[screen]
    }

    /// In order, the spans that may go differently on `edited` though they start alike.
    pub(super) fn affected(
        &self,
        mutation: Mutation,
        original: &ViewTree,
        edited: &ViewTree,
    ) -> Vec<usize> {
        let (left, arrived) = match mutation.edit {
            Edit::Overlay { .. } => (None, mutation.addition(original)),
            Edit::AddRecognizer { .. } => (Some(mutation.id), None),
            _ => (Some(host(original, mutation.id)), Some(mutation.id)),
        };
        let mut affected = self.unseen.clone();
        affected.extend(left.and_then(|view| self.spans.get(&view)).into_iter().flatten());
        if let Some(view) = arrived.and_then(|id| edited.view(id)) {
            let extent = extent(view);
            let entries = self.entries.get(&parent_of(view)).into_iter().flatten();
            let inside = entries.filter(|entry| extent.is_none_or(|it| it.contains(entry.at)));
            affected.extend(inside.map(|entry| self.landings[entry.landing].span));
        }
        affected.sort();
        affected.dedup();
        affected
    }
}

fn note(spans: &mut Vec<usize>, span: usize) {
    if spans.last() != Some(&span) {
        spans.push(span);
    }
}

/// The part of its parent in which a view or its subviews can be hit. `None` is all of it.
fn extent(view: &View) -> Option<Rect> {
    let (frame, centre) = (view.frame.rect(), view.frame.rect().center().to_vec2());
    let about_centre = Affine::translate(centre) * view.transform * Affine::translate(-centre);
    let bounded = !matches!(view.hit_test, HitTest::Overflow | HitTest::Everywhere);
    bounded.then(|| {
        about_centre.transform_rect_bbox(frame + view.hit_outset).inflate(ROUNDING, ROUNDING)
    })
}
