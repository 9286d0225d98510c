//! `diff`.

use serde_json::json;

use crate::Folder;

const BEFORE: &str = r#"size = [390, 844]

[[view]]
id = "panel"
frame = [0, 60, 390, 240]

[[view]]
id = "close"
parent = "panel"
kind = "button"
frame = [88, 10, 47, 52]
action = "dismiss"
"#;

const TAPS: &str = "tap 110 110\ntap 110 85\ntap 112 90\n";

/// The panel's top edge comes down, and the button stays where it was on the screen.
fn after() -> String {
    BEFORE.replace("[0, 60, 390, 240]", "[0, 100, 390, 200]").replace("[88, 10,", "[88, -30,")
}

fn folder(after: &str) -> Folder {
    Folder::with(&[("before.toml", BEFORE), ("after.toml", after), ("taps.gestures", TAPS)])
}

#[test]
fn the_report_gives_the_loss_the_cause_and_the_fix() {
    let ran = folder(&after()).run("diff before.toml after.toml taps.gestures").exits(1);
    insta::assert_snapshot!(ran.stdout, @r#"
    lost  "close" no longer fires dismiss: 2 of 3 taps (taps.gestures, first at 0:00.580)
          the tap at (110, 85) is inside "close" but 15 pt above its parent "panel"
          caused by  panel.frame  [0, 60, 390, 240] → [0, 100, 390, 200]  (after.toml:5)
          fixed by   panel.hit-test = "overflow"  (replayed: both return, nothing else changes)

    2 of 3 gestures in 1 recording changed: 2 lost
    "#);
}

#[test]
fn json_has_each_change_and_each_region() {
    let folder = folder(&format!("{BEFORE}hidden = true\n"));
    let diff = folder.run("diff before.toml after.toml taps.gestures --json").exits(1).json();
    let (change, region) = (&diff["changes"][1], &diff["regions"][0]);
    assert_eq!((&diff["gestures"], diff["changes"].as_array().unwrap().len()), (&json!(3), 3));
    assert_eq!(
        ["recording", "at", "kind", "before", "after"].map(|field| change[field].clone()),
        [
            json!("taps.gestures"),
            json!([110.0, 85.0]),
            json!("lost"),
            json!({ "view": "close", "actions": ["dismiss"] }),
            json!({ "view": "panel", "actions": [] }),
        ]
    );
    let cause = json!({
        "id": "close", "property": "hidden", "before": "false", "after": "true",
        "file": "after.toml", "line": 13
    });
    assert_eq!(change["causes"], json!([cause]));
    let expected = json!({ "rect": [88.0, 70.0, 47.0, 52.0], "before": "close", "after": "panel", "scene": null });
    assert_eq!(*region, expected);
}

#[test]
fn the_fix_that_is_printed_works_when_it_is_typed_in() {
    let folder = folder(&after());
    let diff = folder.run("diff before.toml after.toml taps.gestures --json").json();
    let edit = &diff["findings"][0]["fix"]["edits"][0];
    let [id, key, value] = ["id", "property", "value"].map(|field| edit[field].as_str().unwrap());
    let line = format!("id = {id:?}\n");
    folder.write("after.toml", after().replace(&line, &format!("{line}{key} = {value}\n")));
    folder.run("diff before.toml after.toml taps.gestures").exits(0).prints("nothing changed");
}

#[test]
fn changed_regions_count_only_without_recordings() {
    let folder = folder(&after());
    folder.write("safe.gestures", "tap 110 110\n");
    folder.run("diff before.toml after.toml").exits(1).prints(r#""close" loses 58 % of its area"#);
    folder
        .run("diff before.toml after.toml safe.gestures")
        .exits(0)
        .prints("No recorded gesture shows");
    folder.run("diff before.toml before.toml").exits(0).prints("nothing changed");
}

#[test]
fn following_leaves_only_real_breakage() {
    let folder = folder(&BEFORE.replace("[88, 10,", "[288, 10,"));
    let line = "diff before.toml after.toml taps.gestures";
    folder.run(line).exits(1).prints("following it would fix all 3");
    folder.run(&format!("{line} --aim follow")).exits(0);
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let folder = Folder::demo();
    let run =
        |jobs| folder.run(&format!("diff before.toml after.toml recordings --json --jobs {jobs}"));
    assert_eq!(run(1).exits(1).stdout, run(3).stdout);
}

#[test]
fn layouts_of_different_sizes_or_with_no_common_id_are_compared_with_a_warning() {
    let line = "diff before.toml after.toml taps.gestures";
    let wider = folder(&BEFORE.replace("[390, 844]", "[430, 932]"));
    wider.run(line).exits(0).remarks("differ in size, 390×844 and 430×932");
    let renamed = folder(&BEFORE.replace("panel", "sheet").replace("close", "done"));
    renamed.run(line).exits(1).remarks("no id in common").prints("retargeted");
}

#[test]
fn a_bad_file_does_not_hide_the_rest_of_its_folder() {
    let folder = folder(&after());
    folder.write("all/a.gestures", "tap 1 1\ntap 1\n");
    folder.write("all/b.gestures", TAPS);
    let ran = folder.run("diff before.toml after.toml all");
    ran.exits(2).remarks("all/a.gestures:2").prints("no longer fires dismiss");
}

#[test]
fn a_run_that_tests_nothing_does_not_pass_in_silence() {
    let folder = folder(&after());
    folder.write("idle.gestures", "wait 1s\n");
    folder
        .run("diff before.toml after.toml idle.gestures")
        .exits(2)
        .remarks("no gesture was replayed");
    folder.write("astray.gestures", "tap 5 800\n");
    folder
        .run("diff before.toml after.toml astray.gestures")
        .exits(0)
        .remarks("no gesture touched a view");
}

#[test]
fn names_cannot_steer_the_terminal() {
    let named = |toml: &str| format!("{toml}name = \"</text><script>\\u001b[2J\"\n");
    let folder = folder(&named(&after()));
    folder.write("before.toml", named(BEFORE));
    for line in [
        "diff before.toml after.toml taps.gestures",
        "replay after.toml taps.gestures",
        "hit after.toml 110 110",
    ] {
        folder.run(line).prints(r"</text><script>\u{1b}[2J");
    }
}
