//! What a gesture did.

use super::{Wording, list, point, printable};
use crate::{Fact, Gesture, Outcome, Shape};

/// The most acts that one sentence lists.
const LISTED: usize = 3;

/// A noun for it.
pub fn shape(shape: Shape) -> &'static str {
    match shape {
        Shape::Tap => "tap",
        Shape::Press => "press",
        Shape::Drag => "drag",
        Shape::Fingers => "multi-touch gesture",
        Shape::Hover => "hover",
        Shape::Message => "message",
    }
}

impl Wording {
    /// `tap at (110, 85) on "close"`.
    pub fn gesture(&self, gesture: &Gesture) -> String {
        let noun = shape(gesture.shape);
        match gesture.at {
            Some(at) => {
                format!("{noun} at {} on {}", point(at), self.target(gesture.outcome.view()))
            }
            None => noun.to_owned(),
        }
    }

    /// What it came to, with the gesture as its subject: `fires dismiss`, `does nothing`.
    pub fn outcome(&self, outcome: &Outcome) -> String {
        let facts = || outcome.facts().iter().copied();
        let in_short = |act| match act {
            Fact::Action { action, sender, .. } => {
                Some(Fact::Action { action, sender, target: None })
            }
            Fact::Activated { view, .. } if outcome.facts().contains(&Fact::Focused(view)) => None,
            _ => Some(act),
        };
        let tiers: [Vec<_>; 3] = [
            outcome
                .acts()
                .filter_map(in_short)
                .chain(facts().filter(|it| matches!(it, Fact::Message { .. })))
                .collect(),
            facts().filter(|it| matches!(it, Fact::Cancelled(_))).collect(),
            facts().filter(|it| matches!(it, Fact::Handled(_))).collect(),
        ];
        match tiers.into_iter().find(|tier| !tier.is_empty()) {
            Some(facts) => self.facts(facts),
            None => "does nothing".to_owned(),
        }
    }

    /// Several of [`Self::fact`] in one clause.
    pub fn facts(&self, facts: impl IntoIterator<Item = Fact>) -> String {
        let mut clauses = Vec::new();
        for clause in facts.into_iter().map(|fact| self.fact(fact)) {
            if !clauses.contains(&clause) {
                clauses.push(clause);
            }
        }
        list(clauses, LISTED)
    }

    /// One thing that a gesture does, with the gesture as its subject: `selects "row-3"`.
    pub fn fact(&self, fact: Fact) -> String {
        match fact {
            Fact::Hit(view) => format!("hits {}", self.target(view)),
            Fact::Handled(responder) => format!("reaches {}", self.name(responder)),
            Fact::Activated { view, .. } => format!("activates {}", self.name(view)),
            Fact::Control { view, event } => format!("gives {} {event}", self.name(view)),
            Fact::Action { action, target: None, .. } => format!("fires {}", printable(&action)),
            Fact::Action { action, target: Some(target), .. } => {
                format!("fires {} at {}", printable(&action), self.name(target))
            }
            Fact::Raised { action, sender } => {
                format!("fires {} on {}", printable(&action), self.name(sender))
            }
            Fact::Scrolled(view) => format!("scrolls {}", self.name(view)),
            Fact::Won(id) => match self.scrolled_by(id) {
                Some(view) => format!("scrolls {}", self.name(view)),
                None => format!("triggers {}", self.subject(id)),
            },
            Fact::Cancelled(id) => format!("is cancelled in {}", self.subject(id)),
            Fact::Selected { cell, .. } => format!("selects {}", self.name(cell)),
            Fact::Focused(view) => format!("focuses {}", self.name(view)),
            Fact::Message { message, responder } => {
                format!("sends {} to {}", printable(&message), self.target(responder))
            }
            Fact::Changed(change) => self.effect(change),
        }
    }
}
