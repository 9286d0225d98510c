//! The inspector's keys.

use super::Binding;
use super::Key::{self, Char, Ctrl};
use crate::trace::Direction::{self, Backward, Forward};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Event(Direction),
    Frame(Direction),
    Gesture(Direction),
    Recording(Direction),
    /// To the first event, or the last.
    Utmost(Direction),
    Play,
    Cancellation(Direction),
    Idle(Direction),
    Search,
    Match(Direction),
    WhyNot,
    /// Moves the cross by columns and rows.
    Nudge(i8, i8),
    ZoomIn,
    ZoomOut,
    NextDetail,
    Scroll(Direction),
    NextScreen,
    Dismiss,
    Help,
    Quit,
}

use Action::*;

impl Action {
    /// Whether it leads to another place in the recordings.
    pub(crate) fn moves(self) -> bool {
        let steps = matches!(self, Event(_) | Frame(_) | Gesture(_) | Recording(_) | Utmost(_));
        steps || matches!(self, Play | Cancellation(_) | Idle(_) | Match(_))
    }
}

#[rustfmt::skip]
pub(crate) const KEYS: &[Binding<Action>] = &[
    Binding {
        keys: &[(Key::Left, Event(Backward)), (Key::Right, Event(Forward)),
                (Char('h'), Event(Backward)), (Char('l'), Event(Forward))],
        hint: "event", help: "previous or next event",
    },
    Binding {
        keys: &[(Key::Up, Gesture(Backward)), (Key::Down, Gesture(Forward)),
                (Char('k'), Gesture(Backward)), (Char('j'), Gesture(Forward))],
        hint: "gesture", help: "previous or next gesture",
    },
    Binding {
        keys: &[(Char(' '), Play)],
        hint: "play", help: "play at real speed, or pause",
    },
    Binding {
        keys: &[(Char('w'), WhyNot)],
        hint: "why not", help: "choose a view, and see why it missed the touch",
    },
    Binding {
        keys: &[(Key::Tab, NextDetail)],
        hint: "pane", help: "hit-test, responders or recognizers",
    },
    Binding {
        keys: &[(Char('c'), Cancellation(Forward)), (Char('C'), Cancellation(Backward))],
        hint: "cancelled", help: "next or previous cancellation",
    },
    Binding {
        keys: &[(Char('x'), Idle(Forward)), (Char('X'), Idle(Backward))],
        hint: "did nothing", help: "next or previous gesture that did nothing",
    },
    Binding {
        keys: &[(Char('/'), Search)],
        hint: "search", help: "search the events",
    },
    Binding {
        keys: &[(Char('n'), Match(Forward)), (Char('N'), Match(Backward))],
        hint: "", help: "next or previous match",
    },
    Binding {
        keys: &[(Char(','), Frame(Backward)), (Char('.'), Frame(Forward))],
        hint: "frame", help: "previous or next frame or timer",
    },
    Binding {
        keys: &[(Char('['), Recording(Backward)), (Char(']'), Recording(Forward))],
        hint: "", help: "previous or next recording",
    },
    Binding {
        keys: &[(Key::Home, Utmost(Backward)), (Key::End, Utmost(Forward)),
                (Char('g'), Utmost(Backward)), (Char('G'), Utmost(Forward))],
        hint: "", help: "first or last event",
    },
    Binding {
        keys: &[(Char('H'), Nudge(-1, 0)), (Char('J'), Nudge(0, 1)),
                (Char('K'), Nudge(0, -1)), (Char('L'), Nudge(1, 0))],
        hint: "", help: "move a cross, and hit-test its point",
    },
    Binding {
        keys: &[(Char('+'), ZoomIn), (Char('-'), ZoomOut), (Char('='), ZoomIn)],
        hint: "zoom", help: "zoom in or out, around the touch or the cross",
    },
    Binding {
        keys: &[(Key::PageUp, Scroll(Backward)), (Key::PageDown, Scroll(Forward)),
                (Ctrl('u'), Scroll(Backward)), (Ctrl('d'), Scroll(Forward))],
        hint: "", help: "scroll the pane that Tab chose",
    },
    Binding { keys: &[(Char('s'), NextScreen)], hint: "", help: "solve a storyboard for the next screen" },
    Binding {
        keys: &[(Key::Esc, Dismiss)],
        hint: "", help: "stop a search; clear the cross and the view",
    },
    Binding { keys: &[(Char('?'), Help)], hint: "help", help: "this help" },
    Binding { keys: &[(Char('q'), Quit)], hint: "quit", help: "leave the inspector" },
];

pub(crate) const NOTES: &[(&str, &str)] = &[
    ("click", "hit-test a point; go to a row or a time"),
    ("right click", "ask why the view there missed the touch"),
    ("● ━ ○ ★", "timeline: began, under way, ended, acted"),
    ("· ░ × ✖", "undecided, held back, failed, cancelled"),
];
