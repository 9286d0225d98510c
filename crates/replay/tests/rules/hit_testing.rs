//! H: the whole walk of a hit-test, and every way to miss.

use touchtrace_dispatch_core::{Miss, Point, Screen, Vec2, Verdict};

use crate::{check, open, with};

const PANEL: &str = "view id = 'panel', frame = [100, 100, 200, 200]";
/// Around (150, 150).
const CHIP: &str = "view id = 'chip', parent = 'panel', frame = [25, 25, 50, 50]";
/// It sticks out of the panel, from y = 80 to 100.
const TAB: &str = "view id = 'tab', parent = 'panel', frame = [0, -20, 50, 40]";
const COVER: &str = "view id = 'cover', frame = [0, 0, 400, 400]";

/// `walk` has each view that is asked, below the window, with its verdict.
#[track_caller]
fn check_walk(layout: &[&str], at: (f64, f64), walk: &str) {
    let screen = Screen::new(open(layout).tree());
    let steps = screen.walk(at.into());
    let told = steps[1..].iter().map(|step| match step.verdict {
        Verdict::Outside { by } => format!("{} outside by {:.0},{:.0}", step.view, by.x, by.y),
        verdict => format!("{} {verdict:?}", step.view),
    });
    assert_eq!(told.collect::<Vec<_>>().join("; "), walk);
    let hit = steps.iter().find(|step| step.verdict == Verdict::Hit);
    assert_eq!(screen.hit_test(at.into()), hit.map(|step| step.view));
}

const ON_CHIP: (f64, f64) = (150.0, 150.0);
const ON_TAB: (f64, f64) = (110.0, 85.0);

#[test]
fn h1_a_barred_view_drops_out_with_its_subtree() {
    check_walk(&[&with(PANEL, "hidden = true"), CHIP], ON_CHIP, "panel Hidden");
    check_walk(&[&with(PANEL, "interactive = false"), CHIP], ON_CHIP, "panel NotInteractive");
    check_walk(&[&with(PANEL, "alpha = 0"), CHIP], ON_CHIP, "panel Transparent { alpha: 0.0 }");
}

#[test]
fn h2_alpha_is_judged_as_an_f32_and_view_by_view() {
    check_walk(&[&with(PANEL, "alpha = 0.01")], ON_CHIP, "panel Transparent { alpha: 0.01 }");
    let faint = [&*with(PANEL, "alpha = 0.0100001"), &with(CHIP, "alpha = 0.02")];
    check_walk(&faint, ON_CHIP, "panel DescendantHit; chip Hit");
}

#[test]
fn h3_no_child_is_asked_outside_its_parent() {
    check_walk(&[PANEL, TAB], ON_TAB, "panel outside by 0,-15");
}

#[test]
fn h4_bounds_are_half_open() {
    check_walk(&[PANEL], (100.0, 100.0), "panel Hit");
    check_walk(&[PANEL], (299.999, 299.999), "panel Hit");
    check_walk(&[PANEL], (300.0, 200.0), "panel outside by 0,0");
    check_walk(&[PANEL], (200.0, 300.0), "panel outside by 0,0");
}

#[test]
fn h5_the_last_child_is_asked_first() {
    check_walk(&[PANEL, CHIP, COVER], ON_CHIP, "cover Hit");
    check_walk(
        &[PANEL, CHIP, TAB],
        (290.0, 150.0),
        "panel Hit; tab outside by 140,30; chip outside by 115,0",
    );
}

#[test]
fn h6_transform_and_offset_move_the_children() {
    let turned = with(PANEL, "transform = [0, 1, -1, 0, 0, 0]");
    check_walk(&[&turned, CHIP], (250.0, 150.0), "panel DescendantHit; chip Hit");
    check_walk(
        &[&with(PANEL, "offset = [0, 40]"), CHIP],
        ON_CHIP,
        "panel Hit; chip outside by 0,15",
    );
    check_walk(
        &[&with(PANEL, "transform = [1, 0, 0, 0, 0, 0]")],
        (200.0, 200.0),
        "panel Flattened",
    );
}

#[test]
fn h7_a_scroll_view_which_clips_is_hit_like_a_view_which_does_not() {
    for panel in [PANEL, &with(PANEL, "kind = 'scroll'")] {
        check_walk(&[panel, TAB], ON_TAB, "panel outside by 0,-15");
        check_walk(&[panel, TAB], (110.0, 105.0), "panel DescendantHit; tab Hit");
    }
}

#[test]
fn h8_overrides_reach_outside_the_bounds() {
    let (wide, overflow) = (with(CHIP, "hit-outset = 40"), with(PANEL, "hit-test = 'overflow'"));
    check_walk(&[PANEL, &wide], (105.0, 150.0), "panel DescendantHit; chip Hit");
    check_walk(&[PANEL, &wide], (95.0, 150.0), "panel outside by -5,0");
    check_walk(&[&overflow, TAB], ON_TAB, "panel DescendantHit; tab Hit");
    check_walk(&[&overflow, TAB], (110.0, 70.0), "panel outside by 0,-30; tab outside by 0,-10");
    check_walk(&[&with(PANEL, "hit-test = 'everywhere'")], (0.0, 0.0), "panel Hit");
}

#[test]
fn h9_an_override_passes_the_touch_on_or_keeps_it() {
    let sheer = with(COVER, "hit-test = 'pass-through'");
    check_walk(&[PANEL, &sheer], ON_CHIP, "cover PassedThrough; panel Hit");
    check_walk(&[&with(PANEL, "hit-test = 'intercept'"), CHIP], ON_CHIP, "panel Hit");
}

#[test]
fn h10_labels_and_images_are_not_interactive_by_default() {
    let (label, image) = (with(COVER, "kind = 'label'"), with(PANEL, "kind = 'image'"));
    check_walk(&[&image, &label], ON_CHIP, "cover NotInteractive; panel NotInteractive");
    check_walk(&[&with(&image, "interactive = true")], ON_CHIP, "panel Hit");
}

#[test]
fn h11_what_lies_under_a_disabled_control_is_hit() {
    let disabled = with(PANEL, "kind = 'button', enabled = false");
    check_walk(&[COVER, &disabled, CHIP], ON_CHIP, "panel Disabled; cover Hit");
}

#[test]
fn h12_a_touch_is_hit_tested_once() {
    let layout = [&*with(PANEL, "touches = 'handle'"), &with(COVER, "hidden = true")];
    let script =
        "down a 150 150; wait 10ms; show cover; wait 10ms; move a 151 150; wait 10ms; up a";
    check(
        &layout,
        script,
        &["0: hit panel; panel began", "10: show cover", "20: panel moved", "30: panel ended"],
    );
}

#[test]
fn every_way_to_miss_is_named() {
    let why = |layout: &[&str], view: &str, at: (f64, f64)| {
        Screen::new(open(layout).tree()).why_not(view.into(), Point::from(at))
    };
    let refused = |by: &str, verdict| Some(Miss::Refused { by: by.into(), verdict });
    let outside = |y| Verdict::Outside { by: Vec2::new(0.0, y) };
    let (panel, chip, cover) = ("panel".into(), "chip".into(), "cover".into());

    assert_eq!(why(&[PANEL, CHIP], "chip", ON_CHIP), None);
    assert_eq!(why(&[PANEL], "chip", ON_CHIP), Some(Miss::NoSuchView));
    assert_eq!(why(&[PANEL, TAB], "tab", ON_TAB), refused("panel", outside(-15.0)));
    assert_eq!(why(&[PANEL, TAB], "tab", (110.0, 70.0)), refused("tab", outside(-10.0)));
    for (keys, verdict) in [
        ("hidden = true", Verdict::Hidden),
        ("alpha = 0", Verdict::Transparent { alpha: 0.0 }),
        ("interactive = false", Verdict::NotInteractive),
        ("kind = 'button', enabled = false", Verdict::Disabled),
    ] {
        assert_eq!(why(&[&with(PANEL, keys), CHIP], "chip", ON_CHIP), refused("panel", verdict));
        assert_eq!(why(&[PANEL, &with(CHIP, keys)], "chip", ON_CHIP), refused("chip", verdict));
    }
    let intercepting = with(PANEL, "hit-test = 'intercept'");
    assert_eq!(why(&[&intercepting, CHIP], "chip", ON_CHIP), Some(Miss::Intercepted { by: panel }));
    assert_eq!(why(&[PANEL, CHIP], "panel", ON_CHIP), Some(Miss::TakenByDescendant { by: chip }));
    let covered = Miss::Covered { by: cover, layer: cover, over: panel };
    assert_eq!(why(&[PANEL, CHIP, COVER], "chip", ON_CHIP), Some(covered));
}
