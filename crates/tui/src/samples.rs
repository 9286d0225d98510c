//! A small layout in two versions, and touches on it, for this crate's tests.

use std::ops::ControlFlow;

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use touchtrace_capture::{Options, Recording};
use touchtrace_dispatch_core::ViewTree;
use touchtrace_layout::Document;
use touchtrace_replay::{Mapping, Source};

use crate::keys::Key;
use crate::terminal::{App, Message};

pub(crate) const BEFORE: &str = include_str!("../samples/before.toml");
pub(crate) const AFTER: &str = include_str!("../samples/after.toml");
pub(crate) const SCRIPT: &str = include_str!("../samples/player.gestures");

pub(crate) fn layout(name: &str, toml: &str) -> Document {
    Document::parse(name, toml.as_bytes()).unwrap()
}

pub(crate) fn source(script: &str, tree: &ViewTree) -> Source {
    let recording =
        Recording::from_bytes("player.gestures", script.to_owned(), &Options::default());
    Source::new(&recording.unwrap(), tree, Mapping::default()).unwrap()
}

/// Sends a message, and then the ticks that finish the work it starts.
pub(crate) fn send<A: App>(app: &mut A, message: Message<A::News>) {
    assert_eq!(app.update(message), ControlFlow::Continue(()));
    while let Some(wait) = app.next_tick().filter(|wait| wait.is_zero()) {
        assert_eq!(app.update(Message::Tick(wait)), ControlFlow::Continue(()));
    }
}

/// Each character is a key, with `←↑→↓⏎⇥⎋` for those that have none.
pub(crate) fn press(app: &mut impl App, keys: &str) {
    for key in keys.chars() {
        let key = match key {
            '←' => Key::Left,
            '↑' => Key::Up,
            '→' => Key::Right,
            '↓' => Key::Down,
            '⏎' => Key::Enter,
            '⇥' => Key::Tab,
            '⎋' => Key::Esc,
            other => Key::Char(other),
        };
        send(app, Message::Key(key));
    }
}

/// Clicks the first place where `text` shows at 160×48.
pub(crate) fn click(app: &mut impl App, text: &str) {
    use ratatui::crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
    let screen = screen(app, 160, 48);
    let column = |line: &str| Some(line[..line.find(text)?].chars().count() as u16 - 1);
    let found = screen.lines().zip(0..).find_map(|(line, row)| Some((column(line)?, row)));
    let (column, row) = found.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
    let kind = MouseEventKind::Down(MouseButton::Left);
    send(app, Message::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
}

pub(crate) fn screen(app: &mut impl App, columns: u16, rows: u16) -> String {
    let mut terminal = Terminal::new(TestBackend::new(columns, rows)).unwrap();
    terminal.draw(|frame| app.draw(frame.buffer_mut())).unwrap();
    terminal.backend().to_string()
}

#[track_caller]
pub(crate) fn assert_shows(app: &mut impl App, text: &str) {
    let screen = screen(app, 160, 48);
    assert!(screen.contains(text), "no {text:?} in\n{screen}");
}

/// Compares the screen with its snapshots, at 80×24 and at 160×48.
macro_rules! assert_screens {
    ($name:literal, $app:expr) => {
        for (columns, rows) in [(80, 24), (160, 48)] {
            let screen = $crate::samples::screen($app, columns, rows);
            insta::assert_snapshot!(format!("{}_{columns}x{rows}", $name), screen);
        }
    };
}

pub(crate) use assert_screens;
