//! What is found, how small it is made, and what is left out.

use super::{baseline, fuzz};
use crate::fuzz::{Campaign, Cases, Edit, FindingKind, Plan, Report};

const BAR: &str = r#"view = [
    { id = "bar", frame = [0, 100, 400, 60] },
    { id = "ok", parent = "bar", kind = "button", frame = [100, 0, 200, 60], action = "save" },
    { id = "spare", kind = "button", frame = [0, 700, 50, 50] },
]
recognizer = [{ id = "zoom", view = "bar", kind = "pinch" }]"#;

#[track_caller]
fn summary<'a>(report: &'a Report, id: &str) -> &'a str {
    let findings = &report.results.findings;
    &findings.iter().find(|it| it.id == id).unwrap_or_else(|| panic!("{findings:#?}")).summary
}

#[test]
fn a_finding_is_the_smallest_edit_that_causes_it() {
    let report = fuzz(BAR, "tap 200 130\ntap 200 157.5", 600);
    let clipped = r#""ok" loses 1 of 2 gestures if "bar" shrinks 3 pt at the bottom"#;
    assert_eq!(summary(&report, "ok-clipped"), clipped);
    assert!(summary(&report, "ok-missed").contains(" 3 pt "));
}

#[test]
fn an_edit_that_does_not_show_ranks_over_a_long_move() {
    let tables = r#"view = [
        { id = "ok", kind = "button", frame = [100, 100, 60, 60] },
        { id = "glow", kind = "image", frame = [50, 50, 200, 200] },
    ]"#;
    let report = fuzz(tables, "tap 130 130", 400);
    let ids: Vec<_> = report.results.findings.iter().map(|it| it.id.as_str()).collect();
    assert_eq!(ids, ["ok-covered", "ok-missed"]);
    assert_eq!(
        summary(&report, ids[0]),
        r#""ok" loses its only gesture if "glow" has interactive = true"#
    );
}

#[test]
fn hiding_a_button_or_its_parent_is_no_finding() {
    let findings = fuzz(BAR, "tap 200 130", 600).results.findings;
    let is_blunt = |edit| matches!(edit, Edit::Hide | Edit::Fade | Edit::Disable);
    assert!(!findings.is_empty() && !findings.iter().any(|it| is_blunt(it.mutation.edit)));
}

#[test]
fn disabling_a_button_is_one_when_its_taps_then_do_something_else() {
    let tables = r#"view = [
        { id = "wipe", kind = "button", frame = [0, 0, 400, 400], action = "wipe" },
        { id = "ok", kind = "button", frame = [100, 100, 200, 200], action = "save" },
    ]"#;
    let findings = fuzz(tables, "tap 200 200", 400).results.findings;
    let finding = findings.iter().find(|it| it.fault == FindingKind::FallsThrough).unwrap();
    assert_eq!(finding.first.summary, "a tap fires wipe instead");
}

#[test]
fn a_new_recognizer_is_one_only_for_taps_that_it_would_steal() {
    let stolen = |slip: u32| {
        let script =
            format!("down a 200 130\nwait 50ms\nmove a {} 130\nwait 50ms\nup a", 200 + slip);
        let findings = fuzz(BAR, &script, 300).results.findings;
        findings.into_iter().find(|it| it.fault == FindingKind::Stolen).map(|it| it.summary)
    };
    assert!(stolen(12).is_some_and(|summary| summary.ends_with("gets a pan recognizer")));
    assert_eq!(stolen(8), None);
}

#[test]
fn the_least_move_past_a_margin_is_found_at_once() {
    let report = fuzz(BAR, "tap 101.5 130", 1);
    assert_eq!(
        summary(&report, "ok-missed"),
        r#""ok" loses its only gesture if it moves 2 pt right"#
    );
}

#[test]
fn what_no_gesture_exercises_is_unprotected() {
    assert_eq!(fuzz(BAR, "tap 200 130", 0).unprotected, ["spare", "zoom"]);
}

#[test]
fn a_stopped_run_equals_one_planned_with_that_many_cases() {
    let baseline = baseline(BAR, "tap 200 130");
    let mut steps = 0..70;
    let plan = Plan { cases: Cases::Exactly(5000), ..Plan::default() };
    let stopped = Campaign::new(&baseline, plan).run(|| steps.next().is_some());
    assert_eq!((stopped.cases, stopped.finished), (70, false));
    assert_eq!(stopped.results, fuzz(BAR, "tap 200 130", 70).results);
}
