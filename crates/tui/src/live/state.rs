//! The state of the live view, and how messages change it.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Size as Cells};
use touchtrace_capture::live::{self, Destination, Reading, SyntheticFinger, Tally};
use touchtrace_capture::{Decoder, Device, Placement};
use touchtrace_dispatch_core::{Point, Screen, Size, ViewTree};
use touchtrace_replay::wording::Wording;

use super::calibration::Calibration;
use super::keys::{self, Action};
use super::take::Take;
use super::{Sitting, draw};
use crate::canvas::Viewport;
use crate::keys::{Binding, Key, action_of};
use crate::terminal::{App, Message};

pub(super) struct Studio {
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
    Recording(Box<Take>),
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

impl Studio {
    pub(super) fn with_mouse(sitting: Sitting, now: Instant) -> Result<Self, live::Error> {
        let (mut studio, destination) =
            Self::new(sitting, FingerSource::Mouse(SyntheticFinger::default()), now);
        let size = [studio.size.width, studio.size.height];
        let (device, placement) = (SyntheticFinger::device(size), SyntheticFinger::placement(size));
        studio.stage = Stage::Recording(
            Take::start(destination, &device, placement, &studio.tree, now)?.into(),
        );
        Ok(studio)
    }

    pub(super) fn with_device(sitting: Sitting, device: Device, now: Instant) -> Self {
        let decoder = Decoder::new(&device).into();
        let (mut studio, destination) =
            Self::new(sitting, FingerSource::Device(device, Cells::ZERO), now);
        studio.stage =
            Stage::Calibrating { calibration: Calibration::default(), decoder, destination };
        studio
    }

    fn new(sitting: Sitting, finger: FingerSource, now: Instant) -> (Self, Destination) {
        let Sitting { title, tree, destination, duration } = sitting;
        let studio = Self {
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
        (studio, destination)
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
        if let Stage::Recording(take) = &mut self.stage {
            take.add(reading, self.now);
        }
    }

    pub(super) fn finish(self) -> Result<Option<Tally>, live::Error> {
        match self.stage {
            Stage::Recording(take) => take.finish().map(Some),
            Stage::Over(Some(error)) => Err(error),
            _ => Ok(None),
        }
    }

    fn ends_at(&self) -> Option<Instant> {
        let Stage::Recording(take) = &self.stage else { return None };
        Some(take.started + self.duration?)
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
        let (FingerSource::Mouse(finger), Stage::Recording(take)) =
            (&mut self.finger, &mut self.stage)
        else {
            return true;
        };
        let (cell, viewport) = (Position::new(mouse.column, mouse.row), &self.drawn.viewport);
        let Point { x, y } = viewport.point_at(cell);
        let time = (self.now - take.started).as_micros() as u64;
        let events = match mouse.kind {
            MouseEventKind::Down(_) if std::mem::take(&mut self.shows_help) => return true,
            MouseEventKind::Down(MouseButton::Left) if viewport.area.contains(cell) => {
                finger.press(time, [x, y])
            }
            MouseEventKind::Drag(MouseButton::Left) => finger.drag(time, [x, y]),
            MouseEventKind::Up(MouseButton::Left) => finger.lift(time),
            _ => return true,
        };
        events.into_iter().all(|event| take.add(Reading::Event(event), self.now))
    }

    fn read(&mut self, reading: Reading) -> bool {
        match (&mut self.stage, &self.finger) {
            _ if reading == Reading::End => false,
            (Stage::Recording(take), _) => take.add(reading, self.now),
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
        self.stage = match Take::start(destination, device, placement, &self.tree, self.now) {
            Ok(take) => Stage::Recording(take.into()),
            Err(error) => Stage::Over(Some(error)),
        };
        self.read(Reading::State(decoder.snapshot().into()))
    }
}

impl App for Studio {
    type News = Reading;

    fn update(&mut self, message: Message<Reading>) -> ControlFlow<()> {
        self.handle(message, Instant::now())
    }

    fn draw(&mut self, buffer: &mut Buffer) {
        if let (Stage::Calibrating { calibration, .. }, FingerSource::Device(_, terminal)) =
            (&mut self.stage, &mut self.finger)
            && std::mem::replace(terminal, buffer.area.as_size()) != buffer.area.as_size()
        {
            // The marks have moved.
            *calibration = Calibration::default();
        }
        self.drawn = draw::draw(self, buffer);
    }

    fn next_tick(&self) -> Option<Duration> {
        let next = self.drawn.changes_at.into_iter().chain(self.ends_at()).min();
        next.map(|moment| moment.saturating_duration_since(self.now))
    }
}
