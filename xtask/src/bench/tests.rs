use super::baseline::{Baseline, Row};
use super::verdict::{broken_promises, regressions};

fn row(name: &str, instructions: u64) -> Row {
    Row { name: name.into(), instructions, streams: true, heap: 64, ..Row::default() }
}

fn run(rows: impl Into<Vec<Row>>) -> Baseline {
    Baseline { toolchain: "one".into(), rows: rows.into() }
}

#[test]
fn instructions_may_grow_by_five_percent_and_no_more() {
    let before = run([row("scan", 1000)]);
    let failures = |now| regressions(&run([row("scan", now)]), &before, true).len();
    assert_eq!([500, 1050, 1051].map(failures), [0, 0, 1]);
}

#[test]
fn another_toolchain_excuses_instructions_but_not_outcomes() {
    let before = Baseline { toolchain: "another".into(), ..run([row("scan", 1000)]) };
    let now = run([Row { outcome: "new".into(), ..row("scan", 2000) }]);
    assert_eq!(regressions(&now, &before, true), ["scan has another outcome"]);
}

#[test]
fn only_a_saved_baseline_must_cover_every_benchmark() {
    let (now, before) = (run([row("scan", 1)]), run([]));
    assert_eq!(regressions(&now, &before, true), ["scan is not in the baseline"]);
    assert!(regressions(&now, &before, false).is_empty());
}

#[test]
fn ten_times_the_events_may_take_eleven_times_the_work_but_not_ten_times_the_memory() {
    let broken = |long| broken_promises(&[row("scan", 100), long]).len();
    let long = || row("scan/10x-events", 1100);
    assert_eq!(broken(long()), 0);
    assert_eq!(broken(Row { instructions: 1101, ..long() }), 1);
    assert_eq!(broken(Row { heap: 640, allocations: 900, ..long() }), 2);
    assert_eq!(broken(Row { heap: 640, streams: false, ..long() }), 0);
}

#[test]
fn a_larger_layout_may_add_only_so_much_work() {
    for (small, large, most) in [
        ("hit-test-siblings-100", "hit-test-siblings-10000", 300),
        ("blame-row-100", "blame-row-1000", 1500),
        ("blame-row-1000", "blame-row-10000", 1500),
        ("fuzz-scenes-10", "fuzz-scenes-100", 200),
    ] {
        let broken = |work| broken_promises(&[row(small, 100), row(large, work)]).len();
        assert_eq!([most, most + 1].map(broken), [0, 1], "{large}");
    }
}

#[test]
fn a_partial_run_replaces_only_its_own_rows() -> anyhow::Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("baseline.json");
    run([row("scan", 1), row("diff", 2)]).updated(run([row("diff", 3)]))?.write(&file)?;
    let saved = Baseline::read(&file)?;
    let rows: Vec<_> = saved.rows.iter().map(|row| (row.name.as_str(), row.instructions)).collect();
    assert_eq!(rows, [("scan", 1), ("diff", 3)]);
    Ok(())
}
