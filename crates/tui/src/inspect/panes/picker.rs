//! The list from which a view is chosen for "why not this one?".

use ratatui::layout::Rect;
use ratatui::widgets::{Clear, Widget};
use touchtrace_dispatch_core::{Id, Placed, Point, Screen, ViewKind};

use super::Scene;
use crate::inspect::{Inspector, Target};
use crate::{chrome, text, theme};

/// The views whose name or id holds `filter`, those that the touch may have been meant for first.
pub(in crate::inspect) fn candidates(inspector: &Inspector, filter: &str) -> Vec<Id> {
    let subject = inspector.position.moment.as_ref().and_then(|moment| inspector.subject(moment));
    let Some((at, screen)) = subject else { return Vec::new() };
    let filter = filter.to_lowercase();
    let matches = |text: &str| text.to_lowercase().contains(&filter);
    let mut views = screen.views();
    views.retain(|view| {
        matches(&view.id) || screen.tree().name(view.id).is_some_and(|it| matches(&it))
    });
    views.sort_by_cached_key(|view| {
        (!is_target(view), distance(view, at) as u64, view.bounds().area() as u64)
    });
    views.iter().map(|view| view.id).collect()
}

/// The view that a person sees at a point, whether or not it can be hit: a control, or the
/// smallest.
pub(in crate::inspect) fn drawn_at(screen: &Screen, at: Point) -> Option<Id> {
    let under =
        screen.views().into_iter().filter(|view| view.visible && view.bounds().contains(at));
    under.min_by_key(|view| (!is_target(view), view.bounds().area() as u64)).map(|view| view.id)
}

fn is_target(view: &Placed) -> bool {
    view.kind.is_control() || view.kind == ViewKind::Cell
}

fn distance(view: &Placed, at: Point) -> f64 {
    let bounds = view.bounds();
    let gap = |at: f64, low: f64, high: f64| (low - at).max(at - high).max(0.0);
    gap(at.x, bounds.x0, bounds.x1).hypot(gap(at.y, bounds.y0, bounds.y1))
}

pub(in crate::inspect) fn draw(scene: &mut Scene<'_>, filter: &str, chosen: usize, area: Rect) {
    Clear.render(area, scene.buffer);
    *scene.targets = Default::default();
    let room = chrome::pane(&format!("Why not… {filter}▏"), area, scene.buffer);
    let (views, wording) = (candidates(scene.inspector, filter), scene.wording());
    let Some((at, screen)) = scene.inspector.subject(scene.moment).filter(|_| !views.is_empty())
    else {
        return chrome::notice(
            "No view to ask about.",
            "Press Esc to go back.",
            room,
            scene.buffer,
        );
    };
    let rows = chrome::rows_around(chosen, views.len(), room).map(|index| {
        let view = views[index];
        let answer = screen.why_not(view, at).map_or_else(
            || text::span("it is hit", theme::GOOD),
            |miss| text::span(format!("the point {}", wording.miss(view, miss)), theme::FAINT),
        );
        let name = text::column(wording.label(view), room.width / 4, theme::PLAIN);
        (chrome::row(vec![name, " ".into(), answer], index == chosen), Some(Target::View(view)))
    });
    scene.draw_rows(rows, room);
}
