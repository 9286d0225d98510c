//! The inspector without a terminal, for benchmarks.

use std::time::Duration;

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use touchtrace_dispatch_core::ViewTree;
use touchtrace_replay::Source;

use super::Inspector;
use crate::Error;
use crate::keys::Key;
use crate::terminal::{App, Message};

#[doc(hidden)]
pub struct Offscreen {
    inspector: Inspector,
    terminal: Terminal<TestBackend>,
}

impl Offscreen {
    /// Draws the first screen.
    pub fn new(
        tree: &ViewTree,
        sources: &[Source],
        [columns, rows]: [u16; 2],
    ) -> Result<Self, Error> {
        let Ok(terminal) = Terminal::new(TestBackend::new(columns, rows));
        let mut offscreen =
            Self { inspector: Inspector::new("layout", tree, sources, 0, None)?, terminal };
        offscreen.draw();
        Ok(offscreen)
    }

    /// Does all the work that is waiting, so that the recording is indexed, and redraws.
    pub fn settle(&mut self) {
        self.work_while(|inspector| inspector.position.has_work());
    }

    /// Presses a key, goes on until it has got where it leads, and redraws.
    pub fn press(&mut self, key: char) {
        let _ = self.inspector.update(Message::Key(Key::Char(key)));
        self.work_while(|inspector| inspector.position.is_searching());
    }

    /// What it shows.
    pub fn text(&self) -> String {
        self.terminal.backend().to_string()
    }

    fn work_while(&mut self, is_busy: impl Fn(&Inspector) -> bool) {
        while is_busy(&self.inspector) {
            let _ = self.inspector.update(Message::Tick(Duration::ZERO));
        }
        self.draw();
    }

    fn draw(&mut self) {
        let Ok(_) = self.terminal.draw(|frame| self.inspector.draw(frame.buffer_mut()));
    }
}
