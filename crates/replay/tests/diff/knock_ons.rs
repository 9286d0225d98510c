use super::{changes, compare, findings, with};

const APP: [&str; 9] = [
    "scene home",
    "scene cart",
    "view open; scene = 'home'; kind = 'button'; frame = [0, 0, 100, 100]; action = 'open'",
    "view volume; kind = 'slider'; frame = [0, 700, 400, 31]; action = 'volume'",
    "view pay; scene = 'cart'; kind = 'button'; frame = [0, 200, 100, 100]; action = 'pay'",
    "view empty; scene = 'cart'; kind = 'button'; frame = [0, 400, 100, 100]; action = 'empty'",
    "view back; scene = 'cart'; kind = 'button'; frame = [200, 0, 100, 100]; action = 'back'",
    "effect open; scene = 'cart'",
    "effect back; back = true",
];

fn app_with(edits: &[(usize, &str)]) -> Vec<String> {
    let mut app = APP.map(String::from).to_vec();
    edits.iter().for_each(|&(at, keys)| app[at] = with(&app[at], keys));
    app
}

fn compare_app(edits: &[(usize, &str)], script: &str) -> touchtrace_replay::Diff {
    compare(&APP, &app_with(edits).iter().map(String::as_str).collect::<Vec<_>>(), script)
}

#[test]
fn what_follows_a_lost_change_of_scene_is_folded_under_it() {
    let visit = "tap 50 50; tap 50 250; tap 250 50";
    let diff = compare_app(&[(2, "enabled = false")], &format!("{visit}; {visit} | {visit}"));
    let visits = [0, 3, 6].map(|root| format!("lost open.enabled, after {root}, after {root}"));
    assert_eq!(changes(&diff).join(", "), visits.join(", "));

    let [finding] = &findings(&diff)[..] else { panic!("there is one fault") };
    assert!(finding.headline.starts_with(r#""open" no longer fires open: 3 of 3 taps"#));
    assert!(finding.details.iter().any(|line| line.starts_with("knock-on: 6 later gestures")));
}

#[test]
fn a_second_fault_on_the_scene_that_is_never_reached_is_still_found() {
    let edits = [(2, "enabled = false"), (5, "hidden = true")];
    let diff = compare_app(&edits, "tap 50 50; tap 50 450; tap 50 250");
    assert_eq!(changes(&diff), ["lost open.enabled", "lost empty.hidden", "after 0"]);
}

#[test]
fn a_later_difference_in_state_that_does_not_matter_gets_no_blame() {
    let edits = [(2, "enabled = false"), (3, "enabled = false")];
    let diff = compare_app(&edits, "tap 50 50; drag 15 715 200 715; tap 50 250");
    assert_eq!(changes(&diff), ["lost open.enabled", "lost volume.enabled", "after 0"]);
}

#[test]
fn another_first_scene_is_blamed_once() {
    let after = [&["top initial-scene = 'cart'"], &APP[..]].concat();
    let diff = compare(&APP, &after, "tap 50 250; tap 50 450");
    assert_eq!(changes(&diff), ["gained window.initial-scene", "after 0"]);
}

const ROWS: [&str; 3] = [
    "view a; parent = 'list'; kind = 'cell'; frame = [0, 0, 400, 300]; action = 'a'",
    "view b; parent = 'list'; kind = 'cell'; frame = [0, 300, 400, 300]; action = 'b'",
    "view c; parent = 'list'; kind = 'cell'; frame = [0, 600, 400, 2400]; action = 'c'",
];

fn compare_list(keys: &str, script: &str) -> touchtrace_replay::Diff {
    let list = "view list; kind = 'table'; frame = [0, 0, 400, 800]";
    let (before, after) = (with(list, "content-size = [400, 3000]"), with(list, keys));
    compare(&[&[&*before], &ROWS[..]].concat(), &[&[&*after], &ROWS[..]].concat(), script)
}

#[test]
fn a_list_that_stops_at_another_offset_is_blamed_for_the_taps_that_follow() {
    let script = "drag 200 750 200 50; wait 9s; tap 200 100; tap 200 110";
    let diff = compare_list("content-size = [400, 900]", script);
    assert_eq!(changes(&diff), ["rerouted list.content-size", "after 0"]);
}

#[test]
fn a_tap_that_stopped_a_lost_scroll_is_folded_under_it() {
    let flick =
        "down a 200 700; wait 16ms; move a 200 660; wait 16ms; move a 200 620; wait 8ms; up a";
    let script = format!("{flick}; wait 200ms; tap 200 100");
    let diff = compare_list("content-size = [400, 3000]; scroll-enabled = false", &script);
    assert_eq!(changes(&diff), ["rerouted list.scroll-enabled", "after 0"]);
}
