//! A layout against an edited copy of itself.

use std::collections::HashMap;

use touchtrace_dispatch_core::{Id, Layout, Screen};
use touchtrace_layout::{Document, to_toml};
use touchtrace_replay::Comparison;

use super::dispatching::points;
use super::{Inputs, Work};
use crate::workload::layouts;

/// The edited copy fades every tenth view a little, which changes nothing, and hides `culprits` of
/// those that are touched most.
pub(super) fn diff(inputs: &Inputs, culprits: usize) -> anyhow::Result<Work> {
    let before = inputs.document()?;
    let mut edited = before.layout().clone();
    for view in edited.views.iter_mut().step_by(10).filter(|view| view.alpha > 0.5) {
        view.alpha -= 0.25;
    }
    hide_most_touched(&mut edited, inputs, culprits)?;
    compare(before, &edited, inputs)
}

pub(super) fn insert_row(inputs: &Inputs) -> anyhow::Result<Work> {
    let before = inputs.document()?;
    let mut edited = before.layout().clone();
    edited.views.iter_mut().for_each(|view| view.frame.origin.y += layouts::ROW);
    edited.views.insert(0, layouts::row("inserted", 0.0));
    compare(before, &edited, inputs)
}

fn compare(before: Document, edited: &Layout, inputs: &Inputs) -> anyhow::Result<Work> {
    let after = Document::parse("edited.toml", to_toml(edited).as_bytes())?;
    let (_, sources) = inputs.sources()?;

    Ok(Box::new(move |digest| {
        let diff = Comparison::new(&before, &after).run(&sources);
        let mut causes =
            diff.changes.iter().map(|it| &it.causes).chain(diff.groups.iter().map(|it| &it.causes));
        anyhow::ensure!(causes.all(|causes| !causes.is_empty()), "a finding has no cause");
        diff.readings.into_iter().try_for_each(|reading| reading.map(drop))?;
        if let Some(digest) = digest {
            for change in &diff.changes {
                digest.note(format_args!("{} {}", change.gesture.0, change.kind));
                digest.note_outcome(&change.after);
                for cause in change.causes.iter() {
                    digest.note(format_args!("{}.{}", cause.id, cause.property));
                }
            }
        }
        Ok(diff.gestures as usize)
    }))
}

fn hide_most_touched(layout: &mut Layout, inputs: &Inputs, count: usize) -> anyhow::Result<()> {
    let (tree, recordings) = inputs.decoded()?;
    let (screen, mut hits) = (Screen::new(&tree), HashMap::<Id, usize>::new());
    for view in recordings.iter().flat_map(points).filter_map(|point| screen.hit_test(point)) {
        *hits.entry(view).or_default() += 1;
    }
    let mut touched: Vec<_> =
        layout.views.iter_mut().filter(|it| hits.contains_key(&it.id)).collect();
    touched.sort_by_key(|view| hits[&view.id]);
    touched.into_iter().rev().take(count).for_each(|view| view.hidden = true);
    Ok(())
}
