//! Two layouts, a gesture script, and the whole of what a comparison finds.

mod blame;
mod fixes;
mod kinds;
mod knock_ons;
mod mapping;
mod shifts;
mod unrecorded;

use touchtrace_capture::{Options, Recording};
use touchtrace_layout::Document;
use touchtrace_replay::wording::{DiffWording, Finding, Length};
use touchtrace_replay::{Aim, Comparison, Diff, Mapping, Source};

/// A 400×800 layout of `items`, each `TABLE id; key = value; …`.
fn layout(items: &[&str]) -> Document {
    let mut toml = "size = [400, 800]\n".to_owned();
    for item in items {
        let (head, keys) = item.split_once(';').unwrap_or((item, ""));
        toml += &match head.split_once(' ').unwrap() {
            ("top", key) => format!("{key}\n"),
            ("effect", action) => format!("[[effect]]\naction = {action:?}\n"),
            (table, id) => format!("[[{table}]]\nid = {id:?}\n"),
        };
        toml.extend(keys.split_terminator(';').map(|key| format!("{}\n", key.trim())));
    }
    Document::parse("layout.toml", toml.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

fn compare_aiming(aim: Aim, before: &Document, after: &Document, script: &str) -> Diff {
    let source = |script: String| {
        let recording = Recording::from_bytes("script", script, &Options::default()).unwrap();
        Source::new(&recording, before.tree(), Mapping::default()).unwrap()
    };
    let scripts = script.split_terminator('|').map(|script| script.replace(';', "\n"));
    Comparison::new(before, after).aim(aim).run(&scripts.map(source).collect::<Vec<_>>())
}

/// In `script`, `;` ends a line and `|` a recording. An empty one is no recording at all.
fn compare(before: &[&str], after: &[&str], script: &str) -> Diff {
    compare_aiming(Aim::Fixed, &layout(before), &layout(after), script)
}

/// Each change as `KIND ID.PROPERTY…`, or `after N` for a knock-on.
fn changes(diff: &Diff) -> Vec<String> {
    let line = |change: &touchtrace_replay::ChangedGesture| {
        let causes = change.causes.iter().map(|cause| format!(" {}.{}", cause.id, cause.property));
        match change.knock_on_of {
            Some(root) => format!("after {root}"),
            None => format!("{}{}", change.kind, causes.collect::<String>()),
        }
    };
    diff.changes.iter().map(line).collect()
}

fn findings(diff: &Diff) -> Vec<Finding> {
    DiffWording::new(diff, Length::Brief).findings().collect()
}

fn with(item: &str, keys: &str) -> String {
    format!("{item}; {keys}")
}

const BUY: &str = "view buy; kind = 'button'; frame = [100, 100, 100, 50]; action = 'buy'";
const COVER: &str = "view cover; frame = [0, 0, 400, 200]";
const TAP_BUY: &str = "tap 150 125";
