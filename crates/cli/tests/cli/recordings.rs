//! `info`, `import` and `export`, and how every command finds its recordings.

use std::fs::{self, File};

use serde_json::json;
use touchtrace_capture::{Cause, Options, Phase, Recording, Space};

use crate::{Folder, Ran, workspace_file};

const HEADER: &str = "\
N: Synthetic touchscreen
I: 0018 0001 0002 0003
P: 02 00 00 00 00 00 00 00
B: 03 00 00 00 00 00 00 60 02
A: 35 0 799 0 0 0
A: 36 0 479 0 0 0
A: 39 0 65535 0 0 0
";

const TAP: &str = "\
E: 1.000000 0003 0039 0001
E: 1.000000 0003 0035 0340
E: 1.000000 0003 0036 0242
E: 1.000007 0000 0000 0000
E: 1.080000 0003 0039 -001
E: 1.080007 0000 0000 0000
";

const MOUSE: &str = "E: 0.000001 0002 0000 5\nE: 0.000001 0000 0000 0\n";

const GETEVENT: &str = "\
[ 1.000000] 0003 0039 00000001
[ 1.000000] 0003 0035 00000154
[ 1.000000] 0003 0036 000000f2
[ 1.000000] 0000 0000 00000000
";

const LISTING: &str = "\
add device 1: /dev/input/event2
  name:     \"panel\"
  events:
    ABS (0003): 0035  : value 0, min 0, max 1079, fuzz 0, flat 0, resolution 0
                0036  : value 0, min 0, max 2399, fuzz 0, flat 0, resolution 0
";

fn with_a_tap() -> Folder {
    Folder::with(&[("tap.evemu", &[HEADER, TAP].concat())])
}

fn widest_x(folder: &Folder, arguments: &str) -> serde_json::Value {
    folder.run(&format!("info --json {arguments}")).exits(0).json()["axes"]["x"][1].clone()
}

#[test]
fn info_describes_a_recording() {
    let ran = with_a_tap().run("info tap.evemu").exits(0);
    let report = "\
tap.evemu
  format    evemu
  device    Synthetic touchscreen
  kind      touchscreen, multi-touch protocol B
  axes      x 0 to 799, y 0 to 479
  duration  0.080 s
  events    6
  frames    2
  touches   1
  damaged   no
";
    assert_eq!((&*ran.stdout, &*ran.stderr), (report, ""));
}

#[test]
fn info_names_what_is_no_touchscreen_and_reads_a_header_alone() {
    let folder = Folder::with(&[("mouse", MOUSE), ("header", HEADER)]);
    folder.run("info mouse").exits(0).prints("mouse, not a touchscreen");
    assert_eq!(folder.run("info header --json").exits(0).json()["events"], 0);
}

#[test]
fn bad_files_are_errors_that_name_the_cause() {
    let folder = Folder::with(&[("empty", ""), ("notes", "Dear diary"), ("a.gestures", "tpa 1 1")]);
    folder.run("info missing").exits(2).remarks("missing: No such file");
    folder.run("info empty").exits(2).remarks("empty: the file is empty");
    folder.run("info notes").exits(2).remarks("notes: not a recording");
    folder
        .run("info a.gestures")
        .exits(2)
        .remarks("a.gestures:1: unknown verb; did you mean `tap`");
    folder.run("info notes --axes 100").exits(2).remarks("such as 1080x1920");
}

#[test]
fn in_a_folder_one_bad_file_hides_nothing() {
    let folder = Folder::with(&[
        ("all/README", "Recorded on Monday"),
        ("all/broken.gestures", "tap 1 1\ntap"),
        ("all/deeper/tap.events", TAP),
        ("all/taps.gestures", "double-tap 1 1"),
        ("all/.hidden", TAP),
    ]);
    let ran = folder.run("info all --json").exits(2);
    let ran = ran.remarks("skipped all/README").remarks("all/broken.gestures:2:");
    assert_eq!(ran.json()["touches"], 3);
}

#[test]
fn an_archive_that_git_lfs_has_not_fetched_is_not_passed_by() {
    let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n";
    let folder =
        Folder::with(&[("all/a.touch", pointer), ("all/a.png", pointer), ("all/b", "tap 1 1")]);
    let ran = folder.run("info all").exits(2).remarks("all/a.touch: this is a Git LFS pointer");
    ran.remarks("skipped all/a.png");
}

#[test]
fn description_beside_a_log_is_found_unasked() {
    let folder = Folder::with(&[("pad.tap.events", TAP), ("pad.prop", HEADER), ("other", TAP)]);
    assert_eq!(widest_x(&folder, "pad.tap.events"), 799);
    assert_eq!(widest_x(&folder, "pad.tap.events --axes 100x100"), 99);
    assert_eq!(widest_x(&folder, "other"), json!(null));
    assert_eq!(widest_x(&folder, "other --description pad.prop"), 799);
    folder.run("info other --description pad.tap.events").exits(2).remarks("no axis ranges");
}

#[test]
fn only_getevent_listing_in_the_folder_is_used_and_named() {
    let folder = Folder::with(&[("log.txt", GETEVENT), ("phone.txt", LISTING)]);
    folder.run("info log.txt").exits(0).prints("x 0 to 1079").remarks("taken from phone.txt");
    folder.write("tablet.txt", LISTING);
    assert_eq!(widest_x(&folder, "log.txt"), json!(null));
}

#[test]
fn import_and_export_lose_nothing() {
    let folder = with_a_tap();
    folder.run("import tap.evemu -o tap.touch").exits(0).prints("6 events, 2 frames, 1 touch");
    folder.run("export tap.touch -o back.evemu").exits(0);
    let back = folder.read("back.evemu");
    assert!(back.ends_with(TAP) && HEADER.lines().all(|line| back.contains(line)), "{back}");
    assert_eq!(folder.run("export tap.touch -o -").exits(0).stdout, back);
}

#[test]
fn import_reads_standard_input_and_keeps_the_axes_given() {
    let folder = Folder::with(&[("log", &GETEVENT.repeat(3000))]);
    let mut import = folder.command();
    import.args(["import", "-", "--axes", "1080x2400", "-o", "log.touch"]);
    Ran::from(import.stdin(File::open(folder.path("log")).unwrap()))
        .exits(0)
        .prints("12000 events");
    assert_eq!(widest_x(&folder, "log.touch"), 1079);
}

#[test]
fn nothing_is_overwritten_unasked_or_left_half_written() {
    let folder = with_a_tap();
    folder.write("kept", "precious");
    folder.write("broken", [TAP, "E: 2.0 0003\n", TAP].concat());
    for command in ["import", "export"] {
        folder.run(&format!("{command} tap.evemu -o kept")).exits(2).remarks("--force");
        folder.run(&format!("{command} broken -o kept --force")).exits(2).remarks("broken:7:");
        assert_eq!(folder.read("kept"), "precious");
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
    }
    folder.run("import tap.evemu -o kept --force").exits(0);
    folder.run("info kept").exits(0).prints("archive");
}

#[test]
fn scripts_are_refused_by_name() {
    let folder = Folder::with(&[("taps", "tap 1 1")]);
    folder.run("import taps -o out").exits(2).remarks("taps: this is a gesture script");
    folder.run("export taps -o out").exits(2).remarks("taps: this is a gesture script");
}

#[cfg(unix)]
#[test]
fn archives_are_private() {
    use std::os::unix::fs::PermissionsExt;
    let folder = with_a_tap();
    folder.run("import tap.evemu -o tap.touch").exits(0);
    assert_eq!(folder.path("tap.touch").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn damage_is_said_and_import_repairs_it() {
    let folder = Folder::with(&[("taps", &[HEADER, &TAP.repeat(6000)].concat())]);
    folder.run("import taps -o taps.touch").exits(0);
    let mut archive = fs::read(folder.path("taps.touch")).unwrap();
    archive[50_000] ^= 1;
    folder.write("taps.touch", archive);

    let damaged =
        folder.run("info taps.touch --json").exits(0).remarks("damaged in 1 place").json();
    assert_eq!((&damaged["damaged"], &damaged["events"]), (&json!(true), &json!(36_000 - 15_874)));
    folder.run("import taps.touch -o repaired.touch").exits(0).prints("repaired");
    let repaired = folder.run("info repaired.touch --json").exits(0).json();
    assert_eq!((&repaired["damaged"], &repaired["touches"]), (&json!(false), &damaged["touches"]));
}

/// Runs `touchtrace` with at most 8 MiB of heap and a minute of processor time, feeding it `input`.
#[cfg(target_os = "linux")]
fn capped(
    folder: &Folder,
    line: &str,
    input: impl Iterator<Item = String>,
) -> (Option<i32>, String) {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let mut child = Command::new("sh")
        .args(["-c", &format!("ulimit -d 8192; ulimit -t 60; exec \"$0\" {line} 2>&1")])
        .arg(folder.command().get_program())
        .current_dir(folder.path(""))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // A refusal closes the pipe.
    input.map_while(|text| stdin.write_all(text.as_bytes()).ok()).for_each(drop);
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[cfg(target_os = "linux")]
#[test]
fn import_needs_less_memory_than_its_archive_takes() {
    let folder = Folder::with(&[]);
    let (status, said) = capped(&folder, "import - -o out", (0..170).map(|_| TAP.repeat(1000)));
    assert!(status == Some(0) && said.contains("1020000 events"), "{said}");
    assert!(folder.path("out").metadata().unwrap().len() > 8 << 20);
}

#[cfg(target_os = "linux")]
#[test]
fn input_past_a_limit_is_refused_within_a_cap_on_memory_and_time() {
    let folder = Folder::with(&[("huge", TAP), ("long.gestures", &"tap 1 1\n".repeat(40_000))]);
    let grow = |name, bytes| File::options().write(true).open(folder.path(name))?.set_len(bytes);
    let refuses = |line, input: &str, message: &str| {
        let endless = std::iter::repeat(input.repeat(1000)).take_while(|text| !text.is_empty());
        let (status, said) = capped(&folder, line, endless);
        assert!(status == Some(2) && said.contains(message), "{line}: {said}");
    };
    refuses("info -", "y\n", "not a recording");
    grow("huge", 1 << 30).unwrap();
    refuses("info huge", "", "huge:7: longer than the limit of 1 MiB");
    grow("huge", 65 << 30).unwrap();
    refuses("info huge", "", "larger than the limit of 64 GiB");
    grow("long.gestures", 65 << 20).unwrap();
    refuses("info long.gestures", "", "limit of 64 MiB");
}

#[test]
fn archive_of_version_1_still_opens() {
    let path = workspace_file("fixtures/archive-v1.touch");
    let recording = Recording::open(path, &Options::default()).unwrap();
    let device = recording.device().unwrap();
    assert_eq!((&*device.name, device.id), ("Synthetic touchscreen", [0x18, 1, 2, 3]));
    assert_eq!(device.position_axes().unwrap()[1], [-100, 1899, 0, 0, 10].into());
    let Space::Placed(placement) = recording.space().unwrap() else { panic!("it is placed") };

    let (mut frames, mut story) = (recording.frames().unwrap(), Vec::new());
    while let Some(frame) = frames.next_frame().unwrap() {
        let told = frame.contacts.iter().map(|it| (it.phase, placement.to_layout(it.x, it.y)));
        story.extend(told.map(|(phase, at)| (frame.time / 1000, phase, at)));
    }
    let expected = [
        (0, Phase::Down, [100., 200.]),
        (80, Phase::Up, [100., 200.]),
        (1000, Phase::Down, [140., 200.]),
        (1016, Phase::Move, [140., 210.]),
        (1016, Phase::Cancel(Cause::EventsLost), [140., 210.]),
        (3000, Phase::Down, [240., 300.]),
        (3080, Phase::Up, [240., 300.]),
    ];
    assert_eq!(story, expected);
    assert!(!frames.warnings().iter().any(touchtrace_capture::Warning::is_damage));
}

#[test]
fn script_of_version_1_still_opens() {
    let script = fs::read_to_string(workspace_file("fixtures/script-v1.gestures")).unwrap();
    let info = Folder::with(&[("all", &script)]).run("info all --json").exits(0).json();
    assert_eq!((&info["touches"], &info["duration"]), (&json!(15), &json!(8.816)));
}
