//! One file a rule. To add one, write its file and list it in [`RULES`].

mod copied_action;
mod covered;
mod dead_links;
mod deaf_recognizer;
mod lost_action;
mod no_action;
mod no_selection;
mod not_interactive;
mod other_screen;
mod outside_parent;
mod recognizer_takes;
mod small_target;
mod subview_takes;

use touchtrace_dispatch_core::{Id, Miss, Point};

pub(super) use self::deaf_recognizer::RULE as DEAF_RECOGNIZER;
pub(super) use self::other_screen::RULE as OTHER_SCREEN;
use super::{CandidateFix, Case, Level, Problem};

/// The gravest first. A target gets the finding of the highest level, and of those the first.
pub static RULES: &[&Rule] = &[
    &not_interactive::RULE,
    &deaf_recognizer::RULE,
    &covered::RULE,
    &outside_parent::RULE,
    &subview_takes::RULE,
    &recognizer_takes::RULE,
    &no_selection::RULE,
    &lost_action::RULE,
    &other_screen::RULE,
    &dead_links::RULE,
    &no_action::RULE,
    &copied_action::RULE,
    &small_target::RULE,
];

#[derive(Debug)]
pub struct Rule {
    pub name: &'static str,
    /// What it finds, in a line.
    pub summary: &'static str,
    /// Why that is bad, which level it gets, and an example.
    pub explanation: &'static str,
    /// Given a target, and the same one in an earlier version.
    check: fn(&Case, Option<&Case>) -> Option<RuleMatch>,
}

impl Rule {
    pub fn named(name: &str) -> Option<&'static Self> {
        RULES.iter().copied().find(|rule| rule.name == name)
    }

    /// Its place in [`RULES`].
    pub fn rank(&self) -> usize {
        RULES.iter().position(|rule| rule.name == self.name).unwrap_or_default()
    }

    pub(super) fn check(&self, case: &Case, earlier: Option<&Case>) -> Option<RuleMatch> {
        let mut matched = (self.check)(case, earlier)?;
        // What no code can show was put away on purpose.
        let is_put_away =
            case.trial.shown.iter().any(|&id| case.markup(id).is_known && !case.is_held(id));
        let is_disabled = case.view().is_some_and(|it| !it.control.enabled)
            && case.markup(case.target.id).is_known;
        matched.level = match matched.level {
            _ if is_put_away || (is_disabled && !case.is_held(case.target.id)) => Level::Note,
            Level::Error if case.is_dump() || !case.trial.shown.is_empty() => Level::Warning,
            level => level,
        };
        Some(matched)
    }
}

/// What one rule makes of one target.
#[derive(Clone, Debug)]
pub(crate) struct RuleMatch {
    pub(crate) level: Level,
    pub(crate) problem: Problem,
    /// What is to blame, and by which key.
    pub(super) cause: (Id, &'static str),
    /// What code has a hold on.
    pub(super) held: Option<Id>,
    /// To be tried in this order.
    pub(super) candidates: Vec<CandidateFix>,
}

impl RuleMatch {
    fn new(level: Level, problem: Problem, cause: (Id, &'static str)) -> Self {
        Self { level, problem, cause, held: None, candidates: Vec::new() }
    }

    fn missed(
        case: &Case,
        level: Level,
        (at, miss): (Point, Miss),
        cause: (Id, &'static str),
    ) -> Self {
        Self::new(level, Problem::Missed { share: 1.0 - case.trial.reach.share, at, miss }, cause)
    }

    /// At most a warning, if code has a hold on one of these.
    fn unless_held(mut self, case: &Case, ids: impl IntoIterator<Item = Id>) -> Self {
        self.held = ids.into_iter().find(|&id| case.is_held(id));
        if self.held.is_some() {
            self.level = self.level.min(Level::Warning);
        }
        self
    }

    fn fixed_by(self, candidates: impl IntoIterator<Item = CandidateFix>) -> Self {
        Self { candidates: candidates.into_iter().collect(), ..self }
    }

    /// Whether other frames would put an end to it.
    pub(super) fn rests_on_frames(&self) -> bool {
        matches!(self.cause.1, "frame" | "order")
    }
}
