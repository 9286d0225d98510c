//! G21 to G27: what each of the eight recognizers looks for.

use touchtrace_dispatch_core::{Event, Value, Vec2};

use crate::{BUTTON, CARD, DOUBLE, PAN, PRESS, SWIPE, TAP, check, replay, with};

/// Takes every finger and says nothing of it, which leaves the recognizer's own story.
const PANE: &str = "view id = 'card', frame = [0, 0, 400, 800], multiple-touch = true";
const PINCH: &str = "recognizer id = 'pinch', view = 'card', kind = 'pinch'";
const TURN: &str = "recognizer id = 'turn', view = 'card', kind = 'rotation'";
const EDGE: &str = "recognizer id = 'edge', view = 'card', kind = 'edge-pan'";
const ONE: &str = "0: hit card; unhandled";
const TWO: &str = "0: hit card; hit card; unhandled; unhandled";

#[test]
fn g21_a_tap_may_move_as_far_as_its_limit() {
    check(
        &[PANE, TAP],
        "down a 50 50; wait 20ms; move a 95 50; wait 20ms; up a",
        &[ONE, "40: tap ended"],
    );
    check(
        &[PANE, TAP],
        "down a 50 50; wait 20ms; move a 96 50; wait 20ms; up a",
        &[ONE, "20: tap failed (Strayed)"],
    );
    check(
        &[PANE, &with(TAP, "max-movement = 5")],
        "down a 50 50; wait 20ms; move a 56 50; wait 20ms; up a",
        &[ONE, "20: tap failed (Strayed)"],
    );
}

#[test]
fn g21_a_tap_counts_its_fingers() {
    check(
        &[PANE, TAP],
        "down a 50 50; wait 20ms; down b 90 50; wait 20ms; up a; up b",
        &[ONE, "20: hit card; tap failed (ExtraFinger); unhandled"],
    );
    check(
        &[PANE, &with(TAP, "fingers = 2")],
        "tap 50 50",
        &[ONE, "80: tap failed (TooFewFingers)"],
    );
    check(
        &[PANE, &with(TAP, "fingers = 2")],
        "down a 50 50; down b 90 50; wait 20ms; up a; wait 20ms; up b",
        &[TWO, "20: ended held (G9 tap)", "40: tap ended"],
    );
}

#[test]
fn g21_a_tap_fails_when_held_or_repeated_elsewhere() {
    check(
        &[PANE, &with(TAP, "max-duration = 0.05")],
        "tap 50 50",
        &[ONE, "50: tap failed (TookTooLong)"],
    );
    check(
        &[PANE, &with(DOUBLE, "delays-ended = false")],
        "down a 50 50; wait 20ms; up a; wait 20ms; tap 150 50",
        &[ONE, "40: hit card; double failed (TappedElsewhere); unhandled"],
    );
}

#[test]
fn g22_a_long_press_must_rest_and_then_may_move() {
    check(
        &[PANE, PRESS],
        "down a 50 50; wait 20ms; move a 60 50; wait 580ms; move a 300 50; wait 20ms; up a",
        &[ONE, "500: press began", "600: press changed", "620: press ended"],
    );
    check(
        &[PANE, PRESS],
        "down a 50 50; wait 20ms; move a 61 50; wait 20ms; up a",
        &[ONE, "20: press failed (Strayed)"],
    );
    check(&[PANE, PRESS], "tap 50 50", &[ONE, "80: press failed (LiftedTooSoon)"]);
    check(
        &[PANE, &with(PRESS, "min-duration = 0.05")],
        "tap 50 50",
        &[ONE, "50: press began", "80: press ended"],
    );
}

#[test]
fn g23_a_pan_begins_past_its_threshold() {
    check(
        &[PANE, PAN],
        "down a 50 50; wait 20ms; move a 56 58; wait 20ms; up a",
        &[ONE, "40: pan failed (TooShort)"],
    );
    check(
        &[PANE, PAN],
        "down a 50 50; wait 20ms; move a 58 58; wait 20ms; up a",
        &[ONE, "20: pan began 8,8", "40: pan ended 8,8"],
    );
    check(
        &[PANE, &with(PAN, "fingers = 2")],
        "down a 50 50; wait 20ms; move a 150 50; wait 20ms; up a",
        &[ONE, "40: pan failed (TooFewFingers)"],
    );
}

#[test]
fn g23_a_pan_follows_the_centre_and_does_not_jump() {
    check(
        &[PANE, PAN],
        "down a 50 50; down b 250 50; wait 20ms; move a 90 50; wait 20ms; up b; wait 20ms; move a 95 50; wait 20ms; up a",
        &[TWO, "20: pan began 20,0", "60: pan changed 25,0", "80: pan ended 25,0"],
    );
}

#[test]
fn g23_a_pan_has_a_velocity_until_it_rests() {
    let last_velocity = |rest| {
        let script = format!(
            "down a 0 9; wait 20ms; move a 20 9; wait 20ms; move a 40 9; wait {rest}; up a"
        );
        replay(&[PANE, PAN], &script).into_iter().rev().find_map(|record| match record.event {
            Event::Recognizer { value: Value::Pan { velocity, .. }, .. } => Some(velocity),
            _ => None,
        })
    };
    assert_eq!(last_velocity("20ms"), Some(Vec2::new(1000.0, 0.0)));
    assert_eq!(last_velocity("100ms"), Some(Vec2::ZERO));
}

#[test]
fn g24_a_swipe_fires_before_the_lift_in_its_direction() {
    check(
        &[PANE, SWIPE],
        "down a 50 50; wait 20ms; move a 100 60; wait 20ms; up a",
        &[ONE, "20: swipe ended"],
    );
    check(
        &[PANE, SWIPE],
        "down a 50 50; wait 20ms; move a 99 50; wait 20ms; up a",
        &[ONE, "40: swipe failed (TooShort)"],
    );
    check(
        &[PANE, SWIPE],
        "down a 50 50; wait 20ms; move a 60 101; wait 20ms; up a",
        &[ONE, "20: swipe failed (Strayed)"],
    );
    check(
        &[PANE, &with(SWIPE, "direction = ['left', 'down']")],
        "down a 50 50; wait 20ms; move a 60 101; wait 20ms; up a",
        &[ONE, "20: swipe ended"],
    );
    check(
        &[PANE, SWIPE],
        "down a 50 50; wait 600ms; move a 200 50; wait 20ms; up a",
        &[ONE, "500: swipe failed (TookTooLong)"],
    );
}

#[test]
fn g25_a_pinch_leaves_its_threshold_out_of_the_scale() {
    check(
        &[PANE, PINCH],
        "down a 100 200; down b 200 200; wait 20ms; move b 208 200; wait 20ms; move b 316 200; wait 20ms; up a; wait 20ms; up b",
        &[TWO, "40: pinch began 2.00", "80: pinch ended 2.00"],
    );
    check(
        &[PANE, PINCH],
        "down a 100 200; down b 200 200; wait 20ms; move b 146 200; wait 20ms; move b 123 200; wait 20ms; up a; wait 20ms; up b",
        &[TWO, "20: pinch began 0.50", "40: pinch changed 0.25", "80: pinch ended 0.25"],
    );
    check(
        &[PANE, PINCH],
        "down a 50 50; wait 20ms; move a 300 50; wait 20ms; up a",
        &[ONE, "40: pinch failed (TooFewFingers)"],
    );
}

#[test]
fn g25_a_rotation_is_five_degrees_short_and_passes_half_a_turn() {
    check(
        &[PANE, TURN],
        "down a 100 200; down b 200 200; wait 20ms; move b 100 300; wait 20ms; move b 50 150; wait 20ms; up a; wait 20ms; up b",
        &[TWO, "20: turn began 85.00", "40: turn changed 220.00", "80: turn ended 220.00"],
    );
    check(
        &[PANE, TURN],
        "down a 100 200; down b 200 200; wait 20ms; move b 200 185; wait 20ms; up a; wait 20ms; up b",
        &[TWO, "40: turn failed (TurnedTooLittle)"],
    );
}

#[test]
fn g26_an_edge_pan_starts_at_its_edge_and_leads_away() {
    check(
        &[PANE, EDGE],
        "down a 40 50; wait 20ms; move a 56 50; wait 20ms; up a",
        &[ONE, "20: edge began 16,0", "40: edge ended 16,0"],
    );
    check(
        &[PANE, EDGE],
        "down a 41 50; wait 20ms; move a 90 50; wait 20ms; up a",
        &["0: hit card; edge failed (NotAtEdge); unhandled"],
    );
    check(
        &[PANE, EDGE],
        "down a 10 50; wait 20ms; move a 15 90; wait 20ms; up a",
        &[ONE, "20: edge failed (NotAwayFromEdge)"],
    );
    check(
        &[PANE, &with(EDGE, "edge = 'bottom'")],
        "down a 50 790; wait 20ms; move a 50 700; wait 20ms; up a",
        &[ONE, "20: edge began 0,-90", "40: edge ended 0,-90"],
    );
}

#[test]
fn g27_a_hover_follows_the_pointer_and_leaves_touches_alone() {
    check(
        &[CARD, BUTTON, "recognizer id = 'hover', view = 'button', kind = 'hover'"],
        "hover 50 50; hover 150 120; hover 160 120; hover 50 50",
        &["500: hover began", "1000: hover changed", "1500: hover ended"],
    );
    check(
        &[CARD, BUTTON, "recognizer id = 'hover', view = 'button', kind = 'hover'"],
        "tap 150 120",
        &["0: hit button; button began; touch-down", "80: button ended; touch-up-inside"],
    );
}
