//! `small-target`: what can be touched of a target is under 28 pt, or has shrunk below 44.

use touchtrace_dispatch_core::{Frame, Insets, RecognizerKind, Rect, Size, ViewKind};

use super::{Rule, RuleMatch};
use crate::lint::{CandidateFix, Case, Level, Problem};

pub(super) static RULE: Rule = Rule {
    name: "small-target",
    summary: "what can be touched of a target is under 28 pt, or has shrunk below 44",
    explanation: "\
Apple asks for 44 by 44 points, and gives 28 as the least. Only the part that a finger reaches
counts. It is a warning for buttons, custom controls and views with a tap recognizer; the system's
other controls have the sizes that it gives them. Shrinking needs --since.

    <button><rect width=\"20\" height=\"20\"/>",
    check,
};

/// In points.
const LEAST: f64 = 28.0;
const RECOMMENDED: f64 = 44.0;
const SLIVER: f64 = 2.0;

fn check(case: &Case, earlier: Option<&Case>) -> Option<RuleMatch> {
    let (view, reach) = (case.view()?, &case.trial.reach);
    let is_tapped = match case.tree().recognizer(case.target.id) {
        Some(recognizer) => recognizer.kind == RecognizerKind::Tap,
        None => matches!(view.kind, ViewKind::Button | ViewKind::Control),
    };
    if !is_tapped || !case.shows_intent() || case.is_dead() || case.is_in_bar() {
        return None;
    }
    let room = reach.room.size();
    let has_shrunk =
        |was: &Size| was.min_side() >= RECOMMENDED && room.min_side() < RECOMMENDED - SLIVER;
    let was = earlier.map(|it| it.trial.reach.room.size()).filter(has_shrunk);
    if room.min_side() > LEAST - 0.5 && was.is_none() {
        return None;
    }
    let is_cut_off =
        case.is_dump() && case.tree().ancestors(view.id).any(|it| case.kind(it).scrolls());

    let is_doubtful = is_cut_off || !case.is_surely_placed(view.id) || reach.share < 0.5;
    let level = if is_doubtful { Level::Note } else { Level::Warning };
    let candidates = [RECOMMENDED, LEAST].map(|side| {
        let grown = Rect::from_center_size(
            view.frame.rect().center(),
            view.frame.size.max(Size::new(side, side)),
        );
        let more = (grown.size() - view.frame.size) / 2.0;
        match case.markup(view.id).is_known {
            true => {
                CandidateFix::Reframe(view.id, Frame { origin: grown.origin(), size: grown.size() })
            }
            false => CandidateFix::Outset(view.id, Insets::uniform_xy(more.width, more.height)),
        }
    });
    Some(
        RuleMatch::new(level, Problem::Small { room, was }, (view.id, "frame"))
            .fixed_by(candidates),
    )
}
