//! Keys, and tables that bind them. The hints and the help are drawn from the same tables.

pub(crate) mod browse;
mod help;
pub(crate) mod inspect;

use std::fmt;

use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

pub(crate) use self::help::{draw_help, draw_hints};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Char(char),
    Ctrl(char),
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Home,
    End,
    Enter,
    Tab,
    Backspace,
    Esc,
}

impl Key {
    pub(crate) const INTERRUPT: Self = Self::Ctrl('c');
    pub(crate) const SUSPEND: Self = Self::Ctrl('z');

    pub(crate) fn of(event: KeyEvent) -> Option<Self> {
        Some(match event.code {
            KeyCode::Char(it) if event.modifiers == KeyModifiers::CONTROL => Self::Ctrl(it),
            KeyCode::Char(it) => Self::Char(it),
            KeyCode::Up => Self::Up,
            KeyCode::Down => Self::Down,
            KeyCode::Left => Self::Left,
            KeyCode::Right => Self::Right,
            KeyCode::PageUp => Self::PageUp,
            KeyCode::PageDown => Self::PageDown,
            KeyCode::Home => Self::Home,
            KeyCode::End => Self::End,
            KeyCode::Enter => Self::Enter,
            KeyCode::Tab | KeyCode::BackTab => Self::Tab,
            KeyCode::Backspace => Self::Backspace,
            KeyCode::Esc => Self::Esc,
            _ => return None,
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Char(' ') => "Space",
            Self::Char(it) => return write!(f, "{it}"),
            Self::Ctrl(it) => return write!(f, "^{}", it.to_ascii_uppercase()),
            Self::Up => "↑",
            Self::Down => "↓",
            Self::Left => "←",
            Self::Right => "→",
            Self::PageUp => "PgUp",
            Self::PageDown => "PgDn",
            Self::Home => "Home",
            Self::End => "End",
            Self::Enter => "Enter",
            Self::Tab => "Tab",
            Self::Backspace => "Backspace",
            Self::Esc => "Esc",
        })
    }
}

/// One line of the help: an action, or a pair of opposites.
pub(crate) struct Binding<Action: 'static> {
    /// The hint shows the first key of each action.
    pub(crate) keys: &'static [(Key, Action)],
    /// A word for the bottom line, or nothing to appear in the help alone.
    pub(crate) hint: &'static str,
    pub(crate) help: &'static str,
}

pub(crate) fn action_of<Action: Copy>(table: &[Binding<Action>], pressed: Key) -> Option<Action> {
    let mut keys = table.iter().flat_map(|binding| binding.keys);
    keys.find_map(|&(key, action)| (key == pressed).then_some(action))
}
