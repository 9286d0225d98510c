//! S: scroll views and tables.

use crate::{DRAG, check, with};

const LIST: &str =
    "view id = 'list', frame = [0, 0, 400, 800], kind = 'table', content-size = [400, 3000]";
const ITEM: &str =
    "view id = 'item', parent = 'list', frame = [0, 300, 400, 200], touches = 'handle'";
const BUY: &str = "view id = 'buy', parent = 'list', frame = [0, 300, 400, 200], kind = 'button'";
const ROW: &str = "view id = 'row', parent = 'list', frame = [0, 300, 400, 200], kind = 'cell'";
const OUTER: &str = "recognizer id = 'outer', view = 'window', kind = 'tap'";
/// 30 pt up, before or after the content delay, and at rest when it lifts.
const QUICK: &str = "down a 200 400; wait 20ms; move a 200 370; wait 280ms; up a";
const LATE: &str = "down a 200 400; wait 200ms; move a 200 370; wait 100ms; up a";

#[test]
fn s1_a_scroll_view_owns_a_pan_that_others_can_name() {
    check(
        &[
            LIST,
            "recognizer id = 'also', view = 'list', kind = 'pan', simultaneous-with = ['list.pan']",
        ],
        QUICK,
        &[
            "0: hit list; unhandled",
            "20: also began 0,-30; list.pan began 0,-30; list at 0,30",
            "300: also ended 0,-30; list.pan ended 0,-30",
        ],
    );
}

#[test]
fn s2_content_sees_nothing_of_a_quick_drag() {
    check(
        &[LIST, ITEM],
        QUICK,
        &[
            "0: hit item; began held (S2 list)",
            "20: list.pan began 0,-30; list at 0,30; dropped (S2 list.pan)",
            "300: list.pan ended 0,-30",
        ],
    );
    check(
        &[&with(LIST, "delays-content-touches = false"), ITEM],
        QUICK,
        &[
            "0: hit item; item began",
            "20: list.pan began 0,-30; list at 0,30; item cancelled (S5 list.pan)",
            "300: list.pan ended 0,-30",
        ],
    );
}

#[test]
fn s3_a_quick_tap_is_delivered_whole_unless_a_tap_wins() {
    check(
        &[LIST, ITEM],
        "tap 200 400",
        &[
            "0: hit item; began held (S2 list)",
            "80: list.pan failed (TooShort); item began; item ended",
        ],
    );
    check(
        &[LIST, ITEM, OUTER],
        "tap 200 400",
        &[
            "0: hit item; began held (S2 list)",
            "80: list.pan failed (TooShort); outer ended; dropped (G7 outer)",
        ],
    );
}

#[test]
fn s4_a_withheld_touch_can_still_scroll() {
    check(
        &[&with(LIST, "withholds-touches-from = ['buy']"), BUY],
        LATE,
        &[
            "0: hit buy; began held (S2 list)",
            "150: dropped (S4 list)",
            "200: list.pan began 0,-30; list at 0,30",
            "300: list.pan ended 0,-30",
        ],
    );
}

#[test]
fn s5_scrolling_cancels_content_but_not_a_control() {
    check(
        &[LIST, ITEM],
        LATE,
        &[
            "0: hit item; began held (S2 list)",
            "150: item began",
            "200: list.pan began 0,-30; list at 0,30; item cancelled (S5 list.pan)",
            "300: list.pan ended 0,-30",
        ],
    );
    check(
        &[LIST, BUY],
        LATE,
        &[
            "0: hit buy; began held (S2 list)",
            "150: buy began; touch-down",
            "200: list.pan failed (S5 list); buy moved; drag-inside",
            "300: buy ended; touch-up-inside",
        ],
    );
    check(
        &[&with(LIST, "cancels-controls = true"), BUY],
        LATE,
        &[
            "0: hit buy; began held (S2 list)",
            "150: buy began; touch-down",
            "200: list.pan began 0,-30; list at 0,30; buy cancelled (S5 list.pan); touch-cancel",
            "300: list.pan ended 0,-30",
        ],
    );
}

#[test]
fn s6_without_cancelling_only_a_quick_drag_scrolls() {
    check(
        &[&with(LIST, "can-cancel-content-touches = false"), ITEM],
        LATE,
        &[
            "0: hit item; began held (S2 list)",
            "150: item began",
            "200: list.pan failed (S6 list); item moved",
            "300: item ended",
        ],
    );
    check(
        &[&with(LIST, "can-cancel-content-touches = false"), ITEM],
        QUICK,
        &[
            "0: hit item; began held (S2 list)",
            "20: list.pan began 0,-30; list at 0,30; dropped (S2 list.pan)",
            "300: list.pan ended 0,-30",
        ],
    );
}

#[test]
fn s7_recognizers_on_content_are_not_delayed() {
    check(
        &[
            LIST,
            ITEM,
            "recognizer id = 'press', view = 'item', kind = 'long-press', min-duration = 0.05",
        ],
        "tap 200 400",
        &[
            "0: hit item; began held (S2 list)",
            "50: press began; list.pan failed (G15 press); dropped (G7 press)",
            "80: press ended",
        ],
    );
}

#[test]
fn s8_nested_scroll_views_each_take_their_own_axis() {
    check(
        &[
            LIST,
            "view id = 'strip', parent = 'list', frame = [0, 300, 400, 200], kind = 'scroll', content-size = [900, 200]",
        ],
        QUICK,
        &[
            "0: hit strip; began held (S2 list)",
            "20: list.pan began 0,-30; strip.pan failed (G15 list.pan); list at 0,30; dropped (S2 list.pan)",
            "300: list.pan ended 0,-30",
        ],
    );
    check(
        &[
            LIST,
            "view id = 'strip', parent = 'list', frame = [0, 300, 400, 200], kind = 'scroll', content-size = [900, 200]",
        ],
        "down a 200 400; wait 20ms; move a 170 395; wait 280ms; up a",
        &[
            "0: hit strip; began held (S2 list)",
            "20: strip.pan began -30,0; list.pan failed (G15 strip.pan); strip at 30,0; dropped (S2 strip.pan)",
            "300: strip.pan ended -30,0",
        ],
    );
    check(&[LIST], DRAG, &["0: hit list; unhandled", "40: list.pan failed (CannotScrollThatWay)"]);
}

#[test]
fn s8_a_turned_scroll_view_scrolls_along_its_own_axis() {
    check(
        &[&with(LIST, "transform = [0, 1, -1, 0, 0, 0]")],
        "down a 200 400; wait 20ms; move a 230 400; wait 280ms; up a",
        &[
            "0: hit list; unhandled",
            "20: list.pan began 0,-30; list at 0,30",
            "300: list.pan ended 0,-30",
        ],
    );
}

// At 1000 pt/s it coasts 990 / (1000 × -ln 0.998) = 494.5 pt, for ln 100 / 2.002 = 2.3 s.
#[test]
fn s8_after_a_fling_a_tap_lands_on_the_row_that_came_to_rest() {
    check(
        &[LIST, "view id = 'far', parent = 'list', frame = [0, 600, 400, 44], kind = 'cell'"],
        "down a 200 100; wait 20ms; move a 200 80; wait 20ms; up a; wait 2960ms; tap 200 100",
        &[
            "0: hit list; unhandled",
            "20: list.pan began 0,-20; list at 0,20",
            "40: list.pan ended 0,-20",
            "2340: list at 0,515",
            "3000: hit far; began held (S2 list)",
            "3080: list.pan failed (TooShort); far lit; far unlit; select far",
        ],
    );
}

#[test]
fn s8_a_touch_during_deceleration_only_stops_it() {
    check(
        &[LIST, BUY, "recognizer id = 'own', view = 'buy', kind = 'tap'"],
        "down a 200 100; wait 20ms; move a 200 80; wait 20ms; up a; wait 100ms; tap 200 300",
        &[
            "0: hit list; unhandled",
            "20: list.pan began 0,-20; list at 0,20",
            "40: list.pan ended 0,-20",
            "140: hit buy; list at 0,111; dropped (S8 list)",
            "220: list.pan failed (TooShort)",
        ],
    );
}

#[test]
fn s8_deceleration_ends_at_the_end_of_the_content() {
    check(
        &["view id = 'list', frame = [0, 0, 400, 800], kind = 'scroll', content-size = [400, 920]"],
        "down a 200 100; wait 20ms; move a 200 80; wait 20ms; up a",
        &[
            "0: hit list; unhandled",
            "20: list.pan began 0,-20; list at 0,20",
            "40: list.pan ended 0,-20",
            "151: list at 0,120",
        ],
    );
}

#[test]
fn s9_selection_needs_the_touch_to_reach_the_table() {
    check(
        &[LIST, &with(ROW, "action = 'open'")],
        "tap 200 400",
        &[
            "0: hit row; began held (S2 list)",
            "80: list.pan failed (TooShort); row lit; row unlit; select row; action open",
        ],
    );
    check(
        &[LIST, &with(ROW, "touches = 'handle'")],
        "tap 200 400",
        &[
            "0: hit row; began held (S2 list)",
            "80: list.pan failed (TooShort); row began; row declines (R5 row); row ended",
        ],
    );
    check(
        &[LIST, ROW, "view id = 'more', parent = 'row', frame = [0, 0, 400, 200], kind = 'button'"],
        "tap 200 400",
        &[
            "0: hit more; began held (S2 list)",
            "80: list.pan failed (TooShort); more began; touch-down; more ended; touch-up-inside",
        ],
    );
}

#[test]
fn s10_a_refused_highlight_or_scrolling_selects_nothing() {
    check(
        &[LIST, &with(ROW, "enabled = false")],
        "tap 200 400",
        &[
            "0: hit row; began held (S2 list)",
            "80: list.pan failed (TooShort); row declines (S10 row)",
        ],
    );
    check(
        &[&with(LIST, "allows-selection = false"), ROW],
        "tap 200 400",
        &[
            "0: hit row; began held (S2 list)",
            "80: list.pan failed (TooShort); row declines (S10 list)",
        ],
    );
    check(
        &[LIST, ROW],
        LATE,
        &[
            "0: hit row; began held (S2 list)",
            "150: row lit",
            "200: list.pan began 0,-30; list at 0,30; row unlit; row declines (S5 list.pan)",
            "300: list.pan ended 0,-30",
        ],
    );
    check(
        &[&with(LIST, "scroll-enabled = false"), ROW],
        "down a 200 400; wait 20ms; move a 200 700; wait 20ms; up a",
        &["0: hit row; row lit", "40: row unlit; row declines (S10 row)"],
    );
}

#[test]
fn s11_an_ancestors_tap_costs_the_selection_unless_outlasted() {
    check(
        &[LIST, ROW, OUTER],
        "down a 200 400; wait 200ms; up a",
        &[
            "0: hit row; began held (S2 list)",
            "150: row lit",
            "200: list.pan failed (TooShort); outer ended; row unlit; row declines (G7 outer)",
        ],
    );
    check(
        &[LIST, ROW, OUTER],
        "down a 200 400; wait 2s; up a",
        &[
            "0: hit row; began held (S2 list)",
            "150: row lit",
            "1500: outer failed (TookTooLong)",
            "2000: list.pan failed (TooShort); row unlit; select row",
        ],
    );
}
