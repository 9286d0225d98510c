//! Logs, dumps and scripts: they decode to sound frames, and `export` keeps their events.

#![no_main]

use touchtrace_capture::Format;
use touchtrace_fuzz_targets::{check_frames, events, export, open};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(recording) = open(bytes).filter(|it| it.format() != Format::Archive) else { return };
    drop(recording.space());
    check_frames(recording.frames().unwrap());
    if let Some(text) = export(&recording) {
        assert_eq!(events(&open(&text).unwrap()), events(&recording));
    }
});
