//! A test for each rule of `docs/dispatch.md`: a layout, a script and the whole trace.

mod arbitration;
mod controls;
mod effects;
mod events;
mod hit_testing;
mod recognizers;
mod responders;
mod scrolling;
mod transcript;

use touchtrace_capture::{Options, Recording};
use touchtrace_dispatch_core::{InvariantChecker, Record};
use touchtrace_layout::Document;
use touchtrace_replay::{Mapping, Source};

/// Fills the window, and keeps its touches.
const CARD: &str = "view id = 'card', frame = [0, 0, 400, 800], touches = 'handle'";
/// Around (150, 120).
const BUTTON: &str =
    "view id = 'button', parent = 'card', frame = [100, 100, 100, 40], kind = 'button'";
const TAP: &str = "recognizer id = 'tap', view = 'card', kind = 'tap'";
const DOUBLE: &str = "recognizer id = 'double', view = 'card', kind = 'tap', taps = 2";
const PAN: &str = "recognizer id = 'pan', view = 'card', kind = 'pan'";
const SWIPE: &str = "recognizer id = 'swipe', view = 'card', kind = 'swipe'";
const PRESS: &str = "recognizer id = 'press', view = 'card', kind = 'long-press'";

/// 30 pt to the right at 20 ms, and up at 40 ms.
const DRAG: &str = "down a 150 120; wait 20ms; move a 180 120; wait 20ms; up a";

/// `trace` has a line for each millisecond in which something happens.
#[track_caller]
fn check(layout: &[&str], script: &str, trace: &[&str]) {
    assert_eq!(transcript::lines(&replay(layout, script)), trace);
}

/// An entry with more keys.
fn with(entry: &str, keys: &str) -> String {
    format!("{entry}, {keys}")
}

#[track_caller]
fn replay(layout: &[&str], script: &str) -> Vec<Record> {
    let document = open(layout);
    let script = script.replace(';', "\n");
    let recording =
        Recording::from_bytes("script", script.into_bytes(), &Options::default()).unwrap();
    let mut sinks = (Vec::new(), InvariantChecker::new(document.tree()));
    let source = Source::new(&recording, document.tree(), Mapping::default()).unwrap();
    source.replay(document.tree(), &mut sinks).unwrap();
    sinks.1.verdict().unwrap();
    sinks.0
}

/// A window of 400 × 800. A line is a top-level key, or a list's name and the keys of one entry.
#[track_caller]
fn open(layout: &[&str]) -> Document {
    let mut toml = String::from("size = [400, 800]\n");
    for line in layout.iter().filter(|line| line.split(' ').nth(1) == Some("=")) {
        toml += &format!("{line}\n");
    }
    for list in ["view", "controller", "recognizer", "scene", "effect"] {
        let entries = layout.iter().filter_map(|line| line.strip_prefix(list)?.strip_prefix(' '));
        let entries: Vec<_> = entries.map(|keys| format!("{{ {keys} }}")).collect();
        toml += &format!("{list} = [{}]\n", entries.join(",\n"));
    }
    Document::parse("layout", toml.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}
