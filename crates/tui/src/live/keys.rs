//! The keys of the live view.

use crate::keys::{Binding, Key};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    StartOver,
    Help,
    Quit,
}

const HELP: Binding<Action> =
    Binding { keys: &[(Key::Char('?'), Action::Help)], hint: "help", help: "this help" };
const QUIT_KEYS: &[(Key, Action)] = &[(Key::Char('q'), Action::Quit), (Key::Esc, Action::Quit)];

pub(super) const CALIBRATING: &[Binding<Action>] = &[
    Binding {
        keys: &[(Key::Char('r'), Action::StartOver)],
        hint: "start over",
        help: "go back to the first mark",
    },
    HELP,
    Binding { keys: QUIT_KEYS, hint: "quit", help: "quit, with nothing recorded" },
];

pub(super) const RECORDING: &[Binding<Action>] = &[
    HELP,
    Binding { keys: QUIT_KEYS, hint: "save and quit", help: "finish the archive and quit" },
];
