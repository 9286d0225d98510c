//! One changed gesture on both layouts: the screens, the fingers, and the traces side by side.

use std::collections::BTreeMap;

use similar::{Algorithm, DiffTag};
use touchtrace_capture::{Options, Recording};
use touchtrace_dispatch_core::{Event, Micros, Point, Record, Screen, ViewTree};
use touchtrace_replay::regions::{self, Region};
use touchtrace_replay::wording::Wording;
use touchtrace_replay::{Diff, Mapping, Probe, Shape, Side, Source, scene_of};

use super::report::Case;
use crate::scene::starting_in;
use crate::trace::trail::Trail;
use crate::trace::{Meaning, meaning_of};

/// Aligning takes time quadratic in the differences, so only so much of a gesture is aligned.
const ALIGNED_EVENTS: usize = 2000;
/// A longer trail is thinned to this many points, which is more than a screen can show.
const TRAIL_POINTS: usize = 1000;

pub(super) const NO_TRACE: &str = "A browser decided this, and it leaves no trace to step through.";

pub(crate) struct Evidence {
    pub(super) screens: [Screen; 2],
    pub(super) trails: [Vec<Trail>; 2],
    /// Where a touch hits another view than it did.
    pub(super) regions: Vec<Region>,
    /// Or why there is no trace.
    pub(super) pairs: Result<Vec<Pair>, String>,
}

/// One row of the two traces. A side may have nothing to match the other.
pub(super) struct Pair {
    pub(super) steps: [Option<Step>; 2],
    pub(super) differs: bool,
}

#[derive(Clone)]
pub(super) struct Step {
    /// From the start of the gesture.
    pub(super) after: Micros,
    pub(super) meaning: Meaning,
    pub(super) sentence: String,
}

impl Evidence {
    pub(super) fn gather(diff: &Diff, case: Case) -> Self {
        let trees = [&diff.before, &diff.after];
        let (sides, scene, at) = match case {
            Case::Recorded(at) if diff.is_observed => {
                (Err(NO_TRACE.to_owned()), None, diff.changes[at].at)
            }
            _ if diff.is_observed => {
                (Err(NO_TRACE.to_owned()), None, case.probe(diff).map(|it| it.at))
            }
            Case::Recorded(at) => {
                let sides = diff.retrace(&diff.changes[at]).map_err(|error| error.to_string());
                let gone = || "The recording no longer holds this gesture.".to_owned();
                (sides.and_then(|sides| sides.ok_or_else(gone)), None, diff.changes[at].at)
            }
            Case::Probed { group, probe } => {
                let probe = &diff.groups[group].probes[probe];
                (rehearse(trees, probe), probe.scene, Some(probe.at))
            }
            Case::Unseen { .. } => {
                let scene = case.victim(diff).and_then(|view| scene_of(&diff.before, view));
                (Err("No touch on a fresh screen shows this change.".to_owned()), scene, None)
            }
        };
        let (screens, trails, pairs) = match sides {
            Ok(sides) => {
                let (trails, pairs) = (sides.each_ref().map(trails), align(&sides));
                (sides.map(|side| side.screen), trails, Ok(pairs))
            }
            Err(reason) => {
                let finger = Vec::from_iter(at.map(|at| Trail { points: vec![at], down: true }));
                (
                    trees.map(|it| Screen::new(&starting_in(it, scene))),
                    [finger.clone(), finger],
                    Err(reason),
                )
            }
        };
        let regions = if diff.is_observed {
            Vec::new()
        } else {
            regions::between(&screens[0], &screens[1]).regions
        };
        Self { regions, screens, trails, pairs }
    }

    /// Where the first finger lands.
    pub(super) fn landing(&self, side: usize) -> Option<Point> {
        self.trails[side].first().map(|trail| trail.points[0])
    }
}

/// A script for a made-up gesture, if its place tells all there is to it.
pub(super) fn script(probe: &Probe, tree: &ViewTree) -> Result<Source, String> {
    if probe.shape != Shape::Tap {
        return Err(
            "This made-up gesture has no trace. Record one like it to step through it.".to_owned()
        );
    }
    let script = format!("tap {} {}", probe.at.x, probe.at.y);
    Recording::from_bytes("a made-up tap", script, &Options::default())
        .and_then(|recording| Source::new(&recording, tree, Mapping::default()))
        .map_err(|error| error.to_string())
}

fn rehearse(trees: [&ViewTree; 2], probe: &Probe) -> Result<[Side; 2], String> {
    let [before, after] = trees.map(|tree| -> Result<_, String> {
        let (tree, mut records) = (starting_in(tree, probe.scene), Vec::new());
        script(probe, &tree)?.replay(&tree, &mut records).map_err(|error| error.to_string())?;
        Ok(Side { records, ..Side::on(Screen::new(&tree)) })
    });
    Ok([before?, after?])
}

/// The way of each finger, from where it lands to where it lifts.
fn trails(side: &Side) -> Vec<Trail> {
    let landings = side.records.iter().take(ALIGNED_EVENTS).filter_map(|it| match it.event {
        Event::Hit { touch, at, .. } => Some((touch, Trail { points: vec![at], down: true })),
        _ => None,
    });
    let mut trails: BTreeMap<_, _> = landings.collect();
    for (touch, at) in &side.path {
        if let Some(trail) = trails.get_mut(touch) {
            trail.extend(*at, TRAIL_POINTS);
        }
    }
    trails.into_values().collect()
}

fn align(sides: &[Side; 2]) -> Vec<Pair> {
    let wording = Wording::between(sides[0].screen.tree(), sides[1].screen.tree());
    let steps = sides.each_ref().map(|side| steps(&side.records, &wording));
    let [old, new] =
        steps.each_ref().map(|it| it.iter().map(|step| &step.sentence).collect::<Vec<_>>());
    let mut pairs = Vec::new();
    for operation in similar::capture_diff_slices(Algorithm::Myers, &old, &new) {
        let (tag, old, new) = operation.as_tag_tuple();
        let runs = [&steps[0][old], &steps[1][new]];
        pairs.extend((0..runs[0].len().max(runs[1].len())).map(|row| Pair {
            steps: runs.map(|run| run.get(row).cloned()),
            differs: tag != DiffTag::Equal,
        }));
    }
    pairs
}

fn steps(records: &[Record], wording: &Wording) -> Vec<Step> {
    let start = records.first().map(|record| record.time).unwrap_or_default();
    let told =
        records.iter().filter(|it| !matches!(it.event, Event::GestureStart | Event::GestureEnd));
    let step = |Record { time, event, .. }: &Record| Step {
        after: *time - start,
        meaning: meaning_of(event),
        sentence: wording.event(event),
    };
    told.take(ALIGNED_EVENTS).map(step).collect()
}
