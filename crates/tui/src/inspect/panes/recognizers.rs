//! The recognizers that compete for the current gesture, each with its state and the reason.

use touchtrace_dispatch_core::{Event, Id, Reason};
use touchtrace_replay::wording::{evidence, shortfall};

use super::detail::{remark, standing};
use super::{Row, Scene};
use crate::trace::{Party, Standing, Stroke};

pub(super) fn rows(scene: &Scene<'_>, width: u16) -> Vec<Row> {
    let (story, tree) = (&scene.moment.story, &scene.inspector.position.tree);
    let hit =
        scene.inspector.subject(scene.moment).and_then(|(point, screen)| screen.hit_test(point));
    let mut rivals: Vec<Id> =
        hit.into_iter().flat_map(|it| tree.recognizers_over(it)).map(|it| it.id).collect();
    let is_live = scene.inspector.probe.is_none();
    for standing in story.standings.iter().filter(|_| is_live) {
        if let Party::Recognizer(id) = standing.party
            && !rivals.contains(&id)
        {
            rivals.push(id);
        }
    }
    if rivals.is_empty() {
        return remark("No recognizer is attached to the hit view or above it.", width);
    }
    let row = |id: Id| {
        let latest = story.standing(Party::Recognizer(id)).or(story.standing(Party::Actor(id)));
        let idle = || (Stroke::Aside, "possible".to_owned());
        let (stroke, state) =
            latest.filter(|_| is_live).map_or_else(idle, |it| (it.stroke, state(scene, it)));
        standing(&scene.wording().subject(id), stroke, &state, None, width)
    };
    rivals.into_iter().flat_map(row).collect()
}

fn state(scene: &Scene<'_>, standing: &Standing) -> String {
    let event = standing.record.event;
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
