//! Recordings as people really have them, and the reasons given for a tap that does nothing.

use crate::Folder;

const SCREEN: &str = r#"size = [400, 800]
view = [
  { id = "pay", name = "Pay now", kind = "button", frame = [50, 175, 100, 50], action = "pay" },
  { id = "help", kind = "button", frame = [250, 575, 100, 50], action = "help" },
]
"#;
const PAY: [i64; 2] = [100, 200];
const HELP: [i64; 2] = [300, 600];

fn panel(width: u32, height: u32) -> String {
    format!(
        "N: Panel\nI: 0003 0001 0001 0001\nA: 35 0 {} 0 0 0\nA: 36 0 {} 0 0 0\n",
        width - 1,
        height - 1
    )
}

/// `35=1 36=2; 39=-1` is two frames of evemu events. The code 14a is a key, and others are axes.
fn frames(text: &str, start: usize) -> String {
    let frame = |(number, frame): (usize, &str)| {
        let event = |it: &str| {
            format!(
                "{} 0{}",
                if it.starts_with("14a") { "0001" } else { "0003" },
                it.replace('=', " ")
            )
        };
        let events = frame.split_whitespace().map(event).chain(["0000 0000 0".to_owned()]);
        events.map(|it| format!("E: {start}.{:02}0000 {it}\n", 5 * number)).collect::<String>()
    };
    text.split(';').enumerate().map(frame).collect()
}

fn tap(x: u32, y: u32, start: usize) -> String {
    frames(&format!("39=1 35={x} 36={y}; 39=-1"), start)
}

/// Where the touches land, and what is remarked.
#[track_caller]
fn replayed(layout: &str, recording: &str, flags: &str) -> (Vec<[i64; 2]>, String) {
    let folder = Folder::with(&[("screen", layout), ("touches", recording)]);
    let ran = folder.run(format!("replay screen touches --json {flags}").trim()).exits(0);
    let lines =
        ran.stdout.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let at = |hit: serde_json::Value| {
        [0, 1].map(|axis| hit["at"][axis].as_f64().unwrap().round() as i64)
    };
    (lines.filter(|line| line["event"] == "hit").map(at).collect(), ran.stderr)
}

#[track_caller]
fn lands(recording: &str, flags: &str, expected: &[[i64; 2]], remark: &str) {
    let (points, remarks) = replayed(SCREEN, recording, flags);
    assert_eq!(points, expected, "{remarks}");
    assert!(remarks.contains(remark) && remarks.is_empty() == remark.is_empty(), "{remarks}");
}

#[test]
fn each_run_in_a_log_keeps_its_own_ranges() {
    let log = [panel(400, 800), tap(100, 200, 0), panel(4000, 8000), tap(3000, 6000, 5)];
    lands(&log.concat(), "", &[PAY, HELP], "");
}

#[test]
fn prefixes_come_off_logs_and_scripts_but_comments_stay_comments() {
    let prefixed = |prefix: &str, text: &str| {
        text.lines().map(|it| format!("{prefix}{it}\n")).collect::<String>()
    };
    for prefix in
        ["> ", ">> ", "# ", "// ", "[09:41:07.123] ", "2024-05-01 09:41:07Z ", "> [ 12.5] "]
    {
        lands(&prefixed(prefix, &(panel(400, 800) + &tap(100, 200, 0))), "", &[PAY], "");
    }
    lands("> tap 100 200\n> # tap 1 1\n", "", &[PAY], "");
    lands("# input tap 1 1\ninput tap 100 200\n", "--axes 400x800", &[PAY], "");
}

#[test]
fn an_event_behind_a_prompt_is_read_and_one_behind_words_is_named() {
    lands(&format!("phone:/ $ {}", tap(100, 200, 0)), "--axes 400x800", &[PAY], "");
    let quoted = format!("it fails at E: 0.000000 0003 0035 7\n{}", tap(100, 200, 0));
    lands(&quoted, "--axes 400x800", &[PAY], "from line 1");
    lands(&tap(100, 200, 0).replace(" 100", " 100  <- here"), "--axes 400x800", &[PAY], "");
}

#[test]
fn a_finger_touches_only_while_it_is_on_the_glass() {
    let hovering =
        frames("39=1 35=300 36=600 3b=9; 35=100 36=200 3b=0; 3b=4; 35=300 36=600; 3b=0; 39=-1", 0);
    lands(&(panel(400, 800) + &hovering), "", &[PAY, HELP], "");
    let without_ids = frames("35=100 36=200 14a=1; 14a=0; 14a=1; 14a=0", 0);
    lands(&(panel(400, 800) + &without_ids), "", &[PAY, PAY], "");
}

#[test]
fn an_unsent_position_is_the_one_in_the_header() {
    let header = "# EVEMU 1.3\n#     Event code 0 (ABS_X)\n#       Value 100\nA: 00 0 399 0 0 0\nA: 01 0 799 0 0 0\n";
    lands(&format!("{header}{}", frames("01=200 14a=1; 14a=0", 0)), "", &[PAY], "");
}

#[test]
fn what_a_log_lacks_is_said() {
    let log = panel(400, 800) + &tap(100, 200, 0);
    lands(&log.replace("0.050000", "0.000000"), "", &[PAY], "no timestamps");
    lands(&log.replace("0000 0000 0\n", "0004 0005 0\n"), "", &[], "SYN_REPORT is missing");
    lands(&log, "--axes 800x1600", &[PAY], "--axes is not used");
    lands("tap 100 200", "--rotate 90", &[PAY], "--rotate is not used");
}

#[test]
fn a_panel_can_be_swapped_and_mirrored_and_is_turned_as_a_dump_says() {
    lands(&(panel(800, 400) + &tap(200, 100, 0)), "--swap-axes", &[PAY], "");
    let log = panel(400, 800) + &tap(299, 599, 0);
    lands(&log, "--mirror x --mirror y", &[PAY], "");
    let dump = r#"<hierarchy rotation="1"><node bounds="[0,0][800,400]"/></hierarchy>"#;
    assert_eq!(replayed(dump, &log, "").0, [[599, 100]]);
    assert_eq!(replayed(dump, &log, "--rotate 90").0, [[200, 299]]);
    assert_eq!(replayed(dump, "input tap 10 20", "--axes 800x400").0, [[10, 20]]);
}

#[test]
fn other_tools_touches_are_recordings() {
    let events = "-event4 TOUCH_DOWN +0.0s\t0 (0) 25.00/25.00 (20.00/40.00mm)\n event4 TOUCH_UP +0.1s\t0 (0)\n";
    lands(events, "", &[PAY], "");
    let sent = ["3 57 1", "3 53 200", "3 54 400", "0 0 0", "3 57 4294967295", "0 0 0"];
    lands(
        &sent.map(|it| format!("adb shell sendevent /dev/input/event1 {it}\n")).concat(),
        "--axes 800x1600",
        &[PAY],
        "",
    );
    let input =
        "adb -s 1 shell 'input tap 200 400; input text hi'\ninput touchscreen swipe 600 1200 0 0\n";
    lands(
        input,
        "--axes 800x1600",
        &[PAY, HELP],
        "skipped 1 step that cannot be replayed as touches: input text",
    );
    let actions = r#"[{"type": "pointer", "id": "a", "actions": [{"type": "pointerMove", "x": 100, "y": 200},
        {"type": "pointerDown"}, {"type": "pointerUp"}, {"type": "pointerMove", "origin": "pointer", "x": 200, "y": 400},
        {"type": "pointerDown"}, {"type": "pointerUp"}]}]"#;
    lands(actions, "", &[PAY, HELP], "");
    let flow = "appId: a\n---\n- launchApp\n- tapOn: pay.*\n- repeat:\n    times: 2\n    commands:\n      - tapOn: {point: '75%, 75%'}\n";
    lands(flow, "", &[PAY, HELP, HELP], "launchApp");
}

#[test]
fn adb_is_known_however_a_script_calls_it() {
    for adb in ["$ADB", "\"${ADB}\" -s $1", "%ADB%", "@adb", r"C:\sdk\ADB.exe", "$SDK/adb"] {
        let script = format!("rem adb shell input tap 1 1\n{adb} shell input tap 100 200\n");
        lands(&script, "--axes 400x800", &[PAY], "");
    }
}

#[test]
fn a_panel_that_libinput_takes_for_a_mouse_touches_while_its_button_is_down() {
    let events = "-event0 DEVICE_ADDED AR1100 seat0 default group1 cap:p size 80x160mm
 event0 POINTER_MOTION_ABSOLUTE +0.0s\t 25.00/ 25.00
 event0 POINTER_BUTTON +0.0s\tBTN_LEFT (272) pressed, seat count: 1
 event0 POINTER_BUTTON +0.1s\tBTN_LEFT (272) released, seat count: 0
-event3 POINTER_BUTTON +0.5s\tBTN_LEFT (272) pressed, seat count: 1
-event0 POINTER_MOTION_ABSOLUTE +1.0s\t 10.00/ 10.00
 event0 POINTER_BUTTON +1.0s\tBTN_RIGHT (273) pressed, seat count: 1
 event0 POINTER_MOTION_ABSOLUTE +2.0s\t 75.00/ 75.00
 event0 POINTER_BUTTON +2.0s\tBTN_LEFT (272) pressed, seat count: 1
 event0 POINTER_MOTION_ABSOLUTE +2.1s\t 75.00/ 10.00
 event0 POINTER_BUTTON +2.2s\tBTN_LEFT (272) released, seat count: 0
";
    lands(events, "", &[PAY, HELP], "");
    let folder = Folder::with(&[("s", SCREEN), ("t", events)]);
    folder.run("replay s t").prints("fires pay").prints("drag at (300, 600)");
}

#[test]
fn a_flow_names_the_touches_that_it_alone_does_not_place() {
    for (command, named) in [
        ("tapOn: ${output.name}", "tapOn with a variable"),
        ("tapOn: {point: '${X},${Y}'}", "tapOn with a variable"),
        ("repeat: {times: '${N}', commands: [{tapOn: pay}]}", "repeat with a variable"),
        ("runFlow: login.yaml", "runFlow of another file"),
        ("runFlow: {file: login.yaml}", "runFlow of another file"),
        ("runFlow: {when: {visible: a}, commands: [{tapOn: pay}]}", "runFlow with a condition"),
    ] {
        lands(
            &format!("- {command}\n- tapOn: {{id: help, label: '${{A}}'}}\n"),
            "",
            &[HELP],
            named,
        );
    }
}

#[test]
fn a_flow_without_a_tap_is_known_by_its_header() {
    lands("appId: a\n---\n- scroll\n", "", &[[200, 400]], "");
    lands("appId: a\n---\n- launchApp\n", "", &[], "launchApp");
}

#[test]
fn what_cannot_be_placed_is_refused_with_its_place() {
    let refused = |recording: &str, remark| {
        Folder::with(&[("s.toml", SCREEN), ("t", recording)])
            .run("replay s.toml t")
            .exits(2)
            .remarks(remark)
    };
    refused("input tap 1 1\n", "--axes");
    refused("for i in 1 2; do\ninput tap 1 1\ndone\n", "t:1: loops");
    for opening in ["for((i=0;i<2;i++))", "while((i<2))", "ok() {", "ok () {", "GOTO end"] {
        refused(&format!("{opening}\ninput tap 1 1\n"), "t:1: loops");
        refused(&format!("{opening}\nsendevent /dev/input/event1 3 53 1\n"), "t:1: loops");
    }
    refused("input tap 1 1\ninput tap $x $y\n", "t:2: variables");
    refused("input tap 1 1\n$RUN input tap 1 1\n", "t:2: only `adb shell`");
    refused("- tapOn: &a x\n- tapOn: *a\n", "t:2: YAML aliases");
    refused(
        r#"{"actions": [{"id": "a", "actions": [{"type": "pointerMove", "origin": {}}, {"type": "pointerDown"}]}]}"#,
        "action 1 of \"a\"",
    );
}

#[test]
fn a_tap_on_a_name_finds_its_view_on_each_layout() {
    lands("tap \"Pay now\"\npress help 1s\ntap 7 7\n", "", &[PAY, HELP, [7, 7]], "");
    lands("tap refund\n", "", &[[-1, -1]], "no view \"refund\"");
    let (moved, disabled) = (
        SCREEN.replace("50, 175", "50, 375"),
        SCREEN.replace("\"pay\" }", "\"pay\", enabled = false }"),
    );
    let folder = Folder::with(&[
        ("a", SCREEN),
        ("moved", &moved),
        ("disabled", &disabled),
        ("t", "tap \"Pay now\"\n"),
    ]);
    folder.run("diff a moved t").exits(0);
    folder.run("diff a disabled t").exits(1).prints("pay.enabled");
}

#[test]
fn a_view_answers_to_its_texts_and_its_identifier_in_every_format_and_as_toml() {
    let xib = r#"<document type="com.apple.InterfaceBuilder3.CocoaTouch.XIB" version="3.0" targetRuntime="iOS.CocoaTouch"><objects>
<view id="root"><rect key="frame" width="400" height="800"/><subviews>
  <button id="b" userLabel="Main button"><rect key="frame" x="50" y="175" width="100" height="50"/>
    <accessibility key="accessibilityConfiguration" identifier="buy" label="Check out"/>
    <state key="normal" title="Pay now"/></button>
</subviews></view></objects></document>"#;
    let android = r#"<hierarchy><node bounds="[0,0][400,800]">
  <node class="android.widget.Button" resource-id="app:id/buy" content-desc="Check out"
        text="Pay now" clickable="true" enabled="false" bounds="[50,175][150,225]"/>
  <node class="android.widget.TextView" resource-id="app:id/buy" bounds="[0,700][9,709]"/>
</node></hierarchy>"#;
    let appium = r#"<AppiumAUT><XCUIElementTypeApplication x="0" y="0" width="400" height="800">
  <XCUIElementTypeTextField name="buy" label="Check out" placeholderValue="Pay now"
        x="50" y="175" width="100" height="50"/>
</XCUIElementTypeApplication></AppiumAUT>"#;
    let xcuitest = "Application, 0x1, pid: 1, label: 'Shop'
  Window (Main), 0x2, {{0.0, 0.0}, {400.0, 800.0}}
    TextField, 0x3, {{50.0, 175.0}, {100.0, 50.0}}, identifier: 'buy', label: 'Check out', placeholderValue: 'Pay now'
";
    let lldb = "<UIWindow: 0x1; frame = (0 0; 400 800); layer = <CALayer: 0x2>>
   | <UITextField: 0x3; frame = (50 175; 100 50); accessibilityIdentifier = 'buy'; text = 'Pay now'; placeholder = 'Check out'; layer = <CALayer: 0x4>>
";
    for layout in [xib, android, appium, xcuitest, lldb] {
        let toml = Folder::with(&[("s", layout)]).run("layout s").exits(0).stdout;
        for layout in [layout, &toml] {
            let script = "tap \"Pay now\"\ntap \"check out\"\ntap buy\n";
            assert_eq!(replayed(layout, script, "").0, [PAY; 3], "{layout}");
        }
    }
}

#[test]
fn of_several_views_with_a_name_the_first_that_can_be_touched_is_meant() {
    let rows = r#"size = [400, 800]
view = [
  { id = "first", aliases = "Add", kind = "cell", frame = [0, 0, 400, 40] },
  { id = "title", aliases = "Add", kind = "label", parent = "first", frame = [0, 0, 80, 40] },
  { id = "second", aliases = "Add", kind = "label", frame = [0, 100, 80, 40] },
]
"#;
    assert_eq!(replayed(rows, "tap Add", "").0, [[40, 20]]);
    let covered = rows.replace("\n]", "\n  { id = \"sheet\", frame = [0, 0, 400, 50] },\n]");
    assert_eq!(replayed(&covered, "tap Add", "").0, [[40, 120]]);
}

#[test]
fn a_suite_that_visits_other_screens_is_remarked_on_once() {
    let flow = |verb: &str, views: &str| {
        let taps = views.split(' ').map(|view| format!("- tapOn: {view}\n"));
        format!("- {verb}\n{}", taps.collect::<String>())
    };
    let (first, second) = (flow("launchApp", "a b help c"), flow("back", "c d e f"));
    let folder = Folder::with(&[("s", SCREEN), ("1.yaml", &first), ("2.yaml", &second)]);
    let ran = folder.run("replay s 1.yaml 2.yaml").exits(0);
    assert_eq!(
        ran.stdout,
        "1.yaml
0:00.000  2 gestures aimed at what is not on the screen
0:01.160  tap at (300, 600) on \"help\" fires help
0:01.740  1 gesture aimed at what is not on the screen

2.yaml
0:00.000  4 gestures aimed at what is not on the screen
"
    );
    assert_eq!(ran.stderr.lines().count(), 2, "{}", ran.stderr);
    ran.remarks(
        "2 recordings: skipped 2 steps that cannot be replayed as touches: launchApp, back",
    )
    .remarks(r#"aimed at: "a", "b", "c", "d", "e", and more"#);
}

#[test]
fn a_tap_that_does_nothing_has_a_reason() {
    let layout = r#"size = [400, 800]
view = [
  { id = "photo", kind = "image", frame = [0, 0, 99, 99] },
  { id = "period", kind = "segmented", frame = [0, 100, 300, 30], segments-enabled = [true, false], action = "choose" },
  { id = "list", kind = "table", frame = [0, 200, 400, 600] },
  { id = "row", parent = "list", kind = "cell", frame = [0, 0, 400, 44], action = "open" },
]
recognizer = [{ id = "enlarge", view = "photo", kind = "tap" }, { id = "dismiss", view = "list", kind = "tap" }]
"#;
    let script = "tap 9 9\ntap 200 110\ndown a 9 110\nwait 9ms\nmove a 200 110\nwait 9ms\nmove a 9 110\nwait 9ms\nup a\n";
    let folder = Folder::with(&[("s", layout), ("t", script)]);
    let told = folder
        .run("replay s t")
        .prints("cannot reach \"photo\"")
        .prints("segment 2 of \"period\" is disabled");
    told.prints("drag at (9, 110)");
    folder.run("hit s 9 210 --why row").prints("a tap there is cancelled").prints("\"dismiss\"");
}

#[test]
fn a_long_press_may_need_a_tap_first() {
    let layout = "size = [99, 99]\nrecognizer = [{ id = 'hold', view = 'window', kind = 'long-press', taps-before = 1, action = 'lift' }]";
    let lifts = |script| {
        Folder::with(&[("s", layout), ("t", script)])
            .run("replay s t")
            .exits(0)
            .stdout
            .contains("fires lift")
    };
    let scripts =
        ["press 9 9", "tap 9 9\npress 9 9", "down a 9 9\nwait 60ms\nup a\nwait 99ms\npress 9 9"];
    assert_eq!(scripts.map(lifts), [false, false, true]);
}
