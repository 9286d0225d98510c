//! `lint`, and the followed diff that shares its judgement.

use serde_json::json;

use crate::Folder;
use crate::storyboard::{action, button, pinned, scene, storyboard, subviews, view, with_outlets};

const PAY: [i32; 4] = [100, 300, 200, 44];
const PANEL: [i32; 4] = [0, 280, 414, 100];
const OFF: &str = r#"view userInteractionEnabled="NO""#;
const CLAIM: &str = r#"<connections><outletCollection property="gestureRecognizers" destination="tap"/></connections>"#;
const TAP: &str = r#"<tapGestureRecognizer id="tap"><connections><action selector="tapped" destination="page"/></connections></tapGestureRecognizer>"#;

fn findings(folder: &Folder, flags: &str) -> Vec<String> {
    let report = folder.run(&format!("lint --json {flags}")).json();
    let told = |it: &serde_json::Value| {
        ["level", "rule", "view"].map(|key| it[key].as_str().unwrap()).join(" ")
    };
    report["findings"].as_array().unwrap().iter().map(told).collect()
}

#[track_caller]
fn check(storyboard: &str, expected: &[&str]) {
    assert_eq!(findings(&Folder::with(&[("Main.storyboard", storyboard)]), ""), expected);
}

fn covered() -> String {
    storyboard(&(button("pay", PAY) + &view("view", "spacer", PANEL, "")))
}

fn panel(start: &str, inside: &str) -> String {
    view(start, "panel", PANEL, &subviews(inside))
}

fn table(start: &str) -> String {
    let segue =
        r#"<connections><segue destination="page" kind="show" identifier="open"/></connections>"#;
    let row = view("tableViewCell", "row", [0, 0, 414, 44], segue);
    view(start, "list", [0, 100, 414, 400], &format!("<prototypes>{row}</prototypes>"))
}

#[test]
fn a_sound_screen_has_no_finding() {
    let scroller = view(
        "scrollView",
        "long",
        [0, 400, 414, 200],
        &subviews(&button("far", [0, 900, 100, 44])),
    );
    let clear = view(OFF, "shadow", PANEL, "");
    check(&storyboard(&[button("pay", PAY), clear, scroller].concat()), &[]);
}

#[test]
fn a_cover_is_an_error_unless_code_can_hide_it() {
    check(&covered(), &["error covered pay"]);
    check(&with_outlets(&covered(), &["spacer"]), &["warning covered pay"]);
    check(&covered().replace(r#"id="spacer""#, r#"id="spacer" hidden="YES""#), &[]);
    check(&storyboard(&(button("pay", PAY) + &view("view", "edge", [100, 340, 200, 9], ""))), &[]);
}

#[test]
fn controls_that_code_shows_in_turn_are_only_a_note() {
    let both = with_outlets(
        &storyboard(&(button("play", PAY) + &button("pause", PAY))),
        &["play", "pause"],
    );
    check(&both, &[]);
    assert_eq!(findings(&Folder::with(&[("a.xib", &both)]), "--notes"), ["note covered play"]);
}

#[test]
fn a_button_outside_its_parent_is_found_unless_it_waits_out_of_sight() {
    check(
        &storyboard(&panel("view", &button("pay", [0, 120, 99, 44]))),
        &["error outside-parent pay"],
    );
    check(
        &storyboard(&panel("view", &button("pay", [0, 80, 99, 44]))),
        &["warning outside-parent pay"],
    );
    let sheet =
        view("view", "sheet", [0, 896, 414, 200], &subviews(&button("pay", [0, 0, 99, 44])));
    check(&with_outlets(&storyboard(&sheet), &["sheet"]), &[]);
}

#[test]
fn what_is_not_interactive_is_found_also_in_a_hidden_group() {
    let off = panel(OFF, &button("pay", [0, 0, 99, 44]));
    check(&storyboard(&off), &["error not-interactive pay"]);
    let hidden =
        storyboard(&view(r#"view hidden="YES""#, "group", [0, 0, 414, 500], &subviews(&off)));
    check(&with_outlets(&hidden, &["group"]), &["warning not-interactive pay"]);
    check(&hidden, &[]);
}

#[test]
fn recognizers_are_tried() {
    let photo = view(r#"imageView userInteractionEnabled="NO""#, "photo", PAY, CLAIM);
    check(&scene(&photo, "", TAP), &["error deaf-recognizer photo"]);
    check(&scene("", "", TAP), &["warning deaf-recognizer tap"]);
    check(&scene(&table("tableView"), CLAIM, TAP), &["error recognizer-takes row"]);
    check(
        &scene(&table("tableView"), CLAIM, &TAP.replace("id=", r#"cancelsTouchesInView="NO" id="#)),
        &[],
    );
}

#[test]
fn the_other_rules_each_find_their_fault() {
    let lined = view(
        "view",
        "tile",
        PAY,
        &(subviews(&view("view", "lining", [0, 0, 200, 44], "")) + &action("open")),
    );
    let links = view(
        r#"textView editable="NO" selectable="NO""#,
        "terms",
        PAY,
        r#"<dataDetectorType key="dataDetectorTypes" link="YES"/>"#,
    );
    let both = action("pay").replace("</connections>", &action("undo")[13..]);
    let cases = [
        (lined, "error subview-takes tile"),
        (table(r#"tableView allowsSelection="NO""#), "error no-selection row"),
        (links, "error dead-links terms"),
        (view("button", "idle", PAY, ""), "warning no-action idle"),
        (
            button("pay", PAY) + &view("button", "undo", [0, 100, 99, 44], &both),
            "warning copied-action undo",
        ),
        (button("close", [10, 100, 20, 20]), "warning small-target close"),
    ];
    for (views, expected) in cases {
        check(&storyboard(&views), &[expected]);
    }
}

#[test]
fn the_screens_that_the_project_supports_are_tried() {
    let folder = Folder::with(&[("App/Main.storyboard", &pinned(700))]);
    folder
        .run("lint")
        .exits(0)
        .prints("cannot be touched on iphone-se (375×667)")
        .prints("placed by \"pay\".top");
    assert_eq!(findings(&folder, "--screen iphone-se"), ["error outside-parent pay"]);
    folder.write("App/Main.storyboard", pinned(500));
    assert_eq!(findings(&folder, ""), [""; 0]);
    let ways = "<string>UIInterfaceOrientationPortrait</string><string>UIInterfaceOrientationLandscapeLeft</string>";
    folder.write(
        "App/Info.plist",
        format!("<key>UISupportedInterfaceOrientations</key><array>{ways}</array>"),
    );
    folder.run("lint").prints("warning[other-screen]").prints("iphone-se:landscape");
}

#[test]
fn a_file_that_is_named_for_a_device_is_not_tried_on_others() {
    let low = pinned(700);
    let files = ["Pay~ipad.xib", "HomeX.xib", "HomeSE.xib", "Cart.xib"].map(|name| (name, &*low));
    Folder::with(&files).run("lint").prints("--> Cart.xib").prints("1 warning: 4 targets");
}

#[test]
fn a_row_is_tapped_beside_a_picture_that_has_a_tap_of_its_own() {
    let with_picture = |frame| {
        let picture = subviews(&view("imageView", "avatar", frame, CLAIM));
        scene(&table("tableView").replace("<connections>", &(picture + "<connections>")), "", TAP)
    };
    check(&with_picture([100, 0, 214, 44]), &[]);
    check(&with_picture([0, 0, 414, 44]), &["error recognizer-takes row"]);
}

#[test]
fn a_finding_has_its_line_reason_cause_and_fix() {
    insta::assert_snapshot!(Folder::with(&[("Main.storyboard", &covered())]).run("lint").exits(1).stdout, @r#"
    error[covered]: "pay" cannot be touched
     --> Main.storyboard:6
      |
    6 | <button id="pay" userLabel="pay">
      | ^^^^^^^
      a touch at (200, 322) is inside "pay", but "spacer" covers it
      caused by  "spacer" lies in front and takes touches  (Main.storyboard:7)
      fixed by   untick User Interaction Enabled on "spacer"  (userInteractionEnabled="NO"; replayed)

    1 error: 1 target in 1 file
    "#);
}

#[test]
fn a_fix_changes_no_other_byte_however_the_file_was_saved() {
    let fixed = covered()
        .replace(r#"<view id="spacer""#, r#"<view userInteractionEnabled="NO" id="spacer""#);
    let savings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for saved in savings {
        let folder = Folder::with(&[]);
        folder.write("Main.storyboard", saved(&covered()));
        folder
            .run("lint --diff")
            .exits(1)
            .prints("--- a/Main.storyboard")
            .prints("+<view userInteractionEnabled");
        folder.run("lint --fix").exits(0).remarks("made 1 fix in Main.storyboard");
        assert_eq!(std::fs::read(folder.path("Main.storyboard")).unwrap(), saved(&fixed));
    }
}

#[test]
fn toml_is_fixed_in_its_own_terms() {
    let folder = Folder::demo();
    folder
        .run("lint after.toml")
        .exits(1)
        .prints("fixed by   toast-host.interactive = false  (replayed)");
    folder.run("lint after.toml --fix").exits(0);
    assert!(folder.read("after.toml").contains("id = \"toast-host\"\ninteractive = false\n"));
}

#[test]
fn since_reports_only_what_is_new_and_follows_files() {
    let folder = Folder::with(&[
        ("Old.storyboard", &covered()),
        ("Cart.storyboard", &storyboard(&(button("buy", PAY) + &button("gone", [0, 0, 50, 50])))),
    ]);
    folder.commit();
    std::fs::rename(folder.path("Old.storyboard"), folder.path("Renamed.storyboard")).unwrap();
    folder.commit();
    folder.run("lint --since HEAD~1").exits(0).prints("nothing new since HEAD~1");
    folder.write("Cart.storyboard", storyboard(&view("button", "buy", PAY, "")));
    folder.write("New.storyboard", covered().replace("pay", "new"));
    assert_eq!(findings(&folder, "--since HEAD~1"), ["error covered new", "error lost-action buy"]);
    folder.write("Cart.storyboard", storyboard(&button("buy", [100, 300, 200, 30])));
    folder
        .run("lint Cart.storyboard --since HEAD")
        .exits(0)
        .prints("has shrunk from 200×44 to 200×30 pt");
    folder.run("lint --since nowhere").exits(2).remarks("git has no revision \"nowhere\"");
}

#[test]
fn one_bad_file_neither_stops_the_rest_nor_passes_in_silence() {
    let mac = covered().replace("iOS.CocoaTouch", "MacOSX.Cocoa");
    let folder = Folder::with(&[
        ("Main.storyboard", &covered()),
        ("Mac.storyboard", &mac),
        ("Pods/Theirs.xib", &covered()),
        ("Cargo.toml", "[package]"),
    ]);
    folder
        .run("lint")
        .exits(1)
        .prints("in 1 file")
        .remarks("skipped Mac.storyboard: this is a macOS storyboard");
    folder.write("Cut.xib", &covered()[..300]);
    folder.run("lint").exits(2).prints("error[covered]").remarks("Cut.xib");
    Folder::with(&[]).run("lint").exits(2).remarks("found no storyboard");
}

#[test]
fn a_project_sets_levels_and_allows_findings() {
    let folder = Folder::with(&[
        ("Main.storyboard", &covered()),
        ("touchtrace.toml", "[lint.levels]\ncovered = 'warning'\n"),
    ]);
    assert_eq!(findings(&folder, ""), ["warning covered pay"]);
    folder.write("touchtrace.toml", "[[lint.allow]]\nview = 'pay'\nreason = 'not sold yet'\n");
    folder.run("lint").exits(0).prints("nothing found");
    folder.write("touchtrace.toml", "[[lint.allow]]\nview = 'pay'\n");
    folder.run("lint").exits(2).remarks("missing field `reason`");
    folder.write("touchtrace.toml", "[lint.levels]\ncoverd = 'off'\n");
    folder.run("lint").exits(2).remarks("did you mean `covered`?");
}

#[test]
fn each_tool_gets_its_own_form() {
    let folder = Folder::with(&[("My App/a,b.storyboard", &covered())]);
    folder
        .run("lint --format xcode")
        .exits(1)
        .prints("/My App/a,b.storyboard:6: error: \"pay\" cannot be touched; ");
    folder.run("lint --format github").prints(
        "::error file=My App/a%2Cb.storyboard,line=6,title=covered::\"pay\" cannot be touched%0A",
    );
    let sarif = folder.run("lint --format sarif --svg seen.svg").json();
    let expected = json!({ "artifactLocation": { "uri": "My%20App/a%2Cb.storyboard" }, "region": { "startLine": 6 } });
    assert_eq!(sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"], expected);
    assert!(folder.read("seen.svg").contains("cannot be touched"));
}

#[test]
fn many_findings_of_one_rule_are_folded() {
    let small =
        String::from_iter((0..9).map(|at| button(&format!("b{at}"), [0, 100 + 50 * at, 20, 20])));
    let folder = Folder::with(&[("Main.storyboard", &storyboard(&small))]);
    folder.run("lint").exits(0).prints("and 6 more small-target warnings in 1 file (--all)");
    assert_eq!(folder.run("lint --all").stdout.matches("warning[").count(), 9);
}

#[test]
fn the_followed_gate_fails_only_for_what_stopped_working() {
    let gate = |after: &str| {
        let folder =
            Folder::with(&[("before", &storyboard(&button("pay", PAY))), ("after", after)]);
        let ran = folder.run("diff before after --aim follow --fail-on lost,rerouted --json");
        let kinds = ran.json()["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["kind"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>();
        (ran.status.unwrap(), kinds.join(" "))
    };
    let beside = |other: String| storyboard(&(button("pay", PAY) + &other));
    assert_eq!(gate(&storyboard(&button("pay", [0, 600, 99, 44]))), (0, "retargeted".into()));
    assert_eq!(
        gate(&storyboard(&view("button", "anew", PAY, &action("pay")))),
        (0, "retargeted".into())
    );
    assert_eq!(gate(&beside(view("view", "line", [0, 341, 414, 9], ""))), (0, String::new()));
    assert_eq!(
        gate(&beside(view("imageView", "picture", [0, 500, 414, 99], ""))),
        (0, String::new())
    );
    assert_eq!(gate(&covered()), (1, "lost".into()));
    assert_eq!(gate(&storyboard(&view("button", "pay", PAY, ""))), (1, "lost".into()));
    assert_eq!(
        gate(&storyboard(&view("button", "pay", PAY, &action("undo")))),
        (1, "rerouted".into())
    );
}
