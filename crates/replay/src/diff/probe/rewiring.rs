//! Actions that changed where no probe can get: below the fold, or in a view that starts hidden.

use touchtrace_dispatch_core::Name;
use touchtrace_layout::Edit;

use crate::diff::versions::Versions;
use crate::diff::{Group, Rewiring};
use crate::judgement::Target;

/// A group for each edit of actions that none of `groups` blames.
pub(in crate::diff) fn rewirings(versions: &Versions<'_>, groups: &[Group]) -> Vec<Group> {
    let group = |index: usize| {
        let edit = &versions.edits[index];
        let rewires = matches!(edit.property, "action" | "actions")
            || (edit.table == "recognizer" && edit.property == Edit::REMOVED);
        if !rewires {
            return None;
        }
        let [before, after] = [&versions.before, &versions.after]
            .map(|tree| Target::new(tree, edit.id, edit.id).actions(tree));
        let beyond = |one: &[Name], other: &[Name]| -> Vec<_> {
            one.iter().copied().filter(|action| !other.contains(action)).collect()
        };
        let (lost, gained) = (beyond(&before, &after), beyond(&after, &before));
        let is_systems = versions.documents[1].markup(edit.id).is_systems;
        let kind = super::followed::kind_of([&versions.before, &versions.after], [&before, &after])
            .filter(|_| !is_systems)?;
        let rewiring = Some(Rewiring { sender: edit.id, lost, gained });
        Some(Group { rewiring, ..Group::new(versions.causes(vec![index]), kind) })
    };
    versions.innocent(groups).filter_map(group).collect()
}
