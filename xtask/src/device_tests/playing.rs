//! `play`, as `evemu-record` sees it.

use std::time::Instant;

use anyhow::{Context, ensure};

use super::Test;
use super::context::{TestContext, as_evemu, events_in, interrupt, same, says};
use super::panel::*;
use crate::background::Background;
use crate::wait::eventually;

pub(super) const TESTS: &[Test] = &[
    ("play keeps the recording's pace, at any --speed", pace),
    ("play lifts all fingers when it is stopped", stopped),
    ("play takes a log without a description, and never types", android_log),
    ("play gives back the positions that a live recording began with", live_archive),
];

const HOUR: u64 = 3_600_000_000;

/// Starts to play, with `evemu-record` reading the new device. Gives both, and a moment just before.
fn start(
    context: &TestContext,
    arguments: &str,
) -> anyhow::Result<(Background, Background, Instant)> {
    let mut player = context.start(&format!("play --wait {arguments}"))?;
    let witness = context.witness(&node_in(&player.wait_for("Enter to start")?)?)?;
    let before = Instant::now();
    player.press_enter()?;
    Ok((player, witness, before))
}

/// Plays to the end, and gives what `evemu-record` wrote once that passes `is_whole`.
pub(super) fn play(
    context: &TestContext,
    arguments: &str,
    is_whole: impl Fn(&str) -> anyhow::Result<()>,
) -> anyhow::Result<String> {
    let (mut player, witness, _) = start(context, arguments)?;
    player.wait_for("Enter to unplug")?;
    let seen = eventually(|| witness.output().and_then(|seen| is_whole(&seen).map(|()| seen)))?;
    player.press_enter()?;
    player.exits(0).map(|_| seen)
}

fn at(time: u64, events: Vec<Event>) -> impl Iterator<Item = (u64, Event)> {
    events.into_iter().map(move |event| (time, event))
}

fn lifts(count: usize) -> impl Fn(&str) -> anyhow::Result<()> {
    move |seen| {
        let events = events_in(seen);
        same(events.iter().filter(|(_, event)| *event == (ID, -1)).count(), count)?;
        same(events.last().map(|&(_, (code, _))| code), Some(REPORT))
    }
}

/// Only bounds that hold on any machine: it cannot be early, and does not take the hour.
fn pace(context: &TestContext) -> anyhow::Result<()> {
    let press = at(0, down(0, [1, 1])).chain(at(HOUR, up(0)));
    context.shell.write_file("hour.evemu", as_evemu(&touchscreen("Panel"), press))?;
    let (_player, witness, start) = start(context, "--speed 1800 hour.evemu")?;
    eventually(|| lifts(1)(&witness.output()?))?;
    ensure!(start.elapsed().as_secs() >= 2, "the lift came early");
    let (held, _) = events_in(&witness.output()?).pop().context("there are events")?;
    println!("an hour at --speed 1800 took {} ms", held / 1000);
    Ok(())
}

fn stopped(context: &TestContext) -> anyhow::Result<()> {
    let hold = at(0, [down(0, [1, 1]), down(4, [2, 2])].concat()).chain(at(HOUR, up(0)));
    context.shell.write_file("hold.evemu", as_evemu(&touchscreen("Panel"), hold))?;
    let (mut player, mut witness, _) = start(context, "hold.evemu")?;
    witness.wait_for("0036 0002")?;
    player.signal("INT")?;
    says(&player.wait_for("Enter to unplug")?, "all fingers are lifted")?;
    eventually(|| lifts(2)(&witness.output()?))?;
    says(&witness.output()?, "0001 014a 0000")?;
    interrupt(player).map(drop)
}

fn android_log(context: &TestContext) -> anyhow::Result<()> {
    let typing = vec![(KEY_A, 1), (REPORT, 0), (KEY_A, 0), (REPORT, 0)];
    let tap = vec![(ID, 7), (X, 40), (Y, 50), (REPORT, 0), (ID, -1), (REPORT, 0)];
    let line =
        |((kind, code), value): Event| format!("[ 12.000000] {kind:04x} {code:04x} {value:08x}\n");
    context.shell.write_file(
        "getevent.txt",
        [typing, tap.clone()].concat().into_iter().map(line).collect::<String>(),
    )?;

    says(&context.start("play getevent.txt")?.exits(2)?, "--axes")?;
    let seen = play(context, "--axes 1000x1000 getevent.txt", lifts(1))?;
    same(events_in(&seen).into_iter().map(|(_, event)| event).collect::<Vec<_>>(), tap)?;
    ensure!(!seen.contains("KEY_A"), "the device can type:\n{seen}");
    ["INPUT_PROP_DIRECT", "BTN_TOUCH", "ABS_MT_SLOT"].iter().try_for_each(|it| says(&seen, it))
}

fn live_archive(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    panel.send(&[down(3, [300, 400]), up(3)].concat())?;
    let recorder = context.record("")?;
    panel.send(&[down(3, [300, 400]), up(3)].concat())?;
    interrupt(recorder)?;

    context.shell.write_file("seen.evemu", play(context, "out.touch", lifts(1))?)?;
    same(context.touches_in("seen.evemu")?, ["300,400", "ended"])
}
