//! Actions that changed where no probe can get: below the fold, or in a view that starts hidden.

use touchtrace_dispatch_core::{Id, Name, ViewTree};
use touchtrace_layout::Edit;

use crate::Kind;
use crate::diff::versions::Versions;
use crate::diff::{Group, Rewiring};

/// A group for each edit of actions that none of `groups` blames.
pub(in crate::diff) fn rewirings(versions: &Versions<'_>, groups: &[Group]) -> Vec<Group> {
    let group = |index: usize| {
        let edit = &versions.edits[index];
        let rewires = matches!(edit.property, "action" | "actions")
            || (edit.table == "recognizer" && edit.property == Edit::REMOVED);
        if !rewires {
            return None;
        }
        let [before, after] =
            [&versions.before, &versions.after].map(|tree| actions(tree, edit.id));
        let beyond = |one: &[Name], other: &[Name]| -> Vec<_> {
            one.iter().copied().filter(|action| !other.contains(action)).collect()
        };
        let (lost, gained) = (beyond(&before, &after), beyond(&after, &before));
        let kind = match (lost.is_empty(), gained.is_empty()) {
            (true, true) => return None,
            (false, true) => Kind::Lost,
            (false, false) => Kind::Rerouted,
            (true, false) => Kind::Gained,
        };
        let rewiring = Some(Rewiring { sender: edit.id, lost, gained });
        Some(Group { rewiring, ..Group::new(versions.causes(vec![index]), kind) })
    };
    versions.innocent(groups).filter_map(group).collect()
}

fn actions(tree: &ViewTree, sender: Id) -> Vec<Name> {
    match tree.view(sender).map(|view| &view.control) {
        Some(control) => {
            let others = control.actions.iter().map(|&(_, action)| action);
            control.primary_actions.iter().copied().chain(others).collect()
        }
        None => tree.recognizer(sender).map(|it| it.actions.clone()).unwrap_or_default(),
    }
}
