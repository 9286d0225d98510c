//! The same recording through evemu's tools and through ours gives the same events.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, ensure};
use xshell::cmd;

use super::context::{TestContext, as_evemu, events_in, interrupt};
use super::panel::{ABS_X, Event, Panel, REPORT, SLOT, down, drag, touchscreen, up};
use super::playing;
use crate::wait::eventually;

/// Each sample is played three times at its own pace, so only its beginning is, in microseconds.
const PLAYED: u64 = 2_000_000;

pub(super) struct Sample {
    pub(super) name: String,
    description: String,
    events: Vec<(u64, Event)>,
}

impl Sample {
    pub(super) fn synthetic() -> Self {
        let moves =
            (1..40).flat_map(|step| [drag(0, [400 - step, 500]), drag(1, [600 + step, 500])]);
        let frames = [down(0, [400, 500]), down(1, [600, 500])]
            .into_iter()
            .chain(moves)
            .chain([up(1), up(0)]);
        let timed = (0..)
            .zip(frames)
            .flat_map(|(at, frame)| frame.into_iter().map(move |it| (at * 8000, it)));
        Self {
            name: "a synthetic pinch".to_owned(),
            description: touchscreen("Panel"),
            events: timed.collect(),
        }
    }

    /// The largest evemu recording of each touchscreen and pen in the corpus.
    pub(super) fn each_device_of(corpus: &Path) -> anyhow::Result<Vec<Self>> {
        let folder = corpus.join("recordings");
        let read =
            |path: &Path| std::fs::read_to_string(path).with_context(|| path.display().to_string());
        let table = read(&folder.join("expected.tsv"))?;
        let mut largest = BTreeMap::new();
        for row in table.lines().map(|row| row.split('\t').collect::<Vec<_>>()) {
            if let [file, "evemu", "touchscreen" | "pen", _, events, ..] = row[..] {
                let this = (events.parse::<u64>()?, file);
                let device = file.split('.').next().unwrap_or(file);
                largest.entry(device).and_modify(|best| *best = this.max(*best)).or_insert(this);
            }
        }
        ensure!(!largest.is_empty(), "the corpus lists no evemu recording of a touchscreen");
        let sample = |(device, (_, file)): (&str, (u64, &str))| {
            let (text, apart) = (read(&folder.join(file))?, folder.join(format!("{device}.desc")));
            let header = if apart.exists() { read(&apart)? } else { text.clone() };
            let (description, mut events) = (without_fuzz(&header), beginning(events_in(&text)));
            // `play` gives its device an axis that a file uses without describing; evemu does not.
            events.retain(|&(_, ((kind, code), _))| {
                kind != ABS_X.0 || description.contains(&format!("A: {code:02x} "))
            });
            Ok(Self { name: file.to_owned(), description, events })
        };
        largest.into_iter().map(sample).collect()
    }
}

/// The header alone. With fuzz, the kernel would smooth the values again each time they are played.
fn without_fuzz(evemu: &str) -> String {
    let line = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["A:", code, min, max, _, ref rest @ ..] => {
            format!("A: {code} {min} {max} 0 {}\n", rest.join(" "))
        }
        _ => format!("{line}\n"),
    };
    evemu.lines().take_while(|line| !line.starts_with("E:")).map(line).collect()
}

/// Whole frames, with times from 1: evemu takes 0 for "no time yet".
fn beginning(events: Vec<(u64, Event)>) -> Vec<(u64, Event)> {
    let origin = events.first().map_or(0, |&(time, _)| time);
    let from_origin = |(time, event): (u64, Event)| (time.saturating_sub(origin) + 1, event);
    let mut events: Vec<_> =
        events.into_iter().map(from_origin).take_while(|it| it.0 <= PLAYED).collect();
    events.truncate(
        events.iter().rposition(|(_, (code, _))| *code == REPORT).map_or(0, |last| last + 1),
    );
    events
}

pub(super) fn check(context: &TestContext, sample: &Sample) -> anyhow::Result<()> {
    let recorded = record_beside_evemu(context, sample).context("record")?;
    play_export_with_evemu(context, &recorded).context("export")?;
    // After the events that evemu-play gives, only lifts may follow.
    let is_whole = |seen: &str| {
        let seen = untimed(events_in(seen));
        let (played, lifts) = seen.split_at(recorded.len().min(seen.len()));
        let extra = lifts.iter().find(|&&(code, value)| value > 0 && code != SLOT);
        ensure!(extra.is_none(), "{extra:?} follows the last event");
        compare(played, &recorded)
    };
    playing::play(context, "sample.evemu", is_whole).context("play").map(drop)
}

fn record_beside_evemu(context: &TestContext, sample: &Sample) -> anyhow::Result<Vec<Event>> {
    context
        .shell
        .write_file("sample.evemu", as_evemu(&sample.description, sample.events.iter().copied()))?;
    let panel = Panel::plug_in(&context.path("sample.evemu"))?;
    let witness = context.witness(&panel.node)?;
    let recorder = context.record(&format!("--device {}", panel.node.display()))?;
    evemu_play(context, &panel, "sample.evemu")?;
    interrupt(recorder)?;

    let ours = since_first(events_in(&context.exported()?));
    // The kernel leaves out what changes nothing.
    ensure!(
        ours.len() * 2 > sample.events.len(),
        "{} of {} events",
        ours.len(),
        sample.events.len()
    );
    eventually(|| compare(&ours, &since_first(events_in(&witness.output()?))))?;
    Ok(untimed(ours))
}

fn play_export_with_evemu(context: &TestContext, recorded: &[Event]) -> anyhow::Result<()> {
    let panel = Panel::plug_in(&context.path("export.evemu"))?;
    let witness = context.witness(&panel.node)?;
    evemu_play(context, &panel, "export.evemu")?;
    eventually(|| compare(&untimed(events_in(&witness.output()?)), recorded))
}

fn evemu_play(context: &TestContext, panel: &Panel, file: &str) -> anyhow::Result<()> {
    let (node, events) = (&panel.node, context.shell.read_file(file)?);
    Ok(cmd!(context.shell, "evemu-play {node}").stdin(events).quiet().run()?)
}

fn since_first(events: Vec<(u64, Event)>) -> Vec<(u64, Event)> {
    let first = events.first().map_or(0, |&(time, _)| time);
    events.into_iter().map(|(time, event)| (time - first, event)).collect()
}

fn untimed(events: Vec<(u64, Event)>) -> Vec<Event> {
    events.into_iter().map(|(_, event)| event).collect()
}

fn compare<T: PartialEq + std::fmt::Debug>(found: &[T], expected: &[T]) -> anyhow::Result<()> {
    let alike =
        found.iter().zip(expected).take_while(|(found, expected)| found == expected).count();
    let (found, expected) = (found.get(alike), expected.get(alike));
    ensure!(found == expected, "event {alike} is {found:?}, not {expected:?}");
    Ok(())
}
