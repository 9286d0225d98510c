//! Times each job with criterion.

use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};
use touchtrace_benches::plan;

fn main() -> anyhow::Result<()> {
    // `cargo test --all-targets` starts this program too.
    if !std::env::args().any(|arg| arg == "--bench") {
        return Ok(());
    }
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(10_000)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    let mut group = criterion.benchmark_group("jobs");
    group.sampling_mode(SamplingMode::Flat);
    for benchmark in plan::read(plan::locate(env!("CARGO_TARGET_TMPDIR")))? {
        let mut work = benchmark.prepare()?;
        group.throughput(Throughput::Elements(work(None)? as u64));
        group.bench_function(&benchmark.name, |bencher| {
            bencher.iter(|| work(None).expect("the job succeeds"));
        });
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
