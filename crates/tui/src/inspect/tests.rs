use std::time::Duration;

use super::*;
use crate::samples::*;

fn open(toml: &str, scripts: &[&str]) -> Inspector {
    let layout = layout("after.toml", toml);
    let sources: Vec<_> = scripts.iter().map(|script| source(script, layout.tree())).collect();
    Inspector::new(layout.name(), layout.tree(), &sources, 0, None).unwrap()
}

fn after(keys: &str) -> Inspector {
    let mut inspector = open(AFTER, &[SCRIPT]);
    press(&mut inspector, keys);
    inspector
}

#[test]
fn a_cancellation_is_shown_with_its_reason() {
    assert_screens!("cancellation", &mut after("c⇥"));
}

#[test]
fn a_drag_leaves_a_trail_and_scrolls_the_table() {
    assert_screens!("drag", &mut after("↓↓↓↓←←←←←←←←⇥⇥"));
}

#[test]
fn the_picker_offers_the_covered_button_first_and_says_what_covers_it() {
    let mut inspector = after("w");
    assert_screens!("picker", &mut inspector);
    press(&mut inspector, "⏎");
    assert_screens!("why_not", &mut inspector);
}

#[test]
fn the_help_lists_the_keys() {
    assert_screens!("help", &mut after("?"));
}

#[test]
fn a_recording_without_touches_says_so_whatever_is_pressed() {
    let mut inspector = open(AFTER, &["wait 1s"]);
    assert_screens!("empty", &mut inspector);
    press(&mut inspector, "←→↑↓,.[]gGcCxX HJ+⇥w⏎/a⏎nN⎋");
    assert_shows(&mut inspector, "No finger touches the screen");
}

#[test]
fn any_size_is_drawn_and_a_tiny_one_says_so() {
    let mut inspector = after("c");
    assert!(screen(&mut inspector, 40, 10).contains("too small"));
    for keys in ["", "w", "⎋?"] {
        press(&mut inspector, keys);
        for (columns, rows) in [(1, 1), (60, 18), (61, 90), (130, 34), (400, 18)] {
            assert_eq!(screen(&mut inspector, columns, rows).lines().count(), usize::from(rows));
        }
    }
}

#[test]
fn a_click_on_the_canvas_hit_tests_that_point() {
    let mut inspector = after("");
    click(&mut inspector, "Second song─");
    assert_shows(&mut inspector, r#"hits "Second song""#);
    assert_shows(&mut inspector, "the point (");
}

#[test]
fn a_click_on_a_gesture_goes_to_it() {
    let mut inspector = after("");
    click(&mut inspector, "fires choose");
    assert_shows(&mut inspector, "Gesture 3 of 6");
}

#[test]
fn jumps_find_gestures_that_did_nothing_and_say_when_there_is_none() {
    let mut inspector = after("x");
    assert_shows(&mut inspector, "Gesture 5 of 6");
    press(&mut inspector, "XX");
    assert_shows(&mut inspector, "Gesture 1 of 6");
    assert_shows(&mut inspector, "No earlier gesture that did nothing.");
}

#[test]
fn searches_and_steps_go_on_into_other_recordings() {
    let mut inspector = open(AFTER, &["tap 5 5\ntap 6 6", "wait 1s", SCRIPT]);
    press(&mut inspector, "/FIRES choose⏎");
    assert_shows(&mut inspector, "(3/3)");
    assert_shows(&mut inspector, "Gesture 3 of 6");
    press(&mut inspector, "↑↑↑");
    assert_shows(&mut inspector, "(1/3)");
    assert_shows(&mut inspector, "Gesture 2 of 2");
}

#[test]
fn playing_keeps_the_recordings_time_and_stops_at_its_end() {
    let mut inspector = open(AFTER, &["down a 5 5\nwait 1s\nup a"]);
    assert_eq!(inspector.next_tick(), None);
    press(&mut inspector, " ");
    let mut wait = |millis| {
        send(&mut inspector, Message::Tick(Duration::from_millis(millis)));
        (inspector.position.moment.as_ref().unwrap().entry.time, inspector.next_tick().is_some())
    };
    assert_eq!(wait(900), (Micros(0), true));
    assert_eq!(wait(100), (Micros(1_000_000), true));
    assert_eq!(wait(16), (Micros(1_000_000), false));
}

#[test]
fn escape_codes_in_a_name_are_shown_and_not_obeyed() {
    let mut inspector = open(&AFTER.replace("Play", r"\u001b[2J"), &["tap 200 230"]);
    assert_shows(&mut inspector, r"\u{1b}[2J");
    assert!(!screen(&mut inspector, 160, 48).contains('\x1b'));
}
