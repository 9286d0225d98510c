//! The responder chain of the current touch, with what each responder last heard of it.

use touchtrace_dispatch_core::{Event, Id};

use super::detail::{remark, standing};
use super::{Row, Scene};
use crate::trace::{Party, Standing, Stroke};

pub(super) fn rows(scene: &Scene<'_>, width: u16) -> Vec<Row> {
    let (story, tree) = (&scene.moment.story, &scene.inspector.position.tree);
    let touch = story.current_touch().filter(|_| scene.inspector.probe.is_none());
    let first = match scene.inspector.subject(scene.moment) {
        Some((point, screen)) => screen.hit_test(point),
        None => scene.moment.dispatcher.screen().first_responder(),
    };
    let Some(first) = first else {
        return remark("No view is hit, so there is no responder chain.", width);
    };
    let row = |responder: Id| {
        let heard = touch.and_then(|touch| story.standing(Party::Responder(responder, touch.id)));
        let (stroke, mut state) =
            heard.map_or((Stroke::Aside, String::new()), |it| state(scene, it));
        if scene.moment.dispatcher.screen().first_responder() == Some(responder) {
            state.insert_str(
                0,
                if state.is_empty() { "first responder" } else { "first responder; " },
            );
        }
        let view = tree.view(responder).map(|view| view.id);
        standing(&scene.wording().label(responder), stroke, &state, view, width)
    };
    tree.responder_chain(first).flat_map(row).collect()
}

fn state(scene: &Scene<'_>, standing: &Standing) -> (Stroke, String) {
    let event = standing.record.event;
    let word = match event {
        Event::Touch { phase, .. } => phase.to_string(),
        Event::Delay { phase, .. } => format!("{phase} is held back"),
        Event::DelayEnd { phase, .. } => format!("{phase} is let go"),
        _ => "dropped".to_owned(),
    };
    let reason = event.reason().map(|reason| format!("; {}", scene.wording().reason(reason)));
    (standing.stroke, word + &reason.unwrap_or_default())
}
