//! Tries a finding's candidate fixes, and keeps the first that fixes it and harms no other target.

use touchtrace_dispatch_core::ViewTree;
use touchtrace_layout::{Document, Patch};

use super::case::Context;
use super::{CandidateFix, Case, Fix, Level, Problem, Rule, RuleMatch};
use crate::judgement::{Target, Trial};

/// A fix may cost another target this share of its area.
const TOLERATED: f64 = 0.1;

/// `scene` holds the cases of all the targets beside this one.
pub(super) fn find(rule: &Rule, matched: &RuleMatch, case: &Case, scene: &[&Case]) -> Option<Fix> {
    let document = case.context.document;
    if matched.problem == Problem::DeadLinks {
        let patch = document.attribute_patch(case.target.id, "selectable", false);
        return Some(Fix {
            candidate: None,
            tree: case.tree().clone(),
            is_in_storyboard: true,
            patch,
        });
    }
    matched.candidates.iter().find_map(|&candidate| {
        let tree = CandidateFix::applied(&[candidate], case.tree())?;
        let context = Context::new(document, &tree);
        let fixed = context.case(case.target)?;
        let is_other_note = |it: RuleMatch| it.level == Level::Note && it.cause != matched.cause;
        let is_fixed = fixed.trial.works() && rule.check(&fixed, None).is_none_or(is_other_note);
        let is_harmless =
            || scene.iter().all(|other| is_unharmed(&tree, other.target, &other.trial));
        let is_safe = match candidate {
            // Code may count on a cover that it shows and hides to keep touches out.
            CandidateFix::NotInteractive(id) => {
                matched.held.is_none() || !document.markup(id).is_drawn
            }
            _ => true,
        };
        (is_fixed && is_harmless()).then(|| Fix {
            candidate: Some(candidate),
            is_in_storyboard: document.markup(matched.cause.0).is_known,
            patch: patch(document, candidate).filter(|_| is_safe),
            tree: tree.clone(),
        })
    })
}

fn is_unharmed(tree: &ViewTree, target: Target, was: &Trial) -> bool {
    !was.works()
        || Trial::of(tree, target).is_some_and(|is| {
            is.works() && (target.is_recognizer() || is.reach.share >= was.reach.share - TOLERATED)
        })
}

fn patch(document: &Document, candidate: CandidateFix) -> Option<Patch> {
    let (id, attribute, key, is_on) = match candidate {
        CandidateFix::Interactive(id) => (id, "userInteractionEnabled", "interactive", true),
        CandidateFix::NotInteractive(id) => (id, "userInteractionEnabled", "interactive", false),
        CandidateFix::DoNotCancel(id) => (id, "cancelsTouchesInView", "cancels-touches", false),
        CandidateFix::DoNotDelay(id) => (id, "delaysTouchesBegan", "delays-began", false),
        CandidateFix::AllowSelection(id) => (id, "allowsSelection", "allows-selection", true),
        CandidateFix::Overflow(id) => return document.key_patch(id, "hit-test", "\"overflow\""),
        CandidateFix::PassThrough(id) => {
            return document.key_patch(id, "hit-test", "\"pass-through\"");
        }
        _ => return None,
    };
    document
        .attribute_patch(id, attribute, !is_on)
        .or_else(|| document.key_patch(id, key, &is_on.to_string()))
}
