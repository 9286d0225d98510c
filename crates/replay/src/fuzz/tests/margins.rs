//! Each thing that can bound a margin.

use super::fuzz;

const BUTTON: &str = r#"{ id = "ok", kind = "button", frame = [100, 100, 100, 50] }"#;

/// Checks the margins of `view`: left, right, up and down.
#[track_caller]
fn check(tables: &str, script: &str, view: &str, expected: [f64; 4]) {
    let margins = fuzz(tables, script, 0).results.margins;
    let margin = margins.iter().find(|margin| margin.view == view).unwrap();
    let found = [margin.left, margin.right, margin.up, margin.down];
    assert_eq!(found.map(|points| points.unwrap_or(f64::INFINITY)), expected);
}

#[test]
fn the_outermost_taps_bound_it() {
    let script = "tap 130.25 120\ntap 190 141.5";
    check(&format!("view = [{BUTTON}]"), script, "ok", [10.0, 30.25, 8.5, 20.0]);
}

#[test]
fn a_tap_that_it_would_cover_bounds_it() {
    let script = "tap 150 125\ntap 93 110\ntap 150 153\ntap 205 20";
    check(&format!("view = [{BUTTON}]"), script, "ok", [7.0, 50.0, 25.0, 3.0]);
}

#[test]
fn a_tap_on_a_view_in_front_or_outside_its_parent_does_not() {
    let tables = r#"view = [
        { id = "bar", frame = [100, 0, 300, 400] },
        { id = "ok", parent = "bar", kind = "button", frame = [0, 100, 100, 50] },
        { id = "toast", frame = [0, 150, 400, 50] },
    ]"#;
    check(tables, "tap 150 125\ntap 93 110\ntap 150 153", "ok", [50.0, 50.0, 25.0, 25.0]);
}

#[test]
fn the_slop_around_a_slipping_finger_bounds_it() {
    let script = "down a 150 125\nwait 50ms\nmove a 264 125\nwait 50ms\nup a";
    check(&format!("view = [{BUTTON}]"), script, "ok", [6.0, 50.0, 25.0, 25.0]);
}

#[test]
fn a_sliders_knob_bounds_it() {
    let tables =
        r#"view = [{ id = "tip", kind = "slider", frame = [100, 100, 231, 30], value = 0.5 }]"#;
    let script = "down a 210 110\nwait 50ms\nmove a 240 110\nwait 50ms\nup a";
    check(tables, script, "tip", [21.0, 10.0, 20.0, 10.0]);
}

#[test]
fn a_subview_that_moves_along_bounds_it() {
    let tables = r#"view = [
        { id = "card", frame = [0, 0, 400, 400], touches = "handle" },
        { id = "ok", parent = "card", kind = "button", frame = [100, 100, 100, 50] },
    ]"#;
    check(tables, "tap 150 125\ntap 204 125", "card", [50.0, 4.0, 25.0, 25.0]);
}

#[test]
fn it_is_measured_where_scrolling_has_put_the_view() {
    let tables = r#"view = [
        { id = "list", kind = "scroll", frame = [0, 0, 400, 800], content-size = [400, 1000] },
        { id = "ok", parent = "list", kind = "button", frame = [100, 900, 100, 50] },
    ]"#;
    let to_the_end =
        "down a 10 700\nwait 50ms\nmove a 10 600\nwait 50ms\nmove a 10 100\nwait 1s\nup a\nwait 1s";
    check(tables, &format!("{to_the_end}\ntap 110 712"), "ok", [90.0, 10.0, 38.0, 12.0]);
}

#[test]
fn it_is_in_points_of_a_scaled_parent() {
    let tables = r#"view = [
        { id = "zoomed", frame = [100, 100, 100, 100], transform = [2, 0, 0, 2, 0, 0] },
        { id = "ok", parent = "zoomed", kind = "button", frame = [25, 25, 50, 50] },
    ]"#;
    check(tables, "tap 110 150", "ok", [45.0, 5.0, 25.0, 25.0]);
}

#[test]
fn a_view_that_takes_every_touch_can_go_anywhere() {
    let tables =
        r#"view = [{ id = "ok", kind = "button", frame = [0, 0, 9, 9], hit-test = "everywhere" }]"#;
    check(tables, "tap 150 125", "ok", [f64::INFINITY; 4]);
}

#[test]
fn a_view_on_which_nothing_acts_has_none() {
    let tables = format!(r#"view = [{{ id = "paper", frame = [0, 0, 400, 800] }}, {BUTTON}]"#);
    assert_eq!(fuzz(&tables, "tap 5 5", 0).results.margins, []);
}
