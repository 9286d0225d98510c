//! The list of gestures, each with what it came to.

use ratatui::layout::Rect;
use ratatui::text::Span;
use touchtrace_dispatch_core::GestureId;
use touchtrace_replay::wording::{Wording, clock, shape};
use touchtrace_replay::{Gesture, Shape};

use super::Scene;
use crate::inspect::Target;
use crate::trace::did_nothing;
use crate::{chrome, text, theme};

pub(in crate::inspect) fn draw(scene: &mut Scene<'_>, area: Rect) {
    let position = &scene.inspector.position;
    let (current, count) = (position.gesture(), position.trace.gestures());
    let more = if position.trace.is_indexed() { "" } else { "+" };
    let title = match current {
        Some(GestureId(current)) => format!("Gesture {} of {count}{more}", current + 1),
        None => "Between gestures".to_owned(),
    };
    scene.targets.add(area, Target::Gestures);
    let room = chrome::pane(&title, area, scene.buffer);

    let middle = current.or(scene.moment.latest_gesture).unwrap_or_default().0;
    let wording = scene.wording();
    let rows = chrome::rows_around(middle as usize, count as usize, room).map(|number| {
        let id = GestureId(number as u64);
        let unread = || vec![text::span("…", theme::FAINT)];
        let spans = position
            .gesture_list
            .get(id)
            .map_or_else(unread, |it| describe(it, wording, room.width));
        (chrome::row(spans, Some(id) == current), Some(Target::Gesture(id)))
    });
    scene.draw_rows(rows, room);
}

/// The name of the view gives way to the outcome.
fn describe(gesture: &Gesture, wording: &Wording, width: u16) -> Vec<Span<'static>> {
    let noun = if gesture.shape == Shape::Fingers { "multi" } else { shape(gesture.shape) };
    let view = gesture.outcome.view().map(|view| wording.label(view)).unwrap_or_default();
    let style = if did_nothing(gesture) { theme::CAUTION } else { theme::GOOD.not_bold() };
    vec![
        text::span(clock(gesture.time), theme::FAINT),
        text::span(format!(" {noun:<5} "), theme::PLAIN),
        text::column(view, width / 4, theme::PLAIN),
        text::span(format!(" {}", wording.outcome(&gesture.outcome)), style),
    ]
}
