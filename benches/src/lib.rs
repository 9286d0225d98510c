//! Seeded workloads and benchmarks. `docs/performance.md` says how to run them.

pub mod workload;
