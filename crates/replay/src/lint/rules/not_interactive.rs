//! `not-interactive`: user interaction is off on a target, or on a view around it.

use touchtrace_dispatch_core::{Miss, Verdict};

use super::{Rule, RuleMatch};
use crate::lint::{CandidateFix, Case, Level};

pub(super) static RULE: Rule = Rule {
    name: "not-interactive",
    summary: "user interaction is off on a target, or on a view around it",
    explanation: "\
A view that is not interactive takes no touch, and neither does anything inside it. It is an
error if the target has an action and code cannot get at the view that is turned off. A control
that is turned off and has only an outlet is taken to be for show.

    <view userInteractionEnabled=\"NO\"><subviews><button …",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let miss @ (_, Miss::Refused { by, verdict: Verdict::NotInteractive }) = case.miss(1.0)? else {
        return None;
    };
    if !case.shows_intent() || (case.target.is_recognizer() && by == case.target.view) {
        return None;
    }
    let is_own = by == case.target.id;
    let level = match case.acts() {
        _ if case.is_dump() => Level::Note,
        // Its actions wait for editing, which code can start.
        true if is_own && case.actions.is_empty() && case.markup(by).is_known => Level::Note,
        true => Level::Error,
        false if is_own || case.is_held(by) => Level::Note,
        false => Level::Warning,
    };
    let matched = RuleMatch::missed(case, level, miss, (by, "interactive"));
    Some(matched.unless_held(case, [by]).fixed_by([CandidateFix::Interactive(by)]))
}
