//! A pointer that does not touch.

use crate::recognizers::Machine;
use crate::tree::RecognizerIx;

#[derive(Clone, Debug, Default)]
pub(crate) struct Pointer {
    pub(crate) presence: Presence,
    /// The hover recognizers that it is over.
    pub(crate) hovers: Vec<Hover>,
}

impl Pointer {
    pub(crate) fn is_present(&self) -> bool {
        self.presence != Presence::Away
    }

    pub(crate) fn recognizers(&self) -> impl Iterator<Item = RecognizerIx> {
        self.hovers.iter().map(|hover| hover.recognizer)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Presence {
    #[default]
    Away,
    /// It started the gesture under way, which has no touch yet.
    Approaching,
    Near,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hover {
    pub(crate) recognizer: RecognizerIx,
    /// `None` once it has failed, until the pointer leaves.
    pub(crate) machine: Option<Machine>,
}
