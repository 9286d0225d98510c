//! The decision that explains a change.

use std::mem::discriminant;

use touchtrace_dispatch_core::{
    Event, Id, Micros, Miss, Name, Phase, Point, RecognizerState, Record, Verdict,
};

use super::Side;
use crate::{Kind, Outcome};

/// What stands in a gesture's way now or, for one that gained, what stood there before.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Why {
    /// A finger that lands `at` no longer reaches `view`.
    Misses { view: Id, at: Point, miss: Miss },
    /// Before, it did not reach `view`.
    Missed { view: Id, at: Point, miss: Miss },
    /// This decision is new.
    Decides(Event),
    /// This decision is no longer made.
    Decided(Event),
    /// It finds the screen in another state, as it was left at this time, or was from the start.
    Drifted(Option<Micros>),
    /// Another engine says so, in a clause whose subject is the gesture.
    Stated(Name),
}

impl Why {
    /// Whether it says no more than that the touch is beside the view.
    pub(crate) fn is_mere_distance(&self) -> bool {
        let (Self::Misses { view, miss, .. } | Self::Missed { view, miss, .. }) = *self else {
            return false;
        };
        matches!(miss, Miss::Refused { by, verdict: Verdict::Outside { .. } } if by == view)
    }

    /// As far as the new side alone can tell.
    pub fn against(accepted: &Outcome, now: &Outcome, side: &Side) -> Option<Self> {
        let first_miss = || {
            let (view, (at, _)) = (accepted.view()?, landings(side).next()?);
            Some(Self::Misses { view, at, miss: side.screen.why_not(view, at)? })
        };
        first_miss().or_else(|| decision(accepted, now, &[], side).map(Self::Decides))
    }

    pub(super) fn of(sides: [&Side; 2], [before, after]: [&Outcome; 2]) -> Option<Self> {
        let [old, new] = sides;
        let missed = || {
            let (view, at, miss) = miss(new, old).filter(|&(.., miss)| miss != Miss::NoSuchView)?;
            Some(Self::Missed { view, at, miss })
        };
        let misses = || miss(old, new).map(|(view, at, miss)| Self::Misses { view, at, miss });
        let decided = || decision(after, before, &new.records, old).map(Self::Decided);
        let decides = || decision(before, after, &old.records, new).map(Self::Decides);
        match Kind::of(before, after)? {
            Kind::Gained => missed().or_else(decided),
            Kind::Lost => misses().or_else(decides),
            _ => misses().or_else(missed).or_else(decides).or_else(decided),
        }
    }
}

fn landings(side: &Side) -> impl Iterator<Item = (Point, Option<Id>)> {
    side.records.iter().filter_map(|record| match record.event {
        Event::Hit { at, view, .. } => Some((at, view)),
        _ => None,
    })
}

/// The first view that a finger hits on one side and misses on the other. One that something
/// came of is preferred.
fn miss(hitting: &Side, missing: &Side) -> Option<(Id, Point, Miss)> {
    let differing =
        landings(hitting).zip(landings(missing)).filter(|(hit, other)| hit.1 != other.1);
    let misses = differing
        .filter_map(|((_, view), (at, _))| Some((view?, at, missing.screen.why_not(view?, at)?)));
    let is_heard = |view: Id| {
        let mut events = hitting.records.iter().map(|record| record.event);
        events.any(|event| matches!(event, Event::Touch { responder, .. } if responder == view))
    };
    misses.min_by_key(|&(view, ..)| !is_heard(view))
}

/// The decision by which something that happens when `allowed` does not when `denied`.
fn decision(
    allowed: &Outcome,
    denied: &Outcome,
    allowing: &[Record],
    denying: &Side,
) -> Option<Event> {
    let wanted: Vec<_> = allowed.facts_beyond(denied).filter_map(|fact| fact.subject()).collect();
    let gist =
        |event: &Event| event.reason().map(|reason| (discriminant(&reason), reason.decider()));
    let is_new = |event: &Event| !allowing.iter().any(|old| gist(&old.event) == gist(event));
    let rank = |event: &Event| match *event {
        Event::Recognizer { recognizer: id, state: RecognizerState::Failed, .. } => {
            wanted.contains(&id).then_some(0)
        }
        Event::Touch { responder: id, phase: Phase::Cancelled, .. }
        | Event::Drop { view: Some(id), .. }
        | Event::Decline { subject: id, .. } => Some(u8::from(!wanted.contains(&id))),
        _ => None,
    };
    let events = denying.records.iter().map(|record| record.event);
    let ranked = events.filter_map(|event| Some((rank(&event)?, event)));
    ranked.filter(|(_, event)| is_new(event)).min_by_key(|&(rank, _)| rank).map(|(_, event)| event)
}
