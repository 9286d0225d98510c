//! Looking for an entry, a page at a time, so that a long search can be watched and called off.

use touchtrace_dispatch_core::{Event, GestureId, Micros};
use touchtrace_replay::wording::Wording;
use touchtrace_replay::{Fact, Gesture};

use super::{Entry, Meaning, Page, Participant, Place, Trace, classify};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub(crate) fn sign(self) -> isize {
        if self == Self::Forward { 1 } else { -1 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Goal {
    Event,
    /// The end of a frame, or of a timer.
    Moment,
    /// The first event of this gesture.
    Gesture(GestureId),
    /// The first event of any gesture but this one.
    AnotherGesture {
        besides: Option<GestureId>,
    },
    /// The first entry at this time or later.
    From(Micros),
    Cancellation,
    /// The start of a gesture that did nothing, other than this one.
    Idle {
        besides: Option<GestureId>,
    },
    /// An event whose sentence or participant's id holds this lower-case text.
    Text(String),
}

pub(crate) enum Progress {
    Found(Place),
    Searching,
    Exhausted,
}

#[derive(Clone, Debug)]
pub(crate) struct Seek {
    pub(crate) goal: Goal,
    pub(crate) direction: Direction,
    /// The page to look at next. `None` for the last, which is not known yet.
    page: Option<usize>,
    /// On that page, look only beyond this entry.
    beyond: Option<usize>,
}

impl Seek {
    /// From the entry beside `place`.
    pub(crate) fn from(place: Place, goal: Goal, direction: Direction) -> Self {
        Self { goal, direction, page: Some(place.page), beyond: Some(place.offset) }
    }

    /// Through a whole trace, from its start or from its end.
    pub(crate) fn throughout(goal: Goal, direction: Direction) -> Self {
        Self { goal, direction, page: (direction == Direction::Forward).then_some(0), beyond: None }
    }

    /// The same search through a whole other trace, unless it is for a place in this one.
    pub(crate) fn in_another_trace(&self) -> Option<Self> {
        let goal = match &self.goal {
            Goal::Gesture(_) | Goal::From(_) => return None,
            Goal::AnotherGesture { .. } => Goal::AnotherGesture { besides: None },
            Goal::Idle { .. } => Goal::Idle { besides: None },
            goal => goal.clone(),
        };
        Some(Self::throughout(goal, self.direction))
    }

    /// How far into the recording it is looking, from 0 to 1.
    pub(crate) fn share_of(&self, trace: &Trace) -> f64 {
        let indexed = trace.frontier.page.max(1);
        trace.indexed_share() * self.page.unwrap_or(indexed) as f64 / indexed as f64
    }

    /// Does about a page's work.
    pub(crate) fn advance(&mut self, trace: &mut Trace, wording: &Wording) -> Progress {
        let Some(number) = self.page else {
            trace.index_page();
            self.page = trace.is_indexed().then(|| trace.frontier.page.saturating_sub(1));
            return Progress::Searching;
        };
        let number = number.max(self.first_possible_page(trace));
        let page = trace.page(number);
        if let Some(page) = &page
            && let Some(offset) = self.find(page, wording)
        {
            let wants_start = matches!(self.goal, Goal::Idle { .. } | Goal::AnotherGesture { .. });
            let Some(gesture) = page.entries[offset].gesture.filter(|_| wants_start) else {
                return Progress::Found(Place { page: number, offset });
            };
            *self = Self::throughout(Goal::Gesture(gesture), Direction::Forward);
            return Progress::Searching;
        }
        self.beyond = None;
        self.page = match self.direction {
            Direction::Forward => page.map(|_| number + 1),
            Direction::Backward => number.checked_sub(1),
        };
        if self.page.is_some() { Progress::Searching } else { Progress::Exhausted }
    }

    fn first_possible_page(&self, trace: &Trace) -> usize {
        match self.goal {
            Goal::Gesture(id) => trace.last_checkpoint(|it| it.latest_gesture < Some(id)).page,
            Goal::From(time) => trace.last_checkpoint(|it| it.dispatcher.now() < time).page,
            _ => 0,
        }
    }

    fn find(&self, page: &Page, wording: &Wording) -> Option<usize> {
        let is_goal = |&offset: &usize| self.goal.is_met(&page.entries[offset], page, wording);
        let length = page.entries.len();
        match self.direction {
            Direction::Forward => (self.beyond.map_or(0, |at| at + 1)..length).find(is_goal),
            Direction::Backward => (0..self.beyond.unwrap_or(length)).rfind(is_goal),
        }
    }
}

impl Goal {
    fn is_met(&self, entry: &Entry, page: &Page, wording: &Wording) -> bool {
        let turn = || entry.event.as_ref().and_then(classify);
        match self {
            Self::Event => entry.is_event(),
            Self::Moment => entry.closes_moment,
            Self::Gesture(id) => entry.gesture == Some(*id) && entry.is_event(),
            Self::AnotherGesture { besides } => {
                entry.event == Some(Event::GestureStart) && entry.gesture != *besides
            }
            Self::From(time) => entry.time >= *time,
            // A control's own report only repeats that its touch was cancelled.
            Self::Cancellation => turn().is_some_and(|(participant, meaning)| {
                meaning == Meaning::Cancelled && !matches!(participant, Participant::Actor(_))
            }),
            Self::Idle { besides } => {
                entry.event == Some(Event::GestureEnd)
                    && entry.gesture != *besides
                    && entry.gesture.and_then(|id| page.ended(id)).is_some_and(did_nothing)
            }
            Self::Text(text) => entry.event.is_some_and(|event| {
                let id = turn().and_then(|(participant, _)| participant.id());
                wording.event(&event).to_lowercase().contains(text)
                    || id.is_some_and(|id| id.eq_ignore_ascii_case(text))
            }),
        }
    }
}

/// Whether fingers landed, and nothing fired, scrolled or was handled to its end.
pub(crate) fn did_nothing(gesture: &Gesture) -> bool {
    let facts = gesture.outcome.facts();
    let is_control =
        |id| facts.iter().any(|it| matches!(it, Fact::Control { view, .. } if *view == id));
    let was_used = |fact: &Fact| match *fact {
        Fact::Handled(id) => !is_control(id) && !facts.contains(&Fact::Cancelled(id)),
        _ => false,
    };
    gesture.at.is_some() && gesture.outcome.acts().next().is_none() && !facts.iter().any(was_used)
}
