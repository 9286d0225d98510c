//! `outside-parent`: a target lies outside a view around it, or off the screen.

use touchtrace_dispatch_core::{Frame, Id, Miss, Rect, Vec2, Verdict};

use super::{Rule, RuleMatch};
use crate::lint::{CandidateFix, Case, Level};

pub(super) static RULE: Rule = Rule {
    name: "outside-parent",
    summary: "a target lies outside a view around it, or off the screen",
    explanation: "\
A view is drawn beyond its parent's bounds, but a touch there never gets to it. It is an error if
a target is wholly outside and code can neither move it nor widen the parent's hit area. It is a
warning if code can, or if two fifths of a control are outside. What waits out of sight for code
to slide it in is a note.

    <view height=\"64\"><subviews><button y=\"70\" …",
    check,
};

/// The least share of a control whose loss is reported. Less is often only its padding.
const NOTICEABLE: f64 = 0.4;

fn check(case: &Case, _: Option<&Case>) -> Option<RuleMatch> {
    let miss @ (_, Miss::Refused { by, verdict: Verdict::Outside { .. } }) =
        case.miss(NOTICEABLE)?
    else {
        return None;
    };
    let (view, screen) = (case.target.view, &case.trial.reach.screen);
    let markup = case.markup(by);
    // Code sets how far a scroll view goes, and an embedded scene is judged at its own size.
    let is_unknown = (case.kind(by).scrolls() && markup.is_known)
        || case.markup(view).is_embedded
        || case.is_in_bar();
    if !case.shows_intent() || by == view || is_unknown {
        return None;
    }
    let way = case.way_up(view, by);
    let (target, parent) = (screen.place(view)?.bounds(), screen.place(by)?.bounds());
    let is_screen = by == Id::window()
        || case
            .tree()
            .view(by)
            .is_some_and(|it| it.parent.is_none() && parent.size() == screen.size());
    // Code has its root view, but that cannot be moved to bring anything onto the screen.
    let is_root =
        |id: Id| id == Id::window() || case.tree().view(id).is_some_and(|it| it.parent.is_none());
    let inner: Vec<_> =
        way.iter().copied().filter(|&it| it == view || !(is_screen && is_root(it))).collect();
    let is_moved_by_code = inner.iter().any(|&it| case.markup(it).has_constraint_outlet);
    let is_out_of_sight = is_screen || markup.clips || case.kind(by).scrolls();
    let slides_in = is_moved_by_code
        || inner[1..].iter().any(|&it| case.is_held(it))
        || !case.trial.shown.is_empty();
    let is_stored = case.context.document.screen().is_none();
    let level = match case.is_dead() {
        _ if !case.is_surely_placed(view)
            || (is_out_of_sight
                && (case.is_dump()
                    || (is_stored && (is_moved_by_code || (slides_in && case.is_dead()))))) =>
        {
            Level::Note
        }
        true if case.acts()
            && !is_moved_by_code
            && !(is_out_of_sight && is_stored && markup.is_known) =>
        {
            Level::Error
        }
        _ => Level::Warning,
    };
    let matched =
        RuleMatch::missed(case, level, miss, (if is_screen { view } else { by }, "frame"));
    let overflow = (!markup.is_known && !is_screen).then_some(CandidateFix::Overflow(by));
    let grown = (!is_screen).then(|| grown(case, by, parent, target)).flatten();
    let candidates = overflow.into_iter().chain(grown).chain(moved_inside(
        case,
        if is_screen { inner[inner.len() - 1] } else { way[way.len() - 2] },
        parent,
        target,
    ));
    Some(
        matched
            .unless_held(case, inner.iter().copied().skip(usize::from(!is_stored)))
            .fixed_by(candidates),
    )
}

/// A parent can grow to the right and down without moving what it holds.
fn grown(case: &Case, by: Id, parent: Rect, target: Rect) -> Option<CandidateFix> {
    let frame = Frame { size: parent.union(target).size().ceil(), ..case.tree().view(by)?.frame };
    (target.x0 >= parent.x0 && target.y0 >= parent.y0).then_some(CandidateFix::Reframe(by, frame))
}

fn moved_inside(case: &Case, child: Id, parent: Rect, target: Rect) -> Option<CandidateFix> {
    let back = |before: f64, after: f64| before.max(0.0) - after.max(0.0);
    let by = Vec2::new(
        back(parent.x0 - target.x0, target.x1 - parent.x1),
        back(parent.y0 - target.y0, target.y1 - parent.y1),
    );
    let frame = case.tree().view(child)?.frame;
    Some(CandidateFix::Reframe(child, Frame { origin: frame.origin + by.expand(), ..frame }))
}
