//! `deaf-recognizer`: a recognizer is on a view that takes no touches, or on no view.

use touchtrace_dispatch_core::{Miss, Verdict};

use super::{Rule, RuleMatch};
use crate::lint::{CandidateFix, Case, Level};

pub(in crate::lint) static RULE: Rule = Rule {
    name: "deaf-recognizer",
    summary: "a recognizer is on a view that takes no touches, or on no view",
    explanation: "\
A recognizer sees only the touches that its view is hit by. Labels and image views start with
user interaction off, and dropping a recognizer on one does not turn it on. It is an error unless
code can get at the view.

    <imageView userInteractionEnabled=\"NO\"> with a tap recognizer",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let miss @ (_, Miss::Refused { by, verdict: Verdict::NotInteractive }) = case.miss(1.0)? else {
        return None;
    };
    let matched = RuleMatch::missed(case, Level::Error, miss, (by, "interactive"));
    let applies = case.target.is_recognizer() && by == case.target.view && case.shows_intent();
    applies.then(|| matched.unless_held(case, [by]).fixed_by([CandidateFix::Interactive(by)]))
}
