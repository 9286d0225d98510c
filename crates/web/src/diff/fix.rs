//! A fix is offered only once it was made in the page, and every recording was replayed on that.

use rayon::prelude::*;
use serde_json::json;
use touchtrace_layout::Edit as ExplainedGesture;
use touchtrace_replay::wording::Wording;
use touchtrace_replay::{Diff, Fix};

use super::blame::undoing;
use super::compare::Compared;
use super::edits::{Edit, EditKind};
use crate::Error;
use crate::replay::Obstacle;

/// Fixes are looked for for so many findings.
const MOST_FIXES: usize = 10;

/// Each comparison comes with the number of its recording.
pub(super) fn find(
    diff: &mut Diff,
    all: &[(usize, Compared<'_>)],
    wording: &Wording,
) -> Result<(), Error> {
    for group in diff.groups.iter_mut().take(MOST_FIXES) {
        let origin =
            |&at: &usize| (diff.changes[at].recording, diff.changes[at].gesture.0 as usize);
        let wanted: Vec<_> = group.symptoms[0].changes.iter().map(origin).collect();
        let (recording, number) = wanted[0];
        let Some((_, compared)) = all.iter().find(|it| it.0 == recording) else { continue };
        let blamed: Vec<_> =
            compared.changes[&number].blamed.iter().map(|it| it.0.clone()).collect();
        let is_covered =
            matches!(compared.after.played[number].obstacle, Some(Obstacle::Covered { .. }));
        for edits in letting_through(&blamed).filter(|_| is_covered).into_iter().chain([blamed]) {
            let told: Option<Vec<_>> =
                edits.iter().map(|it| it.told_undone(&wording.name(it.id))).collect();
            let Some(told) = told.filter(|it| !it.is_empty()) else { continue };
            if let Some(restored) =
                restored_by(&edits, all)?.filter(|it| wanted.iter().all(|one| it.contains(one)))
            {
                group.fix = Some(Fix {
                    edits: told,
                    tree: diff.after.clone(),
                    restored: wanted.len(),
                    also_restored: restored.len() - wanted.len(),
                });
                break;
            }
        }
    }
    Ok(())
}

/// What was added is meant to stay, so it is first tried with touches passing through it.
fn letting_through(blamed: &[Edit]) -> Option<Vec<Edit>> {
    let [added] = blamed else { return None };
    let (property, value) = ("pointer-events", "none");
    let undo =
        json!({ "op": "style", "id": added.undo["id"], "property": property, "value": value });
    let edit = Edit {
        id: added.id,
        property: property.into(),
        values: [Some(value.into()), None],
        kind: EditKind::InlineStyle,
        undo,
    };
    (added.property == ExplainedGesture::ADDED).then(|| vec![edit])
}

/// The gestures that come back, by recording and number. `None` if another one breaks.
fn restored_by(
    edits: &[Edit],
    all: &[(usize, Compared<'_>)],
) -> Result<Option<Vec<(usize, usize)>>, Error> {
    let patches = undoing(edits.iter(), 0);
    let restored = |(recording, compared): &(usize, Compared<'_>)| {
        let left: Vec<_> = compared.changed_in(&compared.run_after(&patches)?).collect();
        let restored =
            compared.changes.keys().filter(|it| !left.contains(it)).map(|&it| (*recording, it));
        Ok(left
            .iter()
            .all(|it| compared.changes.contains_key(it))
            .then(|| restored.collect::<Vec<_>>()))
    };
    let each =
        all.par_iter().with_max_len(1).map(restored).collect::<Result<Option<Vec<_>>, Error>>()?;
    Ok(each.map(|it| it.concat()))
}
