//! One storyboard on several screens.

use serde_json::json;

use crate::storyboard::pinned;
use crate::{Folder, Ran, workspace_file};

/// The button fits every phone in `high`, and only a large one in `low`.
fn folder() -> Folder {
    Folder::with(&[("high", &pinned(500)), ("low", &pinned(700)), ("taps", "tap 200 760\n")])
}

#[test]
fn hit_names_the_screen_and_the_constraint() {
    let folder = folder();
    folder.run("hit low 220 780 --screen iphone-16-pro-max").exits(0).prints("hits \"pay\"");
    folder
        .run("hit low 187 740 --screen iphone-se --why pay")
        .prints("on iphone-se (375×667), (187, 740) hits nothing")
        .prints("placed by \"pay\".top = safe area.top + 700  (low:9)");
}

#[test]
fn diff_names_the_screen_and_the_constraint() {
    let line = "diff high low --aim follow --fail-on lost --screen iphone-16-pro-max";
    folder().run(line).exits(0);
    let both = format!("{line} --screen iphone-se");
    folder()
        .run(&both)
        .exits(1)
        .prints("On iphone-se (375×667):\n\nlost  \"pay\" can no longer be reached")
        .prints(
            "caused by  constraint \"pay\".top = safe area.top + 700, constant 500 → 700  (low:9)",
        );
    let report = folder().run(&format!("{both} --json")).json();
    let findings = report["findings"].as_array().unwrap().iter();
    let findings = findings.map(|it| {
        json!([it["screen"], it["kind"], it["causes"][0]["id"], it["causes"][0]["property"]])
    });
    assert_eq!(
        Vec::from_iter(findings),
        [
            json!(["iphone-16-pro-max", "retargeted", "down", "constant"]),
            json!(["iphone-se", "lost", "down", "constant"])
        ]
    );
}

#[test]
fn a_constraint_edited_by_hand_is_not_passed_over_in_silence() {
    let folder = folder();
    folder.write("edited", pinned(500).replace(r#"constant="500""#, r#"constant="900""#));
    folder
        .run("diff high edited")
        .exits(0)
        .remarks("1 constraint changed where no stored frame did; --screen");
    folder.run("diff high edited --screen iphone-11").exits(1);
}

#[test]
fn another_preview_device_is_no_change() {
    let folder = folder();
    let small = pinned(500)
        .replace("retina6_1", "retina4_7")
        .replace(r#"width="414" height="896""#, r#"width="375" height="667""#);
    folder.write("small", small.replace(r#"x="107" y="544""#, r#"x="87.5" y="520""#));
    folder
        .run("diff high small")
        .exits(0)
        .remarks("stored for iphone-11 and for iphone-se, so both are solved for iphone-11");
    folder.run("diff high small --stored-frames").exits(1);
}

#[test]
fn a_recording_follows_its_views_to_another_screen() {
    let folder = folder();
    folder.run("diff low low taps --aim follow --screen ipad-11").exits(0);
    folder
        .run("diff low low taps --aim follow --screen iphone-se")
        .exits(1)
        .prints("\"pay\" no longer fires pay")
        .prints("placed by \"pay\".top = safe area.top + 700")
        .prints("caused by  screen  iphone-11 → iphone-se");
    folder.write("small", "tap 187 540\n");
    folder
        .run("diff high low small --aim follow --screen ipad-11 --recorded-on iphone-se")
        .exits(0)
        .prints("1 gesture");
}

#[test]
fn fuzz_says_on_which_screen_a_gesture_breaks() {
    folder()
        .run("fuzz low taps --cases 0")
        .exits(0)
        .prints("on iphone-se, 1 gesture broken:\n    \"pay\" no longer fires pay")
        .prints("nothing breaks on iphone-16-pro-max");
}

#[test]
fn a_bad_screen_is_refused() {
    let refusals = [
        ("--screen iphone-sr", "did you mean iphone-se?"),
        ("--screen pixel", "iphone-16-pro-max, ipad-9.7"),
        ("--screen 0x600", "from 1 to 20000"),
        ("--screen 1e9x600", "from 1 to 20000"),
        ("--screen 320x480 --safe-area 1,2", "top, left, bottom and right"),
        ("--screen iphone-se --screen ipad-11", "takes one --screen"),
        ("--screen iphone-se --stored-frames", "cannot be used with"),
    ];
    for (flags, message) in refusals {
        folder().run(&format!("layout high {flags}")).exits(2).remarks(message);
    }
    Folder::demo()
        .run("layout after.toml --screen iphone-se")
        .exits(0)
        .remarks("--screen changes nothing");
}

#[test]
fn a_check_has_its_screen() {
    let folder = folder();
    let check = "[[check]]\nlayout = 'low'\nrecordings = 'taps'\nscreen = '400x900'\nsafe-area = [50, 0, 0, 0]\n";
    folder.write("touchtrace.toml", check);
    folder.run("check --accept").exits(0);
    assert!(folder.read("accepted/low-400x900.outcomes").contains("fired pay"));
    folder.write("touchtrace.toml", check.replace("[50,", "[0,"));
    folder.run("check").exits(1);
}

/// The same tap, on a button under a navigation bar.
#[test]
fn accepted_outcomes_keep_the_reading_that_they_were_accepted_under() {
    let (folder, plan) = (Folder::with(&[]), workspace_file("fixtures/check-v2/touchtrace.toml"));
    let check = |arguments: &[&str]| {
        Ran::from(folder.command().args(["check", "--config"]).arg(&plan).args(arguments))
    };
    check(&["stored"]).exits(0);
    check(&["solved"]).exits(0);
    let outcomes = |name: &str| {
        std::fs::read_to_string(plan.with_file_name(format!("{name}.outcomes"))).unwrap()
    };
    assert!(outcomes("stored").contains("fired close") && !outcomes("solved").contains("fired"));
}
