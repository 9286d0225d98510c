//! The live view as the event loop sees it.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use touchtrace_capture::live::Reading;

use super::calibration::Calibration;
use super::draw;
use super::state::{FingerSource, LiveView, Stage};
use crate::terminal::{App, Message};

impl App for LiveView {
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
