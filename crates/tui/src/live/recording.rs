//! A recording under way. The archive and the screen get the same readings, decoded the same way.

use std::time::{Duration, Instant};

use crossbeam_channel::Sender;
use touchtrace_capture::archive::Header;
use touchtrace_capture::live::{self, Destination, Reading, Recorder, Tally};
use touchtrace_capture::{Decoder, Device, Placement};
use touchtrace_dispatch_core::{Input, Micros, ViewTree};
use touchtrace_replay::live_inputs;

use super::dispatch::LiveDispatch;

pub(super) struct ActiveRecording {
    recorder: Recorder,
    to_recorder: Sender<Reading>,
    decoder: Decoder,
    placement: Placement,
    inputs: Vec<Input>,
    dispatch: LiveDispatch,
    /// The recording's time of the last frame, and when that frame came.
    last_frame: (Micros, Instant),
    pub(super) started: Instant,
    /// How often the kernel dropped events.
    pub(super) gaps: u64,
}

impl ActiveRecording {
    pub(super) fn start(
        destination: Destination,
        device: &Device,
        placement: Placement,
        tree: &ViewTree,
        now: Instant,
    ) -> Result<Self, live::Error> {
        let (to_recorder, readings) = live::channel();
        let header = Header::new(device.clone()).placed(placement);
        Ok(Self {
            recorder: Recorder::start(destination, header, readings)?,
            to_recorder,
            decoder: Decoder::new(device),
            placement,
            inputs: Vec::new(),
            dispatch: LiveDispatch::new(tree),
            last_frame: (Micros(0), now),
            started: now,
            gaps: 0,
        })
    }

    /// Stores and dispatches a reading. False once the archive cannot be written.
    pub(super) fn add(&mut self, reading: Reading, now: Instant) -> bool {
        self.gaps += u64::from(reading.is_gap());
        if let Some(frame) = reading.decode(&mut self.decoder) {
            self.inputs.clear();
            live_inputs(&frame, self.placement, &mut self.inputs);
            self.last_frame = (Micros(frame.time), now);
            self.dispatch.frame(Micros(frame.time), &self.inputs);
        }
        self.to_recorder.send(reading).is_ok()
    }

    pub(super) fn touches(&self) -> u64 {
        self.decoder.totals().touches
    }

    /// What to show at `now`, and how soon that changes by itself.
    pub(super) fn at(&self, now: Instant) -> (LiveDispatch, Option<Duration>) {
        let (time, came) = self.last_frame;
        let time = time + Micros((now - came).as_micros() as u64);
        let dispatch = self.dispatch.foreseen(time);
        let wait = dispatch.next_change(time).map(|wait| Duration::from_micros(wait.0));
        (dispatch, wait)
    }

    pub(super) fn finish(self) -> Result<Tally, live::Error> {
        drop(self.to_recorder);
        self.recorder.finish()
    }
}
