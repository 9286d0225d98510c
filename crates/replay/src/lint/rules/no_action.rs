//! `no-action`: nothing listens to a control.

use touchtrace_dispatch_core::ViewKind;

use super::{Rule, RuleMatch};
use crate::lint::{Case, Level, Problem};

pub(super) static RULE: Rule = Rule {
    name: "no-action",
    summary: "nothing listens to a control",
    explanation: "\
It has no action, segue or outlet, so it lights up under a finger and nothing follows. It is a
warning, since a button may serve as a picture; turn its user interaction off then. One that code
could find by its tag or its class is a note. Only storyboards and xibs tell.

    <button …/> with no <connections>",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let (id, markup) = (case.target.id, case.markup(case.target.id));
    let is_heard =
        markup.is_connected || markup.has_outlet || markup.has_delegate || markup.is_systems;
    if !markup.is_known
        || !case.is_control()
        || is_heard
        || !case.trial.works()
        || case.trial.reach.share < 0.5
    {
        return None;
    }
    let parent = case.tree().ancestors(id).next()?;
    let has_recognizer = case.tree().recognizers_over(id).next().is_some_and(|it| it.view == id);
    // A bar item and its custom view are one thing to code.
    let is_in_held_item = case.markup(parent).is_in_bar && case.is_held(parent);
    let is_doubtful = case.is_held(id)
        || !case.trial.shown.is_empty()
        || is_in_held_item
        || case.kind(id) == ViewKind::TextField;
    let level = if is_doubtful { Level::Note } else { Level::Warning };
    (!has_recognizer).then(|| RuleMatch::new(level, Problem::NoAction, (id, "action")))
}
