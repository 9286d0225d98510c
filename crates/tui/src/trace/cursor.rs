//! A replay that can be stopped, copied and taken up again.

use std::rc::Rc;

use touchtrace_capture::Error;
use touchtrace_dispatch_core::{
    Dispatcher, Event, GestureId, Input, Micros, Record, Screen, Sink, ViewTree,
};
use touchtrace_replay::{Cursor, Gesture, Outcomes};

use super::GestureProgress;

/// One step of the trace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) time: Micros,
    pub(crate) gesture: Option<GestureId>,
    /// `None` for a frame of which nobody was told.
    pub(crate) event: Option<Event>,
    /// Whether it is the last of its frame, or of its timer.
    pub(crate) closes_moment: bool,
}

/// It moves in moments: a frame, or the timers that are due together between frames.
#[derive(Clone, Debug)]
pub(super) struct ReplayCursor {
    pub(super) cursor: Cursor,
    pub(super) dispatcher: Dispatcher,
    pub(super) progress: GestureProgress,
    /// How many pages lie behind it.
    pub(super) page: usize,
    pub(super) latest_gesture: Option<GestureId>,
    /// What ended the recording early.
    pub(super) fault: Option<Rc<Error>>,
    outcomes: Outcomes,
    upcoming: Upcoming,
    inputs: Vec<Input>,
    /// The records of the last moment.
    records: Vec<Record>,
    /// The screen before the last frame that put a finger down.
    landing: Option<Rc<Screen>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Upcoming {
    Frame(Micros),
    End(Micros),
    Nothing,
}

impl ReplayCursor {
    pub(super) fn new(cursor: Cursor, tree: &ViewTree) -> Self {
        let mut cursor = Self {
            cursor,
            dispatcher: Dispatcher::new(tree),
            progress: GestureProgress::default(),
            page: 0,
            latest_gesture: None,
            fault: None,
            outcomes: Outcomes::default(),
            upcoming: Upcoming::Nothing,
            inputs: Vec::new(),
            records: Vec::new(),
            landing: None,
        };
        cursor.read_ahead();
        cursor
    }

    pub(super) fn is_over(&self) -> bool {
        self.upcoming == Upcoming::Nothing
    }

    /// Plays whole moments until they make a page of at least `length` entries. Hands over each,
    /// and returns the gestures that ended.
    pub(super) fn turn_page(&mut self, length: usize, mut take: impl FnMut(Entry)) -> Vec<Gesture> {
        let mut taken = 0;
        while taken < length && !self.is_over() {
            let entries = self.dispatch_moment();
            self.tell(entries);
            (0..entries).map(|at| self.entry(at, entries)).for_each(&mut take);
            taken += entries;
        }
        self.page += 1;
        self.records = Vec::new();
        self.outcomes.drain().collect()
    }

    /// Plays up to and including an entry of the page that starts here, perhaps to stop within
    /// a moment. Returns the dispatcher whose screen goes with that entry.
    pub(super) fn stop_at(
        mut self,
        page: &[Entry],
        offset: usize,
    ) -> (Dispatcher, GestureProgress) {
        let moment_start =
            page[..offset].iter().rposition(|it| it.closes_moment).map_or(0, |at| at + 1);
        let mut told = 0;
        while told < moment_start {
            let entries = self.dispatch_moment();
            self.tell(entries);
            told += entries;
        }
        let mut before = self.dispatcher.clone();
        before.advance(page[offset].time - Micros(1), &mut ());
        while self.dispatch_moment() == 0 {}
        self.tell(offset + 1 - moment_start);
        let shows =
            page[offset].closes_moment || page[moment_start..=offset].iter().any(Entry::redraws);
        (if shows { self.dispatcher } else { before }, self.progress)
    }

    /// Returns how many entries the moment makes.
    fn dispatch_moment(&mut self) -> usize {
        self.records.clear();
        let (Upcoming::Frame(time) | Upcoming::End(time)) = self.upcoming else { return 0 };
        if let Some(timer) = self.dispatcher.next_timer().filter(|&timer| timer <= time) {
            self.dispatcher.advance(timer, &mut self.records);
            return self.records.len();
        }
        self.dispatcher.advance(time, &mut self.records);
        if self.upcoming == Upcoming::End(time) {
            self.dispatcher.finish(&mut self.records);
            self.upcoming = Upcoming::Nothing;
            return self.records.len();
        }
        if self.inputs.iter().any(|input| matches!(input, Input::Down(..))) {
            self.landing = Some(Rc::new(self.dispatcher.screen().clone()));
        }
        self.dispatcher.frame(time, &self.inputs, &mut self.records);
        self.read_ahead();
        self.records.len().max(1)
    }

    /// Lets the progress and the outcomes hear the first `count` records of the moment.
    fn tell(&mut self, count: usize) {
        self.dispatcher.contacts().for_each(|contact| self.progress.follow(contact));
        for record in self.records.iter().take(count) {
            self.progress.hear(record, self.landing.as_ref());
            self.outcomes.record(*record);
            self.latest_gesture = self.latest_gesture.max(record.gesture);
        }
    }

    fn entry(&self, at: usize, entries: usize) -> Entry {
        let closes_moment = at + 1 == entries;
        match self.records.get(at) {
            Some(&Record { time, gesture, event, .. }) => {
                Entry { time, gesture, event: Some(event), closes_moment }
            }
            None => {
                let gesture = self.latest_gesture;
                Entry { time: self.dispatcher.now(), gesture, event: None, closes_moment }
            }
        }
    }

    fn read_ahead(&mut self) {
        self.upcoming = match self.cursor.next_frame() {
            Ok(Some((time, inputs))) => {
                inputs.clone_into(&mut self.inputs);
                Upcoming::Frame(time)
            }
            Ok(None) => Upcoming::End(self.cursor.end_time()),
            Err(error) => {
                self.fault = Some(Rc::new(error));
                Upcoming::End(self.dispatcher.now())
            }
        };
    }
}

impl Entry {
    /// Whether stepping by event stops at it.
    pub(crate) fn is_event(&self) -> bool {
        !matches!(self.event, None | Some(Event::GestureStart))
    }

    fn redraws(&self) -> bool {
        matches!(
            self.event,
            Some(
                Event::Change { .. } | Event::Scroll { .. } | Event::Control { value: Some(_), .. }
            )
        )
    }
}
