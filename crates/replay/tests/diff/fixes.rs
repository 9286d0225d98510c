use super::{BUY, COVER, TAP_BUY, compare, findings, with};

#[track_caller]
fn check(before: &[&str], after: &[&str], script: &str, expected: Option<&str>) {
    let finding = findings(&compare(before, after, script)).swap_remove(0);
    assert!(finding.is_recorded, "no gesture changed");
    assert_eq!(finding.fix.as_deref().and_then(|fix| fix.split("  (replayed").next()), expected);
}

const PANEL: &str = "view panel; frame = [0, 0, 400, 400]";

#[test]
fn a_child_outside_its_parent_needs_overflow() {
    let (buy, short) = (with(BUY, "parent = 'panel'"), "view panel; frame = [0, 0, 400, 90]");
    check(&[PANEL, &buy], &[short, &buy], TAP_BUY, Some(r#"panel.hit-test = "overflow""#));
}

#[test]
fn a_child_outside_two_ancestors_needs_it_twice() {
    let inner = "view inner; parent = 'panel'; frame = [0, 0, 400, 90]; hit-outset = 0";
    let (buy, short) = (with(BUY, "parent = 'inner'"), "view panel; frame = [0, 0, 400, 160]");
    let before = [short, &inner.replace("90]", "160]"), &buy];
    let after = [&short.replace("160]", "110]"), inner, &buy];
    let fix = r#"panel.hit-test = "overflow" and inner.hit-test = "overflow""#;
    check(&before, &after, TAP_BUY, Some(fix));
}

#[test]
fn a_button_that_shrank_needs_an_outset_for_its_furthest_taps() {
    let small = BUY.replace("[100, 100, 100, 50]", "[110, 110, 80, 30]");
    let script = "tap 103 125; tap 106 125 | tap 150 144";
    check(&[BUY], &[&small], script, Some("buy.hit-outset = [0, 7, 5, 0]"));
}

#[test]
fn no_outset_is_offered_that_takes_a_tap_from_elsewhere() {
    let moved = BUY.replace("[100, 100,", "[110, 110,");
    check(&[BUY], &[&moved], "tap 102 125 | tap 104 155", None);
}

#[test]
fn an_overlay_lets_touches_through() {
    check(&[BUY], &[BUY, COVER], TAP_BUY, Some(r#"cover.hit-test = "pass-through""#));
}

#[test]
fn an_overlay_that_has_taps_of_its_own_goes_behind() {
    let tap = "recognizer close; view = 'cover'; kind = 'tap'";
    let diff = compare(&[COVER, BUY, tap], &[BUY, COVER, tap], "tap 150 125 | tap 10 10");
    let fix = findings(&diff).swap_remove(0).fix.unwrap();
    assert!(fix.starts_with("moving "), "{fix}");
    let order = diff.groups[0].fix.as_ref().unwrap().tree.layout().views.iter().map(|view| view.id);
    assert_eq!(order.collect::<Vec<_>>(), ["cover", "buy"]);
}

#[test]
fn no_fix_buries_the_control_that_covers() {
    check(&[BUY], &[BUY, &BUY.replace("buy", "sell")], TAP_BUY, None);
}

#[test]
fn a_recognizer_ignores_the_control_it_robs() {
    let card = with(&BUY.replace("button", "control"), "parent = 'panel'");
    let tap = "recognizer tap; view = 'panel'; kind = 'tap'; action = 'dismiss'";
    let script = "tap 150 125; tap 10 10";
    check(&[PANEL, &card], &[PANEL, &card, tap], script, Some(r#"tap.ignores-views = ["buy"]"#));
}

#[test]
fn a_recognizer_on_the_control_itself_stops_cancelling() {
    let tap = "recognizer tap; view = 'buy'; kind = 'tap'; action = 'track'";
    check(&[BUY], &[BUY, tap], TAP_BUY, Some("tap.cancels-touches = false"));
}

#[test]
fn a_hidden_button_has_no_fix() {
    check(&[BUY], &[&with(BUY, "hidden = true")], TAP_BUY, None);
}
