//! The thread that keeps the kernel's queue empty.

use std::io::{self, PipeReader, PipeWriter};
use std::os::fd::AsFd;
use std::path::Path;
use std::thread::{self, JoinHandle};

use crossbeam_channel::Sender;

use super::syscalls;
use super::touchscreen::Touchscreen;
use crate::live::{Ending, Error, Reading};
use crate::{Device, Event};

/// The most reads in a row, so that a flood cannot keep the thread from stopping. They are enough
/// to empty the largest queue.
const READS_IN_A_ROW: usize = 4096;

/// A device that is being read. When reading ends it sends [`Reading::End`], and disconnects.
#[derive(Debug)]
pub struct Feed {
    device: Device,
    /// Closing it wakes the thread.
    running: PipeWriter,
    thread: JoinHandle<io::Result<()>>,
}

impl Feed {
    /// Opens a touchscreen or a pen, and sends its state and then every event. With `grab`, no
    /// other program gets them.
    pub fn open(path: &Path, grab: bool, readings: Sender<Reading>) -> Result<Self, Error> {
        let failed = |error| Error::Io { path: path.to_owned(), error };
        let touchscreen = Touchscreen::open(path, grab)?;
        let device = touchscreen.device.clone();
        let mut reader = Reader { touchscreen, readings, events: Vec::new(), state_owed: true };
        reader.catch_up().map_err(failed)?;
        let (stop, running) = io::pipe().map_err(failed)?;
        let thread =
            thread::spawn(move || reader.run(&stop).and(send(&reader.readings, Reading::End)));
        Ok(Self { device, running, thread })
    }

    /// Its description, without any keys.
    pub fn device(&self) -> &Device {
        &self.device
    }

    /// Sends what still waits in the kernel, and closes the device. It waits for room in the
    /// channel.
    pub fn stop(self) -> Ending {
        drop(self.running);
        match self.thread.join().expect("reading does not panic") {
            Err(error) if error.raw_os_error() == Some(libc::ENODEV) => Ending::Unplugged,
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Ending::Failed(error),
            _ => Ending::Stopped,
        }
    }
}

struct Reader {
    touchscreen: Touchscreen,
    readings: Sender<Reading>,
    events: Vec<Event>,
    /// Whether the events sent so far leave the device's state unknown.
    state_owed: bool,
}

impl Reader {
    fn run(&mut self, stop: &PipeReader) -> io::Result<()> {
        loop {
            let [_, stopping] = syscalls::wait_for([self.touchscreen.as_fd(), stop.as_fd()])?;
            self.catch_up()?;
            if stopping {
                return Ok(());
            }
        }
    }

    /// Sends the events that wait, and then the state if it is owed.
    fn catch_up(&mut self) -> io::Result<()> {
        // A state belongs in the stream only if no event waited before it was read, or after.
        let mut state = None;
        for _ in 0..READS_IN_A_ROW {
            if self.forward_events()? {
                state = None;
            } else if let Some(state) = state {
                self.state_owed = false;
                return send(&self.readings, Reading::State(state));
            } else if self.state_owed {
                state = Some(Box::new(self.touchscreen.state()?));
            } else {
                break;
            }
        }
        Ok(())
    }

    fn forward_events(&mut self) -> io::Result<bool> {
        let any = self.touchscreen.read(&mut self.events)?;
        for reading in self.events.drain(..).map(Reading::Event) {
            self.state_owed |= reading.is_gap();
            send(&self.readings, reading)?;
        }
        Ok(any)
    }
}

fn send(readings: &Sender<Reading>, reading: Reading) -> io::Result<()> {
    readings.send(reading).map_err(|_| io::ErrorKind::BrokenPipe.into())
}
