//! What a comparison finds.

use std::sync::Arc;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{GestureId, Id, Micros, Name, Point, Rect, Size, Vec2, ViewTree};
use touchtrace_layout::{Edit, Place, Placing, ScreenSpec};

use super::{Aim, Why};
use crate::regions::{Handover, Regions};
use crate::{Kind, Outcome, Shape, Source};

/// What a [`Comparison`](crate::Comparison) found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Diff {
    /// How many gestures were replayed.
    pub gestures: u64,
    /// One for each gesture whose outcome changed, by recording and then by time.
    pub changes: Vec<ChangedGesture>,
    /// For each source, what had to be left out of it, or why it counts for nothing.
    pub readings: Vec<Result<Vec<Warning>, Error>>,
    /// Those with recorded changes first, and then the worst first.
    #[doc(hidden)]
    pub groups: Vec<Group>,
    #[doc(hidden)]
    pub regions: Regions,
    /// The edits that no group blames.
    #[doc(hidden)]
    pub unblamed: Vec<Edit>,
    #[doc(hidden)]
    pub caveats: Vec<Caveat>,
    /// How many replays it took to find the causes of the `changes`.
    #[doc(hidden)]
    pub replays: u64,
    #[doc(hidden)]
    pub sources: Vec<Source>,
    #[doc(hidden)]
    pub aim: Aim,
    #[doc(hidden)]
    pub before: ViewTree,
    #[doc(hidden)]
    pub after: ViewTree,
    /// The screen that `after` is solved for.
    #[doc(hidden)]
    pub screen: Option<ScreenSpec>,
    /// Its summary, if it shows a finding of `lint`: `after` as it is, and `before` as fixed.
    #[doc(hidden)]
    pub stated: Option<String>,
    /// Whether the outcomes are not the dispatcher's, which can then tell nothing more of them.
    #[doc(hidden)]
    pub is_observed: bool,
}

impl Diff {
    /// Whether a gesture changed or, with no recording, whether any touch would.
    pub fn differs(&self) -> bool {
        if self.sources.is_empty() {
            let Regions { screens, added_scenes, removed_scenes } = &self.regions;
            // To someone who follows the views, it is nothing that areas changed hands.
            let has_regions = self.aim == Aim::Fixed && !screens.is_empty();
            !self.groups.is_empty() || has_regions || added_scenes.len() + removed_scenes.len() > 0
        } else {
            !self.changes.is_empty()
        }
    }
}

/// A recorded gesture whose outcome changed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ChangedGesture {
    /// The position of its source among those compared.
    pub recording: usize,
    /// Its number in that recording.
    pub gesture: GestureId,
    /// When it started.
    pub time: Micros,
    /// Where its first finger landed, as recorded.
    pub at: Option<Point>,
    /// How `after` differs from `before`.
    pub kind: Kind,
    /// What it did.
    pub before: Arc<Outcome>,
    /// What it does now.
    pub after: Arc<Outcome>,
    /// The smallest set of edits that causes the change.
    pub causes: Arc<[Cause]>,
    /// Further sets of edits, each of which would lose the same actions without `causes`. It is
    /// usually empty, and the search ends after a few.
    pub other_causes: Vec<Arc<[Cause]>>,
    /// The position in [`Diff::changes`] of the earlier change that left the screen in another
    /// state, if that alone is why this one changed. The two have the same `causes`.
    pub knock_on_of: Option<usize>,
    /// Whether [`Aim::Follow`] would give it its old outcome, where the aim was fixed.
    pub cured_by_following: bool,
    #[doc(hidden)]
    pub shape: Shape,
    /// What it does now from the screen that it had before. This differs from `after` for a
    /// gesture that is broken itself and also follows another that is.
    #[doc(hidden)]
    pub undisturbed: Arc<Outcome>,
    #[doc(hidden)]
    pub why: Option<Box<Why>>,
}

impl ChangedGesture {
    /// Whether it changed only because it met the screen in another state.
    #[doc(hidden)]
    pub fn is_displaced(&self) -> bool {
        self.before == self.undisturbed
    }

    /// The outcome by which to describe it.
    #[doc(hidden)]
    pub fn described_outcome(&self) -> &Outcome {
        if self.is_displaced() { &self.after } else { &self.undisturbed }
    }
}

/// An edit that is to blame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cause {
    /// What was edited.
    pub id: Id,
    /// The key in layout TOML, or `added`, `removed` or `order`.
    pub property: &'static str,
    /// Where it is written: in the new layout, unless it was removed.
    pub place: Option<Place>,
    #[doc(hidden)]
    pub edit: Edit,
    /// Its position among all the edits.
    pub(super) index: usize,
}

/// All that one set of edits causes, or one shift.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Group {
    /// Empty for probes past the number that are blamed.
    pub causes: Arc<[Cause]>,
    /// As in a [`ChangedGesture`].
    pub other_causes: Vec<Arc<[Cause]>>,
    /// Its `causes` end with one edit for each view of this.
    pub shift: Option<Shift>,
    /// The kind of its worst symptom or, without any, of its worst probe.
    pub kind: Kind,
    /// Positions in [`Diff::changes`], knock-ons included, in order.
    pub changes: Vec<usize>,
    /// Its changes but for the knock-ons, like with like, the worst first.
    pub symptoms: Vec<Symptom>,
    /// The worst first.
    pub probes: Vec<Probe>,
    pub rewiring: Option<Rewiring>,
    pub fix: Option<Fix>,
    /// Where another screen is to blame, the constraints that put the view out of reach there.
    pub placings: Vec<Placing>,
    /// Its words, if it stands for a finding of `lint`.
    pub stated: Option<Box<Finding>>,
}

impl Group {
    /// Whether no recorded gesture shows it, and all it comes to is that views moved.
    pub fn is_mere_move(&self) -> bool {
        let is_move = |worst: &Probe| self.shift.is_some() || worst.moved.is_some();
        self.changes.is_empty() && self.probes.first().is_some_and(is_move)
    }

    /// Its causes, the other ones included.
    pub(crate) fn blamed(&self) -> impl Iterator<Item = &Cause> {
        self.causes.iter().chain(self.other_causes.iter().flat_map(|causes| causes.iter()))
    }
}

/// Siblings that all moved the same way.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Shift {
    pub parent: Id,
    pub by: Vec2,
    /// At least two, back to front.
    pub views: Vec<Id>,
}

/// Recorded gestures that changed in the same way.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Symptom {
    pub kind: Kind,
    /// Positions in [`Diff::changes`], in order. There is at least one.
    pub changes: Vec<usize>,
    /// How many gestures did, before, what these did.
    pub out_of: u64,
    /// How many later changes follow from them.
    pub knock_ons: usize,
}

/// A made-up gesture on a fresh screen, whose outcome changed.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Probe {
    pub scene: Option<Id>,
    pub at: Point,
    pub shape: Shape,
    pub kind: Kind,
    pub before: Outcome,
    pub after: Outcome,
    pub why: Option<Why>,
    /// The area that it stands for, if it hits another view than it did.
    pub area: Option<Handover>,
    /// The view whose move is all that it shows.
    pub moved: Option<Move>,
    /// A view that no touch can reach any more.
    pub unreachable: Option<Id>,
    pub cured_by_following: bool,
}

/// A view that is elsewhere on the screen, or of another size, and works as it did.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub view: Id,
    pub from: Rect,
    pub to: Rect,
    /// The area that it no longer gets, in square points.
    pub left: f64,
}

/// A change in the actions of a view or recognizer that no touch on a fresh screen sets off.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Rewiring {
    pub sender: Id,
    pub lost: Vec<Name>,
    pub gained: Vec<Name>,
}

/// Edits to the new layout that restore a group's worst gestures, and break no recorded gesture.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Fix {
    pub edits: Vec<Edit>,
    /// The new layout with them made.
    pub tree: ViewTree,
    /// How many gestures it was asked to restore, and did.
    pub restored: usize,
    /// How many other changed gestures it restores too.
    pub also_restored: usize,
}

/// A reason to doubt a comparison.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caveat {
    Sizes {
        before: Size,
        after: Size,
    },
    NoCommonId,
    /// This many constraints were edited in scenes whose stored frames stayed as they were.
    UnsolvedConstraints(usize),
    /// Every gesture hit the bare window, or missed it, and did nothing.
    NothingTouched,
}

/// One [`Group`] in words: what the person lost, then the cause, then the fix.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub kind: Kind,
    /// The word that goes before the headline.
    pub label: &'static str,
    /// Whether views only moved, and still work.
    pub is_move: bool,
    /// Whether a recorded gesture shows it.
    pub is_recorded: bool,
    pub headline: String,
    pub details: Vec<String>,
    /// Each edit with the words that lead it: `caused by`, `with` for a further edit of the same
    /// cause, and `and by` for another cause.
    pub causes: Vec<(&'static str, String)>,
    /// Follows "fixed by".
    pub fix: Option<String>,
}

impl Finding {
    /// Whether something stopped working, and did not merely move.
    pub fn is_breakage(&self) -> bool {
        self.kind < Kind::Gained && !self.is_move
    }
}
