//! Seeded edits against a baseline that has been replayed already.

use touchtrace_replay::fuzz::{
    Baseline, Campaign, Mutation, NamedRecording, Plan, Replayed, Report,
};

use super::{Inputs, Work};

/// The recordings replayed on the layout as it is.
pub fn baseline(inputs: &Inputs) -> anyhow::Result<Baseline> {
    let (tree, recordings) = inputs.decoded()?;
    let recording =
        |(number, decoded): (usize, _)| NamedRecording { name: number.to_string(), decoded };
    Ok(Baseline::new(&tree, recordings.into_iter().enumerate().map(recording).collect()))
}

/// The edits of a campaign's first cases.
pub fn mutations(baseline: &Baseline, cases: u64) -> Vec<Mutation> {
    let campaign = Campaign::new(baseline, Plan::default());
    (0..cases).map(|case| campaign.mutation(case)).collect()
}

/// Runs a campaign on the current rayon pool, and stops it after `steps`.
pub fn first_steps(baseline: &Baseline, steps: usize) -> Report {
    let mut left = 0..steps;
    Campaign::new(baseline, Plan::default()).run(move || left.next().is_some())
}

/// Many cases, since their cost depends on what they edit.
pub(super) fn incremental(inputs: &Inputs) -> anyhow::Result<Work> {
    cases(inputs, 50, Baseline::replay_incrementally)
}

pub(super) fn full(inputs: &Inputs) -> anyhow::Result<Work> {
    cases(inputs, 2, Baseline::replay_fully)
}

fn cases(
    inputs: &Inputs,
    count: u64,
    replay: fn(&Baseline, Mutation) -> Replayed<'_>,
) -> anyhow::Result<Work> {
    let baseline = baseline(inputs)?;
    let mutations = mutations(&baseline, count);
    // The first case pays for a copy of the layout, which all later ones share.
    mutations.iter().take(1).for_each(|&mutation| drop(baseline.replay_incrementally(mutation)));
    Ok(Box::new(move |mut digest| {
        for &mutation in &mutations {
            let Replayed { changes, failure } = replay(&baseline, mutation);
            anyhow::ensure!(failure.is_none(), "{mutation:?} breaks an invariant: {failure:?}");
            let Some(digest) = &mut digest else { continue };
            for change in changes {
                digest.note(format_args!("{} {}", change.before.id.0, change.kind));
                digest.note_outcome(&change.after);
            }
        }
        Ok(mutations.len())
    }))
}

pub(super) fn campaign(inputs: &Inputs) -> anyhow::Result<Work> {
    const STEPS: usize = 4;
    let baseline = baseline(inputs)?;
    Ok(Box::new(move |digest| {
        let results = first_steps(&baseline, STEPS).results;
        if let Some(digest) = digest {
            results.findings.iter().for_each(|finding| digest.note(&finding.id));
            for it in &results.margins {
                digest.note(format_args!("{} {:?}", it.view, [it.left, it.right, it.up, it.down]));
            }
        }
        Ok(STEPS)
    }))
}
