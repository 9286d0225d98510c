//! Which gestures two layouts treat differently, which edit is to blame, and what would fix them.
//!
//! Both layouts replay a recording side by side, one [gesture replay](gesture_replay) at a time.
//! Only one that came out differently is replayed again, on layouts that have some of the edits, so
//! time and memory follow the number of changes and not the length of the recordings.

mod aim;
mod analysis;
mod blame;
mod fix;
mod from_lint;
mod gesture_replay;
mod group;
mod knock_on;
mod observed;
mod probe;
mod recorded;
mod result;
mod scope;
mod scope_cache;
mod shift;
mod versions;
mod why;

use std::fmt;

use rayon::prelude::*;
use touchtrace_capture::Error;
use touchtrace_dispatch_core::Screen;
use touchtrace_layout::{Document, Edit, unsolved_constraint_edits};

pub use self::aim::Aim;
pub use self::gesture_replay::{Side, is_movement};
pub use self::result::{
    Cause, Caveat, ChangedGesture, Diff, Finding, Fix, Group, Move, Probe, Rewiring, Shift, Symptom,
};
use self::versions::Versions;
pub use self::why::Why;
use crate::regions::{self, Scenes};
use crate::{OnProgress, Source, constraints_behind};

/// Compares two versions of a layout.
///
/// The [front page](crate) shows it with a recording. Without one, it tells whether any touch would
/// change:
///
/// ```
/// use touchtrace_layout::Document;
/// use touchtrace_replay::Comparison;
///
/// let toml = r#"
/// size = [390, 844]
/// [[view]]
/// id = "pay"
/// kind = "button"
/// frame = [20, 700, 350, 50]
/// "#;
/// let with = |key| Document::parse("layout.toml", format!("{toml}{key}").as_bytes());
/// let (before, dimmed, invisible) = (with("")?, with("alpha = 0.5")?, with("alpha = 0")?);
///
/// assert!(!Comparison::new(&before, &dimmed).run(&[]).differs());
/// assert!(Comparison::new(&before, &invisible).run(&[]).differs());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Comparison<'a> {
    before: &'a Document,
    after: &'a Document,
    aim: Aim,
    scenes: Scenes,
    on_progress: OnProgress<'a>,
}

impl<'a> Comparison<'a> {
    /// With a fixed aim.
    pub fn new(before: &'a Document, after: &'a Document) -> Self {
        Self { before, after, aim: Aim::Fixed, scenes: Scenes::Every, on_progress: &|_| {} }
    }

    /// With this aim.
    #[must_use]
    pub fn aim(self, aim: Aim) -> Self {
        Self { aim, ..self }
    }

    /// The scenes that regions and probes cover.
    #[doc(hidden)]
    #[must_use]
    pub fn scenes(self, scenes: Scenes) -> Self {
        Self { scenes, ..self }
    }

    /// The recordings are read once, and again for each round of fixes to verify.
    #[doc(hidden)]
    #[must_use]
    pub fn on_progress(self, on_progress: OnProgress<'a>) -> Self {
        Self { on_progress, ..self }
    }

    /// Replays the sources in parallel. The result is the same on any number of threads, and a
    /// source that cannot be read does not hide the others.
    pub fn run(&self, sources: &[Source]) -> Diff {
        let versions = Versions::new(self.before, self.after, self.aim);
        let each = sources.par_iter().with_max_len(1).enumerate();
        let each =
            each.map(|(at, source)| recorded::compare(&versions, at, source, self.on_progress));
        let (replayed, readings) = recorded::join(each.collect());

        let mut regions = regions::compare(&versions.before, &versions.after, self.scenes);
        let probes = probe::all(&versions, &mut regions, self.scenes);
        let mut groups = group::by_cause(&versions, &replayed, probes);
        groups.extend(probe::rewirings(&versions, &groups));
        group::sort(&mut groups);
        fix::find(&versions, sources, &replayed.changes, &mut groups, self.on_progress);
        for group in
            groups.iter_mut().filter(|it| it.causes.iter().any(|it| it.property == Edit::SCREEN))
        {
            let first = group.symptoms.first().map(|it| &replayed.changes[it.changes[0]]);
            if let Some(&Why::Misses { view, miss, .. }) = first.and_then(|it| it.why.as_deref()) {
                group.placings = constraints_behind(self.after, view, miss);
            }
        }

        Diff {
            gestures: replayed.gestures,
            caveats: self.caveats(&replayed),
            unblamed: versions.unblamed(&groups),
            replays: replayed.replays,
            changes: replayed.changes,
            sources: sources.to_vec(),
            readings,
            groups,
            regions,
            screen: self.after.screen(),
            stated: None,
            is_observed: false,
            aim: self.aim,
            before: versions.before,
            after: versions.after,
        }
    }

    fn caveats(&self, replayed: &recorded::Replayed) -> Vec<Caveat> {
        let trees = [self.before.tree(), self.after.tree()];
        let [before, after] = trees.map(|tree| Screen::new(tree).size());
        let [old_views, new_views] = trees.map(|tree| &tree.layout().views);
        let strangers = !old_views.is_empty()
            && !new_views.is_empty()
            && old_views.iter().all(|view| trees[1].view(view.id).is_none());
        let idle = replayed.gestures > 0 && replayed.changes.is_empty() && replayed.is_idle();
        let unsolved = unsolved_constraint_edits(self.before, self.after);
        [
            (
                before != after && self.before.screen() == self.after.screen(),
                Caveat::Sizes { before, after },
            ),
            (unsolved > 0, Caveat::UnsolvedConstraints(unsolved)),
            (strangers, Caveat::NoCommonId),
            (idle, Caveat::NothingTouched),
        ]
        .into_iter()
        .filter_map(|(applies, caveat)| applies.then_some(caveat))
        .collect()
    }
}

impl fmt::Debug for Comparison<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Comparison").field("aim", &self.aim).finish_non_exhaustive()
    }
}

impl Diff {
    /// What a changed gesture did before and after, decision by decision. It reads the recording
    /// as far as the gesture. `None` if the file no longer holds it.
    #[doc(hidden)]
    pub fn retrace(&self, change: &ChangedGesture) -> Result<Option<[Side; 2]>, Error> {
        let pair = gesture_replay::Pair { before: &self.before, after: &self.after, aim: self.aim };
        let found = pair.replay_of(&self.sources[change.recording], change.gesture)?;
        Ok(found.map(|(replay, at)| {
            let after_starts = &replay.starts[usize::from(change.is_displaced())];
            let mut before = pair.trace_paths(&replay, &self.before, &replay.starts[0], Aim::Fixed);
            let mut after = pair.trace_paths(&replay, &self.after, after_starts, self.aim);
            [before.swap_remove(at), after.swap_remove(at)]
        }))
    }
}
