//! `dead-links`: a text view has links, and is not selectable.

use super::{Rule, RuleMatch};
use crate::lint::{Case, Level, Problem};

pub(super) static RULE: Rule = Rule {
    name: "dead-links",
    summary: "a text view has links, and is not selectable",
    explanation: "\
UIKit detects and follows links only in a text view that is selectable. It is an error unless
code can get at the view. The dispatcher does not model links, so this is read from the file.

    <textView selectable=\"NO\"><dataDetectorType link=\"YES\"/>",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let id = case.target.id;
    let matched = || {
        RuleMatch::new(Level::Error, Problem::DeadLinks, (id, "selectable")).unless_held(case, [id])
    };
    case.markup(id).has_dead_links.then(matched)
}
