//! C: controls.

use crate::{BUTTON, CARD, DOUBLE, DRAG, PAN, SWIPE, TAP, check, with};

/// Its knob is around (115.5, 120), and has 200 pt to go.
const SLIDER: &str =
    "view id = 'slider', parent = 'card', frame = [100, 100, 231, 40], kind = 'slider'";
const SWITCH: &str =
    "view id = 'switch', parent = 'card', frame = [100, 100, 51, 31], kind = 'switch'";
const PRESSED: &str = "0: hit button; button began; touch-down";
/// From the knob, 50 pt to the right.
const SLIDE: &str = "down a 120 120; wait 20ms; move a 170 120; wait 20ms; up a";

#[test]
fn c1_an_override_without_super_gets_no_tracking() {
    check(
        &[CARD, &with(BUTTON, "touches = 'handle', action = 'save'")],
        "tap 150 120",
        &["0: hit button; button began; button declines (R5 button)", "80: button ended"],
    );
}

#[test]
fn c2_a_control_keeps_its_touches() {
    check(
        &[CARD, &with(BUTTON, "action = 'save'")],
        "tap 150 120",
        &[PRESSED, "80: button ended; touch-up-inside; action save"],
    );
}

#[test]
fn c3_a_second_tap_also_sends_touch_down_repeat() {
    check(
        &[CARD, &with(BUTTON, "actions = { touch-down-repeat = 'again' }")],
        "double-tap 150 120",
        &[
            PRESSED,
            "80: button ended; touch-up-inside",
            "180: hit button; button began; touch-down; touch-down-repeat; action again",
            "260: button ended; touch-up-inside",
        ],
    );
}

#[test]
fn c3_no_event_follows_once_tracking_stops() {
    check(
        &[CARD, &with(BUTTON, "tracking = 'never'")],
        "tap 150 120",
        &["0: hit button; button began; button declines (C3 button)", "80: button ended"],
    );
    check(
        &[CARD, &with(BUTTON, "tracking = 'until-move'")],
        DRAG,
        &[PRESSED, "20: button moved; button declines (C3 button)", "40: button ended"],
    );
}

#[test]
fn c4_a_crossing_move_sends_only_exit_or_enter() {
    check(
        &[CARD, BUTTON],
        "down a 150 120; wait 10ms; move a 150 130; wait 10ms; move a 150 300; wait 10ms; move a 150 310; wait 10ms; move a 150 130; wait 10ms; up a",
        &[
            PRESSED,
            "10: button moved; drag-inside",
            "20: button moved; drag-exit",
            "30: button moved; drag-outside",
            "40: button moved; drag-enter",
            "50: button ended; touch-up-inside",
        ],
    );
}

#[test]
fn c5_slop_counts_only_once_tracking() {
    check(
        &[CARD, BUTTON],
        "down a 150 120; wait 20ms; move a 150 209; wait 20ms; up a",
        &[PRESSED, "20: button moved; drag-inside", "40: button ended; touch-up-inside"],
    );
    check(&[CARD, BUTTON], "tap 150 141", &["0: hit card; card began", "80: card ended"]);
    check(
        &[CARD, &with(BUTTON, "hit-outset = 100")],
        "tap 150 230",
        &[PRESSED, "80: button ended; touch-up-inside"],
    );
}

#[test]
fn c6_a_lift_outside_and_a_cancellation_send_no_action() {
    check(
        &[CARD, &with(BUTTON, "action = 'save'")],
        "down a 150 120; wait 20ms; move a 150 210; wait 20ms; up a",
        &[PRESSED, "20: button moved; drag-exit", "40: button ended; touch-up-outside"],
    );
    check(
        &[CARD, &with(BUTTON, "action = 'save'")],
        "down a 150 120; wait 20ms; interrupt",
        &[PRESSED, "20: button cancelled (E8); touch-cancel"],
    );
}

#[test]
fn c7_a_control_vetoes_an_ancestors_single_tap() {
    check(
        &[CARD, BUTTON, TAP],
        "tap 150 120",
        &[PRESSED, "80: tap failed (C7 button); button ended; touch-up-inside"],
    );
    check(
        &[CARD, "view id = 'step', parent = 'card', frame = [0, 0, 94, 32], kind = 'stepper'", TAP],
        "tap 20 20",
        &[
            "0: hit step; step began; touch-down",
            "80: tap failed (C7 step); step ended; value-changed; touch-up-inside",
        ],
    );
}

#[test]
fn c8_there_is_no_other_veto() {
    check(
        &[CARD, BUTTON, "recognizer id = 'own', view = 'button', kind = 'tap'"],
        "tap 150 120",
        &[PRESSED, "80: own ended; button cancelled (G7 own); touch-cancel"],
    );
    check(
        &[
            CARD,
            "view id = 'plain', parent = 'card', frame = [0, 0, 90, 90], kind = 'control'",
            TAP,
        ],
        "tap 50 50",
        &[
            "0: hit plain; plain began; touch-down",
            "80: tap ended; plain cancelled (G7 tap); touch-cancel",
        ],
    );
    check(
        &[CARD, BUTTON, PAN],
        DRAG,
        &[
            PRESSED,
            "20: pan began 30,0; button cancelled (G7 pan); touch-cancel",
            "40: pan ended 30,0",
        ],
    );
    check(
        &[CARD, BUTTON, DOUBLE],
        "double-tap 150 120",
        &[
            PRESSED,
            "80: ended held (G9 double)",
            "180: hit button; began held (G11 button)",
            "260: double ended; button cancelled (G7 double); touch-cancel; dropped (G11 double)",
        ],
    );
}

#[test]
fn c9_a_tap_that_does_not_cancel_fires_before_the_button() {
    check(
        &[
            CARD,
            &with(BUTTON, "action = 'save'"),
            &with(TAP, "action = 'log', cancels-touches = false"),
        ],
        "tap 150 120",
        &[PRESSED, "80: tap ended; action log; button ended; touch-up-inside; action save"],
    );
}

#[test]
fn c10_a_drag_along_from_the_knob_is_the_controls() {
    check(
        &[CARD, SLIDER, SWIPE],
        SLIDE,
        &[
            "0: hit slider; slider began; touch-down",
            "20: swipe failed (C10 slider); slider moved; value-changed 0.25; drag-inside",
            "40: slider ended; touch-up-inside",
        ],
    );
    check(
        &[CARD, SWITCH, PAN],
        SLIDE,
        &[
            "0: hit switch; switch began; touch-down",
            "20: pan failed (C10 switch); switch moved; drag-inside",
            "40: switch ended; value-changed 1; touch-up-inside",
        ],
    );
}

#[test]
fn c10_a_drag_across_or_beside_the_knob_is_not() {
    check(
        &[CARD, SWITCH, PAN],
        "down a 120 120; wait 20ms; move a 120 150; wait 20ms; up a",
        &[
            "0: hit switch; switch began; touch-down",
            "20: pan began 0,30; switch cancelled (G7 pan); touch-cancel",
            "40: pan ended 0,30",
        ],
    );
    check(
        &[CARD, &with(SLIDER, "value = 1"), SWIPE],
        SLIDE,
        &[
            "0: hit slider; slider began; slider declines (C11 slider)",
            "20: swipe ended; slider cancelled (G7 swipe)",
        ],
    );
}

#[test]
fn c11_a_slider_reports_as_it_moves_or_at_the_lift() {
    check(
        &[CARD, &with(SLIDER, "action = 'seek'")],
        SLIDE,
        &[
            "0: hit slider; slider began; touch-down",
            "20: slider moved; value-changed 0.25; action seek; drag-inside",
            "40: slider ended; touch-up-inside",
        ],
    );
    check(
        &[CARD, &with(SLIDER, "continuous = false")],
        SLIDE,
        &[
            "0: hit slider; slider began; touch-down",
            "20: slider moved; drag-inside",
            "40: slider ended; value-changed 0.25; touch-up-inside",
        ],
    );
}

#[test]
fn c11_a_switch_toggles_at_each_lift() {
    check(
        &[CARD, SWITCH],
        "tap 140 120; tap 140 120",
        &[
            "0: hit switch; switch began; touch-down",
            "80: switch ended; value-changed 1; touch-up-inside",
            "580: hit switch; switch began; touch-down",
            "660: switch ended; value-changed 0; touch-up-inside",
        ],
    );
}

#[test]
fn c12_a_control_disabled_under_a_finger_finishes() {
    check(
        &[CARD, BUTTON],
        "down a 150 120; wait 20ms; disable button; wait 20ms; up a; wait 500ms; tap 150 120",
        &[
            PRESSED,
            "20: disable button",
            "40: button ended; touch-up-inside",
            "540: hit card; card began",
            "620: card ended",
        ],
    );
}

#[test]
fn c13_a_control_does_not_track_its_subviews_touch() {
    check(
        &[CARD, BUTTON, "view id = 'icon', parent = 'button', frame = [0, 0, 100, 40]"],
        "tap 150 120",
        &["0: hit icon; button began; button declines (C13 icon)", "80: button ended"],
    );
}
