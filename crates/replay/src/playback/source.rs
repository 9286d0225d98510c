//! A recording as the dispatcher's input.

use std::path::Path;

use touchtrace_capture::{
    Cause, Contact, Cue, Error, Format, Frames, Hover, Move, Phase, Recording, Warning,
};
use touchtrace_dispatch_core::{
    Change, Dispatcher, Finger, Input, Loss, Micros, Point, Screen, Sink, ViewTree,
};

use super::anchors::{Anchors, OUTSIDE};
use super::mapping::Projection;
use crate::{Mapping, Misfit};

/// A recording laid over a layout. It is cheap to clone, and can be replayed any number of times.
///
/// ```
/// use touchtrace_capture::{Options, Recording};
/// use touchtrace_dispatch_core::{Event, Layout, ViewTree};
/// use touchtrace_replay::{Mapping, Source};
///
/// let tree = ViewTree::new(Layout::new(390.0, 844.0))?;
/// let recording = Recording::from_bytes("sample", "tap 100 200", &Options::default())?;
/// let mut trace = Vec::new();
/// Source::new(&recording, &tree, Mapping::default())?.replay(&tree, &mut trace)?;
///
/// assert!(trace.iter().any(|record| matches!(record.event, Event::Hit { .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    recording: Recording,
    projection: Projection,
    misfit: Option<Misfit>,
    anchors: Option<Box<Anchors>>,
}

impl Source {
    /// Maps `recording` to the window that `tree` starts with. Fails if its axes are unknown.
    pub fn new(recording: &Recording, tree: &ViewTree, mapping: Mapping) -> Result<Self, Error> {
        // Android's `input` counts on the display, which is turned already.
        let degrees =
            if recording.format() == Format::Input { 0 } else { tree.layout().panel_rotation };
        let (projection, misfit) =
            mapping.or_turned(degrees).project(recording.space()?, Screen::new(tree).size());
        let anchors = recording.is_anchored().then(|| Box::new(Anchors::new(tree)));
        Ok(Self { recording: recording.clone(), projection, misfit, anchors })
    }

    /// The recording.
    pub fn recording(&self) -> &Recording {
        &self.recording
    }

    /// The recording's path.
    pub fn path(&self) -> &Path {
        self.recording.path()
    }

    /// Why its touches may not land as they were meant to.
    pub fn misfit(&self) -> Option<Misfit> {
        self.misfit
    }

    /// Where its touches land that are aimed at a view which is not on the screen.
    #[doc(hidden)]
    pub fn place_of_missing_views(&self) -> Option<Point> {
        self.anchors.is_some().then_some(OUTSIDE)
    }

    /// Dispatches it from start to end, and returns what had to be left out of the file.
    pub fn replay(&self, tree: &ViewTree, sink: &mut impl Sink) -> Result<Vec<Warning>, Error> {
        let (mut cursor, mut dispatcher) = (self.cursor()?, Dispatcher::new(tree));
        while cursor.stride(&mut dispatcher, sink)? {}
        Ok(cursor.warnings())
    }

    /// Before its first frame.
    #[doc(hidden)]
    pub fn cursor(&self) -> Result<Cursor, Error> {
        let frames = self.recording.frames()?;
        Ok(Cursor {
            frames,
            projection: self.projection,
            anchors: self.anchors.clone(),
            inputs: Vec::new(),
            moves: [Move::default(); 32],
            reported: 0,
        })
    }
}

/// Told, from any thread, how many more bytes of recordings have been read.
#[doc(hidden)]
pub type OnProgress<'a> = &'a (dyn Fn(u64) + Sync);

/// A place in a [`Source`]. A clone goes on from there by itself.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Cursor {
    frames: Frames,
    projection: Projection,
    anchors: Option<Box<Anchors>>,
    inputs: Vec<Input>,
    moves: [Move; 32],
    reported: u64,
}

impl Cursor {
    /// The next frame's time and inputs, or `None` after the last.
    #[inline(always)]
    pub fn next_frame(&mut self) -> Result<Option<(Micros, &[Input])>, Error> {
        let Some(frame) = self.frames.next_frame()? else { return Ok(None) };
        translate(&frame, &self.projection, &mut self.inputs);
        if let Some(anchors) = &mut self.anchors {
            anchors.resolve(Micros(frame.time), frame.cues, &mut self.inputs);
        }
        Ok(Some((Micros(frame.time), &self.inputs)))
    }

    /// Dispatches the next frame. After the last it finishes the dispatcher, and returns false.
    #[inline]
    pub fn step(
        &mut self,
        dispatcher: &mut Dispatcher,
        sink: &mut impl Sink,
    ) -> Result<bool, Error> {
        if let Some((time, inputs)) = self.next_frame()? {
            dispatcher.frame(time, inputs, sink);
            return Ok(true);
        }
        dispatcher.advance(self.end_time(), sink);
        dispatcher.finish(sink);
        Ok(false)
    }

    /// As [`Self::step`], but it may take many frames if one finger only moves in them.
    #[inline]
    pub fn stride(
        &mut self,
        dispatcher: &mut Dispatcher,
        sink: &mut impl Sink,
    ) -> Result<bool, Error> {
        if let Some((finger, moves)) = self.frames.next_moves(&mut self.moves) {
            let point = |&Move { time, at: [x, y] }: &Move| {
                (Micros(time), self.projection.point(x.into(), y.into()))
            };
            dispatcher.moves(Finger(finger), moves.iter().map(point), sink);
        }
        self.step(dispatcher, sink)
    }

    /// Once the last frame is read, when the recording ends.
    pub fn end_time(&self) -> Micros {
        Micros(self.frames.end_time())
    }

    /// What has been left out, assumed or not found so far.
    pub fn warnings(&self) -> Vec<Warning> {
        let not_found = self.anchors.iter().flat_map(|it| it.warnings.iter().cloned());
        self.frames.warnings().into_iter().chain(not_found).collect()
    }

    /// The reader, for its totals and progress.
    pub fn frames(&self) -> &Frames {
        &self.frames
    }

    /// Reports the bytes read since the last report.
    pub fn report(&mut self, on_progress: OnProgress<'_>) {
        let done = self.frames.progress().done;
        on_progress(done.saturating_sub(self.reported));
        self.reported = done;
    }
}

#[inline(always)]
fn translate(
    frame: &touchtrace_capture::Frame<'_>,
    projection: &Projection,
    inputs: &mut Vec<Input>,
) {
    inputs.clear();
    for contact in frame.contacts {
        push_touch(contact, projection, inputs);
    }
    if let Some(hover) = frame.hover {
        inputs.push(match hover {
            Hover::At { x, y, .. } => Input::Hover(projection.point(x, y)),
            Hover::Leave => Input::Unhover,
        });
    }
    if !frame.cues.is_empty() {
        inputs.extend(frame.cues.iter().filter_map(cue));
    }
}

/// The inputs of a frame that comes from no [`Source`], such as a live device's.
#[doc(hidden)]
pub fn live_inputs(
    frame: &touchtrace_capture::Frame<'_>,
    placement: touchtrace_capture::Placement,
    inputs: &mut Vec<Input>,
) {
    translate(frame, &Projection::placed(placement), inputs);
}

/// Each arm pushes for itself: one push after the match copies the input through the stack, and
/// stalls on it.
#[inline(always)]
fn push_touch(contact: &Contact, projection: &Projection, inputs: &mut Vec<Input>) {
    let (finger, at) = (Finger(contact.finger), projection.point(contact.x, contact.y));
    match contact.phase {
        Phase::Down => inputs.push(Input::Down(finger, at)),
        Phase::Move => inputs.push(Input::Move(finger, at)),
        Phase::Up => inputs.push(Input::Up(finger)),
        Phase::Cancel(cause) => inputs.push(Input::Cancel(finger, loss(cause))),
    }
}

fn loss(cause: Cause) -> Loss {
    match cause {
        Cause::Palm => Loss::Palm,
        Cause::EventsLost => Loss::EventsLost,
        Cause::Damage => Loss::Damage,
        Cause::RecordingEnded => Loss::RecordingEnded,
        _ => Loss::Interrupted,
    }
}

fn cue(cue: &Cue) -> Option<Input> {
    let change = |change: fn(_) -> Change, id: &str| Input::Change(change(id.into()));
    Some(match cue {
        Cue::Interrupt => Input::Interrupt,
        Cue::Send(message) => Input::Send(message.as_str().into()),
        Cue::Show(id) => change(Change::Show, id),
        Cue::Hide(id) => change(Change::Hide, id),
        Cue::Remove(id) => change(Change::Remove, id),
        Cue::Enable(id) => change(Change::Enable, id),
        Cue::Disable(id) => change(Change::Disable, id),
        Cue::Focus(id) => change(Change::Focus, id),
        Cue::Scene(id) => change(Change::Scene, id),
        Cue::Resign => Input::Change(Change::Resign),

        Cue::Back => Input::Change(Change::Back),
        Cue::Estimate(finger) => Input::Estimate(Finger(*finger)),
        Cue::Update(finger) => Input::Update(Finger(*finger)),
        _ => return None,
    })
}
