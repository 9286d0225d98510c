use super::{BUY, COVER, compare, findings, with};

/// Each finding's label and headline, and its causes as `ID.PROPERTY`.
#[track_caller]
fn check(before: &[&str], after: &[&str], expected: &[&str]) {
    let diff = compare(before, after, "");
    let lines = diff.groups.iter().zip(findings(&diff)).map(|(group, finding)| {
        let causes = group.causes.iter().map(|cause| format!(" [{}.{}]", cause.id, cause.property));
        format!("{} {}{}", finding.label, finding.headline, causes.collect::<String>())
    });
    assert_eq!(lines.collect::<Vec<_>>(), expected);
    assert_eq!(diff.differs(), !expected.is_empty());
}

#[test]
fn a_harmless_edit_is_no_finding() {
    check(&[BUY], &[&with(BUY, "alpha = 0.5")], &[]);
}

#[test]
fn a_covered_control_is_unreachable() {
    let faded = with(BUY, "alpha = 0.5");
    check(&[BUY], &[&faded, COVER], &[r#"lost "buy" can no longer be reached [cover.added]"#]);
}

#[test]
fn a_half_covered_control_loses_half() {
    let lost = r#"lost "buy" loses 50 % of its area to "lid": 100×25 at (100, 100) [lid.added]"#;
    check(&[BUY], &[BUY, "view lid; frame = [100, 100, 100, 25]"], &[lost]);
}

#[test]
fn a_nudge_is_one_finding() {
    let moved =
        r#"lost "buy" is 5 pt further up: taps on 10 % of its old area now miss it [buy.frame]"#;
    check(&[BUY], &[&BUY.replace("[100, 100,", "[100, 95,")], &[moved]);
}

#[test]
fn a_lost_action_is_found_where_no_hit_changes() {
    let silent = BUY.replace("; action = 'buy'", "");
    let lost = [r#"lost "buy" no longer fires buy [buy.action]"#];
    check(&[BUY], &[&silent], &lost);
    check(&[&with(BUY, "hidden = true")], &[&with(&silent, "hidden = true")], &lost);
}

#[test]
fn every_kind_of_recognizer_is_tried() {
    let kinds =
        ["'tap'; taps = 3; fingers = 2", "'long-press'; min-duration = 3", "'pan'", "'swipe'"];
    for kind in kinds.into_iter().chain(["'pinch'", "'rotation'", "'edge-pan'; edge = 'right'"]) {
        let on = format!("recognizer it; view = 'window'; action = 'act'; kind = {kind}");
        let diff = compare(&[&on], &[&with(&on, "enabled = false")], "");
        let [finding] = &findings(&diff)[..] else { panic!("{kind} was not noticed") };
        assert!(finding.headline.ends_with("no longer fires act"), "{}", finding.headline);
    }
}

#[test]
fn a_control_below_the_fold_that_is_turned_off_is_blamed_on_that_edit() {
    let list = "view list; kind = 'scroll'; frame = [0, 0, 400, 80]; content-size = [400, 900]";
    let buy = with(BUY, "parent = 'list'");
    let after = [&*with(list, "alpha = 0.5"), &with(&buy, "enabled = false")];
    check(&[list, &buy], &after, &[r#"lost "buy" can no longer be reached [buy.enabled]"#]);
}

#[test]
fn two_covers_that_each_take_half_are_blamed_together() {
    let halves = ["view a; frame = [0, 0, 160, 200]", "view b; frame = [160, 0, 240, 200]"];
    let diff = compare(&[BUY], &[BUY, halves[0], halves[1]], "");
    let lost = diff.groups[0].causes.iter().map(|cause| cause.id);
    assert_eq!(lost.collect::<Vec<_>>(), ["a", "b"]);
}

#[test]
fn a_new_panel_is_one_finding() {
    let sell = "view sell; parent = 'cover'; kind = 'button'; frame = [0, 0, 50, 50]";
    let gained = r#"gained "buy" takes 100×50 at (100, 100) from "window" [cover.added]"#;
    check(&[], &[COVER, &with(BUY, "parent = 'cover'"), sell], &[gained]);
}
