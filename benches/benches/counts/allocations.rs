//! Each job's outcome, peak heap and allocations.

use std::path::Path;

use anyhow::Context;
use serde_json::{Value, json};
use touchtrace_benches::job::Digest;
use touchtrace_benches::plan::{self, Benchmark};

/// Prints them as a JSON array.
pub(crate) fn take(plan: &Path) -> anyhow::Result<()> {
    let rows: anyhow::Result<Value> = plan::read(plan)?.iter().map(census).collect();
    println!("{}", rows?);
    Ok(())
}

fn census(benchmark: &Benchmark) -> anyhow::Result<Value> {
    let mut work = benchmark.prepare()?;
    let outcome = Digest::of(&mut work).with_context(|| format!("{} failed", benchmark.name))?;
    let mut count = Ok(0);
    let heap = allocation_counter::measure(|| count = work(None));
    Ok(json!({
        "name": benchmark.name,
        "outcome": outcome,
        "count": count?,
        "unit": benchmark.job.unit(),
        "streams": benchmark.job.streams(),
        "heap": heap.bytes_max,
        "allocations": heap.count_total,
    }))
}
