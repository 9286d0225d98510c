//! `record --layout`, with a touchscreen that lies over a real terminal.

use super::Test;
use super::context::{TestContext, same};
use super::panel::*;
use crate::wait::eventually;

pub(super) const TESTS: &[Test] = &[
    ("record --layout calibrates, and its archive replays to the buttons that lit", calibrated),
    ("record --layout leaves nothing if the device goes before calibration", abandoned),
];

const KEYPAD: &str = r#"size = [300, 600]
view = [
    { id = "North", kind = "button", frame = [20, 40, 120, 90], action = "up" },
    { id = "East", kind = "button", frame = [160, 250, 120, 90], action = "right" },
    { id = "South", kind = "button", frame = [20, 470, 120, 90], action = "down" },
    { id = "Hold", frame = [160, 470, 120, 90] },
]
recognizer = [{ id = "long", view = "Hold", kind = "long-press", action = "menu" }]
"#;

/// The terminal is a window somewhere on a panel that is mounted sideways.
fn over([column, row]: [usize; 2]) -> [i32; 2] {
    [900 - row as i32 * 17, 130 + column as i32 * 8]
}

fn calibrated(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    context.shell.write_file("keypad.toml", KEYPAD)?;
    let terminal = context.in_terminal("record -o out.touch --layout keypad.toml --grab")?;
    for mark in ["first mark", "second mark"] {
        terminal.wait_for(mark)?;
        let [column, row] = eventually(|| {
            let place = terminal.find("✚")?;
            same(place[1] < 20, mark == "first mark").map(|()| place)
        })?;
        panel.send(&tap(over([column, row])))?;
    }
    terminal.wait_for("● recording")?;

    let places = [terminal.find("South")?, terminal.find("North")?, terminal.find("Hold")?];
    for (place, name, action) in [(places[0], "South", "down"), (places[1], "North", "up")] {
        panel.send(&down(0, over([place[0] - 2, place[1]])))?;
        eventually(|| same(lit(&terminal.run(&["capture-pane", "-p", "-e"])?), [name]))?;
        panel.send(&up(0))?;
        terminal.wait_for(&format!("fires {action}"))?;
    }
    // A still finger sends nothing, so only the screen's own timer can recognize it.
    panel.send(&down(0, over([places[2][0] + 2, places[2][1] + 2])))?;
    terminal.wait_for("menu")?;
    panel.send(&up(0))?;
    terminal.keys(&["q"])?;
    terminal.wait_for("exit 0")?;

    let trace = context.replay("keypad.toml", "out.touch")?;
    let mut actions: Vec<_> = trace.iter().filter_map(|event| event["action"].as_str()).collect();
    actions.dedup();
    same(actions, ["down", "up", "menu"])?;
    same(&context.info("out.touch")?["touches"], 3)
}

/// The buttons whose names are in reverse video, in a screen with its escape codes.
fn lit(screen: &str) -> Vec<&'static str> {
    let (mut reversed, mut text) = (false, String::new());
    for (codes, shown) in screen.split("\x1b[").filter_map(|run| run.split_once('m')) {
        for code in codes.split(';') {
            reversed = code == "7" || (reversed && !matches!(code, "" | "0" | "27"));
        }
        text.push_str(if reversed { shown } else { " " });
    }
    ["North", "East", "South"].into_iter().filter(|name| text.contains(name)).collect()
}

fn abandoned(context: &TestContext) -> anyhow::Result<()> {
    let panel = context.plug_in(&touchscreen("Panel"))?;
    context.shell.create_dir("empty")?;
    let terminal = context.in_terminal("record -o empty/out.touch --layout glass.toml")?;
    terminal.wait_for("first mark")?;
    drop(panel);
    terminal.wait_for("nothing was recorded")?;
    same(context.shell.read_dir("empty")?.len(), 0)
}
