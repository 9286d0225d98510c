use touchtrace_replay::Diff;

use super::{changes, compare, findings};

/// Buttons 50 pt tall, one below another in a panel of 300 pt.
fn rows(names: &str) -> Vec<String> {
    let row = |(at, name)| {
        let frame = format!("frame = [0, {}, 400, 50]", 50 * at);
        format!("view {name}; parent = 'list'; kind = 'button'; action = '{name}'; {frame}")
    };
    let list = "view list; frame = [0, 0, 400, 300]".to_owned();
    std::iter::once(list).chain(names.chars().enumerate().map(row)).collect()
}

fn compare_rows(before: &[String], after: &[String], script: &str) -> Diff {
    let [before, after] = [before, after].map(|it| Vec::from_iter(it.iter().map(String::as_str)));
    compare(&before, &after, script)
}

/// Each finding's label and headline, and its causes without their places.
fn told(diff: &Diff) -> Vec<String> {
    let lines = findings(diff).into_iter().flat_map(|finding| {
        let causes = finding.causes.into_iter();
        let causes = causes.map(|(lead, it)| format!("{lead} {}", it.split("  (").next().unwrap()));
        std::iter::once(format!("{} {}", finding.label, finding.headline)).chain(causes)
    });
    lines.collect()
}

#[test]
fn an_inserted_row_is_one_finding() {
    let expected = [
        r#"rerouted 4 views in "list" are 50 pt further down"#,
        r#"caused by button "x" added, 400×50 at (0, 50)"#,
        r#"with the frames of "b", "c" and 2 more, each 50 pt further down"#,
    ];
    assert_eq!(told(&compare_rows(&rows("abcde"), &rows("axbcde"), "")), expected);
}

#[test]
fn recorded_taps_on_shifted_rows_are_one_finding_and_keep_their_own_causes() {
    let diff = compare_rows(&rows("abcde"), &rows("axbcde"), "tap 9 60; tap 9 160");
    assert_eq!(changes(&diff), ["rerouted x.added b.frame", "rerouted c.frame d.frame"]);
    assert_eq!(diff.groups.len(), 1);
}

#[test]
fn a_removed_row_is_blamed_on_its_removal_and_not_on_the_row_that_takes_its_place() {
    let expected = [
        r#"lost "b" can no longer be reached"#,
        r#"caused by button "b" removed"#,
        r#"rerouted 3 views in "list" are 50 pt further up"#,
        r#"caused by the frames of "c", "d" and "e", each 50 pt further up"#,
    ];
    assert_eq!(told(&compare_rows(&rows("abcde"), &rows("acde"), "")), expected);

    let recorded = compare_rows(&rows("abcde"), &rows("acde"), "tap 9 60");
    assert_eq!(changes(&recorded), ["rerouted b.removed"]);
    assert_eq!(told(&recorded)[1], r#"caused by button "b" removed"#);
    assert_eq!(recorded.groups[0].probes[0].unreachable, Some("b".into()));
}

#[test]
fn a_row_that_is_pushed_out_of_reach_is_a_finding_of_its_own() {
    let told = told(&compare_rows(&rows("abcdef"), &rows("axbcdef"), ""));
    assert_eq!(told[0], r#"lost "f" can no longer be reached"#);
    assert!(told[1].starts_with("caused by f.frame"), "{told:?}");
    assert_eq!(told[2], r#"rerouted 5 views in "list" are 50 pt further down"#);
}

#[test]
fn a_shift_hides_no_row_that_broke_as_it_moved() {
    let mut after = rows("axbcde");
    after[4] = after[4].replace("action = 'c'", "action = 'z'");
    let told = told(&compare_rows(&rows("abcde"), &after, ""));
    assert!(told.contains(&r#"rerouted "c" no longer fires c, but z"#.to_owned()), "{told:?}");
}
