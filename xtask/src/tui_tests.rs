//! `cargo xtask tui-tests`: the real program in a real terminal, used as a person would.

use std::fs;
use std::path::Path;

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::demo_terminal::DemoTerminal;
use crate::tally::Tally;
use crate::wait::eventually;
use crate::workspace::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Args {}

type Test = fn(&DemoTerminal) -> anyhow::Result<()>;

const TESTS: &[(&str, Test)] = &[
    ("browse to a lost tap, and read its reason", lost_tap),
    ("edit the layout, and see it fixed", fixing),
    ("record with the mouse, and replay to the same actions", mouse_recording),
    ("inspect a cancellation, and hit-test with a click", inspecting),
    ("the demo opens the browser, which follows the window's size", demo),
    ("a signal leaves the terminal as it was", signals),
    ("a panic leaves the terminal as it was, with its message", panicking),
    ("Ctrl-Z gives the terminal back, and fg takes it again", suspending),
    ("NO_COLOR leaves no colour", colourless),
];

const BROWSE: &str = "touchtrace browse before.toml after.toml recordings";

pub(crate) fn run(_: Args) -> anyhow::Result<()> {
    let program = workspace::build_touchtrace(&workspace::shell()?, Profile::Dev)?;
    let mut tally = Tally::default();
    for (name, test) in TESTS {
        tally.record(name, DemoTerminal::start(&program, [160, 48]).and_then(|it| test(&it)));
    }
    tally.finish()
}

fn lost_tap(terminal: &DemoTerminal) -> anyhow::Result<()> {
    // With one job, a comparison that counted on the main thread would never end.
    terminal.enter(&format!("{BROWSE} --jobs 1"))?;
    terminal.click(r#""Pay now" no longer fires placeOrder"#)?;
    terminal.tmux.wait_for(r#"is inside "Pay now" but"#)?;
    terminal.tmux.wait_for("caused by  footer.frame")?;
    terminal.tmux.keys(&["Enter"])?;
    terminal.tmux.wait_for("Timeline")?;
    terminal.tmux.wait_for(r#"is inside "Pay now" but"#)?;
    terminal.tmux.keys(&["q"])?;
    terminal.tmux.wait_for("caused by")?;
    terminal.quit()
}

fn fixing(terminal: &DemoTerminal) -> anyhow::Result<()> {
    let (after, draft) = (terminal.path("after.toml"), terminal.path("after.toml~"));
    let broken = fs::read_to_string(&after)?;
    terminal.enter(BROWSE)?;
    terminal.click(r#""Pay now" no longer fires placeOrder"#)?;
    terminal.tmux.wait_for("caused by  footer.frame")?;

    fs::write(&after, broken.replace("[0, 714, 390, 64]", "[0, 714, 390, 130"))?;
    terminal.tmux.wait_for("A layout cannot be read")?;
    terminal.tmux.wait_for("caused by  footer.frame")?;

    fs::write(&draft, broken.replace("[0, 714, 390, 64]", "[0, 714, 390, 130]"))?;
    fs::rename(&draft, &after)?;
    terminal.tmux.wait_for(r#"fixed  "Pay now""#)?;

    fs::copy(terminal.path("before.toml"), &after)?;
    terminal.tmux.wait_for("All fixed")?;
    terminal.quit()
}

fn mouse_recording(terminal: &DemoTerminal) -> anyhow::Result<()> {
    terminal.enter("touchtrace record -o clicks.touch --layout before.toml --mouse")?;
    terminal.tmux.wait_for("● recording")?;
    for (button, action) in [("Pay now", "placeOrder"), ("Payment card", "chooseCard")] {
        terminal.click(button)?;
        terminal.tmux.wait_for(action)?;
    }
    terminal.quit()?;

    let summary =
        terminal.output(&["replay", "before.toml", "clicks.touch", "--summary", "--json"])?;
    let actions = &serde_json::from_str::<serde_json::Value>(&summary)?["actions"];
    ensure!(
        *actions == serde_json::json!({ "placeOrder": 1, "chooseCard": 1 }),
        "it replays to {actions}"
    );
    Ok(())
}

fn inspecting(terminal: &DemoTerminal) -> anyhow::Result<()> {
    fs::write(terminal.path("card.gestures"), "tap 5 5\ntap 200 670")?;
    terminal.enter("touchtrace inspect after.toml card.gestures")?;
    terminal.tmux.wait_for("Gesture 1 of 2")?;
    terminal.tmux.keys(&["c"])?;
    terminal.tmux.wait_for("Gesture 2 of 2")?;
    terminal.tmux.wait_for("Payment card: cancelled")?;
    terminal.click("Voucher code")?;
    terminal.tmux.wait_for(r#"hits "Voucher code""#)?;
    terminal.quit()
}

fn demo(terminal: &DemoTerminal) -> anyhow::Result<()> {
    terminal.enter("touchtrace demo")?;
    terminal.tmux.wait_for("fixed by")?;
    terminal.tmux.run(&["resize-window", "-x", "40", "-y", "10"])?;
    terminal.tmux.wait_for("too small")?;
    terminal.tmux.run(&["resize-window", "-x", "80", "-y", "24"])?;
    terminal.tmux.wait_for("fixed by")?;
    terminal.quit()
}

fn signals(terminal: &DemoTerminal) -> anyhow::Result<()> {
    for (signal, status) in [("TERM", 143), ("HUP", 129), ("INT", 130)] {
        // An outer shell reports the status: an interactive one gives up a line that SIGINT ended.
        terminal.enter(&format!(
            r#"clear; sh -c "sh -c 'echo \$\$ > pid; exec {BROWSE}'; echo ended \$?""#
        ))?;
        terminal.tmux.wait_for("fixed by")?;
        let (shell, pid) = (Shell::new()?, fs::read_to_string(terminal.path("pid"))?);
        let kill = format!("kill -{signal} {pid}");
        cmd!(shell, "sh -c {kill}").quiet().run()?;
        terminal.tmux.wait_for(&format!("ended {status}"))?;
        is_restored(terminal).with_context(|| format!("after SIG{signal}"))?;
    }
    Ok(())
}

/// Nothing is known to make the program panic, so a test of its library plants a fault.
fn panicking(terminal: &DemoTerminal) -> anyhow::Result<()> {
    let arguments = ["test", "--workspace", "--lib", "--no-run"];
    let tests = workspace::build(&workspace::shell()?, &arguments, "touchtrace_tui")?;
    std::os::unix::fs::symlink(tests, terminal.path("tests"))?;
    terminal.enter("RUST_BACKTRACE=0 ./tests an_app_panics --ignored --nocapture")?;
    terminal.tmux.wait_for("1 passed")?;
    terminal.tmux.wait_for("a planted fault")?;
    is_restored(terminal)
}

fn suspending(terminal: &DemoTerminal) -> anyhow::Result<()> {
    // Under a script, the prompt comes back only if the script is stopped too.
    terminal.enter(&format!("sh -c '{BROWSE}; true'"))?;
    terminal.tmux.wait_for("fixed by")?;
    terminal.tmux.keys(&["C-z"])?;
    terminal.tmux.wait_for("Stopped")?;
    is_restored(terminal)?;
    terminal.enter("fg")?;
    terminal.tmux.wait_for("fixed by")?;
    terminal.quit()?;
    is_restored(terminal)
}

fn colourless(terminal: &DemoTerminal) -> anyhow::Result<()> {
    for (setting, is_coloured) in [("NO_COLOR=", true), ("NO_COLOR=1", false)] {
        terminal.enter(&format!("clear; {setting} {BROWSE}"))?;
        terminal.tmux.wait_for("fixed by")?;
        let screen = terminal.coloured_screen()?;
        ensure!(screen.contains("38;5;") == is_coloured, "with {setting}:\n{screen}");
        ensure!(screen.contains("\x1b[7m"), "with {setting}, no row is highlighted:\n{screen}");
        terminal.quit()?;
    }
    Ok(())
}

/// On the main screen, with a cursor, without mouse reports, and with the line settings it had.
fn is_restored(terminal: &DemoTerminal) -> anyhow::Result<()> {
    let format = "#{alternate_on} #{cursor_flag} #{mouse_any_flag}";
    let flags = terminal.tmux.run(&["display-message", "-p", format])?;
    ensure!(flags.trim() == "0 1 0", "{format} is {flags}");
    let read = |path: &Path| fs::read_to_string(path).context("stty has not run");
    terminal.enter("stty -g > settings.now")?;
    eventually(|| {
        let [first, now] =
            ["settings.first", "settings.now"].map(|name| read(&terminal.path(name)));
        ensure!(first? == now?, "the line settings differ");
        Ok(())
    })?;
    Ok(fs::remove_file(terminal.path("settings.now"))?)
}
