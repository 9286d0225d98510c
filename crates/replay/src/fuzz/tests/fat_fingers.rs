//! Simulated taps on controls.

use super::fuzz;
use crate::fuzz::Reach;

fn reach(tables: &str, control: &str) -> Option<Reach> {
    let reaches = fuzz(tables, "tap 1 1", 0).results.fat_fingers;
    reaches.into_iter().find(|reach| reach.view == control)
}

fn takers(reach: &Reach) -> Vec<(&str, bool)> {
    reach.takers.iter().map(|it| (it.id.as_deref().unwrap_or("nothing"), it.acts)).collect()
}

#[test]
fn lone_squares_are_reached_as_often_as_the_model_says() {
    for (mm, percent) in [(2, 44.6), (3, 71.0), (4, 86.7), (5, 94.2), (7, 98.8), (9, 99.7)] {
        let square =
            format!(r#"{{ id = "ok", kind = "button", frame = [100, 100, {0}, {0}] }}"#, mm * 10);
        let reach = reach(&format!("points-per-mm = 10\nview = [{square}]"), "ok").unwrap();
        assert!((reach.percent - percent).abs() < 0.5, "{mm} mm: {reach:?}");
        assert_eq!(takers(&reach), [("window", false)]);
    }
}

#[test]
fn a_neighbour_takes_its_share() {
    let tables = r#"view = [
        { id = "keep", kind = "button", frame = [100, 100, 18, 18] },
        { id = "delete", kind = "button", frame = [118, 50, 90, 120] },
    ]"#;
    let reach = reach(tables, "keep").unwrap();
    assert_eq!(takers(&reach), [("window", false), ("delete", true)]);
    // The tail of a bell curve beyond 1.5 mm, at a deviation of 1.085 mm.
    assert!((reach.takers[1].percent - 8.3).abs() < 0.5, "{reach:?}");
}

#[test]
fn an_outset_helps_and_a_parents_edge_hurts() {
    let percent = |x, more| {
        let button = format!(
            r#"{{ id = "ok", parent = "bar", kind = "button", frame = [{x}, 50, 18, 18]{more} }}"#
        );
        reach(&format!(r#"view = [{{ id = "bar", frame = [100, 0, 200, 200] }}, {button}]"#), "ok")
            .unwrap()
            .percent
    };
    assert_eq!(percent(50, ", hit-outset = 20"), 100.0);
    assert!((percent(-9, "") - 71.0 / 2.0).abs() < 0.5);
}

#[test]
fn a_recognizer_can_take_every_tap_that_hits_the_control() {
    let tables = r#"view = [{ id = "card", kind = "control", frame = [100, 100, 90, 90] }]
        recognizer = [{ id = "dismiss", view = "window", kind = "tap" }]"#;
    let reach = reach(tables, "card").unwrap();
    assert_eq!((reach.percent, takers(&reach)), (0.0, vec![("dismiss", true)]));
}

#[test]
fn what_keeps_even_a_perfect_tap_from_it_is_named() {
    let tables = r#"view = [
        { id = "photo", kind = "image", frame = [0, 0, 400, 400] },
        { id = "like", parent = "photo", kind = "button", frame = [100, 100, 90, 90] },
    ]"#;
    let obstacle = reach(tables, "like").unwrap().obstacle.unwrap();
    assert!(obstacle.ends_with(r#"its parent "photo" is not interactive"#), "{obstacle}");
}

#[test]
fn a_slider_is_aimed_at_by_its_knob() {
    let tables =
        r#"view = [{ id = "tip", kind = "slider", frame = [50, 100, 300, 31], value = 0.2 }]"#;
    let reach = reach(tables, "tip").unwrap();
    assert_eq!(reach.size_mm, [5.17, 5.17]);
    assert!(takers(&reach).contains(&("tip", false)), "{reach:?}");
}

#[test]
fn a_control_is_first_brought_into_sight_if_it_ever_can_be() {
    let tables = r#"scene = [{ id = "home" }, { id = "more" }]
        effect = [{ action = "open", show = ["menu"] }]
        view = [
            { id = "list", scene = "more", kind = "scroll", frame = [0, 0, 400, 800], content-size = [400, 3000] },
            { id = "far-down", parent = "list", kind = "button", frame = [100, 2000, 90, 90] },
            { id = "menu", scene = "home", frame = [0, 0, 400, 400], hidden = true },
            { id = "item", parent = "menu", kind = "button", frame = [100, 100, 90, 90] },
            { id = "never", kind = "button", frame = [100, 600, 90, 90], hidden = true },
        ]"#;
    let reached = |control| reach(tables, control).map(|reach| reach.percent > 99.0);
    assert_eq!(["far-down", "item", "never"].map(reached), [Some(true), Some(true), None]);
}
