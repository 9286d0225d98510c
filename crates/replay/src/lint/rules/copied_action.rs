//! `copied-action`: a control fires its own action, and also that of another.

use super::{Rule, RuleMatch};
use crate::lint::{Case, Level, Problem};
use crate::scene_of;

pub(super) static RULE: Rule = Rule {
    name: "copied-action",
    summary: "a control fires its own action, and also that of another",
    explanation: "\
Copying a control copies its connections. If the copy is then given an action of its own, a tap
fires both. It is a warning if one of a control's two actions is its own, and the other is the
only action of another control in the scene.

    <action selector=\"delete:\" …/> <action selector=\"typeDigit:\" …/>",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let (id, tree) = (case.target.id, case.tree());
    let [one, other] = tree.view(id)?.control.primary_actions[..] else { return None };
    let owner = |action| {
        let senders = case.context.sole_senders.get(&action)?;
        senders.iter().copied().find(|&it| scene_of(tree, it) == scene_of(tree, id))
    };
    let (action, of) = match (owner(one), owner(other)) {
        (Some(of), None) => (one, of),
        (None, Some(of)) => (other, of),
        _ => return None,
    };
    let is_plain =
        case.markup(id).is_known && ![one, other].iter().any(|it| it.starts_with("segue:"));
    is_plain.then(|| {
        RuleMatch::new(Level::Warning, Problem::CopiedAction { action, of }, (id, "action"))
    })
}
