//! What the recordings of one check do today.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use anyhow::ensure;
use rayon::prelude::*;
use touchtrace_capture::{Error, Warning};
use touchtrace_dispatch_core::{Dispatcher, Event, GestureId, Id, ViewTree};
use touchtrace_replay::{Gesture, OnProgress, Outcomes, Side, Source, is_movement};

use touchtrace_web::Page;

use super::baseline::{Accepted, Baseline};
use crate::config::Check;
use crate::options::layouts::Scope;
use crate::terminal;

pub(super) struct Replayed {
    pub(super) tree: ViewTree,
    /// Of a web page.
    pub(super) screenshots: Vec<String>,
    /// Whether it is a web page, or a storyboard with its bars placed and its frames solved.
    is_solved: bool,
    /// By the name that a baseline has for each.
    pub(super) recordings: BTreeMap<String, Recorded>,
    /// Whether every recording could be read. Of the others, stderr has told.
    pub(super) is_whole: bool,
}

pub(super) struct Recorded {
    pub(super) source: Source,
    pub(super) gestures: Vec<Gesture>,
    /// On a web page, the reason for what each gesture did. `None` on a layout.
    pub(super) reasons: Option<Vec<Option<String>>>,
}

impl Replayed {
    pub(super) fn of(
        check: &Check,
        folder: &Path,
        accepted_as_stored: bool,
    ) -> anyhow::Result<Self> {
        let replayed = if Page::is_named_by(&check.layout) {
            Self::on_page(check, folder)?
        } else {
            Self::on_layout(check, folder, accepted_as_stored)?
        };
        let name = &check.name;
        ensure!(
            replayed.gestures().next().is_some(),
            "\"{name}\" replayed no gesture, so it checks nothing; give it a recording with touches"
        );
        if replayed.gestures().all(is_idle) {
            terminal::warning(format_args!(
                "no gesture of \"{name}\" touched a view; check its `scene`, `fit` and `rotate`"
            ));
        }
        Ok(replayed)
    }

    fn on_page(check: &Check, folder: &Path) -> anyhow::Result<Self> {
        let (session, sources) = check.flags.layouts.start_browser_for(
            &[&check.layout],
            &check.flags.replaying,
            &check.recordings,
        )?;
        let (mut tree, mut recordings, mut readings) =
            (session.browser.blank(), BTreeMap::new(), Vec::new());
        for (source, replayed) in sources.all.iter().zip(session.replay(&sources.all)?) {
            if replayed.reading.is_ok() {
                let (gestures, reasons) =
                    replayed.gestures.into_iter().map(|it| (it.gesture, it.reason)).unzip();
                recordings.insert(
                    portable_name(source.path(), folder),
                    Recorded { source: source.clone(), gestures, reasons: Some(reasons) },
                );
                tree = replayed.tree;
            }
            readings.push(replayed.reading);
        }
        Ok(Self {
            tree,
            screenshots: session.screenshots()?,
            is_solved: true,
            recordings,
            is_whole: sources.remark_on(&readings),
        })
    }

    fn on_layout(check: &Check, folder: &Path, accepted_as_stored: bool) -> anyhow::Result<Self> {
        let mut layouts = check.flags.layouts.clone();
        layouts.stored_frames |= accepted_as_stored && layouts.screen.is_empty();
        let document = layouts.open(&check.layout, Scope::Reachable)?;
        let (tree, is_solved) = (document.tree().clone(), document.is_solvable());
        let sources = check.flags.replaying.open(&check.recordings, &tree)?;
        let bar = sources.progress();
        let each = sources.all.par_iter().with_max_len(1);
        let each = each.map(|source| gestures(source, &tree, &|bytes| bar.inc(bytes)));
        let (gestures, readings): (Vec<_>, Vec<_>) = each
            .map(|result| match result {
                Ok((gestures, warnings)) => (Some(gestures), Ok(warnings)),
                Err(error) => (None, Err(error)),
            })
            .unzip();
        drop(bar);

        let is_whole = sources.remark_on(&readings);
        let recordings = sources.all.into_iter().zip(gestures).filter_map(|(source, gestures)| {
            Some((
                portable_name(source.path(), folder),
                Recorded { source, gestures: gestures?, reasons: None },
            ))
        });
        Ok(Self {
            tree,
            screenshots: Vec::new(),
            is_solved,
            recordings: recordings.collect(),
            is_whole,
        })
    }

    pub(super) fn gestures(&self) -> impl Iterator<Item = &Gesture> {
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
