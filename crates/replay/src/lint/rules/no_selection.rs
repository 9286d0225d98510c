//! `no-selection`: a row has a segue or an action, and its table selects nothing.

use touchtrace_dispatch_core::Reason;

use super::{Rule, RuleMatch};
use crate::lint::{CandidateFix, Case, Level, Problem};

pub(super) static RULE: Rule = Rule {
    name: "no-selection",
    summary: "a row has a segue or an action, and its table selects nothing",
    explanation: "\
A row's segue is performed when the row is selected. It is an error unless code can get at the
table.

    <tableView allowsSelection=\"NO\"> with a cell that has a <segue>",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let event = case.trial.refusal.filter(|_| case.acts())?;
    let Reason::SelectionNotAllowed { table } = event.reason()? else { return None };
    let level = if case.markup(table).selects_while_editing { Level::Note } else { Level::Error };
    let matched = RuleMatch::new(
        level,
        Problem::Refused { at: case.trial.reach.spot?, event },
        (table, "allows-selection"),
    );
    Some(matched.unless_held(case, [table]).fixed_by([CandidateFix::AllowSelection(table)]))
}
