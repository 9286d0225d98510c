//! The recordings replayed once on the layout as it is, and cut where the dispatcher rests.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use touchtrace_dispatch_core::{
    Auditor, Dispatcher, Event, Input, Micros, RecognizerKind, Record, Rest, Sink, TreeEditor,
    ViewTree,
};

use super::Mutation;
use super::footprint::Footprint;
use super::replay::Breach;
use crate::{Gesture, Outcomes, Tape};

/// A decoded recording, and what reports call it.
pub struct Track {
    pub name: String,
    pub tape: Tape,
}

/// What every edited layout is compared with.
pub struct Baseline {
    pub(super) tree: ViewTree,
    pub(super) tracks: Vec<Track>,
    /// For each track, by `GestureId`.
    pub(super) gestures: Vec<Vec<Gesture>>,
    /// Those of all tracks, one track after another.
    pub(super) episodes: Vec<Episode>,
    pub(super) footprint: Footprint,
    pub(super) breach: Option<Breach>,
    /// Those that no thread is using.
    editors: Mutex<Vec<TreeEditor>>,
}

/// From one rest to the next: one gesture, or several that a timer or a glide ties together.
pub(super) struct Episode {
    pub(super) track: usize,
    pub(super) frames: Range<usize>,
    /// Just before its first frame.
    pub(super) rest: Rest,
}

impl Baseline {
    pub fn new(tree: &ViewTree, tracks: Vec<Track>) -> Self {
        let (mut episodes, mut footprint) = (Vec::new(), Footprint::default());
        let (mut gestures, mut breach) = (Vec::new(), None);
        for (track, Track { tape, .. }) in tracks.iter().enumerate() {
            let mut survey = Survey::new(tree, track, &mut episodes, &mut footprint);
            survey.play(tape);
            gestures.push(survey.outcomes.drain().collect());
            let verdict = survey.auditor.verdict();
            breach = breach.or(verdict.err().map(|violation| Breach { track, violation }));
        }
        let (tree, editors) = (tree.clone(), Mutex::default());
        Self { tree, tracks, gestures, episodes, footprint, breach, editors }
    }

    /// Shows `visit` the layout as `mutation` leaves it, if that fits.
    pub(super) fn with<T>(
        &self,
        mutation: Mutation,
        visit: impl FnOnce(&ViewTree) -> T,
    ) -> Option<T> {
        let edit = mutation.of_layout(&self.tree)?;
        let editors = || self.editors.lock().unwrap_or_else(PoisonError::into_inner);
        let idle = editors().pop();
        let mut editor = idle.unwrap_or_else(|| TreeEditor::new(&self.tree));
        let result = editor.with(&edit, visit);
        editors().push(editor);
        result
    }

    pub(super) fn all_gestures(&self) -> impl Iterator<Item = &Gesture> {
        self.gestures.iter().flatten()
    }

    pub(super) fn frames(&self, episode: usize) -> impl Iterator<Item = (Micros, &[Input])> {
        let Episode { track, frames, .. } = &self.episodes[episode];
        self.tracks[*track].tape.clip.frames(frames.clone())
    }
}

/// Replays one track, noting its episodes and its footprint.
struct Survey<'a> {
    tree: &'a ViewTree,
    track: usize,
    episodes: &'a mut Vec<Episode>,
    footprint: &'a mut Footprint,
    dispatcher: Dispatcher,
    outcomes: Outcomes,
    auditor: Auditor,
    /// What the dispatcher has reported and [`Self::digest`] has yet to read.
    trace: Vec<Record>,
    open_gestures: usize,
    /// Whether the screen has changed since the footprint saw it.
    stale: bool,
    hover_matters: bool,
    hovering: bool,
}

impl<'a> Survey<'a> {
    fn new(
        tree: &'a ViewTree,
        track: usize,
        episodes: &'a mut Vec<Episode>,
        footprint: &'a mut Footprint,
    ) -> Self {
        let recognizers = &tree.layout().recognizers;
        Self {
            tree,
            track,
            episodes,
            footprint,
            dispatcher: Dispatcher::new(tree),
            outcomes: Outcomes::default(),
            auditor: Auditor::new(tree),
            trace: Vec::new(),
            open_gestures: 0,
            stale: true,
            hover_matters: recognizers.iter().any(|it| it.kind == RecognizerKind::Hover),
            hovering: false,
        }
    }

    fn play(&mut self, tape: &Tape) {
        for (frame, (time, inputs)) in tape.clip.iter().enumerate() {
            self.stale |= self.dispatcher.is_decelerating();
            self.dispatcher.advance(time, &mut self.trace);
            self.digest(false);
            self.extend_or_start_episode(frame);
            let landed = self.land(inputs);
            self.dispatcher.frame(time, inputs, &mut self.trace);
            self.digest(landed && inputs.len() > 1);
        }
        self.dispatcher.advance(tape.end_time, &mut self.trace);
        self.dispatcher.finish(&mut self.trace);
        self.digest(false);
    }

    fn extend_or_start_episode(&mut self, frame: usize) {
        if self.open_gestures == 0
            && let Some(rest) = self.dispatcher.rest()
        {
            self.episodes.push(Episode { track: self.track, frames: frame..frame, rest });
            if let Some(responder) = self.dispatcher.screen().first_responder() {
                self.footprint.involve(self.tree, responder, self.episodes.len() - 1);
            }
        }
        self.episodes.last_mut().expect("a dispatcher starts at rest").frames.end += 1;
    }

    /// Notes the hit-tests that a frame will cause, and says whether there are any.
    fn land(&mut self, inputs: &[Input]) -> bool {
        let mut landed = false;
        for input in inputs {
            let at = match *input {
                Input::Down(_, at) => at,
                Input::Hover(at) if self.hover_matters => {
                    self.hovering = true;
                    at
                }
                Input::Unhover => {
                    self.hovering = false;
                    continue;
                }
                _ => continue,
            };
            if std::mem::take(&mut self.stale) {
                self.footprint.see(self.dispatcher.screen());
            }
            self.footprint.land(at, self.episodes.len() - 1);
            landed = true;
        }
        landed
    }

    /// Reads the trace of a frame or of timers. In a `crowded` frame, the screen may have changed
    /// before a finger landed on it.
    fn digest(&mut self, crowded: bool) {
        let Some(episode) = self.episodes.len().checked_sub(1) else { return };
        for record in self.trace.drain(..) {
            (&mut self.outcomes, &mut self.auditor).record(record);
            let (subject, moves_views) = match record.event {
                Event::GestureStart => {
                    self.open_gestures += 1;
                    continue;
                }
                Event::GestureEnd => {
                    self.open_gestures -= 1;
                    continue;
                }
                Event::Control { value: Some(_), .. } => {
                    self.stale = true;
                    continue;
                }
                Event::Hit { view, .. } => (view, false),
                Event::Action { sender: id, .. }
                | Event::Focus { view: id, .. }
                | Event::Decline { subject: id, .. } => (Some(id), false),
                Event::Change { change, .. } => (change.subject(), true),
                Event::Scroll { .. } => (None, true),
                _ => continue,
            };
            if let Some(subject) = subject {
                self.footprint.involve(self.tree, subject, episode);
            }
            self.stale |= moves_views;
            if moves_views && (crowded || self.hovering) {
                self.footprint.lose_sight_of(episode);
            }
        }
    }
}
