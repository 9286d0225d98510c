//! The full-screen commands without a terminal. `cargo xtask tui-tests` runs them in one.

use crate::Folder;

const FILES: [(&str, &str); 2] = [("a.toml", "size = [390, 844]"), ("a.gestures", "tap 5 5")];

#[test]
fn inspect_without_a_terminal_points_to_replay() {
    let ran = Folder::with(&FILES).run("inspect a.toml a.gestures").exits(2);
    assert_eq!(ran.remarks("needs a terminal").remarks("`touchtrace replay`").stdout, "");
}

#[test]
fn browse_without_a_terminal_points_to_diff() {
    let ran = Folder::with(&FILES).run("browse a.toml a.toml a.gestures").exits(2);
    assert_eq!(ran.remarks("needs a terminal").remarks("`touchtrace diff`").stdout, "");
}
