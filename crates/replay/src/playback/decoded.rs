//! Frames kept in memory, to be replayed many times.

use std::ops::Range;

use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{Dispatcher, Input, Micros, Sink};

use crate::Source;

/// A run of frames.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct InputFrames {
    /// Each frame's time, and where its inputs end.
    frames: Vec<(Micros, usize)>,
    inputs: Vec<Input>,
}

impl InputFrames {
    pub fn push(&mut self, time: Micros, inputs: &[Input]) {
        self.inputs.extend_from_slice(inputs);
        self.frames.push((time, self.inputs.len()));
    }

    pub fn clear(&mut self) {
        self.frames.clear();
        self.inputs.clear();
    }

    /// The number of frames.
    pub fn len(&self) -> usize {
        self.frames.len()
    }

    pub fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    #[inline]
    pub fn frame(&self, index: usize) -> (Micros, &[Input]) {
        let start = index.checked_sub(1).map_or(0, |previous| self.frames[previous].1);
        let (time, end) = self.frames[index];
        (time, &self.inputs[start..end])
    }

    pub fn frames(&self, range: Range<usize>) -> impl Iterator<Item = (Micros, &[Input])> {
        range.map(|index| self.frame(index))
    }

    /// The frames at `time` and later.
    pub fn since(&self, time: Micros) -> impl Iterator<Item = (Micros, &[Input])> {
        self.frames(self.frames.partition_point(|frame| frame.0 < time)..self.len())
    }

    pub fn iter(&self) -> impl Iterator<Item = (Micros, &[Input])> {
        self.frames(0..self.len())
    }
}

/// A whole recording, decoded once. Frames with no input are left out.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct DecodedRecording {
    pub clip: InputFrames,
    pub end_time: Micros,
    pub warnings: Vec<Warning>,
}

impl DecodedRecording {
    pub fn read(source: &Source) -> Result<Self, Error> {
        let (mut cursor, mut clip) = (source.cursor()?, InputFrames::default());
        while let Some((time, inputs)) = cursor.next_frame()? {
            if !inputs.is_empty() {
                clip.push(time, inputs);
            }
        }
        Ok(Self { warnings: cursor.warnings(), ..Self::new(clip, cursor.end_time()) })
    }

    pub fn new(clip: InputFrames, end_time: Micros) -> Self {
        Self { clip, end_time, warnings: Vec::new() }
    }

    /// Dispatches every frame from `first` on, and finishes.
    pub fn play(&self, first: usize, dispatcher: &mut Dispatcher, sink: &mut impl Sink) {
        for (time, inputs) in self.clip.frames(first..self.clip.len()) {
            dispatcher.frame(time, inputs, sink);
        }
        dispatcher.advance(self.end_time, sink);
        dispatcher.finish(sink);
    }
}
