//! The fuzzer and the inspector, which are held to targets of their own and have no peer.

use rayon::ThreadPoolBuilder;
use touchtrace_benches::job::{Inputs, fuzzing, inspecting};
use touchtrace_benches::workload::touches;
use touchtrace_replay::fuzz::{Baseline, Mutation, Replayed};

use super::Setup;
use super::files::{self, MILLION};
use super::rounds::{Rounds, timed};
use super::row::Row;
use super::row::Target::{AtLeast, AtMost, Unset};

/// One frame of a 60 Hz screen.
const REDRAW_BUDGET: f64 = 0.016;

pub(super) fn fuzz(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    const CASES: usize = 200;
    const STEPS: usize = 200;
    let recordings = vec![setup.folder.archive("fuzzed", touches::seeded(1, 10_000))?];
    let baseline = fuzzing::baseline(&Inputs { layout: setup.files.grid.clone(), recordings })?;
    let mutations = fuzzing::mutations(&baseline, CASES as u64);
    let expected: Vec<_> = mutations.iter().map(|&it| baseline.replay_fully(it)).collect();
    let replay_all = |replay: fn(&Baseline, Mutation) -> Replayed<'_>| {
        let (seconds, replayed) =
            timed(|| mutations.iter().map(|&it| replay(&baseline, it)).collect::<Vec<_>>());
        anyhow::ensure!(replayed == expected, "incremental and full replay disagree");
        Ok(seconds)
    };
    let run_on = |threads| {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
        Ok(timed(|| pool.install(|| fuzzing::first_steps(&baseline, STEPS))).0)
    };
    let [incremental, full, two, one] = setup.rounds.run([
        &mut || replay_all(Baseline::replay_incrementally),
        &mut || replay_all(Baseline::replay_fully),
        &mut || run_on(2),
        &mut || run_on(1),
    ])?;
    Ok(vec![
        Row::speed(
            "fuzz, incremental against full, cases",
            CASES,
            [&incremental, &full],
            AtLeast(200.0),
        ),
        Row::speed("  two threads against one, steps", STEPS, [&two, &one], AtLeast(1.8)),
    ])
}

pub(super) fn inspect(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let archive = setup.folder.archive("inspected", files::touches_of_events(10 * MILLION))?;
    let inputs =
        Inputs { layout: setup.files.grid_with_recognizers.clone(), recordings: vec![archive] };
    let mut open = || {
        let (seconds, inspector) = timed(|| inspecting::open(&inputs));
        inspector.map(|_| seconds)
    };
    let [first_screen] = setup.rounds.run([&mut open])?;

    let mut inspector = inspecting::open(&inputs)?;
    inspector.settle();
    let tour = inspecting::tour(400);
    let mut steps = vec![Vec::new(); tour.len()];
    for _ in 0..setup.rounds.rounds {
        for (&key, times) in tour.iter().zip(&mut steps) {
            times.push(timed(|| inspector.press(key)).0);
        }
    }
    let mut steps: Vec<_> = steps.into_iter().map(Rounds::from_iter).collect();
    steps.sort_by(|a, b| a.median().total_cmp(&b.median()));
    let (slowest, median) = (&steps[steps.len() - 1], &steps[steps.len() / 2]);
    let budget = Rounds::always(REDRAW_BUDGET);
    let against_budget = |work, seconds, target| Row::time(work, [seconds, &budget], target);
    Ok(vec![
        against_budget("inspect ten million events, the slowest step", slowest, AtMost(1.0)),
        against_budget("  the median step", median, Unset),
        against_budget("  from the files to the first screen", &first_screen, Unset),
    ])
}
