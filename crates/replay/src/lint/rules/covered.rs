//! `covered`: a view in front of a target takes its touches.

use touchtrace_dispatch_core::{Id, Miss, ViewKind};
use touchtrace_layout::Format;

use super::{Rule, RuleMatch};
use crate::hierarchy::lineage;
use crate::judgement::Reach;
use crate::lint::{CandidateFix, Case, Level};

pub(super) static RULE: Rule = Rule {
    name: "covered",
    summary: "a view in front of a target takes its touches",
    explanation: "\
The foremost view under a finger takes the touch, even if it is clear and does nothing with it.
It is an error if a target is wholly covered and code can neither hide nor move the cover. It is
a warning if code can, or if a fifth of a control lies under a view that does nothing. Controls
that lie on each other, for code to show in turn, are a note.

    <button …/> <view id=\"spacer\" …/>, with the same frame",
    check,
};

/// The least share of a control whose loss is reported.
const NOTICEABLE: f64 = 0.2;

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let miss @ (_, Miss::Covered { by, layer, over }) = case.miss(NOTICEABLE)? else { return None };
    let holder = case.tree().ancestors(layer).next().map(|it| case.kind(it));
    // Rows and arranged views never overlap on a device, whatever frames they were stored with.
    let is_laid_out = holder == Some(ViewKind::Table) || case.markup(layer).is_arranged;
    if !case.shows_intent() || is_laid_out || case.is_in_bar() {
        return None;
    }
    let (cover, under) = (case.way_up(by, layer), case.way_up(case.target.view, over));
    let is_moved_by_code =
        cover.iter().chain(&under).any(|&it| case.markup(it).has_constraint_outlet);
    let level = level(case, &cover, &under).min(if is_moved_by_code {
        Level::Warning
    } else {
        Level::Error
    });
    let matched = RuleMatch::missed(case, level, miss, (layer, "order"))
        .unless_held(case, cover.iter().copied());
    let behind = CandidateFix::PutInFront { view: over, sibling: layer };
    let inert = cover.iter().rev().map(|&it| CandidateFix::NotInteractive(it));
    Some(match case.kind(layer).scrolls() || cover.iter().any(|&it| case.kind(it).is_control()) {
        _ if case.markup(layer).is_systems => matched,
        true => matched.fixed_by([behind]),
        false => matched.fixed_by(
            inert.chain(
                [CandidateFix::PassThrough(by), behind]
                    .into_iter()
                    .skip(usize::from(case.markup(by).is_known)),
            ),
        ),
    })
}

/// `cover` and `under` run from the two views up to where they are siblings.
fn level(case: &Case, cover: &[Id], under: &[Id]) -> Level {
    let any = |ids: &[Id], test: &dyn Fn(Id) -> bool| ids.iter().any(|&id| test(id));
    let (layer, markup) = (cover[cover.len() - 1], |id| case.markup(id));
    let is_control = any(cover, &|it| case.kind(it).is_control());
    let is_drawn = any(cover, &|it| markup(it).is_drawn);
    let is_held = any(cover, &|it| case.is_held(it));
    let takes_turns = (is_held || any(under, &|it| case.is_held(it)))
        && (is_control || holds_a_target(case, layer));
    let scrolls_out = under[1..].iter().any(|&it| case.kind(it).scrolls() && !is_buried(case, it));
    let is_sure = case.is_surely_placed(case.target.view) && case.is_surely_placed(cover[0]);
    match case.is_dead() {
        _ if !is_sure || scrolls_out => Level::Note,
        _ if case.is_dump() => {
            if may_be_presented(case, layer) || is_control {
                Level::Note
            } else {
                Level::Warning
            }
        }
        _ if !case.trial.shown.is_empty() && (is_held || is_drawn) => Level::Note,
        _ if markup(layer).is_systems => {
            if case.trial.reach.share < 0.5 {
                Level::Warning
            } else {
                Level::Note
            }
        }
        // An invisible button is laid over a field or a picture to take its taps.
        _ if is_control && !case.acts() => Level::Note,
        true if (takes_turns && is_held) || are_twins(case, layer, under[under.len() - 1]) => {
            Level::Note
        }
        true if takes_turns
            || !case.acts()
            || (!markup(layer).is_known && holds_a_target(case, layer)) =>
        {
            Level::Warning
        }
        true => Level::Error,
        false if is_control || (is_drawn && holds_a_target(case, layer)) => Level::Note,
        false => Level::Warning,
    }
}

/// Whether code has an outlet to each of two views that fill the same place, as a list and what
/// stands for it while it is empty.
fn are_twins(case: &Case, one: Id, other: Id) -> bool {
    let frame =
        |id| case.tree().view(id).filter(|_| case.markup(id).has_outlet).map(|it| it.frame.rect());
    let overlap =
        frame(one).zip(frame(other)).map(|(a, b)| a.intersect(b).area() / a.union(b).area());
    overlap.is_some_and(|share| share > 0.8)
}

fn holds_a_target(case: &Case, layer: Id) -> bool {
    let (tree, layout) = (case.tree(), case.tree().layout());
    let controls = layout
        .views
        .iter()
        .filter(|it| it.kind.is_control() || it.kind == ViewKind::Table)
        .map(|it| it.id);
    controls
        .chain(layout.recognizers.iter().map(|it| it.view))
        .any(|id| lineage(tree, id).any(|it| it == layer))
}

/// Whether no part of a scroll view is free, so that no content that code adds would scroll clear.
fn is_buried(case: &Case, scroller: Id) -> bool {
    Reach::of(&case.trial.reach.screen, scroller).is_none_or(|it| it.is_dead())
}

/// Whether it is as large as a presented screen, or the dump does not tell what lies in front.
fn may_be_presented(case: &Case, layer: Id) -> bool {
    let screen = &case.trial.reach.screen;
    case.context.document.format() != Format::RecursiveDescription
        || screen.place(layer).is_some_and(|it| it.bounds().area() > screen.size().area() / 2.0)
}
