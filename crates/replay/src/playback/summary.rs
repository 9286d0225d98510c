//! The totals of a replay, which is the quickest way through a recording.

use std::collections::BTreeMap;

use rayon::prelude::*;
use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{Dispatcher, Event, NameMap, Record, Sink, ViewTree};

use crate::{OnProgress, Source};

const STRIDES_BETWEEN_REPORTS: usize = 1 << 14;

#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub frames: u64,
    pub touches: u64,
    pub gestures: u64,
    actions: NameMap<u64>,
}

impl Summary {
    /// Replays the sources in parallel. Beside the totals comes how reading each of them went.
    pub fn of_all(
        tree: &ViewTree,
        sources: &[Source],
        on_progress: OnProgress<'_>,
    ) -> (Self, Vec<Result<Vec<Warning>, Error>>) {
        let each = sources.par_iter().with_max_len(1);
        let each: Vec<_> = each.map(|source| Self::of(tree, source, on_progress)).collect();
        let mut total = Self::default();
        let mut add = |(summary, warnings)| {
            total.add(summary);
            warnings
        };
        let readings = each.into_iter().map(|result| result.map(&mut add)).collect();
        (total, readings)
    }

    fn of(
        tree: &ViewTree,
        source: &Source,
        on_progress: OnProgress<'_>,
    ) -> Result<(Self, Vec<Warning>), Error> {
        let (mut cursor, mut dispatcher) = (source.cursor()?, Dispatcher::new(tree));
        let (mut summary, mut strides) = (Self::default(), 0);
        while cursor.stride(&mut dispatcher, &mut summary)? {
            strides += 1;
            if strides % STRIDES_BETWEEN_REPORTS == 0 {
                cursor.report(on_progress);
            }
        }
        cursor.report(on_progress);
        let totals = cursor.frames().totals();
        (summary.frames, summary.touches) = (totals.frames, totals.touches);
        Ok((summary, cursor.warnings()))
    }

    fn add(&mut self, other: Self) {
        self.frames += other.frames;
        self.touches += other.touches;
        self.gestures += other.gestures;
        for (action, count) in other.actions {
            *self.actions.entry(action).or_default() += count;
        }
    }

    /// How often each action was sent, a recognizer's repeats included.
    pub fn actions(&self) -> BTreeMap<&'static str, u64> {
        self.actions.iter().map(|(action, &count)| (action.as_str(), count)).collect()
    }
}

impl Sink for Summary {
    #[inline]
    fn record(&mut self, record: Record) {
        match record.event {
            Event::GestureStart => self.gestures += 1,
            Event::Action { action, .. } => *self.actions.entry(action).or_default() += 1,
            _ => {}
        }
    }

    #[inline]
    fn wants_each_move(&self) -> bool {
        false
    }
}
