//! E: events, windows and touches.

use touchtrace_dispatch_core::Event;

use crate::{BUTTON, CARD, DOUBLE, PAN, PRESS, TAP, check, replay, with};

const LEFT: &str = "view id = 'left', frame = [0, 0, 200, 800], touches = 'handle'";
const RIGHT: &str = "view id = 'right', frame = [200, 0, 200, 800], touches = 'handle'";
const ALERT: &str =
    "view id = 'alert', kind = 'window', frame = [0, 0, 400, 100], touches = 'handle'";

#[test]
fn e1_events_are_dispatched_in_order() {
    check(
        &[LEFT, RIGHT],
        "down a 300 50; down b 50 50; wait 10ms; up a; send shake; up b",
        &[
            "0: hit right; hit left; right began; left began",
            "10: right ended; shake to nothing; left ended",
        ],
    );
}

#[test]
fn e2_a_timer_fires_before_an_event_at_the_same_time() {
    check(
        &[CARD, PRESS],
        "down a 50 50; wait 500ms; up a",
        &["0: hit card; card began", "500: press began; card cancelled (G7 press); press ended"],
    );
}

#[test]
fn e2_hours_pass_in_one_step() {
    check(
        &[CARD, TAP],
        "down a 50 50; wait 36000s; up a",
        &["0: hit card; card began", "1500: tap failed (TookTooLong)", "36000000: card ended"],
    );
}

#[test]
fn e3_a_touch_goes_to_its_window_and_a_message_to_the_key_one() {
    check(
        &[CARD, &with(ALERT, "handles = ['shake']"), "key-window = 'alert'"],
        "tap 50 500; send shake",
        &["0: hit card; card began", "80: card ended", "580: shake to alert"],
    );
}

#[test]
fn e4_level_then_order_decide_between_windows() {
    check(
        &[
            &with(ALERT, "level = 2000"),
            "view id = 'later', kind = 'window', frame = [0, 0, 400, 200]",
        ],
        "down a 50 50; down b 50 150; down c 50 250; interrupt",
        &[
            "0: hit alert; hit later; hit window; alert began; unhandled; unhandled; alert cancelled (E8)",
        ],
    );
    check(
        &[&with(ALERT, "hit-test = 'pass-through'"), CARD],
        "tap 50 50",
        &["0: hit card; card began", "80: card ended"],
    );
}

#[test]
fn e5_a_touch_keeps_its_view() {
    check(
        &[LEFT, RIGHT],
        "down a 50 50; wait 20ms; move a 300 50; wait 20ms; up a",
        &["0: hit left; left began", "20: left moved", "40: left ended"],
    );
}

#[test]
fn e5_a_touch_outside_every_window_is_dropped() {
    check(&[CARD], "tap 400 50", &["0: hit nothing; dropped (E5)"]);
}

#[test]
fn e6_a_second_touch_needs_multiple_touch() {
    check(
        &[CARD],
        "down a 50 50; wait 10ms; down b 60 60; wait 10ms; up a; wait 10ms; move b 61 60; wait 10ms; up b",
        &["0: hit card; card began", "10: hit card; dropped (E6 card)", "20: card ended"],
    );
    check(
        &[&with(CARD, "multiple-touch = true")],
        "down a 50 50; wait 10ms; down b 60 60; wait 10ms; up a; wait 10ms; move b 61 60; wait 10ms; up b",
        &[
            "0: hit card; card began",
            "10: hit card; card began",
            "20: card ended",
            "30: card moved",
            "40: card ended",
        ],
    );
}

#[test]
fn e7_an_exclusive_view_neither_shares_nor_joins() {
    check(
        &[&with(LEFT, "exclusive-touch = true"), RIGHT],
        "down a 50 50; wait 10ms; down b 300 50; wait 10ms; up a; up b",
        &["0: hit left; left began", "10: hit right; dropped (E7 left)", "20: left ended"],
    );
    check(
        &[LEFT, &with(RIGHT, "exclusive-touch = true")],
        "down a 50 50; wait 10ms; down b 300 50; wait 10ms; up a; up b",
        &["0: hit left; left began", "10: hit right; dropped (E7 right)", "20: left ended"],
    );
}

#[test]
fn e8_an_interruption_cancels_recognizers_then_views() {
    check(
        &[
            CARD,
            &with(PAN, "action = 'drag', cancels-touches = false, simultaneous-with = ['tap']"),
            TAP,
        ],
        "down a 50 50; wait 20ms; move a 70 50; wait 20ms; interrupt; wait 20ms; up a",
        &[
            "0: hit card; card began",
            "20: pan began 20,0; action drag; card moved",
            "40: tap failed (E8); pan cancelled (E8); action drag; card cancelled (E8)",
        ],
    );
}

#[test]
fn e8_an_interruption_cancels_a_held_end() {
    check(
        &[CARD, DOUBLE],
        "down a 50 50; wait 20ms; up a; wait 20ms; interrupt",
        &[
            "0: hit card; card began",
            "20: ended held (G9 double)",
            "40: double failed (E8); card cancelled (E8)",
        ],
    );
}

#[test]
fn e8_a_view_removed_under_a_finger_is_cancelled() {
    check(
        &[CARD, BUTTON, PAN],
        "down a 150 120; wait 20ms; remove button; wait 20ms; up a",
        &[
            "0: hit button; button began; touch-down",
            "20: remove button; pan failed (E8 button); button cancelled (E8 button); touch-cancel",
        ],
    );
}

#[test]
fn e8_a_finger_still_down_at_the_end_is_cancelled() {
    check(
        &[CARD],
        "down a 50 50; wait 70ms",
        &["0: hit card; card began", "70: card cancelled (E8)"],
    );
}

#[test]
fn e9_updates_match_their_estimates_even_after_the_lift() {
    check(
        &[CARD, PAN],
        "down a 50 50; wait 10ms; estimate a; estimate a; wait 10ms; update a; wait 10ms; up a; wait 10ms; update a",
        &[
            "0: hit card; card began",
            "10: estimate 0; estimate 1",
            "20: update 0 to pan; update 0 to card",
            "30: pan failed (TooShort); card ended",
            "40: update 1 to pan; update 1 to card",
        ],
    );
}

#[test]
fn e10_taps_close_in_time_and_place_are_counted() {
    let tap = |x, pause| format!("down a {x} 50; wait 50ms; up a; wait {pause}ms;");
    let script = [tap(50, 100), tap(90, 349), tap(90, 350), tap(90, 100), tap(140, 0)].concat();
    let counts = replay(&[CARD], &script).into_iter().filter_map(|record| match record.event {
        Event::Hit { tap_count, .. } => Some(tap_count),
        _ => None,
    });
    assert_eq!(counts.collect::<Vec<_>>(), [1, 2, 3, 1, 1]);
}
