//! Checks a trace against the dispatcher's invariants, knowing only the layout.

use std::collections::BTreeMap;

use crate::tree::Link;
use crate::{
    Event, GestureId, Id, IdMap, Keyword, Micros, Phase, Recognizer, RecognizerKind,
    RecognizerState, Record, Sink, TouchId, ViewTree,
};

/// A broken invariant: a bug in this crate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{invariant}, but the trace has {record:?}")]
pub struct Violation {
    /// What should hold.
    pub invariant: &'static str,
    /// Where it showed.
    pub record: Box<Record>,
}

/// A sink that keeps the first [`Violation`]. It may start at any [`RestState`](crate::RestState).
#[derive(Clone, Debug)]
pub struct InvariantChecker {
    tree: ViewTree,
    touches: BTreeMap<TouchId, TouchHistory>,
    recognizers: IdMap<Following>,
    /// The starts of the gestures that have not ended.
    open: Vec<Record>,
    time: Micros,
    violation: Option<Violation>,
}

#[derive(Clone, Debug)]
struct TouchHistory {
    gesture: Option<GestureId>,
    view: Option<Id>,
    /// The responders that heard it begin, and whether each has heard it stop.
    heard: Vec<(Id, bool)>,
    winners: Vec<Id>,
    delayed: bool,
    dropped: bool,
}

#[derive(Clone, Debug, Default)]
struct Following {
    touches: Vec<TouchId>,
    began: bool,
}

type Checked<T = ()> = Result<T, &'static str>;

fn ensure(holds: bool, invariant: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(invariant) }
}

impl Sink for InvariantChecker {
    fn record(&mut self, record: Record) {
        if self.violation.is_none()
            && let Err(invariant) = self.check(&record)
        {
            self.violation = Some(Violation { invariant, record: Box::new(record) });
        }
    }
}

impl InvariantChecker {
    /// For a dispatcher on `tree`.
    pub fn new(tree: &ViewTree) -> Self {
        Self {
            tree: tree.clone(),
            touches: BTreeMap::new(),
            recognizers: IdMap::default(),
            open: Vec::new(),
            time: Micros(0),
            violation: None,
        }
    }

    /// The first violation, once the dispatcher has finished or is at rest.
    pub fn verdict(self) -> Result<(), Violation> {
        let unfinished = self
            .open
            .first()
            .map(|&start| Violation { invariant: "every gesture ends", record: Box::new(start) });
        self.violation.or(unfinished).map_or(Ok(()), Err)
    }

    fn check(&mut self, record: &Record) -> Checked {
        ensure(record.time >= self.time, "time never goes back")?;
        self.time = record.time;
        if record.event == Event::GestureStart {
            self.open.push(*record);
        }
        let is_open = self.open.iter().any(|start| start.gesture == record.gesture);
        ensure(is_open || record.gesture.is_none(), "nothing happens in a gesture after its end")?;

        match record.event {
            Event::GestureEnd => return self.end_gesture(record.gesture),
            Event::Hit { touch, view, .. } => {
                let (gesture, heard, winners) = (record.gesture, Vec::new(), Vec::new());
                let history =
                    TouchHistory { gesture, view, heard, winners, delayed: false, dropped: false };
                ensure(
                    self.touches.insert(touch, history).is_none(),
                    "a touch is hit-tested once",
                )?;
            }
            Event::Touch { touch, responder, phase, reason, .. } => {
                let explained = phase != Phase::Cancelled || reason.is_some();
                ensure(explained, "a cancellation has a reason")?;
                return self.hear(touch, responder, phase);
            }
            Event::Delay { touch, view, .. } => self.history_in(touch, Some(view))?.delayed = true,
            Event::DelayEnd { touch, view, .. } => {
                self.history_in(touch, Some(view))?.delayed = false
            }
            Event::Drop { touch, view, .. } => {
                let history = self.history_in(touch, view)?;
                ensure(
                    history.heard.is_empty() && !history.dropped,
                    "only an unseen touch is dropped",
                )?;
                history.dropped = true;
            }
            Event::Receive { touch, recognizer } => {
                let following = self.recognizers.entry(recognizer).or_default();
                following.touches.push(touch);
                if following.began {
                    return self.win(recognizer);
                }
            }
            Event::Recognizer { recognizer, kind, state, .. } => {
                return self.change_state(recognizer, kind, state);
            }
            _ => {}
        }
        Ok(())
    }

    fn history_in(&mut self, touch: TouchId, view: Option<Id>) -> Checked<&mut TouchHistory> {
        let history = self.touches.get_mut(&touch).filter(|history| history.view == view);
        history.ok_or("a touch never changes view")
    }

    fn hear(&mut self, touch: TouchId, responder: Id, phase: Phase) -> Checked {
        let history =
            self.touches.get_mut(&touch).ok_or("a touch is hit-tested before it is heard")?;
        ensure(!history.dropped, "nobody hears of a dropped touch")?;
        let mut hears_all_four = true;
        let tree = &self.tree.0;
        let first = history.view.and_then(|view| tree.directory.link(view)).into_iter();
        let in_chain =
            first.flat_map(|link| tree.chain(link)).map(|link| &tree[link]).any(|link| {
                hears_all_four &= treats_methods_alike(link, link.id == responder);
                link.id == responder
            });
        ensure(in_chain, "a touch never changes view")?;
        if !hears_all_four {
            return Ok(());
        }
        match (phase, history.heard.iter_mut().find(|(heard, _)| *heard == responder)) {
            (Phase::Began, None) => history.heard.push((responder, false)),
            (Phase::Moved, Some((_, false))) => {}
            (Phase::Ended | Phase::Cancelled, Some((_, stopped @ false))) => *stopped = true,
            _ => return Err("a touch begins once, and nothing follows its end"),
        }
        Ok(())
    }

    fn change_state(&mut self, id: Id, kind: RecognizerKind, state: RecognizerState) -> Checked {
        use RecognizerState::{Began, Cancelled, Changed, Ended, Failed};

        let began = self.recognizers.entry(id).or_default().began;
        match (began, state, kind.is_discrete()) {
            (false, Began, false) | (false, Ended, true) => self.win(id)?,
            (false, Failed, _) | (true, Changed | Ended | Cancelled, _) => {}
            _ => return Err("recognizer states move along legal edges"),
        }
        let following = self.recognizers.entry(id).or_default();
        following.began = matches!(state, Began | Changed);
        if state != Changed {
            following.touches.clear();
        }
        Ok(())
    }

    /// Credits a recognizer with the touches it has received since it last won.
    fn win(&mut self, winner: Id) -> Checked {
        for touch in self.recognizers.entry(winner).or_default().touches.drain(..) {
            let history =
                self.touches.get_mut(&touch).ok_or("a touch is won within its gesture")?;
            let shared = history.winners.iter().any(|&other| {
                let pair = self.tree.recognizer(winner).zip(self.tree.recognizer(other));
                pair.is_some_and(|(a, b)| excludes(a, b) && excludes(b, a))
            });
            ensure(!shared, "recognizers that exclude each other never both win one touch")?;
            history.winners.push(winner);
        }
        Ok(())
    }

    fn end_gesture(&mut self, gesture: Option<GestureId>) -> Checked {
        let oldest = self.open.first().and_then(|start| start.gesture);
        ensure(gesture.is_some() && oldest == gesture, "gestures end in order")?;
        self.open.remove(0);
        while let Some(entry) = self.touches.first_entry().filter(|it| it.get().gesture == gesture)
        {
            let history = entry.remove();
            ensure(!history.delayed, "no held event is left at the end")?;
            let all_stopped = history.heard.iter().all(|&(_, stopped)| stopped);
            ensure(all_stopped, "each began gets an ended or a cancelled")?;
        }
        let idle = |following: &Following| !following.began && following.touches.is_empty();
        let at_rest = !self.open.is_empty() || self.recognizers.values().all(idle);
        ensure(at_rest, "no recognizer is left undecided at the end")
    }
}

/// Whether a responder on the way passes all four touch methods on or none, and whether the `last`
/// one reports all four or none.
fn treats_methods_alike(link: &Link, last: bool) -> bool {
    let class = |phase| if last { link.hears(phase) } else { link.keeps(phase) };
    Phase::ALL.iter().all(|&phase| class(phase) == class(Phase::Began))
}

/// G15 and G16, read apart from the arbiter so that a slip there shows.
fn excludes(winner: &Recognizer, loser: &Recognizer) -> bool {
    let both_taps = winner.kind == RecognizerKind::Tap && loser.kind == RecognizerKind::Tap;
    let spared = (both_taps && loser.taps > winner.taps)
        || winner.simultaneous_with.contains(loser.id)
        || winner.cannot_prevent.contains(loser.id)
        || loser.cannot_be_prevented_by.contains(winner.id);
    !spared
}
