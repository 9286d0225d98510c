//! The stretches of a recording that can be replayed alone.

use std::ops::ControlFlow;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{
    ControlEvent, Dispatcher, Event, GestureId, Input, Micros, Phase, Point, RecognizerState,
    Record, RestState, Screen, Sink, TouchId, ViewTree,
};

use super::Aim;
use super::aim::Player;
use crate::{Gesture, InputFrames, OnProgress, Outcomes, Source};

const FRAMES_BETWEEN_REPORTS: usize = 1 << 15;

/// From one moment at which both layouts are at rest to the next. Mostly it is one gesture; a
/// double tap is one too, and so are flicks that catch a moving list.
///
/// Arrays of two are before and after.
#[derive(Clone)]
pub(super) struct GestureReplay {
    pub(super) clip: InputFrames,
    pub(super) end_time: Micros,
    pub(super) starts: [RestState; 2],
    pub(super) ends: [RestState; 2],
    pub(super) gestures: [Vec<Gesture>; 2],
}

/// What came of playing it on some layout.
pub(super) struct Played {
    pub(super) gestures: Vec<Gesture>,
    pub(super) end: RestState,
}

/// One gesture on one layout, decision by decision.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Side {
    /// As its first finger found it.
    pub screen: Screen,
    /// All but [movement](is_movement).
    pub records: Vec<Record>,
    /// Where each finger was in each frame, where that was kept.
    pub path: Vec<(TouchId, Point)>,
}

impl Side {
    /// With nothing decided yet.
    pub fn on(screen: Screen) -> Self {
        Self { screen, records: Vec::new(), path: Vec::new() }
    }
}

/// The two layouts, and how gestures are aimed at the second.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) before: &'a ViewTree,
    pub(super) after: &'a ViewTree,
    pub(super) aim: Aim,
}

impl Pair<'_> {
    /// Replays a source on both layouts, and shows `visit` each replay until it breaks.
    pub(super) fn each_replay(
        self,
        source: &Source,
        on_progress: OnProgress<'_>,
        mut visit: impl FnMut(&GestureReplay) -> ControlFlow<()>,
    ) -> Result<Vec<Warning>, Error> {
        let mut cursor = source.cursor()?;
        let mut both = SideBySide::new(self, [self.before, self.after].map(Dispatcher::new));
        let mut frames = 0;
        while let Some((time, inputs)) = cursor.next_frame()? {
            if !inputs.is_empty() {
                if both.rests_at(time) {
                    if visit(&both.replay).is_break() {
                        return Ok(Vec::new());
                    }
                    both.start_next();
                }
                both.frame(time, inputs);
            }
            frames += 1;
            if frames % FRAMES_BETWEEN_REPORTS == 0 {
                cursor.report(on_progress);
            }
        }
        cursor.report(on_progress);
        let _ = visit(&both.finish(cursor.end_time()));
        Ok(cursor.warnings())
    }

    /// The replay that holds a gesture, and the gesture's position in it.
    pub(super) fn replay_of(
        self,
        source: &Source,
        gesture: GestureId,
    ) -> Result<Option<(GestureReplay, usize)>, Error> {
        let mut found = None;
        self.each_replay(source, &|_| {}, |replay| {
            let at = replay.gestures[0].iter().position(|it| it.id == gesture);
            found = at.map(|at| (replay.clone(), at));
            if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Ok(found)
    }

    /// Makes a replay of frames that meet these two screens.
    pub(super) fn replay_made_up(self, screens: [&Screen; 2], clip: &InputFrames) -> GestureReplay {
        let mut both = SideBySide::new(self, screens.map(|screen| Dispatcher::on(screen.clone())));
        clip.iter().for_each(|(time, inputs)| both.frame(time, inputs));
        both.finish(Micros(0))
    }

    /// Plays it on any layout, from any state.
    pub(super) fn play(
        self,
        replay: &GestureReplay,
        tree: &ViewTree,
        from: &RestState,
        aim: Aim,
    ) -> Played {
        let (mut player, mut outcomes) =
            (self.player(replay, tree, from, aim), Outcomes::default());
        replay.clip.iter().for_each(|(time, inputs)| player.frame(time, inputs, &mut outcomes));
        player.finish(replay.end_time, &mut outcomes);
        Played { gestures: outcomes.drain().collect(), end: rest_of(&player.dispatcher) }
    }

    /// Replays it on a version of the new layout, from the state that the old one was in.
    pub(super) fn play_undisturbed(self, replay: &GestureReplay, tree: &ViewTree) -> Played {
        self.play(replay, tree, &replay.starts[0], self.aim)
    }

    /// As [`Self::play`], keeping the decisions of each gesture.
    pub(super) fn trace(
        self,
        replay: &GestureReplay,
        tree: &ViewTree,
        from: &RestState,
        aim: Aim,
    ) -> Vec<Side> {
        self.trace_with(replay, tree, from, aim, |_, _| {})
    }

    /// The same, with the paths of the fingers too, for drawing them.
    pub(super) fn trace_paths(
        self,
        replay: &GestureReplay,
        tree: &ViewTree,
        from: &RestState,
        aim: Aim,
    ) -> Vec<Side> {
        self.trace_with(replay, tree, from, aim, |side, dispatcher| {
            side.path.extend(dispatcher.contacts().map(|it| (it.touch, it.at)));
        })
    }

    fn trace_with(
        self,
        replay: &GestureReplay,
        tree: &ViewTree,
        from: &RestState,
        aim: Aim,
        after_frame: fn(&mut Side, &Dispatcher),
    ) -> Vec<Side> {
        let mut player = self.player(replay, tree, from, aim);
        let screen = player.dispatcher.screen().clone();
        let mut tracer = Tracer { screen, first: None, touched: None, sides: Vec::new() };
        for (time, inputs) in replay.clip.iter() {
            if !inputs.iter().all(|input| matches!(input, Input::Move(..) | Input::Up(_))) {
                player.dispatcher.advance(time, &mut tracer);
                tracer.screen = player.dispatcher.screen().clone();
            }
            player.frame(time, inputs, &mut tracer);
            if let Some(touched) = tracer.touched {
                after_frame(&mut tracer.sides[touched], &player.dispatcher);
            }
        }
        player.finish(replay.end_time, &mut tracer);
        tracer.sides
    }

    fn player(self, replay: &GestureReplay, tree: &ViewTree, from: &RestState, aim: Aim) -> Player {
        Player::new(resume(tree, from), aim, || resume(self.before, &replay.starts[0]))
    }

    /// Whether two states show the same, were they of one layout.
    pub(super) fn agree(self, one: &RestState, other: &RestState) -> bool {
        let sized = |rest| rest_of(&Dispatcher::resume(self.before, rest));
        one.same_screen(other) || sized(one).same_screen(&sized(other))
    }
}

/// Goes on from `rest`, or starts afresh if it is in a scene that `tree` has no match for.
fn resume(tree: &ViewTree, rest: &RestState) -> Dispatcher {
    let resumed = Dispatcher::resume(tree, rest);
    let is_known = |scene| tree.scene(scene).is_some();
    if tree.layout().scenes.is_empty() || resumed.screen().scene().is_some_and(is_known) {
        return resumed;
    }
    Dispatcher::new(tree)
}

pub(super) fn rest_of(dispatcher: &Dispatcher) -> RestState {
    dispatcher.rest().expect("a dispatcher rests before its first frame and once it has finished")
}

/// Both layouts in step, and the replay they are in.
struct SideBySide {
    players: [Player; 2],
    outcomes: [Outcomes; 2],
    replay: GestureReplay,
}

impl SideBySide {
    fn new(pair: Pair<'_>, [before, after]: [Dispatcher; 2]) -> Self {
        let starts = [rest_of(&before), rest_of(&after)];
        let (clip, gestures) = Default::default();
        let replay =
            GestureReplay { clip, end_time: Micros(0), ends: starts.clone(), starts, gestures };
        let after = Player::new(after, pair.aim, || before.clone());
        let before = Player::new(before, Aim::Fixed, || Dispatcher::new(pair.before));
        Self { players: [before, after], outcomes: Default::default(), replay }
    }

    #[inline]
    fn frame(&mut self, time: Micros, inputs: &[Input]) {
        self.replay.clip.push(time, inputs);
        for (player, outcomes) in self.players.iter_mut().zip(&mut self.outcomes) {
            player.frame(time, inputs, outcomes);
        }
    }

    /// Closes the replay, if both layouts have come to rest by `time`.
    #[inline]
    fn rests_at(&mut self, time: Micros) -> bool {
        if self.replay.clip.is_empty() || self.players[0].dispatcher.contacts().next().is_some() {
            return false;
        }
        for (player, outcomes) in self.players.iter_mut().zip(&mut self.outcomes) {
            player.dispatcher.advance(time, outcomes);
        }
        let [Some(before), Some(after)] = self.players.each_ref().map(|it| it.dispatcher.rest())
        else {
            return false;
        };
        self.close(time, [before, after]);
        true
    }

    fn close(&mut self, time: Micros, ends: [RestState; 2]) {
        (self.replay.end_time, self.replay.ends) = (time, ends);
        for (gestures, outcomes) in self.replay.gestures.iter_mut().zip(&mut self.outcomes) {
            gestures.extend(outcomes.drain());
        }
    }

    fn start_next(&mut self) {
        let GestureReplay { clip, starts, ends, gestures, .. } = &mut self.replay;
        std::mem::swap(starts, ends);
        clip.clear();
        gestures.iter_mut().for_each(Vec::clear);
    }

    fn finish(mut self, end_time: Micros) -> GestureReplay {
        for (player, outcomes) in self.players.iter_mut().zip(&mut self.outcomes) {
            player.finish(end_time, outcomes);
        }
        self.close(end_time, self.players.each_ref().map(|player| rest_of(&player.dispatcher)));
        self.replay
    }
}

struct Tracer {
    screen: Screen,
    first: Option<GestureId>,
    /// The position of the side that the latest finger landed in.
    touched: Option<usize>,
    sides: Vec<Side>,
}

impl Sink for Tracer {
    fn record(&mut self, record: Record) {
        let Some(gesture) = record.gesture.filter(|_| !is_movement(&record.event)) else { return };
        if matches!(record.event, Event::GestureStart) {
            self.first.get_or_insert(gesture);
            self.sides.push(Side::on(self.screen.clone()));
        }
        let at = self.first.and_then(|first| gesture.0.checked_sub(first.0)).map(|at| at as usize);
        if let Some(side) = at.and_then(|at| self.sides.get_mut(at)) {
            side.records.push(record);
            if matches!(record.event, Event::Hit { .. }) {
                self.touched = at;
            }
        }
    }
}

/// Whether an event is one of those that come again with every move of a finger.
pub fn is_movement(event: &Event) -> bool {
    matches!(
        event,
        Event::Touch { phase: Phase::Moved, .. }
            | Event::Recognizer { state: RecognizerState::Changed, .. }
            | Event::Control { event: ControlEvent::DragInside | ControlEvent::DragOutside, .. }
            | Event::Action { repeats: true, .. }
            | Event::Scroll { .. }
    )
}
