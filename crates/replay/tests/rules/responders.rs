//! R: the responder chain, the first responder, and who gets an action.

use crate::{BUTTON, CARD, check, open, with};

const PAGE: &str = "view id = 'page', frame = [0, 0, 400, 800], touches = 'forward'";
const CHILD: &str = "view id = 'child', parent = 'page', frame = [0, 0, 100, 100]";
const PAGE_VC: &str = "controller id = 'page-vc', view = 'page', touches = 'forward'";
const CHILD_VC: &str = "controller id = 'child-vc', view = 'child', touches = 'forward'";
const PAD: &str = "view id = 'pad', parent = 'card', frame = [0, 0, 100, 100], can-focus = true";
const FIELD: &str = "view id = 'field', frame = [0, 200, 400, 40], kind = 'text-field'";
const SAVE: &str = "action = 'save', target = 'first-responder'";

#[test]
fn r1_a_root_view_is_followed_by_its_controller() {
    check(
        &[PAGE, &with(CHILD, "touches = 'forward'"), PAGE_VC],
        "tap 50 50",
        &[
            "0: hit child; child began; page began; page-vc began",
            "80: child ended; page ended; page-vc ended",
        ],
    );
}

#[test]
fn r2_a_controller_is_followed_by_its_presenter_or_its_superview() {
    check(
        &[PAGE, CHILD, PAGE_VC, CHILD_VC],
        "tap 50 50",
        &[
            "0: hit child; child-vc began; page began; page-vc began",
            "80: child-vc ended; page ended; page-vc ended",
        ],
    );
    check(
        &[PAGE, CHILD, PAGE_VC, &with(CHILD_VC, "presented-by = 'page-vc'")],
        "tap 50 50",
        &["0: hit child; child-vc began; page-vc began", "80: child-vc ended; page-vc ended"],
    );
}

#[test]
fn r3_window_application_and_delegate_end_the_chain() {
    check(
        &[
            "window = { touches = 'forward' }",
            "application = { touches = 'forward' }",
            "delegate = { touches = 'forward' }",
        ],
        "tap 50 50",
        &[
            "0: hit window; window began; application began; delegate began",
            "80: window ended; application ended; delegate ended",
        ],
    );
    check(&[], "tap 50 50", &["0: hit window; unhandled"]);
}

#[test]
fn r3_the_next_responder_can_be_overridden() {
    check(
        &[PAGE, &with(CHILD, "next-responder = 'delegate'"), "delegate = { touches = 'handle' }"],
        "tap 50 50",
        &["0: hit child; delegate began", "80: delegate ended"],
    );
}

#[test]
fn r4_the_chain_has_no_undeclared_link() {
    let document = open(&[PAGE, PAGE_VC]);
    let chain: Vec<_> = document.tree().responder_chain("page".into()).collect();
    assert_eq!(chain, ["page", "page-vc", "window", "application", "delegate"]);
}

#[test]
fn r5_handle_stops_the_touch_and_ignore_passes_it() {
    check(
        &[PAGE, &with(CHILD, "touches = 'handle'")],
        "tap 50 50",
        &["0: hit child; child began", "80: child ended"],
    );
    check(&[PAGE, CHILD], "tap 50 50", &["0: hit child; page began", "80: page ended"]);
}

#[test]
fn r6_forwarding_is_decided_per_method() {
    check(
        &[PAGE, &with(CHILD, "touches = { ended = 'handle' }")],
        "tap 50 50",
        &["0: hit child; page began", "80: child ended"],
    );
}

#[test]
fn r7_ending_the_chain_hides_nothing_from_a_recognizer() {
    check(
        &[
            PAGE,
            &with(CHILD, "touches = 'handle'"),
            "recognizer id = 'tap', view = 'page', kind = 'tap'",
        ],
        "tap 50 50",
        &["0: hit child; child began", "80: tap ended; child cancelled (G7 tap)"],
    );
}

#[test]
fn r8_focus_needs_both_sides_and_a_window() {
    check(
        &[CARD, PAD, FIELD],
        "focus pad; focus card; focus field; resign",
        &[
            "0: focus pad; pad focused; focus card; card declines (R8 card); focus field; pad resigned; field focused; resign; field resigned",
        ],
    );
    check(
        &[CARD, &with(PAD, "can-resign = false"), FIELD, "first-responder = 'pad'"],
        "focus field",
        &["0: focus field; field declines (R8 pad)"],
    );
    check(
        &[CARD, PAD],
        "remove card; focus pad",
        &["0: remove card; focus pad; pad declines (R8 pad)"],
    );
}

#[test]
fn r9_only_a_text_field_takes_focus_from_a_touch() {
    check(
        &[CARD, PAD, FIELD],
        "tap 50 50; tap 50 220; send insert-text",
        &[
            "0: hit pad; card began",
            "80: card ended",
            "580: hit field; field began; touch-down",
            "660: field ended; touch-up-inside; field focused",
            "1160: insert-text to field",
        ],
    );
}

#[test]
fn r10_a_message_climbs_from_the_first_responder_or_the_key_window() {
    check(
        &[
            &with(CARD, "handles = ['shake', 'copy']"),
            PAD,
            "first-responder = 'pad'",
            "delegate = { handles = ['shake'] }",
        ],
        "send shake; send remote-play; resign; send shake; send copy",
        &[
            "0: shake to card; remote-play to nothing; resign; pad resigned; shake to delegate; copy to nothing",
        ],
    );
}

/// Taps the button, and checks what follows its touch-up-inside.
#[track_caller]
fn check_tap_sends(layout: &[&str], sent: &str) {
    let lift = format!("80: button ended; touch-up-inside; {sent}");
    check(layout, "tap 150 120", &["0: hit button; button began; touch-down", &lift]);
}

#[test]
fn r11_an_action_goes_to_its_target_or_the_first_to_handle_it() {
    let (card, delegate) = (with(CARD, "handles = ['save']"), "delegate = { handles = ['save'] }");
    let named = with(BUTTON, "action = 'save', target = 'delegate'");
    check_tap_sends(&[&card, &named], "action save to delegate");
    check_tap_sends(&[&card, &with(BUTTON, SAVE), delegate], "action save to card");
    check_tap_sends(&[CARD, &with(BUTTON, SAVE)], "action save; button declines (R11)");
}

#[test]
fn r12_the_search_starts_at_the_first_responder_then_at_the_sender() {
    let (card, button) = (with(CARD, "handles = ['save']"), with(BUTTON, SAVE));
    let (focused, willing) = ("first-responder = 'field'", with(FIELD, "handles = ['save']"));
    check_tap_sends(&[&card, &button, &willing, focused], "action save to field");
    check_tap_sends(&[&card, &button, FIELD, focused], "action save to card");
}
