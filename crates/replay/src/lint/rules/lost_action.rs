//! `lost-action`: a target had an action or a segue, and now has none.

use super::{Rule, RuleMatch};
use crate::lint::{Case, Level, Problem};

pub(super) static RULE: Rule = Rule {
    name: "lost-action",
    summary: "a target had an action or a segue, and now has none",
    explanation: "\
It is still on the screen, and still looks as it did. This needs --since. It is an error if code
cannot get at it, and a note if it got an outlet in the same change. Removing a control, or giving
it another action, is no finding.

    - <action selector=\"pay:\" …/>",
    check,
};

fn check(case: &Case, earlier: Option<&Case>) -> Option<RuleMatch> {
    let (earlier, id) = (earlier?, case.target.id);
    let action = *earlier.actions.first()?;
    let (was, is) = (earlier.markup(id), case.markup(id));
    let has_recognizer = case.tree().recognizers_over(id).next().is_some_and(|it| it.view == id);
    if !case.actions.is_empty()
        || is.is_connected
        || is.is_systems
        || has_recognizer
        || !case.trial.works()
    {
        return None;
    }
    let is_taken_over =
        (is.has_outlet && !was.has_outlet) || (is.has_custom_class && !was.has_custom_class);
    let level = if is_taken_over { Level::Note } else { Level::Error };
    Some(RuleMatch::new(level, Problem::LostAction(action), (id, "action")).unless_held(case, [id]))
}
