//! `touchtrace check`, its `touchtrace.toml` and its accepted outcomes.

use serde_json::json;

use crate::{Folder, Ran, workspace_file};

const PLAN: &str = "[[check]]\nlayout = \"shop.toml\"\nrecordings = [\"taps\"]\n";
const SHOP: &str = r#"size = [400, 800]
[[view]]
id = "pay"
kind = "button"
frame = [0, 0, 100, 50]
action = "order"
"#;
const BASELINE: &str = "accepted/shop.outcomes";

fn project() -> Folder {
    let taps = ("taps/a.gestures", "tap 50 25\ntap 200 400\n");
    Folder::with(&[("touchtrace.toml", PLAN), ("shop.toml", SHOP), taps])
}

fn accepted() -> Folder {
    let folder = project();
    folder.run("check --accept").exits(0).prints("accepted 2 gestures in 1 recording");
    folder
}

fn broken() -> Folder {
    let folder = accepted();
    folder.write("shop.toml", format!("{SHOP}hidden = true"));
    folder
}

#[test]
fn a_missing_baseline_says_how_to_accept_one() {
    project().run("check").exits(2).remarks("run `touchtrace check --accept`, and commit accepted");
}

#[test]
fn a_selector_is_not_followed_by_a_second_colon() {
    let (folder, shop) = (project(), SHOP.replace("order", "order:"));
    folder.write("shop.toml", &shop);
    folder.run("check --accept").exits(0);
    folder.write("shop.toml", format!("{shop}hidden = true"));
    folder.run("check").exits(1).prints("no longer fires order: in 1 tap");
}

#[test]
fn a_missing_plan_shows_how_to_write_one() {
    Folder::with(&[]).run("check").exits(2).remarks("no touchtrace.toml").remarks("[[check]]");
}

#[test]
fn a_lost_tap_fails_with_its_reason_until_it_is_accepted() {
    accepted().run("check").exits(0).prints("shop: as accepted: 2 gestures");

    let folder = broken();
    let ran = folder.run("check").exits(1).prints("\"pay\" no longer fires order: 1 tap");
    ran.prints("which is hidden").prints("1 of 2 gestures in 1 recording changed");
    folder.run("check --accept").exits(0).prints("1 of them changed");
    folder.run("check").exits(0);
}

#[test]
fn accepting_changes_only_the_lines_of_changed_gestures() {
    let folder = broken();
    let before = folder.read(BASELINE);
    folder.run("check --accept").exits(0);
    let after = folder.read(BASELINE);
    let new_lines: Vec<_> = after.lines().filter(|line| !before.contains(line)).collect();
    assert_eq!(new_lines, ["0:00.000 tap at 50 25, hit window"]);
}

#[test]
fn json_gives_each_change() {
    let report = broken().run("check --json").exits(1).json();
    let check = &report["checks"][0];
    assert_eq!(
        json!([check["name"], check["passed"], check["gestures"]]),
        json!(["shop", false, 2])
    );
    let change = json!({
        "recording": "taps/a.gestures", "gesture": 0, "t": 0.0, "at": [50.0, 25.0], "kind": "lost",
        "before": { "view": "pay", "actions": ["order"] },
        "after": { "view": "window", "actions": [] },
    });
    assert_eq!(check["changes"], json!([change]));
}

#[test]
fn fail_on_chooses_the_kinds_that_fail_and_the_flag_beats_the_file() {
    let folder = broken();
    folder.run("check --fail-on gained,altered").exits(0).prints("no longer fires order");
    folder.write("touchtrace.toml", format!("fail-on = [\"gained\"]\n{PLAN}"));
    folder.run("check").exits(0).prints("none in a way that fails");
    folder.run("check --fail-on lost").exits(1);
}

#[test]
fn a_run_without_gestures_neither_passes_nor_is_accepted() {
    let folder = project();
    folder.write("taps/a.gestures", "wait 50ms\n");
    folder.run("check --accept").exits(2).remarks("no gesture");
    assert!(!folder.path(BASELINE).exists());
}

#[test]
fn touches_that_all_miss_the_layout_are_pointed_out() {
    let folder = project();
    folder.write("taps/a.gestures", "tap 300 700\n");
    folder.run("check --accept").exits(0).remarks("no gesture of \"shop\" touched a view");
}

#[test]
fn recordings_that_came_went_or_changed_need_accepting() {
    let folder = accepted();
    folder.write("taps/b.gestures", "tap 1 1\n");
    folder.run("check").exits(2).remarks("taps/b.gestures has no accepted outcomes");
    folder.run("check --accept").exits(0);

    std::fs::remove_file(folder.path("taps/b.gestures")).unwrap();
    folder.write("taps/a.gestures", "tap 50 25\n");
    let ran = folder.run("check").exits(2).remarks("it has 1 gesture, not 2");
    ran.remarks("taps/b.gestures is no longer among the recordings");
}

#[test]
fn an_unreadable_recording_hides_no_change_and_costs_no_baseline() {
    let folder = broken();
    let before = folder.read(BASELINE);
    folder.write("touchtrace.toml", PLAN.replace("\"taps\"", "\"taps\", \"gone.touch\""));
    folder.run("check").exits(2).remarks("gone.touch").prints("no longer fires order");
    folder.run("check --accept").exits(2).remarks("nothing was accepted");
    assert_eq!(folder.read(BASELINE), before);
}

#[test]
fn one_bad_check_does_not_hide_the_next() {
    let folder = broken();
    folder.write("touchtrace.toml", PLAN.replace("shop", "gone") + PLAN);
    folder.run("check").exits(2).prints("gone: not checked").prints("no longer fires order");
    folder.run("check shop").exits(1);
    folder.run("check shoop").exits(2).remarks("did you mean \"shop\"");
}

#[test]
fn paths_start_at_the_plan_wherever_it_is_run_from() {
    let folder = accepted();
    Ran::from(folder.command().arg("check").current_dir(folder.path("taps"))).exits(0);
    folder.run("check --config ./touchtrace.toml").exits(0);
    let elsewhere = Folder::with(&[]);
    Ran::from(elsewhere.command().args(["check", "--config"]).arg(folder.path("touchtrace.toml")))
        .exits(0);
}

#[test]
fn a_faulty_plan_is_refused_at_its_line() {
    let faults = [
        (format!("{PLAN}scnee = \"a\""), 4, "did you mean `scene`?"),
        (format!("{PLAN}fit = \"cover\""), 4, "stretch, contain"),
        (format!("{PLAN}axes = \"wide\""), 4, "such as 1080x1920"),
        (format!("{PLAN}name = \"../up\""), 4, "cannot be a check's name"),
        (format!("{PLAN}fail-on = [\"lost\"]"), 4, "move it above the first [[check]]"),
        (format!("{PLAN}{PLAN}"), 4, "also named \"shop\""),
        (format!("fail-on = [\"lots\"]\n{PLAN}"), 1, "did you mean `lost`?"),
        (format!("version = 2\nnovelty = 1\n{PLAN}"), 1, "unknown version"),
        (PLAN.replace("[\"taps\"]", "[]"), 3, "no recording is listed"),
        (PLAN.replace("layout", "name"), 1, "`layout` is missing"),
        (PLAN.replace("[[check]]", "[check]"), 1, "[[check]]"),
        (PLAN.replace("layout = ", "layout =\u{a0}"), 2, "no-break space"),
        ("# nothing yet\n".to_owned(), 1, "no [[check]] to run"),
    ];
    for (plan, line, advice) in faults {
        let folder = Folder::with(&[("touchtrace.toml", &plan)]);
        folder.run("check").exits(2).remarks(&format!("touchtrace.toml:{line}:")).remarks(advice);
    }
}

#[test]
fn a_faulty_baseline_is_refused_at_its_line_and_can_be_written_anew() {
    let folder = accepted();
    let good = folder.read(BASELINE);
    let faults = [
        (good.replace("outcomes 1", "outcomes 3"), 1, "unknown version"),
        (good.replace("recording taps", "<<<<<<< ours\nrecording taps"), 3, "conflict"),
        (good.replace("order from", "order form"), 4, "expected `from`"),
        (good.replace("hit pay", "hit \"pay"), 4, "expected a name"),
        (good.replace("hit window", "hit window twice"), 5, "expected a comma"),
    ];
    for (baseline, line, advice) in faults {
        folder.write(BASELINE, baseline);
        folder.run("check").exits(2).remarks(&format!("shop.outcomes:{line}:")).remarks(advice);
        folder.run("check --accept").exits(0);
        assert_eq!(folder.read(BASELINE), good);
    }
}

#[test]
fn files_saved_on_windows_read_the_same() {
    let folder = accepted();
    for name in ["touchtrace.toml", BASELINE] {
        let text = format!("\u{feff}{}", folder.read(name).replace('\n', " \r\n"));
        folder.write(name, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    }
    folder.run("check").exits(0);
}

#[test]
fn a_baseline_that_was_cut_in_a_name_is_said_to_be() {
    let folder = accepted();
    let whole = folder.read(BASELINE);
    folder.write(BASELINE, whole.trim_end());
    assert_eq!(folder.run("check").exits(0).stderr, "");
    folder.write(BASELINE, whole.trim_end_matches("dow\n"));
    folder.run("check").exits(1).remarks("may have been cut short");
}

#[test]
fn assumptions_can_be_asked_for() {
    accepted().run("check --assumptions").exits(0).remarks("nothing was assumed about shop.toml");
}

#[test]
fn the_frozen_samples_of_version_1_still_pass() {
    let folder = Folder::with(&[]);
    let plan = workspace_file("fixtures/check-v1/touchtrace.toml");
    let report =
        Ran::from(folder.command().args(["check", "--json", "--config"]).arg(plan)).exits(0).json();
    let check = &report["checks"][0];
    assert_eq!(json!([check["gestures"], check["changes"]]), json!([8, []]));
}
