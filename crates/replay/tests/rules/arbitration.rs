//! G1 to G20: who wins a touch, and what its view hears.

use crate::{BUTTON, CARD, DOUBLE, DRAG, PAN, SWIPE, TAP, check, with};

const LEAF: &str = "view id = 'leaf', parent = 'card', frame = [100, 100, 100, 100]";
const INNER: &str = "recognizer id = 'inner', view = 'leaf', kind = 'tap'";
const FLICK: &str =
    "down a 50 50; wait 20ms; move a 80 50; wait 20ms; move a 110 50; wait 20ms; up a";

#[test]
fn g1_a_touch_collects_the_recognizers_over_it_as_it_lands() {
    check(
        &[CARD, LEAF, INNER, "recognizer id = 'top', view = 'window', kind = 'tap'"],
        "tap 50 50",
        &["0: hit card; card began", "80: top ended; card cancelled (G7 top)"],
    );
    check(
        &[CARD, &with(TAP, "enabled = false")],
        "down a 50 50; wait 10ms; enable tap; wait 10ms; up a",
        &["0: hit card; card began", "10: enable tap", "20: card ended"],
    );
}

#[test]
fn g2_an_ignored_touch_leaves_the_recognizer_alone() {
    check(
        &[CARD, LEAF, &with(TAP, "ignores-views = ['leaf']")],
        "down a 50 50; wait 10ms; down b 150 150; wait 10ms; up b; wait 10ms; up a",
        &[
            "0: hit card; card began",
            "10: hit leaf; tap declines (G2 tap); card began",
            "20: card ended",
            "30: tap ended; card cancelled (G7 tap)",
        ],
    );
}

#[test]
fn g3_winners_then_actions_then_the_view() {
    check(
        &[CARD, &with(TAP, "action = 'lose'"), LEAF, &with(INNER, "action = 'win'")],
        "tap 150 150",
        &[
            "0: hit leaf; card began",
            "80: inner ended; tap failed (G15 inner); action win; card cancelled (G7 inner)",
        ],
    );
}

#[test]
fn g4_every_state_but_failed_sends_the_action() {
    check(
        &[CARD, &with(PAN, "action = 'drag'"), &with(TAP, "action = 'never'")],
        FLICK,
        &[
            "0: hit card; card began",
            "20: pan began 30,0; tap failed (G15 pan); action drag; card cancelled (G7 pan)",
            "40: pan changed 60,0; action drag",
            "60: pan ended 60,0; action drag",
        ],
    );
}

#[test]
fn g5_a_finished_recognizer_resets_when_its_touches_are_up() {
    check(
        &[CARD, TAP],
        "down a 50 50; wait 20ms; move a 150 50; wait 20ms; move a 50 50; wait 20ms; up a; wait 20ms; tap 50 50",
        &[
            "0: hit card; card began",
            "20: tap failed (Strayed); card moved",
            "40: card moved",
            "60: card ended",
            "80: hit card; card began",
            "160: tap ended; card cancelled (G7 tap)",
        ],
    );
}

#[test]
fn g6_disabling_a_recognizer_cancels_it() {
    check(
        &[CARD, PAN],
        "down a 50 50; wait 20ms; move a 80 50; wait 20ms; disable pan; wait 20ms; up a; wait 20ms; tap 50 50",
        &[
            "0: hit card; card began",
            "20: pan began 30,0; card cancelled (G7 pan)",
            "40: disable pan; pan cancelled (G6 pan)",
            "80: hit card; card began",
            "160: card ended",
        ],
    );
}

#[test]
fn g7_recognition_cancels_the_touch_unless_told_not_to() {
    check(
        &[CARD, PAN],
        DRAG,
        &[
            "0: hit card; card began",
            "20: pan began 30,0; card cancelled (G7 pan)",
            "40: pan ended 30,0",
        ],
    );
    check(
        &[CARD, &with(PAN, "cancels-touches = false")],
        DRAG,
        &[
            "0: hit card; card began",
            "20: pan began 30,0; card moved",
            "40: pan ended 30,0; card ended",
        ],
    );
}

#[test]
fn g8_a_delayed_beginning_is_discarded_or_delivered_late() {
    check(
        &[CARD, &with(PAN, "delays-began = true")],
        DRAG,
        &[
            "0: hit card; began held (G8 pan)",
            "20: pan began 30,0; dropped (G8 pan)",
            "40: pan ended 30,0",
        ],
    );
    check(
        &[CARD, &with(SWIPE, "delays-began = true")],
        DRAG,
        &[
            "0: hit card; began held (G8 swipe)",
            "40: swipe failed (TooShort); card began; card moved; card ended",
        ],
    );
}

#[test]
fn g9_the_end_is_held_until_the_recognizer_fails() {
    check(
        &[CARD, DOUBLE],
        "tap 50 50",
        &[
            "0: hit card; card began",
            "80: ended held (G9 double)",
            "430: double failed (NoFurtherTap); card ended",
        ],
    );
    check(
        &[CARD, &with(DOUBLE, "delays-ended = false")],
        "double-tap 50 50",
        &[
            "0: hit card; card began",
            "80: card ended",
            "180: hit card; card began",
            "260: double ended; card cancelled (G7 double)",
        ],
    );
}

#[test]
fn g10_a_hold_lasts_until_all_have_decided() {
    check(
        &[
            CARD,
            "recognizer id = 'slow', view = 'card', kind = 'tap', taps = 2, max-gap = 0.5",
            DOUBLE,
        ],
        "tap 50 50",
        &[
            "0: hit card; card began",
            "80: ended held (G9 double)",
            "430: double failed (NoFurtherTap); ended held (G9 slow)",
            "580: slow failed (NoFurtherTap); card ended",
        ],
    );
}

#[test]
fn g10_without_cancelling_an_end_is_released_but_a_beginning_discarded() {
    check(
        &[CARD, &with(TAP, "cancels-touches = false")],
        "tap 50 50",
        &["0: hit card; card began", "80: tap ended; card ended"],
    );
    check(
        &[CARD, &with(TAP, "cancels-touches = false, delays-began = true")],
        "tap 50 50",
        &["0: hit card; began held (G8 tap)", "80: tap ended; dropped (G8 tap)"],
    );
}

#[test]
fn g11_a_touch_queues_behind_a_held_end() {
    check(
        &[CARD, DOUBLE],
        "double-tap 50 50",
        &[
            "0: hit card; card began",
            "80: ended held (G9 double)",
            "180: hit card; began held (G11 card)",
            "260: double ended; card cancelled (G7 double); dropped (G11 double)",
        ],
    );
    check(
        &[CARD, DOUBLE],
        "down a 50 50; wait 20ms; up a; wait 20ms; down a 50 50; wait 20ms; move a 150 50; wait 20ms; up a",
        &[
            "0: hit card; card began",
            "20: ended held (G9 double)",
            "40: hit card; began held (G11 card)",
            "60: double failed (Strayed); card ended; card began; card moved",
            "80: card ended",
        ],
    );
}

#[test]
fn g12_the_view_is_asked_before_the_delegate() {
    check(
        &[CARD, &with(TAP, "should-begin = false")],
        "tap 50 50",
        &["0: hit card; card began", "80: tap failed (G12 tap); card ended"],
    );
    check(
        &[CARD, BUTTON, &with(TAP, "should-begin = false")],
        "tap 150 120",
        &[
            "0: hit button; button began; touch-down",
            "80: tap failed (C7 button); button ended; touch-up-inside",
        ],
    );
}

#[test]
fn g13_a_view_that_would_not_be_cancelled_is_not_asked() {
    check(
        &[CARD, BUTTON, &with(TAP, "cancels-touches = false")],
        "tap 150 120",
        &[
            "0: hit button; button began; touch-down",
            "80: tap ended; button ended; touch-up-inside",
        ],
    );
}

#[test]
fn g14_a_recognizer_waits_for_another_to_fail() {
    check(
        &[CARD, &with(TAP, "requires-failure-of = ['double']"), DOUBLE],
        "tap 50 50",
        &[
            "0: hit card; card began",
            "80: tap waits (G14 double); ended held (G9 double)",
            "430: double failed (NoFurtherTap); tap ended; card cancelled (G7 tap)",
        ],
    );
    check(
        &[CARD, &with(PAN, "requires-failure-of = ['swipe']"), SWIPE],
        FLICK,
        &[
            "0: hit card; card began",
            "20: pan waits (G14 swipe); card moved",
            "40: swipe ended; pan failed (G14 swipe); card cancelled (G7 swipe)",
        ],
    );
}

#[test]
fn g14_a_waiting_pan_that_lifts_begins_and_ends_at_once() {
    check(
        &[CARD, &with(PAN, "requires-failure-of = ['swipe']"), SWIPE],
        DRAG,
        &[
            "0: hit card; card began",
            "20: pan waits (G14 swipe); card moved",
            "40: swipe failed (TooShort); pan began 30,0; pan ended 30,0; card cancelled (G7 pan)",
        ],
    );
}

#[test]
fn g14_one_without_the_touch_counts_as_failed() {
    check(
        &[CARD, LEAF, INNER, &with(TAP, "requires-failure-of = ['inner']")],
        "tap 50 50",
        &["0: hit card; card began", "80: tap ended; card cancelled (G7 tap)"],
    );
}

#[test]
fn g15_a_winner_prevents_the_rest_unless_one_side_objects() {
    check(
        &[CARD, LEAF, INNER, &with(TAP, "simultaneous-with = ['inner']")],
        "tap 150 150",
        &["0: hit leaf; card began", "80: inner ended; tap ended; card cancelled (G7 inner)"],
    );
    check(
        &[CARD, LEAF, &with(INNER, "cannot-prevent = ['tap']"), TAP],
        "tap 150 150",
        &["0: hit leaf; card began", "80: inner ended; tap ended; card cancelled (G7 inner)"],
    );
    check(
        &[CARD, LEAF, INNER, &with(TAP, "cannot-be-prevented-by = ['*']")],
        "tap 150 150",
        &["0: hit leaf; card began", "80: inner ended; tap ended; card cancelled (G7 inner)"],
    );
}

#[test]
fn g15_a_winner_also_takes_a_finger_that_lands_later() {
    check(
        &[CARD, BUTTON, PAN, "recognizer id = 'own', view = 'button', kind = 'tap'"],
        "down a 50 50; wait 20ms; move a 80 50; wait 20ms; down b 150 120; wait 20ms; up a; up b",
        &[
            "0: hit card; card began",
            "20: pan began 30,0; card cancelled (G7 pan)",
            "40: hit button; own failed (G15 pan); dropped (G7 pan)",
            "60: pan ended 30,0",
        ],
    );
}

#[test]
fn g16_prevention_acts_one_way() {
    check(
        &[CARD, LEAF, INNER, &with(TAP, "cannot-prevent = ['inner']")],
        "tap 150 150",
        &[
            "0: hit leaf; card began",
            "80: inner ended; tap failed (G15 inner); card cancelled (G7 inner)",
        ],
    );
}

#[test]
fn g17_the_first_to_be_ready_wins_at_any_depth() {
    check(
        &[CARD, SWIPE, "recognizer id = 'outer', view = 'window', kind = 'pan'"],
        FLICK,
        &[
            "0: hit card; card began",
            "20: outer began 30,0; swipe failed (G15 outer); card cancelled (G7 outer)",
            "40: outer changed 60,0",
            "60: outer ended 60,0",
        ],
    );
}

#[test]
fn g18_a_tie_goes_to_the_deepest_then_the_last_added() {
    check(
        &[CARD, LEAF, INNER, "recognizer id = 'last', view = 'leaf', kind = 'tap'", TAP],
        "tap 150 150",
        &[
            "0: hit leaf; card began",
            "80: last ended; inner failed (G15 last); tap failed (G15 last); card cancelled (G7 last)",
        ],
    );
}

#[test]
fn g19_a_double_tap_fires_the_single_once_and_then_itself() {
    check(
        &[CARD, DOUBLE, TAP],
        "double-tap 50 50",
        &[
            "0: hit card; card began",
            "80: tap ended; card cancelled (G7 tap)",
            "180: hit card; card began",
            "260: double ended; tap failed (G15 double); card cancelled (G7 double)",
        ],
    );
}

#[test]
fn g20_an_observer_on_the_window_disturbs_nothing() {
    check(
        &[
            CARD,
            BUTTON,
            "recognizer id = 'watch', view = 'window', kind = 'pan', cancels-touches = false, delays-ended = false, simultaneous-with = ['*']",
        ],
        DRAG,
        &[
            "0: hit button; button began; touch-down",
            "20: watch began 30,0; button moved; drag-inside",
            "40: watch ended 30,0; button ended; touch-up-inside",
        ],
    );
}
