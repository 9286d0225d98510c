//! Tries a finding's cures, and keeps the first that mends it and harms no other target.

use touchtrace_dispatch_core::ViewTree;
use touchtrace_layout::{Document, Patch};

use super::case::Context;
use super::{Alarm, Case, Cure, Fix, Level, Problem, Rule};
use crate::judgement::{Target, Trial};

/// A cure may cost another target this share of its area.
const TOLERATED: f64 = 0.1;

/// `scene` holds the cases of all the targets beside this one.
pub(super) fn find(rule: &Rule, alarm: &Alarm, case: &Case, scene: &[&Case]) -> Option<Fix> {
    let document = case.context.document;
    if alarm.problem == Problem::DeadLinks {
        let patch = document.attribute_patch(case.target.id, "selectable", false);
        return Some(Fix { cure: None, tree: case.tree().clone(), is_in_storyboard: true, patch });
    }
    alarm.cures.iter().find_map(|&cure| {
        let mut layout = case.tree().layout().clone();
        cure.apply(&mut layout)?;
        let tree = ViewTree::new(layout).ok()?;
        let context = Context::new(document, &tree);
        let mended = context.case(case.target)?;
        let is_mended = mended.trial.works() && rule.check(&mended, None).is_none_or(|it| it.level == Level::Note && it.cause != alarm.cause);
        // Code may count on a cover that it shows and hides to keep touches out.
        let is_safe = !matches!(cure, Cure::NotInteractive(id) if alarm.held.is_some() && document.markup(id).is_drawn);
        (is_mended && scene.iter().all(|other| is_unharmed(&tree, other.target, &other.trial))).then(|| Fix {
            cure: Some(cure),
            is_in_storyboard: document.markup(alarm.cause.0).is_known,
            patch: patch(document, cure).filter(|_| is_safe),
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

fn patch(document: &Document, cure: Cure) -> Option<Patch> {
    let (id, attribute, key, is_on) = match cure {
        Cure::Interactive(id) => (id, "userInteractionEnabled", "interactive", true),
        Cure::NotInteractive(id) => (id, "userInteractionEnabled", "interactive", false),
        Cure::DoNotCancel(id) => (id, "cancelsTouchesInView", "cancels-touches", false),
        Cure::DoNotDelay(id) => (id, "delaysTouchesBegan", "delays-began", false),
        Cure::AllowSelection(id) => (id, "allowsSelection", "allows-selection", true),
        Cure::Overflow(id) => return document.key_patch(id, "hit-test", "\"overflow\""),
        Cure::PassThrough(id) => return document.key_patch(id, "hit-test", "\"pass-through\""),
        _ => return None,
    };
    document
        .attribute_patch(id, attribute, !is_on)
        .or_else(|| document.key_patch(id, key, &is_on.to_string()))
}
