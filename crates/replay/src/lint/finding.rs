//! What `lint` finds.

use touchtrace_dispatch_core::{Id, Point, Screen, ViewTree};
use touchtrace_layout::{Patch, Place, Placing, Quote, ScreenSpec};

use super::problem::{Level, Problem};
use super::{CandidateFix, Rule};

#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: &'static Rule,
    pub level: Level,
    /// The control, cell or recognizer that suffers.
    pub target: Id,
    /// It, or the recognizer's view.
    pub view: Id,
    pub scene: Option<Id>,
    pub problem: Problem,
    pub cause: Cause,
    /// The constraints that put it, or what covers it, there.
    pub placings: Vec<Placing>,
    /// The screen that it shows on, if not as stored.
    pub device: Option<ScreenSpec>,
    /// The hidden view that it was tried in, as if that were shown.
    pub shown: Option<Id>,
    /// What code has a hold on, and so may fix it by.
    pub held: Option<Id>,
    pub fix: Option<Fix>,
    /// Where `view` is written.
    pub quote: Quote,
    /// As it was tried: scrolled, and with hidden views shown.
    pub screen: Screen,
    /// Its words, if another engine found it.
    pub told: Option<FindingText>,
}

/// The setting that is to blame.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    pub id: Id,
    /// The key in layout TOML, or `order`.
    pub property: &'static str,
    pub place: Option<Place>,
}

#[derive(Clone, Debug)]
pub struct Fix {
    /// `None` for making a text view selectable, which the dispatcher does not model.
    pub candidate: Option<CandidateFix>,
    /// The layout with it made, on which the target was tried again.
    pub tree: ViewTree,
    /// Whether it is to be made in a storyboard or a xib.
    pub is_in_storyboard: bool,
    /// If it is one attribute or key, and safe to make unseen.
    pub patch: Option<Patch>,
}

impl Finding {
    /// The id that the file has for its view. A container view shows copies with other ids.
    pub fn written_id(&self) -> Id {
        original(self.screen.tree(), self.view)
    }

    /// Where the made-up touch lands.
    pub fn at(&self) -> Option<Point> {
        match self.problem {
            Problem::Missed { at, .. } | Problem::Refused { at, .. } | Problem::Observed { at } => {
                Some(at)
            }
            _ => self.screen.place(self.view).map(|view| view.bounds().center()),
        }
    }
}

pub(super) fn original(tree: &ViewTree, id: Id) -> Id {
    let copy = id.split_once('@').filter(|(_, container)| tree.view((*container).into()).is_some());
    copy.map_or(id, |(original, _)| original.into())
}

/// A finding in words.
#[derive(Clone, Debug, PartialEq)]
pub struct FindingText {
    pub headline: String,
    /// The dispatcher's evidence, and what it rests on.
    pub reasons: Vec<String>,
    /// `None` where the headline says it all.
    pub cause: Option<String>,
    pub fix: Option<String>,
}
