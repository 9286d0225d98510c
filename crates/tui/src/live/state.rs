//! The state of the live view, and how messages change it.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use ratatui::crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Size as Cells};
use touchtrace_capture::live::{self, Destination, Reading, SyntheticFinger, Tally};
use touchtrace_capture::{Decoder, Device, Placement};
use touchtrace_dispatch_core::{Point, Screen, Size, ViewTree};
use touchtrace_replay::wording::Wording;

use super::LiveSession;
use super::calibration::Calibration;
use super::keys::{self, Action};
use super::recording::ActiveRecording;
use crate::canvas::Viewport;
use crate::keys::{Binding, Key, action_of};
use crate::terminal::Message;

pub(super) struct LiveView {
    pub(super) title: String,
    pub(super) output: String,
    pub(super) wording: Wording,
    /// The layout's, at the start.
    pub(super) size: Size,
    pub(super) finger: FingerSource,
    pub(super) stage: Stage,
    pub(super) shows_help: bool,
    /// When the last message came.
    pub(super) now: Instant,
    pub(super) drawn: Drawn,
    tree: ViewTree,
    duration: Option<Duration>,
}

pub(super) enum FingerSource {
    Mouse(SyntheticFinger),
    /// With the size of the terminal that calibration holds for.
    Device(Device, Cells),
}

pub(super) enum Stage {
    Calibrating {
        calibration: Calibration,
        decoder: Box<Decoder>,
        destination: Destination,
    },
    Recording(Box<ActiveRecording>),
    /// No archive was created.
    Over(Option<live::Error>),
}

/// What the last drawing found out.
#[derive(Default)]
pub(super) struct Drawn {
    pub(super) viewport: Viewport,
    /// In layout points, while they show.
    pub(super) marks: Option<[Point; 2]>,
    /// When the screen next changes by itself.
    pub(super) changes_at: Option<Instant>,
}

impl LiveView {
    pub(super) fn with_mouse(session: LiveSession, now: Instant) -> Result<Self, live::Error> {
        let (mut view, destination) =
            Self::new(session, FingerSource::Mouse(SyntheticFinger::default()), now);
        let size = [view.size.width, view.size.height];
        let (device, placement) = (SyntheticFinger::device(size), SyntheticFinger::placement(size));
        view.stage = Stage::Recording(
            ActiveRecording::start(destination, &device, placement, &view.tree, now)?.into(),
        );
        Ok(view)
    }

    pub(super) fn with_device(session: LiveSession, device: Device, now: Instant) -> Self {
        let decoder = Decoder::new(&device).into();
        let (mut view, destination) =
            Self::new(session, FingerSource::Device(device, Cells::ZERO), now);
        view.stage =
            Stage::Calibrating { calibration: Calibration::default(), decoder, destination };
        view
    }

    fn new(session: LiveSession, finger: FingerSource, now: Instant) -> (Self, Destination) {
        let LiveSession { title, tree, destination, duration } = session;
        let view = Self {
            title,
            output: destination.path().file_name().unwrap_or_default().display().to_string(),
            wording: Wording::new(&tree),
            size: Screen::new(&tree).size(),
            tree,
            finger,
            stage: Stage::Over(None),
            shows_help: false,
            now,
            drawn: Drawn::default(),
            duration,
        };
        (view, destination)
    }

    pub(super) fn keys(&self) -> &'static [Binding<Action>] {
        if matches!(self.stage, Stage::Recording(_)) { keys::RECORDING } else { keys::CALIBRATING }
    }

    pub(super) fn handle(&mut self, message: Message<Reading>, now: Instant) -> ControlFlow<()> {
        self.now = now;
        let goes_on = match message {
            Message::Key(key) => self.press(key),
            Message::Mouse(mouse) => self.point(mouse),
            Message::News(reading) => self.read(reading),
            Message::Tick(_) => true,
        };
        let time_is_up = self.ends_at().is_some_and(|end| now >= end);
        if goes_on && !time_is_up { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    /// Stores a reading that was still on its way when the screen closed.
    pub(super) fn keep(&mut self, reading: Reading) {
        if let Stage::Recording(recording) = &mut self.stage {
            recording.add(reading, self.now);
        }
    }

    pub(super) fn finish(self) -> Result<Option<Tally>, live::Error> {
        match self.stage {
            Stage::Recording(recording) => recording.finish().map(Some),
            Stage::Over(Some(error)) => Err(error),
            _ => Ok(None),
        }
    }

    pub(super) fn ends_at(&self) -> Option<Instant> {
        let Stage::Recording(recording) = &self.stage else { return None };
        Some(recording.started + self.duration?)
    }

    fn press(&mut self, key: Key) -> bool {
        if std::mem::take(&mut self.shows_help) {
            return true;
        }
        match (action_of(self.keys(), key), &mut self.stage) {
            (Some(Action::Quit), _) => return false,
            (Some(Action::Help), _) => self.shows_help = true,
            (Some(Action::StartOver), Stage::Calibrating { calibration, .. }) => {
                *calibration = Calibration::default();
            }
            _ => {}
        }
        true
    }

    /// With a touchscreen the mouse is ignored, since the desktop makes clicks of the same touches.
    fn point(&mut self, mouse: MouseEvent) -> bool {
        let (FingerSource::Mouse(finger), Stage::Recording(recording)) =
            (&mut self.finger, &mut self.stage)
        else {
            return true;
        };
        let (cell, viewport) = (Position::new(mouse.column, mouse.row), &self.drawn.viewport);
        let Point { x, y } = viewport.point_at(cell);
        let time = (self.now - recording.started).as_micros() as u64;
        let events = match mouse.kind {
            MouseEventKind::Down(_) if std::mem::take(&mut self.shows_help) => return true,
            MouseEventKind::Down(MouseButton::Left) if viewport.area.contains(cell) => {
                finger.press(time, [x, y])
            }
            MouseEventKind::Drag(MouseButton::Left) => finger.drag(time, [x, y]),
            MouseEventKind::Up(MouseButton::Left) => finger.lift(time),
            _ => return true,
        };
        events.into_iter().all(|event| recording.add(Reading::Event(event), self.now))
    }

    fn read(&mut self, reading: Reading) -> bool {
        match (&mut self.stage, &self.finger) {
            _ if reading == Reading::End => false,
            (Stage::Recording(recording), _) => recording.add(reading, self.now),
            (Stage::Calibrating { calibration, decoder, .. }, FingerSource::Device(device, _)) => {
                let contacts = reading.decode(decoder).map_or(&[][..], |frame| frame.contacts);
                let Some(marks) = self.drawn.marks else { return true };
                let placement =
                    contacts.iter().find_map(|it| calibration.follow(it, device, marks, self.size));
                placement.is_none_or(|placement| self.start_recording(placement))
            }
            _ => false,
        }
    }

    fn start_recording(&mut self, placement: Placement) -> bool {
        let calibrated = std::mem::replace(&mut self.stage, Stage::Over(None));
        let (Stage::Calibrating { decoder, destination, .. }, FingerSource::Device(device, _)) =
            (calibrated, &self.finger)
        else {
            return false;
        };
        self.stage =
            match ActiveRecording::start(destination, device, placement, &self.tree, self.now) {
                Ok(recording) => Stage::Recording(recording.into()),
                Err(error) => Stage::Over(Some(error)),
            };
        self.read(Reading::State(decoder.snapshot().into()))
    }
}
