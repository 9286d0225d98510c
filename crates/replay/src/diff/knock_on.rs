//! Which earlier gesture is why a later one finds the screen in another state.
//!
//! Each time the new layout leaves the screen otherwise than the old, a *divergence* starts: the
//! old layout, going on as if only that had gone wrong. A later change belongs to the divergence
//! that has it too. A divergence ends when its screen is the same as the old layout's again.

use std::sync::Arc;

use touchtrace_dispatch_core::{ControlEvent, Dispatcher, Micros, RestState};

use super::blame::{TrialResult, blame};
use super::gesture_replay::{GestureReplay, Pair, rest_of};
use super::scope::Scope;
use super::versions::Versions;
use super::{Aim, Cause};
use crate::hierarchy::is_scroll_pan;
use crate::{Fact, Gesture, Outcome};

/// Each divergence costs a replay, and a slider that ends up elsewhere may start one for good.
const MOST_DIVERGENCES: usize = 6;

/// What first put the screen in another state.
pub(super) enum Origin {
    /// The changed gesture at this position.
    Change(usize),
    /// This replay, whose outcomes are the same: a list that stops at another offset, say.
    Drift(Box<GestureReplay>),
    /// The layouts start in different states.
    Start,
}

struct Divergence {
    origin: Origin,
    rest: RestState,
    /// How it played the current replay.
    gestures: Vec<Gesture>,
}

/// The one that last explained a change, or started, comes last.
#[derive(Default)]
pub(super) struct Divergences(Vec<Divergence>);

impl Divergences {
    pub(super) fn start(&mut self, origin: Origin, rest: RestState) {
        if self.0.len() == MOST_DIVERGENCES {
            self.0.remove(0);
        }
        self.0.push(Divergence { origin, rest, gestures: Vec::new() });
    }

    /// Brings them to the end of `replay`.
    pub(super) fn play(&mut self, versions: &Versions<'_>, replay: &GestureReplay) {
        let pair = versions.pair();
        self.0.retain(|divergence| !pair.agree(&divergence.rest, &replay.starts[0]));
        for divergence in &mut self.0 {
            let played = pair.play(replay, pair.before, &divergence.rest, pair.aim);
            (divergence.gestures, divergence.rest) = (played.gestures, played.end);
        }
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// The origin of the change to the gesture at this position of the replay just played.
    /// Where it takes several together, the latest stands for them.
    pub(super) fn origin(&mut self, replay: &GestureReplay, at: usize) -> Option<&mut Origin> {
        let [before, after] = replay.gestures.each_ref().map(|gestures| &gestures[at].outcome);
        let latest = |test: &dyn Fn(&Outcome) -> bool| {
            self.0.iter().rposition(|divergence| test(&divergence.gestures[at].outcome))
        };
        if let Some(found) = latest(&|it| it == after).or_else(|| latest(&|it| it != before)) {
            self.0[found..].rotate_left(1);
        }
        self.0.last_mut().map(|divergence| &mut divergence.origin)
    }
}

/// The edits to blame for the state in which `drift` ends, or else in which the layout starts,
/// and when that was.
pub(super) fn blame_state(
    versions: &Versions<'_>,
    drift: Option<&GestureReplay>,
) -> (Arc<[Cause]>, Option<Micros>) {
    let pair = versions.pair();
    let state = |tree: &_, aim| match drift {
        Some(replay) => pair.play(replay, tree, &replay.starts[0], aim).end,
        None => rest_of(&Dispatcher::new(tree)),
    };
    let (before, after) = (state(pair.before, Aim::Fixed), state(pair.after, pair.aim));
    let scope = match drift {
        Some(replay) => Scope::of_replay(versions, replay, pair.aim),
        None => Scope::whole(versions),
    };
    let culprits = blame(scope.edits(), &[], |choice| match state(&scope.with(choice), pair.aim) {
        tried if pair.agree(&tried, &after) => TrialResult::After,
        tried if pair.agree(&tried, &before) => TrialResult::Before,
        _ => TrialResult::Other,
    });
    let since = drift.map(|replay| replay.clip.iter().next().map_or(Micros(0), |(time, _)| time));
    (versions.causes(culprits), since)
}

/// Whether the difference between two outcomes can leave the screen in another state.
pub(super) fn moves_screen(pair: Pair<'_>, before: &Outcome, after: &Outcome) -> bool {
    before.facts_beyond(after).chain(after.facts_beyond(before)).any(|fact| match fact {
        Fact::Changed(_) | Fact::Focused(_) => true,
        Fact::Activated { event, .. } => event == ControlEvent::ValueChanged,
        Fact::Won(id) => is_scroll_pan(pair.before, id) || is_scroll_pan(pair.after, id),
        _ => false,
    })
}
