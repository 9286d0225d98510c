//! Counts each job's instructions under Callgrind. They are numbered in the order of the plan.

#![allow(missing_docs, unreachable_pub, reason = "gungraun's macros write public items")]

use std::hint::black_box;
use std::path::Path;

use gungraun::Callgrind;
use gungraun::prelude::*;
use touchtrace_benches::job::Work;
use touchtrace_benches::plan::{self, Benchmark};

fn plan_path() -> &'static Path {
    plan::locate(env!("CARGO_TARGET_TMPDIR"))
}

fn planned() -> Vec<Benchmark> {
    plan::read(plan_path()).expect("the plan is readable")
}

fn prepare(benchmark: Benchmark) -> Work {
    benchmark.prepare().expect("the job's files are readable")
}

// The work is returned so that dropping what was prepared is not counted.
#[library_benchmark]
#[benches::job(iter = planned(), setup = prepare)]
fn run(mut work: Work) -> Work {
    black_box(work(None).expect("the job succeeds"));
    work
}

library_benchmark_group!(name = jobs, benchmarks = run);

main!(
    config = LibraryBenchmarkConfig::default()
        .env(plan::VARIABLE, plan_path())
        .tool(Callgrind::with_args(["--cache-sim=no"])),
    library_benchmark_groups = jobs
);

pub(crate) fn count() {
    main();
}
