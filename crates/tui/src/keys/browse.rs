//! The diff browser's keys.

use self::Version::{After, Before};
use super::Binding;
use super::Key::{self, Char, Ctrl};
use crate::trace::Direction::{self, Backward, Forward};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Cause(Direction),
    Gesture(Direction),
    Utmost(Direction),
    Inspect(Version),
    Enlarge,
    Scroll(Direction),
    ZoomIn,
    ZoomOut,
    Reload,
    NextScreen,
    Dismiss,
    Help,
    Quit,
}

use Action::*;

#[rustfmt::skip]
pub(crate) const KEYS: &[Binding<Action>] = &[
    Binding {
        keys: &[(Key::Up, Cause(Backward)), (Key::Down, Cause(Forward)),
                (Char('k'), Cause(Backward)), (Char('j'), Cause(Forward))],
        hint: "change", help: "previous or next cause of changes",
    },
    Binding {
        keys: &[(Key::Left, Gesture(Backward)), (Key::Right, Gesture(Forward)),
                (Char('h'), Gesture(Backward)), (Char('l'), Gesture(Forward))],
        hint: "gesture", help: "previous or next gesture that it changed",
    },
    Binding {
        keys: &[(Key::Enter, Inspect(After))],
        hint: "inspect", help: "step through that gesture on the new layout",
    },
    Binding {
        keys: &[(Key::Tab, Enlarge)],
        hint: "enlarge", help: "the reason, the traces or the screens alone",
    },
    Binding {
        keys: &[(Char('b'), Inspect(Before))],
        hint: "inspect before", help: "step through that gesture on the old layout",
    },
    Binding {
        keys: &[(Char('+'), ZoomIn), (Char('-'), ZoomOut), (Char('='), ZoomIn)],
        hint: "zoom", help: "zoom in or out, around the touch",
    },
    Binding {
        keys: &[(Key::PageUp, Scroll(Backward)), (Key::PageDown, Scroll(Forward)),
                (Ctrl('u'), Scroll(Backward)), (Ctrl('d'), Scroll(Forward))],
        hint: "", help: "scroll the traces, or the enlarged reason",
    },
    Binding {
        keys: &[(Key::Home, Utmost(Backward)), (Key::End, Utmost(Forward)),
                (Char('g'), Utmost(Backward)), (Char('G'), Utmost(Forward))],
        hint: "", help: "first or last cause",
    },
    Binding {
        keys: &[(Char('r'), Reload)],
        hint: "", help: "compare again; saving a layout does it too",
    },
    Binding { keys: &[(Char('s'), NextScreen)], hint: "", help: "solve a storyboard for the next screen" },
    Binding { keys: &[(Key::Esc, Dismiss)], hint: "", help: "back to all panes, unzoomed" },
    Binding { keys: &[(Char('?'), Help)], hint: "help", help: "this help" },
    Binding { keys: &[(Char('q'), Quit)], hint: "quit", help: "quit" },
];

pub(crate) const NOTES: &[(&str, &str)] = &[
    ("click, wheel", "choose a change; scroll; zoom"),
    ("●", "the finger"),
    ("░", "where touches now hit another view"),
    ("┏━┓ ╔═╗", "the view it hit; the view that was edited"),
    ("- +", "happens only before; happens only after"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Version {
    Before,
    After,
}
