//! The quick ways give what the plain ones do.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::scenario::scenario;
use crate::fuzz::margins::limits;
use crate::fuzz::{Campaign, Edit, Mutation, Plan, Side};
use crate::hierarchy::children;

/// `PROPTEST_CASES` asks for more.
fn config(cases: u32) -> ProptestConfig {
    let asked = std::env::var_os("PROPTEST_CASES").map(|_| ProptestConfig::default().cases);
    let (cases, rng_seed) = (asked.unwrap_or(cases), RngSeed::Fixed(8));
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn incremental_replay_equals_full_replay(scenario in scenario(), seed: u64) {
        let baseline = scenario.baseline();
        let campaign = Campaign::new(&baseline, Plan { seed, ..Plan::default() });
        for mutation in (0..40).map(|case| campaign.mutation(case)) {
            let full = baseline.replay_fully(mutation);
            prop_assert_eq!(&baseline.replay_incrementally(mutation), &full, "{:?}", mutation);
            prop_assert_eq!(full.failure, None, "{:?}", mutation);
        }
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn nothing_changes_within_a_margin_and_something_just_past_it(scenario in scenario()) {
        let baseline = scenario.baseline();
        let children = children(baseline.tree.layout());
        for id in baseline.tree.layout().views.iter().map(|view| view.id).take(6) {
            for (side, limit) in Side::ALL.into_iter().zip(limits(&baseline, &children, id)) {
                let changes = |by| {
                    !baseline.replay_fully(Mutation { id, edit: Edit::Move { side, by } }).changes.is_empty()
                };
                let margin = limit.map(|limit| limit.points);
                let reach = margin.unwrap_or(200.0) - 1e-4;
                for by in (1..=8).map(|eighths| reach * f64::from(eighths) / 8.0).filter(|&by| by > 0.0) {
                    prop_assert!(!changes(by), "{} changes at {} {:?}, within {:?}", id, by, side, margin);
                }
                prop_assert!(margin.is_none_or(|it| changes(it + 1e-4)), "{} {:?} {:?}", id, side, margin);
            }
        }
    }
}
