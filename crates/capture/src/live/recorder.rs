//! Writes readings to an archive as they come, so that a crash costs less than a second.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{fmt, io};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::{Destination, Error, Reading};
use crate::Totals;
use crate::archive::{Header, Writer};
use crate::file::atomic::folder_of;
use crate::model::warning::Count;

/// How long an event may stay in memory alone. The rest of the second is for the disk.
const HELD_AT_MOST: Duration = Duration::from_millis(400);

/// What has been recorded so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Events, frames and touches.
    pub totals: Totals,
    /// How often the kernel dropped events.
    pub gaps: u64,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Totals { touches, events, .. } = self.totals;
        write!(f, "{}, {}", Count(touches, "touch", "touches"), Count(events, "event", "events"))
    }
}

/// A thread that writes an archive, and finishes it when the readings' senders are gone.
#[derive(Debug)]
pub struct Recorder {
    path: PathBuf,
    tally: Arc<Mutex<Tally>>,
    ended: Receiver<()>,
    thread: JoinHandle<io::Result<()>>,
}

impl Recorder {
    /// Creates the archive and starts to fill it.
    pub fn start(
        destination: Destination,
        header: Header,
        readings: Receiver<Reading>,
    ) -> Result<Self, Error> {
        let path = destination.path().to_owned();
        let (writer, file) =
            destination.begin(header).map_err(|error| Error::Io { path: path.clone(), error })?;
        let tally = Arc::<Mutex<Tally>>::default();
        let scribe = ArchiveThread { writer, gaps: 0, published: Arc::clone(&tally) };
        let (running, ended) = crossbeam_channel::bounded(0);
        let folder = folder_of(&path).to_owned();
        let thread = thread::spawn(move || {
            let _running = running;
            // Syncing has a thread of its own: a slow disk must not keep events from the page
            // cache, where they already outlive `kill -9`.
            let (written, to_sync) = crossbeam_channel::bounded(1);
            let syncing = thread::spawn(move || keep_synced(&file, &folder, &to_sync));
            let wrote = scribe.write_all(readings, written);
            wrote.and(syncing.join().expect("syncing does not panic"))
        });
        Ok(Self { path, tally, ended, thread })
    }

    /// The counts so far.
    pub fn tally(&self) -> Tally {
        read(&self.tally)
    }

    /// Disconnects when the archive is finished, or cannot be written any more.
    pub fn ended(&self) -> &Receiver<()> {
        &self.ended
    }

    /// Waits until the readings end and the disk has them all.
    pub fn finish(self) -> Result<Tally, Error> {
        match self.thread.join().expect("writing does not panic") {
            Ok(()) => Ok(read(&self.tally)),
            Err(error) => Err(Error::CutShort { path: self.path, error }),
        }
    }
}

fn read(tally: &Mutex<Tally>) -> Tally {
    *tally.lock().unwrap_or_else(PoisonError::into_inner)
}

struct ArchiveThread {
    writer: Writer<File>,
    gaps: u64,
    published: Arc<Mutex<Tally>>,
}

impl ArchiveThread {
    fn write_all(mut self, readings: Receiver<Reading>, written: Sender<()>) -> io::Result<()> {
        while let Ok(first) = readings.recv() {
            // Counted by the clock and not by events, since a still finger sends none.
            let due = Instant::now() + HELD_AT_MOST;
            let mut next = Ok::<_, RecvTimeoutError>(first);
            while let Ok(reading) = next {
                if self.write(reading)? && Instant::now() >= due {
                    break;
                }
                next = readings.recv_deadline(due);
            }
            self.writer.flush()?;
            // A full channel means that a sync is about to start anyway.
            if written.try_send(()).is_err_and(|error| error.is_disconnected()) {
                return Ok(());
            }
        }
        self.publish();
        self.writer.finish().map(drop)
    }

    /// Says whether the reading ends a frame.
    fn write(&mut self, reading: Reading) -> io::Result<bool> {
        self.gaps += u64::from(reading.is_gap());
        match reading {
            Reading::End => Ok(false),
            Reading::State(snapshot) => self.writer.snapshot(&snapshot).map(|()| false),
            Reading::Event(event) => {
                self.writer.push(event)?;
                if event.ends_frame() {
                    self.publish();
                }
                Ok(event.ends_frame())
            }
        }
    }

    fn publish(&self) {
        let tally = Tally { totals: self.writer.totals(), gaps: self.gaps };
        *self.published.lock().unwrap_or_else(PoisonError::into_inner) = tally;
    }
}

fn keep_synced(file: &File, folder: &Path, written: &Receiver<()>) -> io::Result<()> {
    file.sync_data()?;
    // The file's name has to outlive a power cut too, but not every system can sync a folder.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    written.iter().try_for_each(|()| file.sync_data())?;
    file.sync_data()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::live::{SyntheticFinger, channel};
    use crate::{Cause, Options, Phase, Recording, Space, Warning};

    type Decoded = (Vec<(Phase, [f64; 2])>, Vec<Warning>);

    fn start(path: &Path, replace: bool) -> Result<(Recorder, Sender<Reading>), Error> {
        let header = Header::new(SyntheticFinger::device([390.0, 844.0]))
            .placed(SyntheticFinger::placement([390.0, 844.0]));
        let (sender, readings) = channel();
        Ok((Recorder::start(Destination::claim(path, replace)?, header, readings)?, sender))
    }

    fn send(sender: &Sender<Reading>, events: Vec<crate::Event>) {
        events.into_iter().for_each(|event| sender.send(Reading::Event(event)).unwrap());
    }

    fn decoded(path: &Path) -> Decoded {
        let recording = Recording::open(path, &Options::default()).unwrap();
        let Space::Placed(placement) = recording.space().unwrap() else { panic!("not placed") };
        let (mut frames, mut contacts) = (recording.frames().unwrap(), Vec::new());
        while let Some(frame) = frames.next_frame().unwrap() {
            contacts.extend(
                frame.contacts.iter().map(|it| (it.phase, placement.to_layout(it.x, it.y))),
            );
        }
        (contacts, frames.warnings())
    }

    #[test]
    fn a_drag_comes_back_in_layout_points() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("drag.touch");
        let (recorder, sender) = start(&path, false).unwrap();
        let mut finger = SyntheticFinger::default();
        send(&sender, finger.press(0, [10.5, 20.0]));
        send(&sender, finger.drag(16_000, [-4.0, 900.25]));
        send(&sender, finger.lift(32_000));
        send(&sender, finger.drag(48_000, [1.0, 1.0]));
        drop(sender);

        assert_eq!(recorder.finish().unwrap().totals.touches, 1);
        let end = [-4.0, 900.25];
        let drag = vec![(Phase::Down, [10.5, 20.0]), (Phase::Move, end), (Phase::Up, end)];
        assert_eq!(decoded(&path), (drag, vec![]));
        #[cfg(unix)]
        assert_eq!(std::os::unix::fs::MetadataExt::mode(&path.metadata().unwrap()) & 0o777, 0o600);
    }

    #[test]
    fn a_still_finger_reaches_the_file_with_no_further_event() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("still.touch");
        let (_recorder, sender) = start(&path, false).unwrap();
        send(&sender, SyntheticFinger::default().press(0, [5.0, 5.0]));

        let patience = Instant::now() + Duration::from_secs(60);
        while decoded(&path).0.is_empty() && Instant::now() < patience {
            thread::sleep(HELD_AT_MOST / 4);
        }
        let cancelled = Phase::Cancel(Cause::RecordingEnded);
        let press = vec![(Phase::Down, [5.0, 5.0]), (cancelled, [5.0, 5.0])];
        assert_eq!(decoded(&path), (press, vec![Warning::Unfinished]));
    }

    #[test]
    fn a_file_is_replaced_only_when_asked_and_only_once_recording_starts() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("monday.touch");
        std::fs::write(&path, "precious").unwrap();

        assert!(start(&path, false).unwrap_err().to_string().contains("--force"));
        drop(Destination::claim(&path, true).unwrap());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");

        let (recorder, _) = start(&path, true).unwrap();
        recorder.finish().unwrap();
        assert_eq!(decoded(&path), (vec![], vec![]));
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
