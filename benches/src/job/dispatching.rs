//! From points to views, and from frames to decisions.

use std::hint::black_box;

use touchtrace_dispatch_core::{Dispatcher, Input, Point, Screen};
use touchtrace_replay::{DecodedRecording, Outcomes, Summary};

use super::{Inputs, Work};

pub(super) fn hit_test(inputs: &Inputs) -> anyhow::Result<Work> {
    let (tree, recordings) = inputs.decoded()?;
    let (screen, points) =
        (Screen::new(&tree), recordings.iter().flat_map(points).collect::<Vec<_>>());
    Ok(Box::new(move |digest| {
        let hits = points.iter().map(|&point| screen.hit_test(point));
        match digest {
            Some(digest) => hits.for_each(|view| digest.note(view.map_or("", |id| id.as_str()))),
            None => hits.for_each(|view| _ = black_box(view)),
        }
        Ok(points.len())
    }))
}

/// Everywhere that a finger landed or moved to.
pub(super) fn points(recording: &DecodedRecording) -> impl Iterator<Item = Point> {
    recording.clip.iter().flat_map(|(_, inputs)| inputs).filter_map(|input| match *input {
        Input::Down(_, at) | Input::Move(_, at) => Some(at),
        _ => None,
    })
}

/// The sink is the one that `diff` and `fuzz` use, emptied after each frame.
pub(super) fn dispatch(inputs: &Inputs) -> anyhow::Result<Work> {
    let (tree, recordings) = inputs.decoded()?;
    Ok(Box::new(move |mut digest| {
        for recording in &recordings {
            let (mut dispatcher, mut outcomes) = (Dispatcher::new(&tree), Outcomes::default());
            let mut drain = |outcomes: &mut Outcomes| {
                for gesture in outcomes.drain() {
                    match &mut digest {
                        Some(digest) => digest.note_outcome(&gesture.outcome),
                        None => _ = black_box(&gesture),
                    }
                }
            };
            for (time, inputs) in recording.clip.iter() {
                dispatcher.frame(time, inputs, &mut outcomes);
                drain(&mut outcomes);
            }
            recording.play(recording.clip.len(), &mut dispatcher, &mut outcomes);
            drain(&mut outcomes);
        }
        Ok(recordings.iter().map(|recording| recording.clip.len()).sum())
    }))
}

pub(super) fn replay(inputs: &Inputs) -> anyhow::Result<Work> {
    let (tree, sources) = inputs.sources()?;
    Ok(Box::new(move |digest| {
        let (summary, readings) = Summary::of_all(&tree, &sources, &|_| {});
        readings.into_iter().try_for_each(|reading| reading.map(drop))?;
        if let Some(digest) = digest {
            let (touches, gestures) = (summary.touches, summary.gestures);
            digest.note(format_args!("{touches} {gestures} {:?}", summary.actions()));
        }
        Ok(summary.frames as usize)
    }))
}
