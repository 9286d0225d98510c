//! Which device is recorded, and who may.

use anyhow::ensure;
use xshell::cmd;

use super::Test;
use super::context::{TestContext, events_in, interrupt, same, says};
use super::panel::*;

pub(super) const TESTS: &[Test] = &[
    ("the only touchscreen is chosen, beside a pen and a keyboard", only_touchscreen),
    ("several touchscreens get a picker, and the count is live", several_touchscreens),
    ("a pen is recorded only when asked for, and hovers", pen_when_asked),
    ("a keyboard is refused", keyboard),
    ("typing on a touchscreen with keys leaves no trace", touchscreen_with_keys),
    ("without permission, each command says how to get it", no_permission),
    ("the udev rule opens touchscreens alone", udev_rule),
];

const NOBODY: [&str; 4] = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"];

fn only_touchscreen(context: &TestContext) -> anyhow::Result<()> {
    says(&context.start("record -o out.touch")?.exits(2)?, "no touchscreen was found")?;
    let _others = [context.plug_in(&pen())?, context.plug_in(&with_keyboard("Test Keys", &[]))?];
    let panel = context.plug_in(&touchscreen("Tëst 触摸屏"))?;

    let listing = context.ask("devices")?;
    let rows: Vec<Vec<_>> =
        listing.lines().map(|row| row.split_whitespace().skip(1).collect()).collect();
    same(rows, [["pen", "ready", "Test", "Pen"], ["touchscreen", "ready", "Tëst", "触摸屏"]])?;
    says(&context.ask("devices --all")?, "keyboard     not recorded   Test Keys")?;

    let recorder = context.record("")?;
    panel.send(&tap([100, 200]))?;
    says(&interrupt(recorder)?, "recording Tëst 触摸屏")?;
    context.recorded(&["100,200", "ended"])
}

fn several_touchscreens(context: &TestContext) -> anyhow::Result<()> {
    let (left, right) =
        (context.plug_in(&touchscreen("Left"))?, context.plug_in(&touchscreen("Right"))?);
    says(&context.start("record -o out.touch")?.exits(2)?, "choose one with --device")?;

    let terminal = context.in_terminal("record -o out.touch")?;
    terminal.wait_for("Record which device? [1-2]")?;
    terminal.keys(&["7", "Enter", "2", "Enter"])?;
    terminal.wait_for("recording Right")?;
    left.send(&tap([1, 1]))?;
    right.send(&tap([2, 2]))?;
    terminal.wait_for("1 touch, 8 events")?;
    terminal.keys(&["C-c"])?;
    terminal.wait_for("exit 0")?;
    context.recorded(&["2,2", "ended"])
}

fn pen_when_asked(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&pen())?;
    says(&context.start("record -o out.touch")?.exits(2)?, "to record the pen, give --device")?;

    let recorder = context.record("--device pen")?;
    panel.send(&[(PEN, 1), (ABS_X, 10), (ABS_Y, 20), (REPORT, 0), (ABS_X, 30), (REPORT, 0)])?;
    panel.send(&[(TOUCH, 1), (REPORT, 0), (TOUCH, 0), (REPORT, 0), (PEN, 0), (REPORT, 0)])?;
    interrupt(recorder)?;
    context.recorded(&["30,20", "ended"])?;

    let hover = "size = [1000, 1000]\n[[recognizer]]\nid = 'near'\nview = 'window'\nkind = 'hover'";
    context.shell.write_file("hover.toml", hover)?;
    let trace = context.replay("hover.toml", "out.touch")?;
    ensure!(
        trace.iter().any(|it| it["recognizer"] == "near" && it["state"] == "began"),
        "no hover"
    );
    Ok(())
}

fn keyboard(context: &TestContext) -> anyhow::Result<()> {
    let keys = context.plug_in(&with_keyboard("Typewriter", &[]))?;
    for device in ["typewriter", &keys.node.to_string_lossy()] {
        let refusal = context.start(&format!("record -o out.touch --device {device}"))?.exits(2)?;
        says(&refusal, "keyboards are never recorded")?;
    }
    same(context.path("out.touch").exists(), false)
}

fn touchscreen_with_keys(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&with_keyboard("Both", &[TOUCH, ABS_X, ABS_Y, SLOT, X, Y, ID]))?;
    let recorder = context.record("")?;
    panel.send(&[(SCAN, 4), (KEY_A, 1), (REPORT, 0), (SCAN, 4), (KEY_A, 0)])?;
    panel.send(&tap([5, 6]))?;
    says(&interrupt(recorder)?, "also has keys; they are not recorded")?;

    let kept: Vec<_> =
        events_in(&context.exported()?).into_iter().map(|(_, (code, _))| code).collect();
    same(kept, [ID, X, Y, TOUCH, REPORT, ID, TOUCH, REPORT])
}

fn no_permission(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Locked"))?;
    context.shell.write_file(
        "tap.evemu",
        super::context::as_evemu(&touchscreen("Locked"), (0..).zip(tap([1, 1]))),
    )?;
    cmd!(context.shell, "chmod 777 .").quiet().run()?;

    let listing = context.start_under(&NOBODY, "devices")?.exits(0)?;
    says(&listing, "touchscreen  no permission  Locked")?;
    says(&listing, "/etc/udev/rules.d/70-touchtrace.rules")?;
    let refusal = context.start_under(&NOBODY, "record -o out.touch")?.exits(2)?;
    says(&refusal, &format!("{}: permission denied", panel.node.display()))?;
    says(&refusal, "/etc/udev/rules.d/70-touchtrace.rules")?;
    says(&context.start_under(&NOBODY, "play tap.evemu")?.exits(2)?, "run the command with sudo")?;
    same(context.path("out.touch").exists(), false)?;

    let sudo = ["env", "SUDO_UID=65534", "SUDO_GID=65534"];
    context.start_under(&sudo, "record -o mine.touch --duration 0.01")?.exits(0)?;
    same(cmd!(context.shell, "stat --format=%u:%a mine.touch").read()?, "65534:600")?;

    // Reading is all that recording needs.
    let node = &panel.node;
    cmd!(context.shell, "chmod o+r {node}").quiet().run()?;
    context.start_under(&NOBODY, "record -o out.touch --duration 0.01")?.exits(0)?;
    context.recorded(&[])
}

fn udev_rule(context: &TestContext) -> anyhow::Result<()> {
    context
        .shell
        .write_file("udev/rules.d/70-touchtrace.rules", context.ask("devices --udev-rule")?)?;
    let both = with_keyboard("Both", &[TOUCH, ABS_X, ABS_Y, SLOT, X, Y, ID]);
    for (description, opened) in
        [(touchscreen("Panel"), true), (with_keyboard("Keys", &[]), false), (both, false)]
    {
        let panel = context.plug_in(&description)?;
        let device =
            format!("/sys/class/input/{}", panel.node.strip_prefix("/dev/input")?.display());
        // In a mount namespace, so that the machine's own udev sees neither the rule nor its tags.
        let script = "mount --bind udev /etc/udev && mount -t tmpfs empty /run && \
                      udevadm test --resolve-names=never \"$0\"";
        let properties = cmd!(context.shell, "unshare --mount sh -c {script} {device}")
            .ignore_stderr()
            .read()?;
        says(&properties, "ID_INPUT=1")?;
        ensure!(
            properties.contains(":uaccess:") == opened,
            "opened is not {opened}:\n{properties}"
        );
    }
    Ok(())
}
