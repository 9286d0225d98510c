//! The responder chain of the current touch, with what each responder last heard of it.

use ratatui::layout::Rect;
use touchtrace_dispatch_core::{Event, Id};

use super::rows::{participant_row, remark};
use super::{Row, Scene};
use crate::trace::{LastEvent, Meaning, Participant};

pub(super) fn rows(scene: &Scene<'_>, Rect { width, .. }: Rect) -> Vec<Row> {
    let (progress, tree) = (&scene.moment.progress, &scene.inspector.position.tree);
    let touch = progress.current_touch().filter(|_| scene.inspector.probe.is_none());
    let first = match scene.inspector.subject(scene.moment) {
        Some((point, screen)) => screen.hit_test(point),
        None => scene.moment.dispatcher.screen().first_responder(),
    };
    let Some(first) = first else {
        return remark("No view is hit, so there is no responder chain.", width);
    };
    let row = |responder: Id| {
        let heard = touch
            .and_then(|touch| progress.last_event(Participant::Responder(responder, touch.id)));
        let (meaning, mut state) =
            heard.map_or((Meaning::Aside, String::new()), |it| state(scene, it));
        if scene.moment.dispatcher.screen().first_responder() == Some(responder) {
            state.insert_str(
                0,
                if state.is_empty() { "first responder" } else { "first responder; " },
            );
        }
        let view = tree.view(responder).map(|view| view.id);
        participant_row(&scene.wording().label(responder), meaning, &state, view, width)
    };
    tree.responder_chain(first).flat_map(row).collect()
}

fn state(scene: &Scene<'_>, last_event: &LastEvent) -> (Meaning, String) {
    let event = last_event.record.event;
    let word = match event {
        Event::Touch { phase, .. } => phase.to_string(),
        Event::Delay { phase, .. } => format!("{phase} is held back"),
        Event::DelayEnd { phase, .. } => format!("{phase} is let go"),
        _ => "dropped".to_owned(),
    };
    let reason = event.reason().map(|reason| format!("; {}", scene.wording().reason(reason)));
    (last_event.meaning, word + &reason.unwrap_or_default())
}
