//! The gestures around the current one, with their outcomes.

use std::collections::BTreeMap;
use std::ops::Range;

use touchtrace_dispatch_core::GestureId;
use touchtrace_replay::Gesture;

use super::{ReplayCursor, Trace};

/// How many gestures on either side of the current one a list can show.
const IN_SIGHT: u64 = 64;
/// How many are kept, so that stepping refills the roll before a gap comes into sight.
const KEPT: u64 = 4 * IN_SIGHT;

#[derive(Default)]
pub(crate) struct GestureList {
    gestures: BTreeMap<GestureId, Gesture>,
    wanted: Range<u64>,
    /// The replay that is filling it.
    reader: Option<ReplayCursor>,
}

impl GestureList {
    /// `None` until it has been read to its end.
    pub(crate) fn get(&self, id: GestureId) -> Option<&Gesture> {
        self.gestures.get(&id)
    }

    pub(crate) fn is_filled(&self) -> bool {
        self.reader.is_none()
    }

    pub(crate) fn centre_on(&mut self, GestureId(current): GestureId, trace: &Trace) {
        let is_wanted = |id| self.wanted.contains(&id);
        if is_wanted(current.saturating_sub(IN_SIGHT)) && is_wanted(current + IN_SIGHT) {
            return;
        }
        self.wanted = current.saturating_sub(KEPT)..current + KEPT;
        self.gestures.retain(|id, _| self.wanted.contains(&id.0));
        let missing = self.wanted.clone().map(GestureId).find(|id| !self.gestures.contains_key(id));
        self.reader = Some(trace.last_checkpoint(|it| it.latest_gesture < missing).clone());
    }

    /// Reads one more page.
    pub(crate) fn fill(&mut self, trace: &Trace) {
        let Some(reader) = &mut self.reader else { return };
        let ended = reader.turn_page(trace.page_size.entries_per_page, drop);
        if reader.is_over() || ended.last().is_some_and(|last| last.id.0 + 1 >= self.wanted.end) {
            self.reader = None;
        }
        let wanted = ended.into_iter().filter(|gesture| self.wanted.contains(&gesture.id.0));
        self.gestures.extend(wanted.map(|gesture| (gesture.id, gesture)));
    }
}
