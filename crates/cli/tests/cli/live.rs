//! `devices`, `record`, `play` and `snapshot`, as far as they go without a device or a desktop.
//! `cargo xtask device-tests` and `snapshot-tests` go the rest of the way.

use crate::Folder;

const LAYOUT: (&str, &str) = ("screen.toml", "size = [390, 844]\n");

#[test]
fn the_udev_rule_names_touchscreens_alone() {
    let ran = Folder::with(&[]).run("devices --udev-rule").exits(0);
    let rules: Vec<_> = ran.stdout.lines().filter(|line| !line.starts_with('#')).collect();
    let [rule] = rules[..] else { panic!("there is not just one rule: {rules:?}") };
    assert!(rule.contains(r#"ENV{ID_INPUT_TOUCHSCREEN}=="1", ENV{ID_INPUT_KEYBOARD}!="1""#));
}

#[test]
fn the_mouse_needs_a_layout_and_a_terminal() {
    let folder = Folder::with(&[LAYOUT]);
    folder.run("record -o out.touch --mouse").exits(2).remarks("--layout");
    folder
        .run("record -o out.touch --mouse --layout screen.toml")
        .exits(2)
        .remarks("needs a terminal");
    folder.run("record -o out.touch --mouse --layout lost.toml").exits(2).remarks("lost.toml");
    assert!(!folder.path("out.touch").exists());
}

#[test]
fn numbers_that_mean_nothing_are_refused() {
    let folder = Folder::with(&[]);
    for number in ["0", "-1", "nan", "soon"] {
        folder.run(&format!("record -o out.touch --duration={number}")).exits(2).remarks("above 0");
        folder.run(&format!("play any.touch --speed={number}")).exits(2).remarks("above 0");
        folder.run(&format!("snapshot any --screen={number}x600")).exits(2).remarks("1920x1080");
    }
}

#[cfg(all(feature = "linux", target_os = "linux"))]
mod on_linux {
    use super::LAYOUT;
    use crate::{Folder, Ran};

    #[test]
    fn devices_lists_what_there_is_even_if_that_is_nothing() {
        assert!(Folder::with(&[]).run("devices --json").exits(0).json()["devices"].is_array());
    }

    #[test]
    fn a_device_that_is_none_leaves_the_output_alone() {
        let folder = Folder::with(&[LAYOUT, ("old.touch", "precious")]);
        let record = |flags| folder.run(&format!("record -o old.touch {flags}")).exits(2);
        record("--force --device no-such-panel").remarks("`touchtrace devices` lists");
        record("--force --device ./screen.toml").remarks("screen.toml: not an input device");
        record("--device ./screen.toml").remarks("old.touch: the file exists");
        assert_eq!(folder.read("old.touch"), "precious");
        assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
    }

    #[test]
    fn an_output_that_cannot_be_written_is_named() {
        let folder = Folder::with(&[LAYOUT, ("full/note.txt", "")]);
        let record =
            |output| folder.run(&format!("record --force --device ./screen.toml -o {output}"));
        record("nowhere/out.touch")
            .exits(2)
            .remarks("nowhere/out.touch: its folder does not exist");
        record("full").exits(2).remarks("full: not a regular file");
    }

    #[test]
    fn play_refuses_what_is_no_touchscreen_before_it_makes_a_device() {
        let typing = "0001 001e 00000001\n0000 0000 00000000\n";
        let folder = Folder::with(&[("tap.gestures", "tap 1 1\n"), ("typing.txt", typing)]);
        folder.run("play tap.gestures").exits(2).remarks("tap.gestures: this is a gesture script");
        folder.run("play typing.txt").exits(2).remarks("recorded from a keyboard");
    }

    #[test]
    fn snapshot_says_where_to_run_it_when_there_is_no_bus() {
        let folder = Folder::with(&[]);
        let nowhere = format!("unix:path={}", folder.path("no-bus").display());
        Ran::from(folder.command().args(["snapshot", "gedit"]).env("AT_SPI_BUS_ADDRESS", nowhere))
            .exits(2)
            .remarks("inside the desktop's session");
    }
}

#[cfg(not(all(feature = "linux", target_os = "linux")))]
#[test]
fn without_linux_each_command_says_why_it_is_missing() {
    let folder = Folder::with(&[LAYOUT]);
    let why = if cfg!(target_os = "linux") { "without its `linux` feature" } else { "needs Linux" };
    for line in [
        "devices",
        "record -o out.touch",
        "record -o out.touch --layout screen.toml",
        "play any.touch",
        "snapshot any",
    ] {
        folder.run(line).exits(2).remarks(why);
    }
}
