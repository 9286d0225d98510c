//! For tests: events written in the field's words, and frames told back the same way.

use std::fmt::Write;

use crate::codes::*;
use crate::{Contact, Event, Frames, Hover, Options, Phase, Recording, Warning};

/// `id 1, x 10, y 20; id -1;` is two frames, 10 ms apart: a semicolon is a `SYN_REPORT`.
pub(crate) fn events(text: &str) -> Vec<Event> {
    let (mut events, mut time) = (Vec::new(), 0);
    for frame in text.split_inclusive(';') {
        for item in frame.split([',', ';']).map(str::trim).filter(|item| !item.is_empty()) {
            let (name, value) = item.split_once(' ').unwrap_or((item, "0"));
            let value: i32 = value.parse().unwrap();
            let (kind, code) = match name {
                "at-ms" => {
                    time = value as u64 * 1000;
                    continue;
                }
                "slot" => (EV_ABS, ABS_MT_SLOT),
                "id" => (EV_ABS, ABS_MT_TRACKING_ID),
                "x" => (EV_ABS, ABS_MT_POSITION_X),
                "y" => (EV_ABS, ABS_MT_POSITION_Y),
                "tool" => (EV_ABS, ABS_MT_TOOL_TYPE),
                "size" => (EV_ABS, ABS_MT_TOUCH_MAJOR),
                "X" => (EV_ABS, ABS_X),
                "Y" => (EV_ABS, ABS_Y),
                "Z" => (EV_ABS, ABS_Z),
                "RX" => (EV_ABS, ABS_RX),
                "pressure" => (EV_ABS, ABS_PRESSURE),
                "touch" => (EV_KEY, BTN_TOUCH),
                "left" => (EV_KEY, BTN_LEFT),
                "pen" => (EV_KEY, BTN_TOOL_PEN),
                "key" => (EV_KEY, 30),
                "rel" => (EV_REL, REL_X),
                "packet" => (EV_SYN, SYN_MT_REPORT),
                "dropped" => (EV_SYN, SYN_DROPPED),
                "vendor-syn" => (EV_SYN, 4),
                "report" => (EV_SYN, SYN_REPORT),
                _ => panic!("no event is called {name}"),
            };
            events.push(Event { time, kind, code, value });
        }
        if frame.ends_with(';') {
            events.push(Event::syn(time, SYN_REPORT));
            time += 10_000;
        }
    }
    events
}

/// Those events as an evemu log without a header.
pub(crate) fn evemu(text: &str) -> String {
    let mut log = String::new();
    for Event { time, kind, code, value } in events(text) {
        let (seconds, micros) = (time / 1_000_000, time % 1_000_000);
        writeln!(log, "E: {seconds}.{micros:06} {kind:04x} {code:04x} {value}").unwrap();
    }
    log
}

#[track_caller]
pub(crate) fn open(bytes: impl AsRef<[u8]>) -> Recording {
    let options = Options::default().any_device();
    Recording::from_bytes("sample", bytes.as_ref().to_vec(), &options).unwrap()
}

/// What opening or reading fails with.
#[track_caller]
pub(crate) fn error(bytes: impl AsRef<[u8]>) -> String {
    let read = || {
        let bytes = bytes.as_ref().to_vec();
        let mut frames = Recording::from_bytes("sample", bytes, &Options::default())?.frames()?;
        while frames.next_frame()?.is_some() {}
        Ok::<_, crate::Error>(())
    };
    read().unwrap_err().to_string()
}

/// A line for each thing that happens, such as `10ms 0 Move 15,20`.
pub(crate) fn tell(frames: &mut Frames) -> Vec<String> {
    let mut lines = Vec::new();
    while let Some(frame) = frames.next_frame().unwrap() {
        let mut say = |what: String| lines.push(format!("{}ms {what}", frame.time / 1000));
        for Contact { finger, phase, x, y } in frame.contacts {
            match phase {
                Phase::Cancel(cause) => say(format!("{finger} {cause:?}")),
                phase => say(format!("{finger} {phase:?} {x:.0},{y:.0}")),
            }
        }
        match frame.hover {
            Some(Hover::At { x, y }) => say(format!("Hover {x},{y}")),
            Some(Hover::Leave) => say("Leave".into()),
            None => {}
        }
        frame.cues.iter().for_each(|cue| say(format!("{cue:?}")));
    }
    lines
}

/// Asserts all that a file comes to.
#[track_caller]
pub(crate) fn check(bytes: impl AsRef<[u8]>, lines: &[&str], warnings: &[Warning]) {
    let mut frames = open(bytes).frames().unwrap();
    assert_eq!(tell(&mut frames), lines);
    assert_eq!(frames.warnings(), warnings);
}
