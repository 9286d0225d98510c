//! `subview-takes`: a view inside a target takes its touches.

use touchtrace_dispatch_core::{Miss, Reason};

use super::{Rule, RuleMatch};
use crate::lint::{CandidateFix, Case, Level, Problem};

pub(super) static RULE: Rule = Rule {
    name: "subview-takes",
    summary: "a view inside a target takes its touches",
    explanation: "\
A control tracks only the touches that hit it, so a plain subview with user interaction on makes
that part of it dead. So does a bar item's custom view, and a button that fills a view with a tap
recognizer.

    <view customClass=\"UIControl\"><subviews><view …",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let (matched, by) = match (case.miss(0.5), case.trial.refusal) {
        (Some(miss @ (_, Miss::TakenByDescendant { by })), _) => {
            let level = if case.is_dead() { Level::Error } else { Level::Warning };
            (RuleMatch::missed(case, level, miss, (by, "interactive")), by)
        }
        (_, Some(event)) => {
            let Some(Reason::Vetoed { control, .. }) = event.reason() else { return None };
            let problem = Problem::Refused { at: case.trial.reach.spot?, event };
            (RuleMatch::new(Level::Warning, problem, (control, "interactive")), control)
        }
        _ => return None,
    };
    let way = case.way_up(by, case.target.view);
    let is_target = |id| {
        case.markup(id).is_connected || (case.kind(id).is_control() && case.markup(id).has_outlet)
    };
    if !case.acts() || case.is_dump() || way[..way.len() - 1].iter().any(|&it| is_target(it)) {
        return None;
    }
    let candidates = way
        .iter()
        .rev()
        .skip(1)
        .map(|&it| CandidateFix::NotInteractive(it))
        .filter(|_| !case.is_in_bar());
    Some(matched.unless_held(case, way.iter().copied()).fixed_by(candidates))
}
