//! What must hold for any recording that opens.

use std::collections::HashSet;
use std::path::Path;

use touchtrace_capture::{Entry, Event, Frames, Options, Phase, Recording};

/// The recording in `bytes`, whatever its device.
pub fn open(bytes: &[u8]) -> Option<Recording> {
    Recording::from_bytes("input", bytes.to_vec(), &Options::default().any_device()).ok()
}

/// Time never goes back, and each finger comes down once and ends once.
pub fn check_frames(mut frames: Frames) {
    let (mut down, mut time) = (HashSet::new(), 0);
    loop {
        let frame = match frames.next_frame() {
            Ok(Some(frame)) => frame,
            Ok(None) => break,
            Err(error) => return drop(error.to_string()),
        };
        assert!(frame.time >= time);
        time = frame.time;
        for (at, contact) in frame.contacts.iter().enumerate() {
            assert!(contact.x.is_finite() && contact.y.is_finite());
            assert!(frame.contacts[..at].iter().all(|other| other.finger != contact.finger));
            assert!(match contact.phase {
                Phase::Down => down.insert(contact.finger),
                Phase::Move => down.contains(&contact.finger),
                Phase::Up | Phase::Cancel(_) => down.remove(&contact.finger),
            });
        }
    }
    assert!(down.is_empty() && frames.end_time() >= time);
    assert!(frames.progress().done <= frames.progress().total);
    frames.warnings().iter().for_each(|warning| drop(warning.to_string()));
}

/// Its events, if it has any and all can be read.
pub fn events(recording: &Recording) -> Option<Vec<Event>> {
    let events = recording.entries().ok()?.filter_map(|entry| match entry {
        Ok(Entry::Resumption(_)) => None,
        Ok(Entry::Event(event)) => Some(Some(event)),
        Err(_) => Some(None),
    });
    events.collect()
}

/// It as evemu text.
pub fn export(recording: &Recording) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    recording.export_into(&mut text, Path::new("output"), |_| Ok(())).ok().map(|_| text)
}
