//! Recording when something goes wrong.

use std::time::Instant;

use anyhow::ensure;
use xshell::cmd;

use super::Test;
use super::context::{TestContext, interrupt, same, says};
use super::panel::*;
use crate::wait::eventually;

pub(super) const TESTS: &[Test] = &[
    ("SYN_DROPPED cancels what it makes uncertain, and the slots are read again", dropped),
    ("unplugging finishes the archive", unplugged),
    ("kill -9 loses nothing of a finger that has gone still", killed),
    ("a full disk stops the recording, and keeps what came before", full_disk),
];

fn dropped(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    let recorder = context.record("")?;
    panel.send(&down(0, [100, 100]))?;
    eventually(|| same(&context.info("out.touch")?["touches"], 1))?;

    recorder.signal("STOP")?;
    let stat = format!("/proc/{}/stat", recorder.id());
    eventually(|| says(&std::fs::read_to_string(&stat)?, ") T "))?;
    // Lost: a lift, a whole tap, a landing, and which slot is the current one.
    panel.send(&[up(0), tap([250, 350]), down(2, [500, 500])].concat())?;
    panel.send(
        &(0..5000).flat_map(|step| drag(2, [600 + step % 2, 700 + step % 2])).collect::<Vec<_>>(),
    )?;
    recorder.signal("CONT")?;
    eventually(|| says(&context.exported()?, " 0000 0003 "))?;

    // Neither tap has a position: the kernel knows that its slot has that one already.
    panel.send(&[up(2), down(2, [601, 701]), up(2), tap([250, 350])].concat())?;
    says(&interrupt(recorder)?, "warning: the kernel dropped events (SYN_DROPPED) in 1 place")?;
    same(
        context.touches_in("out.touch")?,
        ["100,100", "cancelled", "601,701", "ended", "250,350", "ended"],
    )
}

fn unplugged(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    let recorder = context.record("")?;
    panel.send(&[tap([1, 2]), down(0, [3, 4])].concat())?;
    eventually(|| same(&context.info("out.touch")?["touches"], 2))?;
    drop(panel);
    says(&recorder.exits(0)?, "was unplugged")?;
    context.recorded(&["1,2", "ended", "3,4", "cancelled"])
}

fn killed(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    let recorder = context.record("")?;
    let size = || anyhow::Ok(context.path("out.touch").metadata()?.len());
    let (empty, sent) = (size()?, Instant::now());
    panel.send(&[tap([1, 2]), down(0, [3, 4])].concat())?;
    eventually(|| same(size()? > empty, true))?;
    // Shown and not asserted, since an emulated machine can stall for any time.
    println!("the still finger was in the file within {} ms", sent.elapsed().as_millis());
    eventually(|| same(&context.info("out.touch")?["touches"], 2))?;
    drop(recorder);

    same(&context.info("out.touch")?["damaged"], true)?;
    same(context.touches_in("out.touch")?, ["1,2", "ended", "3,4", "cancelled"])
}

fn full_disk(context: &TestContext) -> anyhow::Result<()> {
    context.shell.create_dir("disk")?;
    cmd!(context.shell, "mount -t tmpfs -o size=32k small disk").quiet().run()?;
    let filled = fill_disk(context);
    cmd!(context.shell, "umount disk").quiet().run()?;
    filled
}

fn fill_disk(context: &TestContext) -> anyhow::Result<()> {
    const TAPS_A_ROUND: u64 = 100;
    let panel = context.plug_in(&touchscreen("Panel"))?;
    let mut recorder = context.start("record -o disk/out.touch")?;
    recorder.wait_for("Ctrl-C stops")?;
    let touches = || anyhow::Ok(context.info("disk/out.touch")?["touches"].as_u64().unwrap_or(0));

    // Each round is on the disk before the next is sent, so only the last may be lost.
    let (round, mut safe) =
        ((0..TAPS_A_ROUND as i32).flat_map(|at| tap([at, at])).collect::<Vec<_>>(), 0);
    let is_full = || anyhow::Ok(recorder.output()?.contains("error"));
    while !is_full()? {
        ensure!(safe < 100 * TAPS_A_ROUND, "the disk never filled");
        panel.send(&round)?;
        eventually(|| same(is_full()? || touches()? == safe + TAPS_A_ROUND, true))?;
        safe += if is_full()? { 0 } else { TAPS_A_ROUND };
    }
    let complaint = recorder.exits(2)?;
    says(&complaint, "disk/out.touch: No space left on device")?;
    says(&complaint, "all but its last second can be read")?;
    ensure!(safe > 0 && touches()? >= safe, "{safe} touches were safe, but {} remain", touches()?);
    same(&context.info("disk/out.touch")?["damaged"], true)
}
