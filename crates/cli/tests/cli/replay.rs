//! `hit` and `replay`.

use serde_json::{Value, json};

use crate::{Folder, Ran};

const SHEET: &str = r#"
size = [400, 800]
view = [
  { id = "panel", frame = [0, 100, 400, 200] },
  { id = "close", name = "Close", parent = "panel", kind = "button", frame = [80, -30, 50, 60], action = "dismiss" },
  { id = "list", kind = "scroll", frame = [0, 400, 400, 400], content-size = [400, 900] },
  { id = "row", parent = "list", frame = [0, 0, 400, 300], touches = "handle" },
]
recognizer = [{ id = "hold", view = "panel", kind = "long-press" }]
"#;

const SCROLL: &str = "down a 200 500\nwait 200ms\nmove a 200 488\nwait 1s\nup a\n";

/// One tap in the top left quarter of a panel of 1000 by 500.
const LOG: &str = "\
# EVEMU 1.3\nN: Synthetic\nI: 0003 0001 0001 0001\nP: 02 00 00 00 00 00 00 00\n\
A: 00 0 999 0 0 0\nA: 01 0 499 0 0 0\n\
E: 0.000000 0003 0000 250\nE: 0.000000 0003 0001 75\nE: 0.000000 0001 014a 1\nE: 0.000000 0000 0000 0\n\
E: 0.050000 0001 014a 0\nE: 0.050000 0000 0000 0\n";

fn folder(files: &[(&str, &str)]) -> Folder {
    Folder::with(&[&[("sheet.toml", SHEET)], files].concat())
}

fn lines(ran: &Ran) -> Vec<Value> {
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn hit_gives_the_view_its_name_and_every_verdict() {
    let hit = folder(&[]).run("hit sheet.toml 100 110 --json").exits(0).json();
    let steps = hit["steps"].as_array().unwrap().iter();
    let steps: Vec<_> = steps.map(|step| json!([step["view"], step["verdict"]])).collect();
    assert_eq!((&hit["view"], &hit["name"]), (&json!("close"), &json!("Close")));
    let expected = [
        ["window", "descendant-hit"],
        ["list", "outside"],
        ["panel", "descendant-hit"],
        ["close", "hit"],
    ];
    assert_eq!(json!(steps), json!(expected));
}

#[test]
fn a_point_outside_the_window_hits_nothing() {
    assert_eq!(folder(&[]).run("hit sheet.toml -1 5 --json").exits(0).json()["view"], Value::Null);
    folder(&[]).run("hit sheet.toml nan 5").exits(2).remarks("a number of points");
}

#[test]
fn hit_says_why_by_id_by_name_or_unasked() {
    let why = r#"is inside "Close" but 15 pt above its parent "panel""#;
    for flag in ["--why close", "--why Close", ""] {
        folder(&[]).run(&format!("hit sheet.toml 100 85 {flag}")).exits(0).prints(why);
    }
    folder(&[])
        .run("hit sheet.toml 100 85 --why clsoe")
        .exits(2)
        .remarks(r#"did you mean "close""#);
}

#[test]
fn every_way_to_miss_has_its_own_words() {
    let ways = [
        ("", "hidden = true", "", "hidden", r#"cannot reach "it", which is hidden"#),
        ("", "alpha = 0.01", "", "transparent", "which is transparent (alpha 0.01)"),
        ("", "enabled = false", "", "disabled", "which is disabled"),
        ("", "transform = [1, 0, 0, 1, 30, 0]", "", "outside", r#"is 20 pt left of "it""#),
        (
            "interactive = false",
            "",
            "",
            "not-interactive",
            r#"its parent "box" is not interactive"#,
        ),
        ("hit-test = 'intercept'", "", "", "intercepted", r#"its parent "box" intercepts it"#),
        (
            "",
            "",
            "[[view]]\nid = 'lid'\nframe = [0, 0, 50, 50]",
            "covered",
            r#""lid" covers its parent"#,
        ),
    ];
    for (parent, own, more, verdict, words) in ways {
        let toml = format!(
            "size = [99, 99]\n[[view]]\nid = 'box'\nframe = [0, 0, 50, 50]\n{parent}\n\
             [[view]]\nid = 'it'\nparent = 'box'\nkind = 'button'\nframe = [0, 0, 20, 20]\n{own}\n{more}"
        );
        let folder = Folder::with(&[("it.toml", &toml)]);
        folder.run("hit it.toml 10 10 --why it").exits(0).prints(words);
        assert_eq!(
            folder.run("hit it.toml 10 10 --why it --json").json()["why"]["verdict"],
            verdict
        );
    }
}

#[test]
fn the_report_tells_what_each_gesture_did_and_why() {
    let script = format!("tap 100 110\ntap 100 85\n{SCROLL}");
    let ran = folder(&[("a.gestures", &script)]).run("replay sheet.toml a.gestures").exits(0);
    insta::assert_snapshot!(ran.stdout, @r#"
    a.gestures
    0:00.000  tap at (100, 110) on "Close" fires dismiss
              +80 ms   long press "hold" on "panel" failed: the finger lifted after 80 ms of the 500 ms it needs
    0:00.580  tap at (100, 85) on "window" does nothing
              it is inside "Close" but 15 pt above its parent "panel"
    0:01.160  press at (200, 500) on "row" scrolls "list"
              +0 ms    the touch is held back from "row": "list" waits 150 ms to see if the finger scrolls
              +200 ms  "list" scrolls to (0, 12)
              +200 ms  the touch on "row" is cancelled: pan on "list" began after 12 pt, over its 10 pt threshold, and cancels touches
    "#);
}

#[test]
fn cancellations_failures_and_delays_carry_their_reason() {
    let folder = folder(&[("a.gestures", &format!("tap 100 110\n{SCROLL}"))]);
    let lines = lines(&folder.run("replay sheet.toml a.gestures --json").exits(0));
    let reason = |key: &str, value: &str| {
        lines.iter().find(|line| line[key] == value).unwrap()["reason"].as_str().unwrap()
    };
    assert_eq!(
        reason("phase", "cancelled"),
        r#"pan on "list" began after 12 pt, over its 10 pt threshold, and cancels touches"#
    );
    assert!(reason("state", "failed").ends_with("lifted after 80 ms of the 500 ms it needs"));
    assert_eq!(reason("event", "delay"), r#""list" waits 150 ms to see if the finger scrolls"#);
    assert!(lines.is_sorted_by_key(|line| line["t"].as_f64().unwrap()));
}

#[test]
fn a_device_is_stretched_turned_or_contained() {
    let folder = folder(&[("log", LOG)]);
    let run = |flags: &str| folder.run(&format!("replay sheet.toml log --json {flags}")).exits(0);
    let stretched = run("").remarks("distorts gestures 4.0 to 1; --rotate 90 or 270");
    assert_eq!(lines(&stretched)[0]["at"], json!([100.0, 120.0]));
    for (flags, at) in [("--rotate 270", [60.0, 599.2]), ("--fit contain", [-200.0, 120.0])] {
        let ran = run(flags);
        assert_eq!((&lines(&ran)[0]["at"], &*ran.stderr), (&json!(at), ""));
    }
}

#[test]
fn totals_are_the_same_on_any_number_of_threads() {
    let folder = folder(&[]);
    (1..=9).for_each(|taps| folder.write(&format!("all/{taps}"), "tap 100 110\n".repeat(taps)));
    let run = |jobs| {
        folder.run(&format!("replay sheet.toml all --summary --json --jobs {jobs}")).exits(0)
    };
    let totals =
        json!({ "frames": 90, "touches": 45, "gestures": 45, "actions": { "dismiss": 45 } });
    assert_eq!((run(1).json(), run(1).stdout), (totals, run(4).stdout));
}

#[test]
fn a_bad_file_does_not_hide_the_rest_of_its_folder() {
    let files =
        [("all/a", "tap 1 1\ntap 1\n"), ("all/b", "tap 100 110\n"), ("all/notes", "Dear diary")];
    for flags in ["", "--summary", "--json"] {
        let ran = folder(&files).run(&format!("replay sheet.toml all {flags}"));
        ran.exits(2).prints("dismiss").remarks("all/a:2").remarks("skipped all/notes");
    }
}

#[test]
fn a_missing_empty_or_foreign_recording_is_an_error_that_names_it() {
    let folder = folder(&[("empty", ""), ("diary", "Dear diary")]);
    for (file, cause) in
        [("gone", "No such file"), ("empty", "is empty"), ("diary", "not a recording")]
    {
        folder.run(&format!("replay sheet.toml {file}")).exits(2).remarks(file).remarks(cause);
    }
}

#[test]
fn a_cut_log_is_read_as_far_as_it_goes() {
    let folder = folder(&[("log", &format!("{LOG}E: 0.9 00"))]);
    let ran = folder.run("replay sheet.toml log --summary --json --rotate 90").exits(0);
    assert_eq!(ran.remarks("warning: log").json()["touches"], 1);
}

#[test]
fn no_gesture_is_said() {
    let folder = folder(&[("idle.gestures", "wait 1s\n")]);
    folder.run("replay sheet.toml idle.gestures").exits(0).remarks("no gesture was replayed");
}
