//! The hit-test's walk with each view's verdict, and why the selected view was not hit.

use ratatui::layout::Rect;
use ratatui::text::Line;
use touchtrace_dispatch_core::{Id, Point, Screen, Step, Verdict};
use touchtrace_replay::wording::{count, point, verdict};

use super::rows::remark;
use super::{Row, Scene, leading_to};
use crate::inspect::Target;
use crate::{text, theme};

/// Deeper views are indented no further.
const DEEPEST_INDENT: u32 = 10;

pub(super) fn rows(scene: &Scene<'_>, room: Rect) -> Vec<Row> {
    let Some((at, screen)) = scene.inspector.subject(scene.moment) else {
        return remark("No finger is down. Click the screen to test a point.", room.width);
    };
    let mut rows: Vec<_> = leading_to(None, answer(scene, at, screen, room.width)).collect();
    let steps = screen.walk(at);
    let is_crowded = rows.len() + steps.len() > room.height.into();
    let is_beside = |step: &Step| {
        let is_away = match step.verdict {
            Verdict::Hit | Verdict::DescendantHit => false,
            Verdict::Outside { .. } => true,
            _ => screen.place(step.view).is_some_and(|view| !view.bounds().contains(at)),
        };
        is_away && !leads_to_selected(scene, step.view)
    };
    let folds = |one: &Step, next: &Step| {
        is_crowded && one.depth == next.depth && is_beside(one) && is_beside(next)
    };
    rows.extend(steps.chunk_by(folds).map(|steps| step_row(scene, steps, is_beside(&steps[0]))));
    rows
}

fn answer(scene: &Scene<'_>, at: Point, screen: &Screen, width: u16) -> Vec<Line<'static>> {
    let wording = scene.wording();
    let subject = match scene.moment.progress.current_touch() {
        Some(touch) if scene.inspector.probe.is_none() => {
            format!("touch {} at {}", touch.id.0, point(at))
        }
        _ => format!("the point {}", point(at)),
    };
    let miss = scene.inspector.selected.and_then(|view| Some((view, screen.why_not(view, at)?)));
    let (sentence, style) = match miss {
        Some((view, miss)) => (wording.miss(view, miss), theme::CAUTION),
        None => (format!("hits {}", wording.target(screen.hit_test(at))), theme::STRONG),
    };
    text::wrap("".into(), &format!("{subject} {sentence}"), style, width)
}

fn leads_to_selected(scene: &Scene<'_>, view: Id) -> bool {
    let tree = &scene.inspector.position.tree;
    scene.inspector.selected.is_some_and(|it| it == view || tree.ancestors(it).any(|it| it == view))
}

/// One step, or several siblings that the point lies outside.
fn step_row(scene: &Scene<'_>, steps: &[Step], is_beside: bool) -> Row {
    let step = steps[0];
    let indent = " ".repeat(step.depth.min(DEEPEST_INDENT) as usize);
    if steps.len() > 1 {
        let folded = format!("{indent}· {} away from the point", count(steps.len(), "view"));
        return (text::span(folded, theme::FAINT).into(), None);
    }
    let (symbol, style) = match step.verdict {
        Verdict::Hit => ("●", theme::GOOD),
        Verdict::DescendantHit => ("▾", theme::PLAIN),
        _ if is_beside => ("·", theme::FAINT),
        _ => ("×", theme::CAUTION),
    };
    let name =
        text::span(format!("{indent}{symbol} {}  ", scene.wording().label(step.view)), style);
    let said = if step.verdict == Verdict::DescendantHit { theme::FAINT } else { style.not_bold() };
    (vec![name, text::span(verdict(step.verdict), said)].into(), Some(Target::View(step.view)))
}
