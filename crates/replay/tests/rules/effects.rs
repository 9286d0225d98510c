//! X: layouts that react.

use crate::{BUTTON, CARD, DRAG, PAN, check, with};

const SHEET: &str = "view id = 'sheet', frame = [0, 0, 400, 800], hidden = true";
const SHOWS_SHEET: &str = "effect action = 'open', show = ['sheet']";

#[test]
fn x1_an_effect_follows_its_event() {
    check(
        &[CARD, &with(BUTTON, "action = 'open'"), SHEET, SHOWS_SHEET],
        "tap 150 120; tap 150 120",
        &[
            "0: hit button; button began; touch-down",
            "80: button ended; touch-up-inside; action open; show sheet",
            "580: hit sheet; unhandled",
        ],
    );
}

#[test]
fn x1_a_recognizer_has_effects_only_at_recognition() {
    check(
        &[CARD, &with(PAN, "action = 'open'"), SHEET, "effect action = 'open', toggle = ['sheet']"],
        DRAG,
        &[
            "0: hit card; card began",
            "20: pan began 30,0; action open; card cancelled (G7 pan); toggle sheet",
            "40: pan ended 30,0; action open",
        ],
    );
}

#[test]
fn x1_only_an_answered_message_has_effects() {
    check(&[SHEET, SHOWS_SHEET], "send open", &["0: open to nothing"]);
    check(
        &[SHEET, SHOWS_SHEET, "window = { handles = ['open'] }"],
        "send open",
        &["0: open to window; show sheet"],
    );
}

#[test]
fn x2_a_change_to_an_unknown_id_is_reported() {
    check(&[CARD], "hide nobody; scene card", &["0: nobody declines (X2); card declines (X2)"]);
}

#[test]
fn x3_a_hidden_view_keeps_its_touch() {
    check(
        &[CARD],
        "down a 50 50; wait 20ms; hide card; wait 20ms; up a",
        &["0: hit card; card began", "20: hide card", "40: card ended"],
    );
}

#[test]
fn x3_leaving_a_scene_cancels_its_touches_and_ends_its_focus() {
    check(
        &[
            "scene id = 'home'",
            "scene id = 'detail'",
            &with(CARD, "scene = 'home', can-focus = true, multiple-touch = true"),
            &with(BUTTON, "action = 'open'"),
            "first-responder = 'card'",
            "effect action = 'open', scene = 'detail'",
        ],
        "down b 50 50; tap 150 120; up b; tap 50 50; back; tap 50 50",
        &[
            "0: hit card; hit button; card began; button began; touch-down",
            "80: button ended; touch-up-inside; action open; scene detail; card resigned; card cancelled (E8 card)",
            "580: hit window; unhandled",
            "1160: back; hit card; card began",
            "1240: card ended",
        ],
    );
}
