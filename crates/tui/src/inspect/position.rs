//! Where the inspector is in its recordings, and how it gets elsewhere.
//!
//! Long work is done in slices between keys: a search, the list of gestures, then the index.

use std::time::Duration;

use touchtrace_capture::Error;
use touchtrace_dispatch_core::{GestureId, Micros, ViewTree};
use touchtrace_replay::Source;
use touchtrace_replay::wording::Wording;

use crate::trace::{Direction, GestureList, Goal, Moment, PageSize, Place, Progress, Seek, Trace};

/// The pages of one slice of work: a few milliseconds' worth.
const SLICE: usize = 8;
/// Playing shortens a longer pause to this.
const LONGEST_PAUSE: Micros = Micros::from_millis(2000);

pub(super) struct Position {
    pub(super) tree: ViewTree,
    pub(super) wording: Wording,
    pub(super) sources: Vec<Source>,
    pub(super) recording: usize,
    pub(super) trace: Trace,
    pub(super) gesture_list: GestureList,
    /// `None` until the first event is found.
    pub(super) moment: Option<Moment>,
    /// The time that playing has reached. `None` when paused.
    pub(super) playing: Option<Micros>,
    /// What was last looked for in vain, and which way.
    pub(super) missed: Option<(Goal, Direction)>,
    search: Option<Search>,
}

struct Search {
    seek: Seek,
    /// Another recording that the search has gone on to.
    abroad: Option<(usize, Trace)>,
}

impl Position {
    pub(super) fn new(
        tree: &ViewTree,
        sources: &[Source],
        recording: usize,
    ) -> Result<Self, Error> {
        Ok(Self {
            trace: Trace::new(&sources[recording], tree, PageSize::default())?,
            tree: tree.clone(),
            wording: Wording::new(tree),
            sources: sources.to_vec(),
            recording,
            gesture_list: GestureList::default(),
            moment: None,
            playing: None,
            missed: None,
            search: None,
        })
    }

    pub(super) fn source(&self) -> &Source {
        &self.sources[self.recording]
    }

    pub(super) fn gesture(&self) -> Option<GestureId> {
        self.moment.as_ref()?.entry.gesture
    }

    pub(super) fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    pub(super) fn has_work(&self) -> bool {
        self.is_searching() || !self.gesture_list.is_filled() || !self.trace.is_indexed()
    }

    pub(super) fn stop(&mut self) {
        (self.search, self.playing, self.missed) = (None, None, None);
    }

    /// To the nearest `goal` that way, also in another recording.
    pub(super) fn step(&mut self, goal: Goal, direction: Direction) -> Result<(), Error> {
        let place = self.moment.as_ref().map(|moment| moment.place).unwrap_or_default();
        self.start(Seek::from(place, goal, direction))
    }

    /// To the first `goal` of this recording, or backwards to its last.
    pub(super) fn jump(&mut self, goal: Goal, direction: Direction) -> Result<(), Error> {
        self.start(Seek::throughout(goal, direction))
    }

    pub(super) fn step_gesture(&mut self, direction: Direction) -> Result<(), Error> {
        let current = self.gesture().map(|id| id.0);
        let neighbour = match direction {
            Direction::Forward => Some(current.map_or(0, |it| it + 1)),
            Direction::Backward => current.and_then(|it| it.checked_sub(1)),
        };
        match neighbour.filter(|&it| it < self.trace.gestures() || !self.trace.is_indexed()) {
            Some(id) => self.jump(Goal::Gesture(GestureId(id)), Direction::Forward),
            None => self.step(Goal::AnotherGesture { besides: self.gesture() }, direction),
        }
    }

    pub(super) fn step_recording(&mut self, direction: Direction) -> Result<(), Error> {
        let Some((recording, trace)) = self.open_beside(self.recording, direction)? else {
            return Ok(());
        };
        self.enter(recording, trace);
        self.jump(Goal::Event, Direction::Forward)
    }

    pub(super) fn go_to(&mut self, place: Place) {
        self.moment = self.trace.moment(place);
        if let Some(gesture) = self.gesture() {
            self.gesture_list.centre_on(gesture, &self.trace);
            self.gesture_list.fill(&self.trace);
        }
    }

    /// Goes to the last entry that is due after `elapsed`, and pauses at the end of the recording.
    pub(super) fn play(&mut self, elapsed: Duration) {
        let (Some(from), Some(moment)) = (self.playing, &self.moment) else { return };
        let later = || moment.nearby().filter(|&(place, _)| place > moment.place);
        let Some((_, next)) = later().next() else { return self.stop() };
        let now =
            (from + Micros::from_seconds(elapsed.as_secs_f64())).max(next.time - LONGEST_PAUSE);
        let due = later().take_while(|(_, entry)| entry.time <= now).last().map(|(place, _)| place);
        self.playing = Some(now);
        match (due, &mut self.moment) {
            (Some(place), _) => self.go_to(place),
            // No event reports a scroll view's glide until it ends.
            (None, Some(moment)) => moment.dispatcher.advance(now, &mut ()),
            (None, None) => {}
        }
    }

    /// Does one slice of the work that is waiting.
    pub(super) fn work(&mut self) -> Result<(), Error> {
        if self.is_searching() {
            return self.search_on();
        }
        for _ in 0..SLICE {
            if self.gesture_list.is_filled() {
                self.trace.index_page()
            } else {
                self.gesture_list.fill(&self.trace)
            }
        }
        Ok(())
    }

    /// The share of the recording that a search under way, or else the index, has covered.
    pub(super) fn progress(&self) -> f64 {
        match &self.search {
            Some(Search { seek, abroad: Some((_, trace)) }) => seek.share_of(trace),
            Some(Search { seek, abroad: None }) => seek.share_of(&self.trace),
            None => self.trace.indexed_share(),
        }
    }

    fn start(&mut self, seek: Seek) -> Result<(), Error> {
        self.stop();
        self.search = Some(Search { seek, abroad: None });
        self.search_on()
    }

    fn search_on(&mut self) -> Result<(), Error> {
        let Some(Search { mut seek, mut abroad }) = self.search.take() else { return Ok(()) };
        for _ in 0..SLICE {
            let (recording, trace) = match &mut abroad {
                Some((recording, trace)) => (*recording, trace),
                None => (self.recording, &mut self.trace),
            };
            match seek.advance(trace, &self.wording) {
                Progress::Searching => {}
                Progress::Found(place) => {
                    if let Some((recording, trace)) = abroad {
                        self.enter(recording, trace);
                    }
                    self.go_to(place);
                    return Ok(());
                }
                Progress::Exhausted => {
                    let further = seek.in_another_trace();
                    abroad = self.open_beside(recording, seek.direction)?;
                    let (Some(further), Some(_)) = (further, &abroad) else {
                        self.missed = Some((seek.goal, seek.direction));
                        return Ok(());
                    };
                    seek = further;
                }
            }
        }
        self.search = Some(Search { seek, abroad });
        Ok(())
    }

    fn open_beside(
        &self,
        recording: usize,
        way: Direction,
    ) -> Result<Option<(usize, Trace)>, Error> {
        let beside = recording.checked_add_signed(way.sign()).filter(|&it| it < self.sources.len());
        let open =
            |at: usize| Ok((at, Trace::new(&self.sources[at], &self.tree, PageSize::default())?));
        beside.map(open).transpose()
    }

    fn enter(&mut self, recording: usize, trace: Trace) {
        (self.recording, self.trace, self.gesture_list, self.moment) =
            (recording, trace, GestureList::default(), None);
    }
}
