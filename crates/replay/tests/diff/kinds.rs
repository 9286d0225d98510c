use super::{BUY, COVER, TAP_BUY, changes, compare, with};

const UNNAMED: &str = "view buy; kind = 'button'; frame = [100, 100, 100, 50]";

#[test]
fn a_covered_button_is_lost_whether_or_not_its_action_has_a_name() {
    for button in [BUY, UNNAMED] {
        assert_eq!(changes(&compare(&[button], &[button, COVER], TAP_BUY)), ["lost cover.added"]);
        assert_eq!(
            changes(&compare(&[button, COVER], &[button], TAP_BUY)),
            ["gained cover.removed"]
        );
    }
}

#[test]
fn a_button_that_loses_its_action_is_lost_though_it_is_still_pressed() {
    assert_eq!(changes(&compare(&[BUY], &[UNNAMED], TAP_BUY)), ["lost buy.action"]);
}

#[test]
fn another_action_is_rerouted() {
    let sell = with(UNNAMED, "action = 'sell'");
    assert_eq!(changes(&compare(&[BUY], &[&sell], TAP_BUY)), ["rerouted buy.action"]);
}

#[test]
fn another_view_with_the_same_action_is_retargeted() {
    let twin = BUY.replace("view buy", "view twin");
    assert_eq!(changes(&compare(&[BUY], &[BUY, &twin], TAP_BUY)), ["retargeted twin.added"]);
}

#[test]
fn another_unnamed_button_is_rerouted() {
    let twin = UNNAMED.replace("view buy", "view twin");
    assert_eq!(changes(&compare(&[UNNAMED], &[UNNAMED, &twin], TAP_BUY)), ["rerouted twin.added"]);
}

#[test]
fn a_touch_that_is_no_longer_cancelled_is_altered() {
    let (card, tap) =
        (with(COVER, "touches = 'handle'"), "recognizer tap; view = 'cover'; kind = 'tap'");
    let gentle = with(tap, "cancels-touches = false");
    let diff = compare(&[&card, tap], &[&card, &gentle], TAP_BUY);
    assert_eq!(changes(&diff), ["altered tap.cancels-touches"]);
}

#[test]
fn wins_selection_and_focus_stand_in_for_actions() {
    let table = "view list; kind = 'table'; frame = [0, 0, 400, 200]";
    let layouts: [&[&str]; 3] = [
        &["view card; frame = [0, 0, 400, 200]", "recognizer tap; view = 'card'; kind = 'tap'"],
        &[table, "view row; parent = 'list'; kind = 'cell'; frame = [0, 100, 400, 50]"],
        &["view name; kind = 'text-field'; frame = [0, 100, 400, 50]"],
    ];
    for before in layouts {
        let after = [before, &[COVER]].concat();
        assert_eq!(changes(&compare(before, &after, TAP_BUY)), ["lost cover.added"], "{before:?}");
    }
}

#[test]
fn the_number_of_moves_and_repeated_actions_does_not_matter() {
    let pan = "recognizer pan; view = 'window'; kind = 'pan'; action = 'slide'";
    let later = with(pan, "min-distance = 60");
    let diff = compare(&[pan], &[&later], "drag 100 100 300 100");
    assert_eq!((diff.gestures, diff.changes.len()), (1, 0));
}

#[test]
fn a_gesture_owns_what_its_timers_fire_later() {
    let single = "recognizer one; view = 'window'; kind = 'tap'; action = 'open'";
    let double = "recognizer two; view = 'window'; kind = 'tap'; taps = 2";
    let patient = with(single, "requires-failure-of = ['two']");
    let diff = compare(&[single], &[&patient, double], "tap 10 10; tap 300 300");
    assert_eq!((diff.gestures, diff.changes.len()), (2, 0));
}
