//! What holds for any layout and any fingers.

mod editing;
mod hit_testing;
mod inputs;
mod invariants;
mod layouts;
mod moves;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs a property on the same cases every time.
#[track_caller]
fn for_all<S: Strategy>(
    cases: u32,
    strategy: S,
    holds: impl Fn(S::Value) -> Result<(), TestCaseError>,
) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&strategy, holds) {
        panic!("{failure}");
    }
}
