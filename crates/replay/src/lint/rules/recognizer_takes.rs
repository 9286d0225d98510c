//! `recognizer-takes`: a recognizer takes a target's gesture.

use touchtrace_dispatch_core::Reason;

use super::{Rule, RuleMatch};
use crate::lint::{CandidateFix, Case, Level, Problem};

pub(super) static RULE: Rule = Rule {
    name: "recognizer-takes",
    summary: "a recognizer takes a target's gesture",
    explanation: "\
A tap recognizer cancels the touch in the view under it. Buttons and switches are exempt, but
rows and custom controls are not, so a recognizer that hides the keyboard also stops a table's
selection. It is an error if the target has an action or a segue, and the recognizer has neither
an outlet nor a delegate. With a delegate it is a note.

    <tapGestureRecognizer> on the view around a table",
    check,
};

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let event = case.trial.refusal.filter(|_| case.shows_intent())?;
    let (winner, key, candidate) = match event.reason()? {
        Reason::CancelsTouches(win) => {
            (win.recognizer, "cancels-touches", Some(CandidateFix::DoNotCancel(win.recognizer)))
        }
        Reason::DiscardsDelayed(win) => {
            (win.recognizer, "delays-began", Some(CandidateFix::DoNotDelay(win.recognizer)))
        }
        Reason::Prevented(win) => (win.recognizer, "view", None),
        _ => return None,
    };
    let rivals =
        [winner, case.target.id].into_iter().take(1 + usize::from(case.target.is_recognizer()));
    let is_own = case.tree().recognizer(winner).is_some_and(|it| it.view == case.target.id);
    let level = match case.acts() {
        _ if rivals.clone().any(|it| case.markup(it).has_delegate) => Level::Note,
        false if is_own => Level::Note,
        true if !case.target.is_recognizer() && !is_own => Level::Error,
        _ => Level::Warning,
    };
    let problem = Problem::Refused { at: case.trial.reach.spot?, event };
    Some(
        RuleMatch::new(level, problem, (winner, key)).unless_held(case, rivals).fixed_by(candidate),
    )
}
