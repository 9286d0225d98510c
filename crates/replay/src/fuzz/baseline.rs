//! The recordings replayed once on the layout as it is, and cut where the dispatcher rests.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use touchtrace_dispatch_core::{
    Dispatcher, Event, Input, InvariantChecker, Micros, RecognizerKind, Record, RestState, Sink,
    TreeEditor, ViewTree, Violation,
};

use super::Mutation;
use super::touch_index::TouchIndex;
use crate::{DecodedRecording, Gesture, Outcomes};

/// A decoded recording, and what reports call it.
pub struct NamedRecording {
    pub name: String,
    pub decoded: DecodedRecording,
}

/// What every edited layout is compared with.
pub struct Baseline {
    pub(super) tree: ViewTree,
    pub(super) recordings: Vec<NamedRecording>,
    /// For each recording, by `GestureId`.
    pub(super) gestures: Vec<Vec<Gesture>>,
    /// Those of all recordings, one recording after another.
    pub(super) spans: Vec<GestureSpan>,
    pub(super) touch_index: TouchIndex,
    pub(super) failure: Option<InvariantFailure>,
    /// Those that no thread is using.
    editors: Mutex<Vec<TreeEditor>>,
}

/// From one rest to the next: one gesture, or several that a timer or a glide ties together.
pub(super) struct GestureSpan {
    pub(super) recording: usize,
    pub(super) frames: Range<usize>,
    /// Just before its first frame.
    pub(super) rest: RestState,
}

impl Baseline {
    pub fn new(tree: &ViewTree, recordings: Vec<NamedRecording>) -> Self {
        let (mut spans, mut touch_index) = (Vec::new(), TouchIndex::default());
        let (mut gestures, mut failure) = (Vec::new(), None);
        for (recording, NamedRecording { decoded, .. }) in recordings.iter().enumerate() {
            let mut builder = BaselineBuilder::new(tree, recording, &mut spans, &mut touch_index);
            builder.play(decoded);
            gestures.push(builder.outcomes.drain().collect());
            let verdict = builder.checker.verdict();
            failure = failure
                .or(verdict.err().map(|violation| InvariantFailure { recording, violation }));
        }
        let (tree, editors) = (tree.clone(), Mutex::default());
        Self { tree, recordings, gestures, spans, touch_index, failure, editors }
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

    pub(super) fn frames(&self, span: usize) -> impl Iterator<Item = (Micros, &[Input])> {
        let GestureSpan { recording, frames, .. } = &self.spans[span];
        self.recordings[*recording].decoded.clip.frames(frames.clone())
    }
}

/// Replays one recording, noting its spans and its touch index.
struct BaselineBuilder<'a> {
    tree: &'a ViewTree,
    recording: usize,
    spans: &'a mut Vec<GestureSpan>,
    touch_index: &'a mut TouchIndex,
    dispatcher: Dispatcher,
    outcomes: Outcomes,
    checker: InvariantChecker,
    /// What the dispatcher has reported and [`Self::digest`] has yet to read.
    trace: Vec<Record>,
    open_gestures: usize,
    /// Whether the screen has changed since the touch index saw it.
    stale: bool,
    hover_matters: bool,
    hovering: bool,
}

impl<'a> BaselineBuilder<'a> {
    fn new(
        tree: &'a ViewTree,
        recording: usize,
        spans: &'a mut Vec<GestureSpan>,
        touch_index: &'a mut TouchIndex,
    ) -> Self {
        let recognizers = &tree.layout().recognizers;
        Self {
            tree,
            recording,
            spans,
            touch_index,
            dispatcher: Dispatcher::new(tree),
            outcomes: Outcomes::default(),
            checker: InvariantChecker::new(tree),
            trace: Vec::new(),
            open_gestures: 0,
            stale: true,
            hover_matters: recognizers.iter().any(|it| it.kind == RecognizerKind::Hover),
            hovering: false,
        }
    }

    fn play(&mut self, decoded: &DecodedRecording) {
        for (frame, (time, inputs)) in decoded.clip.iter().enumerate() {
            self.stale |= self.dispatcher.is_decelerating();
            self.dispatcher.advance(time, &mut self.trace);
            self.digest(false);
            self.extend_or_start_span(frame);
            let landed = self.land(inputs);
            self.dispatcher.frame(time, inputs, &mut self.trace);
            self.digest(landed && inputs.len() > 1);
        }
        self.dispatcher.advance(decoded.end_time, &mut self.trace);
        self.dispatcher.finish(&mut self.trace);
        self.digest(false);
    }

    fn extend_or_start_span(&mut self, frame: usize) {
        if self.open_gestures == 0
            && let Some(rest) = self.dispatcher.rest()
        {
            self.spans.push(GestureSpan { recording: self.recording, frames: frame..frame, rest });
            if let Some(responder) = self.dispatcher.screen().first_responder() {
                self.touch_index.involve(self.tree, responder, self.spans.len() - 1);
            }
        }
        self.spans.last_mut().expect("a dispatcher starts at rest").frames.end += 1;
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
                self.touch_index.see(self.dispatcher.screen());
            }
            self.touch_index.land(at, self.spans.len() - 1);
            landed = true;
        }
        landed
    }

    /// Reads the trace of a frame or of timers. In a `crowded` frame, the screen may have changed
    /// before a finger landed on it.
    fn digest(&mut self, crowded: bool) {
        let Some(span) = self.spans.len().checked_sub(1) else { return };
        for record in self.trace.drain(..) {
            (&mut self.outcomes, &mut self.checker).record(record);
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
                self.touch_index.involve(self.tree, subject, span);
            }
            self.stale |= moves_views;
            if moves_views && (crowded || self.hovering) {
                self.touch_index.lose_sight_of(span);
            }
        }
    }
}

/// An invariant of the dispatcher that failed on a recording.
#[derive(Clone, Debug, PartialEq)]
pub struct InvariantFailure {
    pub recording: usize,
    pub violation: Violation,
}
