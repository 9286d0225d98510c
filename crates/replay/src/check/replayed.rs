//! What the recordings of one check do today.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use rayon::prelude::*;
use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{Dispatcher, Event, GestureId, Id, ViewTree};
use touchtrace_layout::Document;

use super::accepted::{Accepted, Baseline};
use crate::{Gesture, OnProgress, Outcomes, Side, Source, is_movement};

pub struct Replayed {
    pub tree: ViewTree,
    /// Of a web page.
    pub screenshots: Vec<String>,
    /// Whether it is a web page, or a storyboard with its bars placed and its frames solved.
    is_solved: bool,
    /// By the name that a baseline has for each.
    pub recordings: BTreeMap<String, Recorded>,
    /// Whether every recording could be read.
    pub is_whole: bool,
}

pub struct Recorded {
    pub source: Source,
    pub gestures: Vec<Gesture>,
    /// On a web page, the reason for what each gesture did. `None` on a layout.
    pub reasons: Option<Vec<Option<String>>>,
}

impl Replayed {
    /// Beside it comes how reading each source went. Names count from `folder`.
    pub fn on_layout(
        document: &Document,
        sources: &[Source],
        folder: &Path,
        on_progress: OnProgress<'_>,
    ) -> (Self, Vec<Result<Vec<Warning>, Error>>) {
        let tree = document.tree();
        let each: Vec<_> =
            sources.par_iter().with_max_len(1).map(|it| gestures(it, tree, on_progress)).collect();
        let mut replayed =
            Self { is_solved: document.is_solvable(), ..Self::on_page(tree.clone()) };
        let mut readings = Vec::new();
        for (source, result) in sources.iter().zip(each) {
            readings.push(result.map(|(gestures, warnings)| {
                replayed.add(Recorded { source: source.clone(), gestures, reasons: None }, folder);
                warnings
            }));
        }
        (replayed, readings)
    }

    /// With no recording yet.
    pub fn on_page(tree: ViewTree) -> Self {
        let (screenshots, recordings) = Default::default();
        Self { tree, screenshots, is_solved: true, recordings, is_whole: true }
    }

    pub fn add(&mut self, recorded: Recorded, folder: &Path) {
        self.recordings.insert(portable_name(recorded.source.path(), folder), recorded);
    }

    /// Whether no gesture got further than the bare window.
    pub fn is_idle(&self) -> bool {
        self.gestures().all(is_idle)
    }

    pub fn gestures(&self) -> impl Iterator<Item = &Gesture> {
        self.recordings.values().flat_map(|recorded| &recorded.gestures)
    }

    pub(super) fn baseline(&self) -> Baseline {
        let accepted = |recorded: &Recorded| recorded.gestures.iter().map(Accepted::from).collect();
        let recordings =
            self.recordings.iter().map(|(name, it)| (name.clone(), accepted(it))).collect();
        Baseline { recordings, is_solved: self.is_solved }
    }
}

fn gestures(
    source: &Source,
    tree: &ViewTree,
    on_progress: OnProgress<'_>,
) -> Result<(Vec<Gesture>, Vec<Warning>), Error> {
    let (mut cursor, mut dispatcher) = (source.cursor()?, Dispatcher::new(tree));
    let (mut outcomes, mut gestures) = (Outcomes::default(), Vec::new());
    while cursor.step(&mut dispatcher, &mut outcomes)? {
        if outcomes.finished().len() >= 256 {
            gestures.extend(outcomes.drain());
            cursor.report(on_progress);
        }
    }
    gestures.extend(outcomes.drain());
    cursor.report(on_progress);
    Ok((gestures, cursor.warnings()))
}

impl Recorded {
    /// Replays it again, for the decisions made in the `wanted` gestures, which are in order.
    pub(super) fn retrace(
        &self,
        tree: &ViewTree,
        wanted: &[GestureId],
    ) -> Result<BTreeMap<GestureId, Side>, Error> {
        let (mut cursor, mut dispatcher) = (self.source.cursor()?, Dispatcher::new(tree));
        let (mut sides, mut records, mut goes_on) = (BTreeMap::new(), Vec::new(), true);
        let mut unfinished = wanted.len();
        while goes_on && unfinished > 0 {
            goes_on = cursor.step(&mut dispatcher, &mut records)?;
            for record in records.drain(..).filter(|record| !is_movement(&record.event)) {
                let Some(id) = record.gesture.filter(|id| wanted.binary_search(id).is_ok()) else {
                    continue;
                };
                unfinished -= usize::from(matches!(record.event, Event::GestureEnd));
                let started = || Side::on(dispatcher.screen().clone());
                sides.entry(id).or_insert_with(started).records.push(record);
            }
        }
        Ok(sides)
    }
}

fn is_idle(gesture: &Gesture) -> bool {
    let outcome = &gesture.outcome;
    gesture.at.is_some()
        && !outcome.has_acted()
        && outcome.hits().flatten().all(|view| view == Id::window())
}

/// A path from the folder of `touchtrace.toml`, the same wherever and however that was named.
fn portable_name(path: &Path, folder: &Path) -> String {
    let parts = path.strip_prefix(folder).unwrap_or(path).components();
    let parts = parts.filter(|part| *part != Component::CurDir).map(|part| match part {
        Component::RootDir => "".into(),
        part => part.as_os_str().to_string_lossy(),
    });
    parts.collect::<Vec<_>>().join("/")
}
