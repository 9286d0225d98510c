//! A diff as a [`Review`].

use std::collections::{HashMap, HashSet};

use touchtrace_dispatch_core::{Id, Keyword, Screen, ViewTree};
use touchtrace_replay::wording::{DiffWording, Finding};
use touchtrace_replay::{Diff, Group, Kind};

use super::{Entry, Files, Picture, Review, Section, Touch, touches_by_scene};
use crate::options::fail_on::FailOn;

/// `names` are those of the two layouts. `all_read` is false if a recording could not be used.
pub(crate) fn review_diffs(
    narrators: &[DiffWording<'_>],
    names: [&str; 2],
    fail_on: &FailOn,
    all_read: bool,
    files: &Files,
) -> anyhow::Result<Review> {
    let sections = narrators.iter().map(|it| section(it, names, fail_on, all_read, files));
    Ok(Review { command: "diff", sections: sections.collect::<Result<_, _>>()? })
}

fn section(
    diff_wording: &DiffWording<'_>,
    names: [&str; 2],
    fail_on: &FailOn,
    all_read: bool,
    files: &Files,
) -> anyhow::Result<Section> {
    let diff = diff_wording.diff;
    let mut entries: Vec<_> =
        reported(diff).map(|group| entry(diff_wording, group, fail_on)).collect();
    entries.extend(scene_changes(diff).map(|(kind, scene)| {
        let verb = if kind == Kind::Lost { "removed" } else { "added" };
        let title = format!("scene {} was {verb}", diff_wording.wording.name(scene));
        let (headline, (details, causes, fix)) = (title.clone(), Default::default());
        let finding = Finding {
            kind,
            label: kind.keyword(),
            is_move: false,
            is_recorded: false,
            headline,
            details,
            causes,
            fix,
        };
        Entry { title, finding, fails: fail_on.includes(kind) }
    }));

    let changed: HashSet<_> = diff.changes.iter().map(|change| change.recording).collect();
    let is_unchanged = |at: &usize| !changed.contains(at) && diff.readings[*at].is_ok();
    let unchanged = (0..diff.sources.len()).filter(is_unchanged);
    let unread = "a recording could not be read; the log says which, and why";
    let on = diff.screen.map(|screen| format!(" on {screen}")).unwrap_or_default();
    Ok(Section {
        title: names.join(" → ") + &on,
        summary: diff_wording.summary(),
        warnings: diff_wording.warnings(),
        entries,
        unchanged: unchanged.map(|at| diff.sources[at].path().display().to_string()).collect(),
        errors: Vec::from_iter((!all_read).then(|| unread.to_owned())),
        pictures: if files.wants_pictures() { pictures(diff, names)? } else { Vec::new() },
    })
}

/// Whether a diff has a change of a kind that fails the run.
pub(crate) fn diff_fails(diff: &Diff, fail_on: &FailOn) -> bool {
    let kinds = diff.groups.iter().flat_map(|group| kinds(diff, group));
    let mut kinds = kinds.chain(scene_changes(diff).map(|(kind, _)| kind)).peekable();
    // Regions that were cut short differ in no known way.
    diff.differs() && (kinds.peek().is_none() || kinds.any(|kind| fail_on.includes(kind)))
}

/// Beside recordings, what none of them shows is left out unless something is lost by it.
fn reported(diff: &Diff) -> impl Iterator<Item = &Group> {
    let is_told = |group: &&Group| {
        !group.changes.is_empty() || (group.kind < Kind::Gained && !group.is_mere_move())
    };
    diff.groups.iter().filter(move |group| diff.sources.is_empty() || is_told(group))
}

/// The kinds of a group's changes that count: the recorded ones, where there are recordings.
fn kinds(diff: &Diff, group: &Group) -> Vec<Kind> {
    match diff.sources.is_empty() {
        true => group.probes.iter().map(|probe| probe.kind).chain([group.kind]).collect(),
        false => group.changes.iter().map(|&at| diff.changes[at].kind).collect(),
    }
}

fn scene_changes(diff: &Diff) -> impl Iterator<Item = (Kind, Id)> {
    let removed = diff.regions.removed_scenes.iter().map(|&scene| (Kind::Lost, scene));
    let added = diff.regions.added_scenes.iter().map(|&scene| (Kind::Gained, scene));
    removed.chain(added).filter(|_| diff.sources.is_empty())
}

fn entry(diff_wording: &DiffWording<'_>, group: &Group, fail_on: &FailOn) -> Entry {
    let (diff, finding) = (diff_wording.diff, diff_wording.finding(group));
    let first = group.symptoms.first().map(|symptom| &diff.changes[symptom.changes[0]]);
    let title =
        first.map(|change| diff_wording.wording.change(&change.before, change.described_outcome()));
    Entry {
        title: title.unwrap_or_else(|| finding.headline.clone()),
        fails: kinds(diff, group).into_iter().any(|kind| fail_on.includes(kind)),
        finding,
    }
}

/// Each scene in which something changed, in the order of the findings; or else the first scene.
fn pictures(diff: &Diff, names: [&str; 2]) -> anyhow::Result<Vec<Picture>> {
    let groups = || reported(diff).enumerate();
    let changes = groups().flat_map(|(entry, group)| {
        let changes = group.changes.iter().map(|&at| &diff.changes[at]);
        changes.map(move |change| ((change.recording, change.gesture), entry))
    });
    let readable = diff.sources.iter().enumerate().filter(|&(at, _)| diff.readings[at].is_ok());
    let mut touches = touches_by_scene(readable, &diff.before, &changes.collect())?;
    for (entry, group) in groups().filter(|_| diff.sources.is_empty()) {
        for probe in group.probes.iter().filter(|probe| probe.kind == group.kind) {
            let scene = showing(&diff.before, probe.scene).scene();
            touches.entry(scene).or_default().push(Touch { at: probe.at, entry: Some(entry) });
        }
    }

    let changed: HashMap<_, _> =
        diff.regions.screens.iter().map(|it| (it.before.scene(), it)).collect();
    let first_entry =
        |scene: &Option<Id>| touches.get(scene)?.iter().filter_map(|it| it.entry).min();
    let mut scenes: Vec<_> =
        touches.keys().filter(|it| first_entry(it).is_some()).copied().collect();
    scenes.extend(changed.keys());
    scenes.sort_by_cached_key(|scene| (first_entry(scene).unwrap_or(usize::MAX), *scene));
    scenes.dedup();
    if scenes.is_empty() {
        scenes.push(diff.before.initial_scene());
    }
    let picture = |scene| Picture {
        screenshots: Vec::new(),
        screens: vec![
            (format!("before: {}", names[0]), showing(&diff.before, scene)),
            (format!("after: {}", names[1]), showing(&diff.after, scene)),
        ],
        regions: changed.get(&scene).iter().flat_map(|it| &it.regions).map(|it| it.rect).collect(),
        touches: touches.remove(&scene).unwrap_or_default(),
    };
    Ok(scenes.into_iter().map(picture).collect())
}

/// The scene, or the first one of a layout that lacks it.
fn showing(tree: &ViewTree, scene: Option<Id>) -> Screen {
    let has_it = tree.layout().scenes.iter().any(|known| Some(known.id) == scene);
    if has_it { Screen::showing(tree, scene) } else { Screen::new(tree) }
}
