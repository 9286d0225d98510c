//! Recording when all goes well.

use anyhow::{Context, ensure};
use xshell::cmd;

use super::Test;
use super::context::{TestContext, events_in, interrupt, same, says};
use super::panel::*;
use crate::wait::eventually;

pub(super) const TESTS: &[Test] = &[
    ("SIGTERM finishes an archive that only its owner reads", terminated),
    ("an archive is replaced only with --force", no_overwriting),
    ("a finger that is already down is no touch, but its slot's values count", already_down),
    ("--grab keeps touches from other readers", grab),
    ("memory is flat over ten million events", flat_memory),
];

fn terminated(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    let recorder = context.record("")?;
    // While it is stopped, so that the events still wait in the kernel when the signal comes.
    recorder.signal("STOP")?;
    panel.send(&[tap([1, 2]), down(0, [3, 4])].concat())?;
    recorder.signal("TERM")?;
    recorder.signal("CONT")?;
    says(&recorder.exits(0)?, "recorded 2 touches, 13 events in out.touch")?;
    same(cmd!(context.shell, "stat --format=%a out.touch").read()?, "600")?;
    context.recorded(&["1,2", "ended", "3,4", "cancelled"])
}

fn no_overwriting(context: &TestContext) -> anyhow::Result<()> {
    let _panel = context.plug_in(&touchscreen("Panel"))?;
    context.shell.write_file("out.touch", "precious")?;
    says(&context.start("record -o out.touch")?.exits(2)?, "--force")?;
    context.start("record -o out.touch --force --device /dev/null")?.exits(2)?;
    same(context.shell.read_file("out.touch")?, "precious")?;

    context.start("record -o out.touch --force --duration 0.1")?.exits(0)?;
    same(cmd!(context.shell, "stat --format=%a out.touch").read()?, "600")?;
    context.recorded(&[])
}

fn already_down(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    panel.send(&[tap([700, 800]), down(3, [300, 400])].concat())?;
    let recorder = context.record("")?;
    // The kernel repeats neither the current slot nor a position that a slot already has.
    panel.send(
        &[drag(3, [310, 400]), up(3), down(3, [310, 500]), up(3), tap([700, 800])].concat(),
    )?;
    interrupt(recorder)?;
    context.recorded(&["310,500", "ended", "700,800", "ended"])
}

fn grab(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    let mut desktop = context.witness(&panel.node)?;
    let recorder = context.record("--grab")?;
    says(&context.start("record -o second.touch")?.exits(2)?, "another program has grabbed")?;
    panel.send(&tap([111, 1]))?;
    interrupt(recorder)?;
    panel.send(&tap([222, 1]))?;

    let seen = events_in(&desktop.wait_for("0035 0222")?);
    ensure!(!seen.iter().any(|&(_, event)| event == (X, 111)), "the desktop got the grabbed tap");
    context.recorded(&["111,1", "ended"])
}

fn flat_memory(context: &TestContext) -> anyhow::Result<()> {
    const EVENTS: usize = 10_000_000;
    /// A byte kept for every eight events would be more.
    const SLACK_KIB: usize = 1024;

    let panel = context.plug_in(&touchscreen("Panel"))?;
    // Without priority, it reads a burst at a time and not a frame at a time.
    let mut recorder = context.start("record -o out.touch")?;
    recorder.wait_for("Ctrl-C stops")?;
    let counter = |file: &str, name: &str| -> anyhow::Result<usize> {
        let text = std::fs::read_to_string(format!("/proc/{}/{file}", recorder.id()))?;
        let line = text.lines().find_map(|line| line.strip_prefix(name));
        Ok(line
            .and_then(|line| line.split_whitespace().next())
            .context("no such counter")?
            .parse()?)
    };

    let burst = ten_fingers();
    let (encoded, read_before) = (encode(&burst), counter("io", "rchar:")?);
    let (mut sent, mut early_peak) = (0, None);
    while sent < EVENTS {
        panel.send_encoded(&encoded)?;
        sent += burst.len();
        eventually(|| same(counter("io", "rchar:")? - read_before, sent * EVENT_BYTES))?;
        if early_peak.is_none() && sent >= EVENTS / 10 {
            early_peak = Some(counter("status", "VmHWM:")?);
        }
    }
    let (early_peak, peak) =
        (early_peak.context("a tenth was sent")?, counter("status", "VmHWM:")?);
    println!("peak memory: {early_peak} KiB after a million events, {peak} KiB after ten million");
    ensure!(peak <= early_peak + SLACK_KIB, "memory grew");

    interrupt(recorder)?;
    let info = context.info("out.touch")?;
    same(&info["events"], sent)?;
    same(&info["touches"], sent / burst.len() * 10)?;
    same(&info["damaged"], false)
}

/// Ten fingers land, move and lift. It fits the kernel's queue, and every event changes a value, so
/// that the kernel passes each on, also when it is sent again.
fn ten_fingers() -> Vec<Event> {
    let frame = |changes: &dyn Fn(i32) -> Vec<Event>| -> Vec<Event> {
        let finger = |slot| [vec![(SLOT, slot)], changes(slot)].concat();
        (1..=10).flat_map(finger).chain([(REPORT, 0)]).collect()
    };
    let landing = frame(&|slot| vec![(ID, slot), (X, slot * 50), (Y, 1)]);
    let moves = (1..120).flat_map(|step| frame(&|slot| vec![(X, slot * 50 + step), (Y, step * 7)]));
    landing.into_iter().chain(moves).chain(frame(&|_| vec![(ID, -1)])).collect()
}
