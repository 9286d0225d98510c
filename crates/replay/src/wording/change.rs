//! How one gesture changed, and why.

use touchtrace_dispatch_core::Point;

use super::{Wording, clock, list, point, printable, shape};
use crate::{Fact, Kind, Outcome, Shape, Why};

impl Wording {
    /// What the person lost or gained: `"close" no longer fires dismiss`.
    pub fn change(&self, before: &Outcome, after: &Outcome) -> String {
        let (old, new) = (before.chief_fact(after), after.chief_fact(before));
        match Kind::of(before, after) {
            None => "nothing changes".to_owned(),
            Some(Kind::Lost) => self.acts(old, before.acts_beyond(after), "no longer"),
            Some(Kind::Gained) => self.acts(new, after.acts_beyond(before), "now"),
            Some(Kind::Rerouted) => {
                let lost = self.acts(old, before.acts_beyond(after), "no longer");
                match new {
                    Fact::Action { action, .. } if old.subject() == new.subject() => {
                        format!("{lost}, but {}", printable(&action))
                    }
                    Fact::Action { action, .. } => {
                        format!("{lost}; {} fires instead", printable(&action))
                    }
                    _ => {
                        format!("{lost}; {} instead", self.acts(new, after.acts_beyond(before), ""))
                    }
                }
            }
            Some(Kind::Retargeted) => {
                format!(
                    "{} is hit in place of {}",
                    self.target(new.subject()),
                    self.target(old.subject())
                )
            }
            Some(_) => self.alteration(before, after),
        }
    }

    /// `chief` with its subject, and the other actions of that subject among `all`.
    fn acts(&self, chief: Fact, all: impl Iterator<Item = Fact>, adverb: &str) -> String {
        let adverb = if adverb.is_empty() { String::new() } else { format!(" {adverb}") };
        match chief {
            Fact::Action { sender, .. } => {
                let names = all.filter_map(|fact| match fact {
                    Fact::Action { action, sender: same, .. } if same == sender => {
                        Some(printable(&action).into_owned())
                    }
                    _ => None,
                });
                format!("{}{adverb} fires {}", self.subject(sender), list(names, 3))
            }
            Fact::Raised { action, sender } => {
                format!("{}{adverb} fires {}", self.name(sender), printable(&action))
            }
            Fact::Scrolled(view) => format!("{}{adverb} scrolls", self.name(view)),
            Fact::Activated { view, event } => format!("{}{adverb} gets {event}", self.name(view)),
            Fact::Won(id) => match self.scrolled_by(id) {
                Some(view) => format!("{}{adverb} scrolls", self.name(view)),
                None => format!("{} is{adverb} recognized", self.subject(id)),
            },
            Fact::Selected { cell, .. } => format!("{} is{adverb} selected", self.name(cell)),
            Fact::Focused(view) => format!("{}{adverb} takes the focus", self.name(view)),
            other => format!("a gesture{adverb} {}", self.fact(other)),
        }
    }

    fn alteration(&self, before: &Outcome, after: &Outcome) -> String {
        let clauses = [("no longer", before, after), ("now", after, before)];
        let clauses = clauses.into_iter().filter_map(|(adverb, one, other)| {
            // Control events follow from what reached the control, so they are news only alone.
            let is_control_event = |fact: &Fact| matches!(fact, Fact::Control { .. });
            let are_alone = one.facts_beyond(other).all(|fact| is_control_event(&fact));
            let facts =
                self.facts(one.facts_beyond(other).filter(|it| are_alone || !is_control_event(it)));
            let clause = match facts.strip_prefix("is ") {
                Some(state) => format!("is {adverb} {state}"),
                None => format!("{adverb} {facts}"),
            };
            (!facts.is_empty()).then_some(clause)
        });
        let clauses = clauses.collect::<Vec<_>>().join(", and ");
        match before.view() {
            Some(view) => format!("a touch on {} {clauses}", self.name(view)),
            None => format!("the input {clauses}"),
        }
    }

    /// `the tap at (110, 85) is inside "close" but 15 pt above its parent "panel"`.
    pub fn why(&self, gesture: Shape, why: &Why) -> String {
        self.why_of("the", gesture, why)
    }

    /// `article` is "the" for a recorded gesture, and "a" for any.
    pub(super) fn why_of(&self, article: &str, gesture: Shape, why: &Why) -> String {
        let noun = if gesture == Shape::Fingers { "finger" } else { shape(gesture) };
        let touch = |at: Point| format!("{article} {noun} at {}", point(at));
        match *why {
            Why::Misses { view, at, miss } => format!("{} {}", touch(at), self.miss(view, miss)),
            Why::Missed { view, at, miss } => {
                format!("in the old layout, {} {}", touch(at), self.reversed().miss(view, miss))
            }
            Why::Stated(clause) => format!("{article} {noun} {}", printable(&clause)),
            Why::Decides(event) => self.decision(&event),
            Why::Decided(event) => format!("in the old layout, {}", self.decision(&event)),
            Why::Drifted(Some(since)) => format!(
                "the gesture at {} does the same in both layouts, but leaves the screen in \
                 another state",
                clock(since)
            ),
            Why::Drifted(None) => "the layouts start in different states".to_owned(),
        }
    }
}
