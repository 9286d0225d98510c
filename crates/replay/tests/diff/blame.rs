use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use touchtrace_replay::Aim;

use super::{BUY, COVER, TAP_BUY, changes, compare, compare_aiming, findings, layout, with};

#[test]
fn a_cause_that_takes_two_edits_names_both() {
    let asleep = "view cover; frame = [0, 600, 400, 200]; interactive = false";
    let other = |x| format!("view other; frame = [{x}, 400, 10, 10]");
    let diff = compare(&[BUY, asleep, &other(0)], &[BUY, COVER, &other(9)], TAP_BUY);
    assert_eq!(changes(&diff), ["lost cover.frame cover.interactive"]);
}

#[test]
fn two_edits_that_each_break_a_button_are_both_named_with_or_without_a_recording() {
    for script in [TAP_BUY, ""] {
        let diff = compare(&[BUY], &[&with(BUY, "enabled = false"), COVER], script);
        let [finding] = &findings(&diff)[..] else { panic!("there is one fault") };
        let mut causes = Vec::from_iter(finding.causes.iter().map(|(_, edit)| &edit[..11]));
        causes.sort_unstable();
        assert_eq!(causes, ["buy.enabled", "view \"cover"]);
        assert_eq!([finding.causes[0].0, finding.causes[1].0], ["caused by", "and by"]);
        assert!(diff.unblamed.is_empty());
    }
}

#[test]
fn a_move_that_another_makes_up_for_is_no_further_cause() {
    let before = ["view panel; frame = [0, 0, 400, 400]", &with(BUY, "parent = 'panel'")];
    let after = [
        "view panel; frame = [0, 130, 400, 270]",
        &with(&BUY.replace("[100, 100,", "[100, -30,"), "parent = 'panel'"),
    ];
    let diff = compare(&before, &after, TAP_BUY);
    assert_eq!(changes(&diff), ["lost panel.frame"]);
    assert!(diff.changes[0].other_causes.is_empty());

    let diff = compare(&before, &[after[0], after[1], COVER], TAP_BUY);
    let change = &diff.changes[0];
    let causes = change.other_causes.iter().chain([&change.causes]).flat_map(|it| it.iter());
    assert_eq!(causes.count(), 2, "the cover, and one of the two moves");
}

#[test]
fn a_cover_under_another_is_a_cause_too() {
    let diff = compare(&[BUY], &[BUY, COVER, &COVER.replace("cover", "lid")], TAP_BUY);
    assert_eq!(changes(&diff), ["lost lid.added"]);
    let [other] = &diff.changes[0].other_causes[..] else { panic!("there is one other cause") };
    assert_eq!(other[0].id, "cover");
}

#[test]
fn what_the_touch_falls_on_instead_is_not_blamed() {
    let diff = compare(&[BUY], &[COVER, &with(BUY, "hidden = true")], TAP_BUY);
    assert_eq!(changes(&diff), ["lost buy.hidden"]);
}

#[test]
fn a_parent_and_child_that_move_opposite_ways_are_not_blamed() {
    let before = ["view panel; frame = [0, 0, 400, 400]", &with(BUY, "parent = 'panel'")];
    let after = [
        "view panel; frame = [0, -80, 400, 480]",
        &with(&BUY.replace("[100, 100,", "[100, 180,"), "parent = 'panel'; enabled = false"),
    ];
    assert_eq!(changes(&compare(&before, &after, TAP_BUY)), ["lost buy.enabled"]);
}

#[test]
fn order_parent_and_removal_are_edits() {
    assert_eq!(changes(&compare(&[BUY], &[], TAP_BUY)), ["lost buy.removed"]);
    let (shut, inside) = (with(COVER, "hidden = true"), with(BUY, "parent = 'cover'"));
    assert_eq!(changes(&compare(&[&shut, BUY], &[&shut, &inside], TAP_BUY)), ["lost buy.parent"]);
    assert_eq!(
        compare(&[COVER, BUY], &[BUY, COVER], TAP_BUY).changes[0].causes[0].property,
        "order"
    );
}

#[test]
fn a_cause_has_its_line() {
    let diff = compare(&[BUY], &[&with(BUY, "alpha = 0")], TAP_BUY);
    assert_eq!(diff.changes[0].causes[0].place.as_ref().unwrap().to_string(), "layout.toml:7");
}

#[test]
fn following_fixes_a_button_that_moved_but_not_one_that_moved_under_a_cover() {
    let moved = BUY.replace("[100, 100, 100, 50]", "[250, 500, 40, 20]");
    let blanket = "view blanket; frame = [0, 400, 400, 400]";
    let (before, open, buried) = (layout(&[BUY]), layout(&[&moved]), layout(&[&moved, blanket]));
    let script = "tap 195 145; drag 110 110 130 120";
    for (after, is_fixed) in [(&open, true), (&buried, false)] {
        let fixed = compare_aiming(Aim::Fixed, &before, after, script);
        assert_eq!(
            fixed.changes.iter().map(|it| it.cured_by_following).collect::<Vec<_>>(),
            [is_fixed; 2]
        );
    }
    assert!(!compare_aiming(Aim::Follow, &before, &open, script).differs());
    let followed = compare_aiming(Aim::Follow, &before, &buried, script);
    assert_eq!(changes(&followed), ["lost buy.frame blanket.added"; 2]);
}

const HARMLESS: [&str; 4] =
    ["alpha = 0.5", "multiple-touch = true", "exclusive-touch = true", "hit-outset = 1"];
const BREAKING: [(&str, &str); 5] = [
    ("hidden", "true"),
    ("alpha", "0"),
    ("interactive", "false"),
    ("hit-test", "'intercept'"),
    ("transform", "[1, 0, 0, 1, 900, 0]"),
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The button lies under 40 ancestors, so that many harmless edits are suspects too.
    #[test]
    fn one_breaking_edit_among_200_is_found_in_30_replays(
        harmless in prop::collection::vec(0..HARMLESS.len(), 200),
        culprit in 0..40_usize,
        (key, value) in prop::sample::select(&BREAKING[..]),
    ) {
        let view = |at: usize| match at {
            0 => "view v0; frame = [0, 0, 400, 400]".to_owned(),
            1..40 => format!("view v{at}; parent = 'v{}'; frame = [0, 0, 400, 400]", at - 1),
            _ => format!("view v{at}; frame = [{}, {}, 8, 8]", at % 20 * 20, 400 + at / 20 * 20),
        };
        let mut edits: Vec<_> = harmless.iter().map(|&at| HARMLESS[at].to_owned()).collect();
        edits.insert(culprit, format!("{key} = {value}"));
        let button = with(BUY, "parent = 'v39'");
        let before: Vec<_> = (0..=200).map(view).chain([button.clone()]).collect();
        let after = edits.iter().enumerate().map(|(at, edit)| with(&view(at), edit));
        let after: Vec<_> = after.chain([button]).collect();

        let [before, after] = [&before, &after].map(|it| it.iter().map(String::as_str).collect::<Vec<_>>());
        let diff = compare(&before, &after, TAP_BUY);
        prop_assert_eq!(changes(&diff), [format!("lost v{culprit}.{key}")]);
        prop_assert!((1..=30).contains(&diff.replays), "{} replays", diff.replays);
    }
}
