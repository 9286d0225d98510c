//! The recognizers that compete for the current gesture, each with its state and the reason.

use ratatui::layout::Rect;
use touchtrace_dispatch_core::{Event, Id, Reason};
use touchtrace_replay::wording::{evidence, shortfall};

use super::rows::{participant_row, remark};
use super::{Row, Scene};
use crate::trace::{LastEvent, Meaning, Participant};

pub(super) fn rows(scene: &Scene<'_>, Rect { width, .. }: Rect) -> Vec<Row> {
    let (progress, tree) = (&scene.moment.progress, &scene.inspector.position.tree);
    let hit =
        scene.inspector.subject(scene.moment).and_then(|(point, screen)| screen.hit_test(point));
    let mut rivals: Vec<Id> =
        hit.into_iter().flat_map(|it| tree.recognizers_over(it)).map(|it| it.id).collect();
    let is_live = scene.inspector.probe.is_none();
    for last_event in progress.last_events.iter().filter(|_| is_live) {
        if let Participant::Recognizer(id) = last_event.participant
            && !rivals.contains(&id)
        {
            rivals.push(id);
        }
    }
    if rivals.is_empty() {
        return remark("No recognizer is attached to the hit view or above it.", width);
    }
    let row = |id: Id| {
        let latest = progress
            .last_event(Participant::Recognizer(id))
            .or(progress.last_event(Participant::Actor(id)));
        let idle = || (Meaning::Aside, "possible".to_owned());
        let (meaning, state) =
            latest.filter(|_| is_live).map_or_else(idle, |it| (it.meaning, state(scene, it)));
        participant_row(&scene.wording().subject(id), meaning, &state, None, width)
    };
    rivals.into_iter().flat_map(row).collect()
}

fn state(scene: &Scene<'_>, last_event: &LastEvent) -> String {
    let event = last_event.record.event;
    let word = match event {
        Event::Recognizer { state, .. } => state.to_string(),
        Event::Wait { .. } => "waiting".to_owned(),
        Event::Decline { .. } => "takes no part".to_owned(),
        _ => "possible".to_owned(),
    };
    match event.reason() {
        Some(Reason::Recognized(win)) => format!("{word} {}", evidence(win.evidence)),
        Some(Reason::FellShort { shortfall: how, .. }) => format!("{word}; {}", shortfall(how)),
        Some(reason) => format!("{word}; {}", scene.wording().reason(reason)),
        None => word,
    }
}
