//! From files to view trees, events and frames.

use std::fs;
use std::hint::black_box;

use touchtrace_capture::{Entry, Event, Options, Phase, Recording};

use super::{Digest, Inputs, Work};

pub(super) fn open_layout(inputs: Inputs) -> Work {
    Box::new(move |digest| {
        let document = inputs.document()?;
        let views = &document.layout().views;
        if let Some(digest) = digest {
            for view in views {
                digest.note(format_args!("{} {:?}", view.id, <[f64; 4]>::from(view.frame)));
            }
        }
        Ok(views.len() + 1)
    })
}

pub(super) fn import(inputs: Inputs) -> anyhow::Result<Work> {
    let scratch = tempfile::tempdir()?;
    Ok(Box::new(move |mut digest| {
        let (archive, mut events) = (scratch.path().join("imported.touch"), 0);
        for recording in inputs.recordings()? {
            events += recording.import(&archive, false, |_| Ok(()))?.0.events as usize;
            if let Some(digest) = &mut digest {
                note_events(&Recording::open(&archive, &Options::default())?, digest)?;
            }
            fs::remove_file(&archive)?;
        }
        Ok(events)
    }))
}

pub(super) fn scan(inputs: &Inputs) -> anyhow::Result<Work> {
    let recordings = inputs.recordings()?;
    Ok(Box::new(move |mut digest| {
        let mut events = 0;
        for recording in &recordings {
            let mut entries = recording.entries()?;
            for entry in &mut entries {
                if let Entry::Event(event) = entry? {
                    black_box(event);
                }
            }
            events += entries.events_read() as usize;
            if let Some(digest) = &mut digest {
                note_events(recording, digest)?;
            }
        }
        Ok(events)
    }))
}

fn note_events(recording: &Recording, digest: &mut Digest) -> anyhow::Result<()> {
    for entry in recording.entries()? {
        if let Entry::Event(Event { time, kind, code, value }) = entry? {
            digest.note(format_args!("{time} {kind} {code} {value}"));
        }
    }
    Ok(())
}

pub(super) fn decode(inputs: &Inputs) -> anyhow::Result<Work> {
    let recordings = inputs.recordings()?;
    Ok(Box::new(move |mut digest| {
        let mut count = 0;
        for recording in &recordings {
            let mut frames = recording.frames()?;
            while let Some(frame) = frames.next_frame()? {
                count += 1;
                let contacts = black_box(frame.contacts);
                let Some(digest) = &mut digest else { continue };
                for contact in contacts {
                    let (x, y, lands) = (contact.x, contact.y, contact.phase == Phase::Down);
                    digest.note(format_args!("{} {x} {y} {lands}", frame.time));
                }
            }
        }
        Ok(count)
    }))
}
