//! Sends a recording to the desktop at its own pace.

use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError};
use evdev::InputEvent;
use evdev::uinput::VirtualDevice;

use super::privacy::KeyFilter;
use super::virtual_device;
use crate::codes::*;
use crate::live::Error;
use crate::{Device, Entry, ErrorKind, Event, Protocol, Recording, Snapshot, Warning};

/// More than any device sends at once. It bounds the memory for a file without `SYN_REPORT`s.
const EVENTS_IN_A_FRAME: usize = 4096;

/// A virtual touchscreen like the one that a recording was made on. Dropping it unplugs it.
#[derive(Debug)]
pub struct Player {
    recording: Recording,
    duration: u64,
    warnings: Vec<Warning>,
    filter: KeyFilter,
    device: Device,
    uinput: VirtualDevice,
    /// Whether the last frame listed contacts in protocol A.
    contacts_listed: bool,
}

impl Player {
    /// Reads the whole recording, so that a bad one touches nothing, and creates its device.
    pub fn plug_in(recording: &Recording) -> Result<Self, Error> {
        let script = || ErrorKind::Script.at(recording.path());
        let mut device = recording.device().ok_or_else(script)?.clone();
        recording.space()?;
        let mut frames = recording.frames()?;
        while frames.next_frame()?.is_some() {}

        let filter = KeyFilter::apply_to(&mut device);
        virtual_device::complete(&mut device, frames.protocol() == Some(Protocol::B));
        Ok(Self {
            recording: recording.clone(),
            duration: frames.end_time(),
            warnings: frames.warnings(),
            uinput: virtual_device::create(&device).map_err(Error::Uinput)?,
            filter,
            device,
            contacts_listed: false,
        })
    }

    /// Its path under `/dev/input`.
    pub fn node(&mut self) -> Option<PathBuf> {
        self.uinput.enumerate_dev_nodes_blocking().ok()?.next()?.ok()
    }

    /// The recording's length in microseconds.
    pub fn duration(&self) -> u64 {
        self.duration
    }

    /// What reading the recording left out or assumed.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Plays until the end or a message on `stop`, then lifts all fingers. Says whether it reached
    /// the end. `progress` is told the recording's time of each frame.
    pub fn play(
        &mut self,
        speed: f64,
        stop: &Receiver<()>,
        progress: impl FnMut(u64),
    ) -> Result<bool, Error> {
        let played = self.send_frames(Schedule::new(speed), stop, progress);
        let lifted = self.lift_all().map_err(Error::Uinput);
        played.and_then(|whole| lifted.map(|()| whole))
    }

    fn send_frames(
        &mut self,
        mut schedule: Schedule,
        stop: &Receiver<()>,
        mut progress: impl FnMut(u64),
    ) -> Result<bool, Error> {
        let mut frame = Vec::new();
        let mut torn = false;
        for entry in self.recording.entries()? {
            let sent = match entry? {
                Entry::Resumption(resumption) => {
                    frame.clear();
                    torn = false;
                    self.lift_all().and_then(|()| self.restore(&resumption.snapshot))
                }
                Entry::Event(event) if !self.filter.passes(event) => continue,
                Entry::Event(Event { kind: EV_SYN, code: SYN_DROPPED, .. }) => {
                    torn = true;
                    self.lift_all()
                }
                Entry::Event(event) if event.ends_frame() => {
                    if stop.recv_deadline(schedule.due(event.time))
                        != Err(RecvTimeoutError::Timeout)
                    {
                        return Ok(false);
                    }
                    progress(schedule.elapsed);
                    let sent = if std::mem::take(&mut torn) { Ok(()) } else { self.emit(&frame) };
                    frame.clear();
                    sent
                }
                Entry::Event(Event { kind, code, value, .. }) => {
                    if frame.len() < EVENTS_IN_A_FRAME {
                        frame.push(InputEvent::new(kind, code, value));
                    }
                    continue;
                }
            };
            sent.map_err(Error::Uinput)?;
        }
        Ok(true)
    }

    /// Sends one frame. The crate adds its `SYN_REPORT`.
    fn emit(&mut self, frame: &[InputEvent]) -> io::Result<()> {
        let is_position =
            |it: &InputEvent| (it.event_type().0, it.code()) == (EV_ABS, ABS_MT_POSITION_X);
        self.contacts_listed =
            !self.device.has(EV_ABS, ABS_MT_SLOT) && frame.iter().any(is_position);
        self.uinput.emit(frame)
    }

    /// The kernel drops the events that change nothing, so this is silent if no finger is down.
    fn lift_all(&mut self) -> io::Result<()> {
        let slots = self.device.axes.get(&ABS_MT_SLOT).map_or(-1, |range| range.max);
        let mut frame = Vec::new();
        for slot in 0..=slots {
            frame.extend([axis(ABS_MT_SLOT, slot), axis(ABS_MT_TRACKING_ID, -1)]);
        }
        if self.contacts_listed {
            frame.push(InputEvent::new(EV_SYN, SYN_MT_REPORT, 0));
        }
        let buttons = self.device.codes.iter().filter(|&&(kind, _)| kind == EV_KEY);
        frame.extend(buttons.map(|&(kind, code)| InputEvent::new(kind, code, 0)));
        frame.extend([axis(ABS_PRESSURE, 0), axis(ABS_MT_SLOT, 0)]);
        self.emit(&frame)
    }

    /// Sets the values that later contacts may omit. Fingers that were down stay up, as in replay.
    fn restore(&mut self, state: &Snapshot) -> io::Result<()> {
        let values = state.axis_values(&self.device).into_iter();
        let frame: Vec<_> = values.map(|(code, value)| axis(code, value)).collect();
        self.emit(&frame)
    }
}

fn axis(code: u16, value: i32) -> InputEvent {
    InputEvent::new(EV_ABS, code, value)
}

/// When each frame is due. All deadlines count from one start, so lateness does not add up.
struct Schedule {
    start: Instant,
    speed: f64,
    last: Option<u64>,
    /// The recording's time, which never goes back.
    elapsed: u64,
}

impl Schedule {
    fn new(speed: f64) -> Self {
        Self { start: Instant::now(), speed, last: None, elapsed: 0 }
    }

    fn due(&mut self, time: u64) -> Instant {
        const CENTURY: f64 = 100.0 * 365.0 * 86_400.0;
        let last = self.last.replace(time).unwrap_or(time);
        self.elapsed = self.elapsed.saturating_add(time.saturating_sub(last));
        self.start + Duration::from_secs_f64((self.elapsed as f64 / 1e6 / self.speed).min(CENTURY))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deadlines_count_from_the_start_and_survive_a_clock_set_back() {
        let mut schedule = Schedule::new(2.0);
        let millis = [50, 51, 54, 10, 12]
            .map(|seconds| (schedule.due(seconds * 1_000_000) - schedule.start).as_millis());
        assert_eq!(millis, [0, 500, 2000, 2000, 3000]);
    }
}
