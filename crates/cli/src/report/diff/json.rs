//! A diff as one JSON object. Its changes are written one at a time, since they may be many.

use std::io;

use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};
use touchtrace_dispatch_core::{Id, Keyword, Point, Rect};
use touchtrace_layout::Document;
use touchtrace_replay::regions::ScreenChanges;
use touchtrace_replay::wording::{DiffWording, Finding};
use touchtrace_replay::{Cause, ChangedGesture, Diff, Fix, Group, Outcome};

use crate::terminal;

#[derive(Serialize)]
struct Report<'a> {
    gestures: u64,
    changes: Changes<'a>,
    regions: Vec<Value>,
    unreachable: Vec<Value>,
    findings: Vec<Value>,
    added_scenes: Vec<&'static str>,
    removed_scenes: Vec<&'static str>,
    screens: Vec<String>,
    warnings: Vec<String>,
    assumptions: Vec<String>,
}

struct Changes<'a>(&'a [DiffWording<'a>]);

/// The diffs of several screens are joined, and each entry then names its `screen`.
pub(crate) fn print_json(narrators: &[DiffWording<'_>], documents: &[&Document]) -> io::Result<()> {
    let gather = |entries: &dyn Fn(&DiffWording<'_>) -> Vec<Value>| -> Vec<_> {
        narrators
            .iter()
            .flat_map(|it| entries(it).into_iter().map(|entry| on_screen(entry, it.diff)))
            .collect()
    };
    let ids = |ids: &[Id]| ids.iter().map(Id::as_str).collect();
    let assumptions = documents.iter().flat_map(|it| it.assumptions()).map(|it| it.summary());
    let mut assumptions: Vec<_> = assumptions.collect();
    assumptions.sort();
    assumptions.dedup();
    let first = narrators[0].diff;
    terminal::json(&Report {
        gestures: narrators.iter().map(|it| it.diff.gestures).sum(),
        changes: Changes(narrators),
        regions: gather(&|it| it.diff.regions.screens.iter().flat_map(regions).collect()),
        unreachable: gather(&|it| {
            it.diff.regions.screens.iter().flat_map(|screen| unreachable(it, screen)).collect()
        }),
        findings: gather(&|it| it.diff.groups.iter().map(|group| finding(it, group)).collect()),
        added_scenes: ids(&first.regions.added_scenes),
        removed_scenes: ids(&first.regions.removed_scenes),
        screens: narrators.iter().filter_map(|it| Some(it.diff.screen?.to_string())).collect(),
        warnings: narrators.iter().flat_map(DiffWording::warnings).collect(),
        assumptions,
    })
}

fn on_screen(mut entry: Value, diff: &Diff) -> Value {
    if let Some(screen) = diff.screen {
        entry["screen"] = screen.to_string().into();
    }
    entry
}

impl Serialize for Changes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut sequence = serializer.serialize_seq(None)?;
        let (mut earlier_findings, mut earlier_changes) = (0, 0);
        for diff_wording in self.0 {
            let diff = diff_wording.diff;
            let mut findings = vec![0; diff.changes.len()];
            for (position, group) in diff.groups.iter().enumerate() {
                group
                    .changes
                    .iter()
                    .for_each(|&change| findings[change] = earlier_findings + position);
            }
            for (it, finding) in diff.changes.iter().zip(findings) {
                let mut entry = change(diff_wording, it, finding);
                entry["knock_on_of"] = it.knock_on_of.map(|root| earlier_changes + root).into();
                sequence.serialize_element(&on_screen(entry, diff))?;
            }
            earlier_findings += diff.groups.len();
            earlier_changes += diff.changes.len();
        }
        sequence.end()
    }
}

fn change(diff_wording: &DiffWording<'_>, change: &ChangedGesture, finding: usize) -> Value {
    json!({
        "recording": diff_wording.diff.sources[change.recording].path().to_string_lossy(),
        "gesture": change.gesture.0,
        "t": change.time.seconds(),
        "at": change.at.map(|Point { x, y }| [x, y]),
        "kind": change.kind.keyword(),
        "before": outcome(&change.before),
        "after": outcome(&change.after),
        "reason": change.why.as_ref().map(|why| diff_wording.wording.why(change.shape, why)),
        "causes": causes(&change.causes),
        "other_causes": Value::from_iter(change.other_causes.iter().map(|it| causes(it))),
        "knock_on_of": change.knock_on_of,
        "cured_by_following": change.cured_by_following,
        "finding": finding,
    })
}

pub(crate) fn outcome(outcome: &Outcome) -> Value {
    let actions: Vec<_> = outcome.actions().iter().map(|action| action.as_str()).collect();
    json!({ "view": id(outcome.view()), "actions": actions })
}

fn causes(causes: &[Cause]) -> Value {
    let cause = |Cause { id, property, place, edit, .. }: &Cause| {
        json!({
            "id": id.as_str(),
            "property": property,
            "before": edit.before,
            "after": edit.after,
            "file": place.as_ref().map(|place| &*place.file),
            "line": place.as_ref().map(|place| place.line),
        })
    };
    causes.iter().map(cause).collect()
}

fn finding(diff_wording: &DiffWording<'_>, group: &Group) -> Value {
    let Finding { kind, headline, details, .. } = diff_wording.finding(group);
    json!({
        "kind": kind.keyword(),
        "summary": headline,
        "details": details,
        "gestures": group.changes.len(),
        "causes": causes(&group.causes),
        "other_causes": Value::from_iter(group.other_causes.iter().map(|it| causes(it))),
        "fix": group.fix.as_ref().map(|it| fix(diff_wording, it)),
    })
}

fn fix(diff_wording: &DiffWording<'_>, fix: &Fix) -> Value {
    let edits = fix.edits.iter();
    let edits =
        edits.map(|it| json!({ "id": it.id.as_str(), "property": it.property, "value": it.after }));
    json!({
        "summary": diff_wording.fix(fix),
        "edits": edits.collect::<Vec<_>>(),
        "restores": fix.restored + fix.also_restored,
    })
}

fn regions(screen: &ScreenChanges) -> impl Iterator<Item = Value> {
    screen.regions.iter().map(|region| {
        let Rect { x0, y0, x1, y1 } = region.rect;
        json!({
            "rect": [x0, y0, x1 - x0, y1 - y0],
            "before": id(region.before),
            "after": id(region.after),
            "scene": id(screen.scene()),
        })
    })
}

fn unreachable(
    diff_wording: &DiffWording<'_>,
    screen: &ScreenChanges,
) -> impl Iterator<Item = Value> {
    screen.unreachable.iter().map(|lost| {
        let reason = format!("a touch {}", diff_wording.wording.miss(lost.view, lost.miss));
        json!({ "view": lost.view.as_str(), "scene": id(screen.scene()), "reason": reason })
    })
}

fn id(id: Option<Id>) -> Option<&'static str> {
    id.map(|id| id.as_str())
}
