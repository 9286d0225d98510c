//! Seeded workloads and benchmarks. `docs/performance.md` says how to run them.
//!
//! A [`plan`] pairs each [`job`] with the files of a [`workload`]. Two programs then run the same
//! plan: `benches/counts` for instructions, heap and outcomes, and `benches/time` for criterion's
//! timings. `examples/ratios` races touchtrace against its peers.

pub mod job;
pub mod plan;
#[cfg(test)]
mod tests;
pub mod workload;
