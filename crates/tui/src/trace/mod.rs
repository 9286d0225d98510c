//! The whole trace of a recording, without keeping it.
//!
//! The trace is cut into pages, and any page is replayed on demand from the checkpoint before it.
//! When checkpoints get too many, every other one goes, so memory has a bound.

mod cursor;
mod gesture_list;
mod meaning;
mod progress;
mod seek;
#[cfg(test)]
mod tests;
pub(crate) mod trail;

use std::collections::VecDeque;
use std::rc::Rc;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{Dispatcher, GestureId, Micros, ViewTree};
use touchtrace_replay::{Gesture, Source};

pub(crate) use self::cursor::Entry;
use self::cursor::ReplayCursor;
pub(crate) use self::gesture_list::GestureList;
pub(crate) use self::meaning::{Meaning, Participant, classify, meaning_of};
pub(crate) use self::progress::{GestureProgress, LastEvent};
pub(crate) use self::seek::{Direction, Goal, Progress, Seek, did_nothing};

/// How finely a trace is cut, which trades memory against the work of a step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PageSize {
    entries_per_page: usize,
    checkpoints: usize,
}

impl Default for PageSize {
    fn default() -> Self {
        Self { entries_per_page: 2048, checkpoints: 1024 }
    }
}

/// The current page and its neighbours, and as many again for a search to turn.
const CACHED_PAGES: usize = 6;

/// An entry's place in a trace.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) page: usize,
    pub(crate) offset: usize,
}

pub(crate) struct Page {
    /// Never empty.
    pub(crate) entries: Vec<Entry>,
    /// The gestures that end in it.
    ended: Vec<Gesture>,
    start: ReplayCursor,
    end: ReplayCursor,
}

impl Page {
    pub(crate) fn number(&self) -> usize {
        self.start.page
    }

    /// Where things stand before its first entry.
    pub(crate) fn opening(&self) -> &GestureProgress {
        &self.start.progress
    }

    pub(crate) fn ended(&self, id: GestureId) -> Option<&Gesture> {
        self.ended.iter().find(|gesture| gesture.id == id)
    }
}

/// Everything as it is just after one entry.
pub(crate) struct Moment {
    pub(crate) place: Place,
    pub(crate) entry: Entry,
    pub(crate) dispatcher: Dispatcher,
    pub(crate) progress: GestureProgress,
    /// The last gesture to have started.
    pub(crate) latest_gesture: Option<GestureId>,
    /// The entry's page, between its neighbours.
    pub(crate) pages: Vec<Rc<Page>>,
}

impl Moment {
    /// The entries around this one.
    pub(crate) fn nearby(&self) -> impl DoubleEndedIterator<Item = (Place, &Entry)> + Clone {
        self.pages.iter().flat_map(|page| {
            let place = |offset| Place { page: page.number(), offset };
            page.entries.iter().enumerate().map(move |(offset, entry)| (place(offset), entry))
        })
    }
}

pub(crate) struct Trace {
    page_size: PageSize,
    /// The start of every `stride`th page.
    checkpoints: Vec<ReplayCursor>,
    stride: usize,
    /// The start of the first page that is not indexed.
    frontier: ReplayCursor,
    /// The last used first.
    cache: VecDeque<Rc<Page>>,
}

impl Trace {
    pub(crate) fn new(
        source: &Source,
        tree: &ViewTree,
        page_size: PageSize,
    ) -> Result<Self, Error> {
        let frontier = ReplayCursor::new(source.cursor()?, tree);
        let checkpoints = vec![frontier.clone()];
        Ok(Self { page_size, checkpoints, stride: 1, frontier, cache: VecDeque::new() })
    }

    pub(crate) fn is_indexed(&self) -> bool {
        self.frontier.is_over()
    }

    /// From 0 to 1.
    pub(crate) fn indexed_share(&self) -> f64 {
        let progress = self.frontier.cursor.frames().progress();
        progress.done as f64 / progress.total.max(1) as f64
    }

    /// What had to be left out of the part that is indexed.
    pub(crate) fn warnings(&self) -> Vec<Warning> {
        self.frontier.cursor.warnings()
    }

    /// What kept the recording from being read to its end.
    pub(crate) fn described_outcome(&self) -> Option<&Error> {
        self.frontier.fault.as_deref()
    }

    /// How many gestures start in what is indexed.
    pub(crate) fn gestures(&self) -> u64 {
        self.frontier.latest_gesture.map_or(0, |latest| latest.0 + 1)
    }

    /// The time of the end of what is indexed.
    pub(crate) fn duration(&self) -> Micros {
        self.frontier.dispatcher.now()
    }

    /// Indexes one more page, if there is one.
    pub(crate) fn index_page(&mut self) {
        if !self.is_indexed() {
            self.frontier.turn_page(self.page_size.entries_per_page, drop);
            self.keep_checkpoint();
        }
    }

    /// `None` at the end of the trace, or past what is indexed and the page after that.
    pub(crate) fn moment(&mut self, place: Place) -> Option<Moment> {
        let numbers = place.page.saturating_sub(1)..=place.page + 1;
        let pages: Vec<_> = numbers.filter_map(|number| self.page(number)).collect();
        let page = pages.iter().find(|page| page.number() == place.page)?;
        let entry = *page.entries.get(place.offset)?;
        let (dispatcher, progress) = page.start.clone().stop_at(&page.entries, place.offset);
        let so_far = page.entries[..=place.offset].iter().map(|entry| entry.gesture);
        let latest_gesture = so_far.fold(page.start.latest_gesture, Option::max);
        Some(Moment { place, entry, dispatcher, progress, latest_gesture, pages })
    }

    fn page(&mut self, number: usize) -> Option<Rc<Page>> {
        let cached = self.cache.iter().position(|page| page.number() == number);
        let page = match cached {
            Some(at) => self.cache.remove(at)?,
            None => Rc::new(self.replay_page(number)?),
        };
        self.cache.truncate(CACHED_PAGES - 1);
        self.cache.push_front(page.clone());
        Some(page)
    }

    fn replay_page(&mut self, number: usize) -> Option<Page> {
        if number > self.frontier.page {
            return None;
        }
        let mut start = self.nearest_cursor(number).clone();
        while start.page < number {
            start.turn_page(self.page_size.entries_per_page, drop);
        }
        let (mut end, mut entries) = (start.clone(), Vec::new());
        let ended = end.turn_page(self.page_size.entries_per_page, |entry| entries.push(entry));
        if number == self.frontier.page && !self.is_indexed() {
            self.frontier = end.clone();
            self.keep_checkpoint();
        }
        (!entries.is_empty()).then_some(Page { entries, ended, start, end })
    }

    /// The one from which page `number` is the least work.
    fn nearest_cursor(&self, number: usize) -> &ReplayCursor {
        let checkpoint = &self.checkpoints[number / self.stride];
        let others = self.cache.iter().map(|page| &page.end).chain([&self.frontier]);
        let nearer = others.filter(|other| (checkpoint.page..=number).contains(&other.page));
        nearer.max_by_key(|other| other.page).unwrap_or(checkpoint)
    }

    /// The last checkpoint that is `early`, of which all before it must be too; or the first.
    fn last_checkpoint(&self, early: impl Fn(&ReplayCursor) -> bool) -> &ReplayCursor {
        &self.checkpoints[self.checkpoints.partition_point(early).saturating_sub(1)]
    }

    fn keep_checkpoint(&mut self) {
        if self.frontier.page.is_multiple_of(self.stride) {
            self.checkpoints.push(self.frontier.clone());
        }
        if self.checkpoints.len() > self.page_size.checkpoints {
            self.stride *= 2;
            self.checkpoints.retain(|checkpoint| checkpoint.page.is_multiple_of(self.stride));
        }
    }
}
