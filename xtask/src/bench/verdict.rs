//! What makes a run fail. None of it depends on a clock.

use super::baseline::{Baseline, Row};

const ALLOWED_GROWTH_PERCENT: u64 = 5;
/// A longer recording fires more of the layout's actions, so the table that counts them may grow.
/// Memory that followed the events would grow tenfold.
const ONE_DOUBLING: u64 = 2;
/// A benchmark, the same on a smaller layout, and how many times its instructions it may take.
const GROWTH: [(&str, &str, u64); 4] = [
    ("hit-test-siblings-10000", "hit-test-siblings-100", 3),
    ("blame-row-1000", "blame-row-100", 15),
    ("blame-row-10000", "blame-row-1000", 15),
    ("fuzz-scenes-100", "fuzz-scenes-10", 2),
];

/// Where a run is worse than the baseline. A saved one must cover every benchmark, or a new one
/// would go unguarded; an older revision cannot.
pub(super) fn regressions(now: &Baseline, before: &Baseline, must_cover: bool) -> Vec<String> {
    let mut failures = Vec::new();
    for row in &now.rows {
        let name = &row.name;
        let Some(old) = before.row(name) else {
            failures.extend(must_cover.then(|| format!("{name} is not in the baseline")));
            continue;
        };
        if row.outcome != old.outcome {
            failures.push(format!("{name} has another outcome"));
        }
        let has_grown = row.instructions * 100 > old.instructions * (100 + ALLOWED_GROWTH_PERCENT);
        if has_grown && now.toolchain == before.toolchain {
            failures.push(format!(
                "{name} takes {} instructions, up from {}; its profile is in {}",
                row.instructions,
                old.instructions,
                row.profile.display()
            ));
        }
    }
    failures
}

/// How work must scale. These compare a run with itself, so they hold on any toolchain, and saving
/// a baseline cannot excuse them.
pub(super) fn broken_promises(rows: &[Row]) -> Vec<String> {
    let named = |name: &str| rows.iter().find(|row| row.name == name);
    let mut failures = Vec::new();
    let mut at_most = |factor: u64, what: &str, [large, small]: [&Row; 2], of: fn(&Row) -> u64| {
        if of(large) > factor * of(small) {
            let (name, amount, other) = (&large.name, of(large), &small.name);
            failures.push(format!(
                "{name} takes {amount} {what}, over {factor} × the {} of {other}",
                of(small)
            ));
        }
    };
    for long in rows {
        let Some(usual) = long.name.strip_suffix("/10x-events").and_then(named) else { continue };
        at_most(11, "instructions", [long, usual], |row| row.instructions);
        if long.streams {
            at_most(ONE_DOUBLING, "bytes of heap", [long, usual], |row| row.heap);
            at_most(ONE_DOUBLING, "allocations", [long, usual], |row| row.allocations);
        }
    }
    for (large, small, factor) in GROWTH {
        if let Some(pair) = named(large).zip(named(small)) {
            at_most(factor, "instructions", pair.into(), |row| row.instructions);
        }
    }
    failures
}

pub(super) fn conclude(failures: &[String]) -> anyhow::Result<()> {
    for failure in failures {
        println!("FAILED {failure}");
    }
    anyhow::ensure!(
        failures.is_empty(),
        "some benchmarks failed; if a change from the baseline is meant, accept it with --save"
    );
    Ok(())
}
