//! Seeded workloads and benchmarks. `docs/performance.md` says how to run them.
//!
//! A [`plan`] pairs each [`job`] with the files of a [`workload`]. Three programs then run the same
//! plan, each for its own measure: `instructions` (gungraun), `time` (criterion) and `bench-census`
//! (heap and outcome). `bench-driver` writes plans, and races touchtrace against its peers.

pub mod job;
pub mod plan;
#[cfg(test)]
mod tests;
pub mod workload;
