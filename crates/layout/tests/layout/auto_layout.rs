//! Constraints, solved for a screen of another size than the stored 400×800.

use proptest::prelude::*;
use touchtrace_layout::{Assumed, Document, Needed, Options};

use crate::{assumed, parse, view};

const FREE: &str = r#"translatesAutoresizingMaskIntoConstraints="NO""#;

fn controller(id: &str, subviews: &str, constraints: &str) -> String {
    format!(
        r#"<scene><objects><viewController id="{id}"><view key="view" id="{id}-root"><rect key="frame" width="400" height="800"/>
<subviews>{subviews}</subviews><viewLayoutGuide key="safeArea" id="safe"/><constraints>{constraints}</constraints>
</view></viewController></objects></scene>"#
    )
}

fn storyboard(subviews: &str, constraints: &str) -> String {
    document(&controller("page", subviews, constraints))
}

fn document(scenes: &str) -> String {
    format!(
        r#"<document toolsVersion="17701" targetRuntime="iOS.CocoaTouch"><scenes>{scenes}</scenes></document>"#
    )
}

fn element(start: &str, id: &str, [x, y, width, height]: [i32; 4], inside: &str) -> String {
    let tag = start.split(' ').next().unwrap();
    format!(
        r#"<{start} id="{id}"><rect key="frame" x="{x}" y="{y}" width="{width}" height="{height}"/>{inside}</{tag}>"#
    )
}

fn plain(id: &str) -> String {
    element(&format!("view {FREE}"), id, [10, 20, 30, 40], "")
}

/// `a.top safe.top constant="8"`, or `a.width - constant="8"`, one to a line.
fn constraints(lines: &str) -> String {
    let constraint = |(number, line): (usize, &str)| {
        let mut words = line.trim().splitn(3, ' ');
        let sides = ["first", "second"].map(|side| {
            let anchor = words.next().and_then(|it| it.split_once('.'));
            anchor.map(|(item, line)| format!(r#"{side}Item="{item}" {side}Attribute="{line}" "#))
        });
        format!(
            r#"<constraint id="c{number}" {}{}/>"#,
            String::from_iter(sides.into_iter().flatten()),
            words.next().unwrap_or("")
        )
    };
    lines.lines().enumerate().map(constraint).collect()
}

fn on(screen: &str) -> Options {
    Options::default().screen(Some(screen.parse().unwrap()), None, None)
}

fn solved(screen: &str, subviews: &str, lines: &str) -> Document {
    on(screen).parse("sample", storyboard(subviews, &constraints(lines)).as_bytes()).unwrap()
}

fn frame(document: &Document, id: &str) -> [f64; 4] {
    view(document, id).frame.into()
}

#[test]
fn guides_margins_and_multipliers_place_a_view() {
    let lines = r#"a.top safe.top constant="8"
        a.leading page-root.leadingMargin
        a.width page-root.width multiplier="1:5"
        safe.bottom a.bottom"#;
    assert_eq!(
        frame(&solved("iphone-16-pro-max", &plain("a"), lines), "a"),
        [20.0, 70.0, 88.0, 852.0]
    );
    assert_eq!(frame(&solved("300x500", &plain("a"), lines), "a"), [16.0, 8.0, 60.0, 492.0]);
}

#[test]
fn a_higher_priority_beats_any_number_of_lower_ones() {
    let low = "a.width - constant=\"50\" priority=\"749\"\n".repeat(9);
    let document =
        solved("300x500", &plain("a"), &(low + r#"a.width - constant="70" priority="750""#));
    assert_eq!(frame(&document, "a"), [10.0, 20.0, 70.0, 40.0]);
    assert_eq!(assumed(&document, Assumed::FreeView), ["a"]);
}

#[test]
fn in_a_stack_the_view_that_hugs_least_stretches() {
    let label = |id, hugging| {
        element(
            &format!(r#"label text="Street" horizontalHuggingPriority="{hugging}""#),
            id,
            [0, 0, 50, 20],
            "",
        )
    };
    let hidden = element(r#"view hidden="YES""#, "gone", [0, 0, 99, 20], "");
    let arranged = format!("<subviews>{}{hidden}{}</subviews>", label("a", 250), label("b", 251));
    let stack =
        element(&format!(r#"stackView spacing="10" {FREE}"#), "row", [0, 0, 400, 20], &arranged);
    let document =
        solved("300x500", &stack, "row.leading safe.leading\nrow.trailing safe.trailing");
    assert_eq!(
        [frame(&document, "a"), frame(&document, "b")],
        [[0.0, 0.0, 240.0, 20.0], [250.0, 0.0, 50.0, 20.0]]
    );
}

#[test]
fn masks_share_the_growth() {
    let mask = r#"<autoresizingMask key="autoresizingMask" flexibleMinX="YES" widthSizable="YES" flexibleMinY="YES"/>"#;
    let document = solved("600x500", &element("view", "a", [100, 700, 300, 50], mask), "");
    assert_eq!(frame(&document, "a"), [150.0, 400.0, 450.0, 50.0]);
}

#[test]
fn a_scroll_views_edges_mean_its_content() {
    let own = constraints(
        "a.top s.top\ns.bottom a.bottom constant=\"20\"\na.height - constant=\"900\"\na.width s.width",
    );
    let inside = format!("<subviews>{}</subviews><constraints>{own}</constraints>", plain("a"));
    let document = solved("300x500", &element("scrollView", "s", [0, 0, 200, 100], &inside), "");
    assert_eq!(
        (frame(&document, "a"), view(&document, "s").scroll.content_size.height),
        ([10.0, 0.0, 200.0, 900.0], 920.0)
    );
}

#[test]
fn a_table_places_its_cells_and_their_margins_follow_its_width() {
    let switch = element(&format!("switch {FREE}"), "on", [331, 6, 51, 31], "");
    let inside = format!(
        "<subviews>{switch}</subviews><constraints>{}</constraints>",
        constraints("content.trailingMargin on.trailing")
    );
    let cell = element(
        "tableViewCell",
        "row",
        [0, 28, 400, 44],
        &element(
            r#"tableViewCellContentView key="contentView""#,
            "content",
            [0, 0, 400, 44],
            &inside,
        ),
    );
    let table = element(
        &format!("tableView {FREE}"),
        "list",
        [0, 0, 400, 800],
        &format!("<prototypes>{cell}</prototypes>"),
    );
    let document =
        solved("320x500", &table, "list.leading safe.leading\nlist.trailing safe.trailing");
    assert_eq!(
        [frame(&document, "row"), frame(&document, "on")],
        [[0.0, 28.0, 320.0, 44.0], [255.0, 6.0, 51.0, 31.0]]
    );
}

#[test]
fn variations_follow_the_size_classes() {
    let constraint = r#"<constraint id="c" firstItem="a" firstAttribute="width" constant="50"><variation key="widthClass=regular" constant="90"/></constraint>"#;
    let width = |options: Options| {
        frame(
            &options.parse("sample", storyboard(&plain("a"), constraint).as_bytes()).unwrap(),
            "a",
        )[2]
    };
    let forced =
        Options::default().screen("300x500".parse().ok(), None, "regular,regular".parse().ok());
    assert_eq!(
        [on("iphone-se"), on("ipad-11"), on("iphone-11:landscape"), forced].map(width),
        [50.0, 90.0, 90.0, 90.0]
    );
}

#[test]
fn without_a_screen_only_missing_and_misplaced_frames_are_solved() {
    let views = [
        plain("stale"),
        plain("marked").replace("id=", r#"misplaced="YES" id="#),
        format!(r#"<switch {FREE} id="missing"/>"#),
    ];
    let lines = "stale.top page-root.top\nmarked.top stale.bottom\nmissing.top marked.bottom";
    let document = parse(storyboard(&views.concat(), &constraints(lines)));
    assert_eq!(
        ["stale", "marked", "missing"].map(|id| frame(&document, id)[1]),
        [20.0, 60.0, 100.0]
    );
    assert_eq!(assumed(&document, Assumed::SolvedFrame), ["marked", "missing"]);
}

#[test]
fn only_the_scenes_that_are_needed_are_solved() {
    let scenes = document(&(controller("one", "", "") + &controller("two", "", "")));
    let document = on("300x500")
        .solving(Needed::Only(Some("two".into())))
        .parse("sample", scenes.as_bytes())
        .unwrap();
    assert_eq!(["one-root", "two-root"].map(|id| frame(&document, id)[2]), [400.0, 300.0]);
}

#[test]
fn an_inset_may_be_a_share_of_the_parent() {
    let inset =
        r#"<view id="a"><frame key="frameInset" minX="25.00%" width="50.00%" height="10"/></view>"#;
    assert_eq!(frame(&parse(storyboard(inset, "")), "a"), [100.0, 0.0, 200.0, 10.0]);
}

#[test]
fn bad_constraints_give_warnings() {
    let cases = [
        (
            "a.top b.bottom\nb.top a.bottom\na.height - constant=\"9\"\nb.height - constant=\"9\"",
            "conflicts with other constraints",
        ),
        ("a.top gone.top", "it names \"gone\", which is not in the file"),
        ("a.width b.width multiplier=\"1:0\"", "its `multiplier` cannot be \"1:0\""),
        ("a.width - constant=\"1e300\"", "its `constant` cannot be"),
    ];
    for (lines, warning) in cases {
        let document = solved("300x500", &(plain("a") + &plain("b")), lines);
        assert!(document.warnings().concat().contains(warning), "{:?}", document.warnings());
    }
}

#[test]
fn too_many_constraints_are_refused() {
    let text = storyboard(&plain("a"), &constraints(&"a.top safe.top\n".repeat(10_001)));
    assert!(
        on("iphone-se")
            .parse("sample", text.as_bytes())
            .unwrap_err()
            .message()
            .contains("more than 10000 constraints")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_constraints_give_the_same_frames_in_every_run(drawn in prop::collection::vec(prop::array::uniform7(0..60_usize), 0..25)) {
        let line = |[a, b, first, second, relation, priority, constant]: [usize; 7]| {
            let lines = ["top", "bottom", "centerY", "height"];
            let relation = ["equal", "lessThanOrEqual", "greaterThanOrEqual"][relation % 3];
            let priority = [1000, 1000, 750, 250][priority % 4];
            format!("v{}.{} v{}.{} relation=\"{relation}\" priority=\"{priority}\" constant=\"{constant}\"\n", a % 5, lines[first % 4], b % 5, lines[second % 4])
        };
        let (views, lines) = (String::from_iter((0..5).map(|it| plain(&format!("v{it}")))), String::from_iter(drawn.into_iter().map(line)));
        let [one, other] = [(); 2].map(|()| solved("300x500", &views, &lines).to_toml());
        prop_assert_eq!(one, other);
    }
}
