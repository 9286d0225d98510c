//! One change in a storyboard changes every copy of an embedded screen. It is still one edit.

use std::collections::HashMap;

use touchtrace_dispatch_core::{Id, IdMap, Layout};

use super::Edit;
use crate::parsed::copies::Copies;

/// Moves each edit to a copy into the same edit to its original, where there is one.
pub(super) fn fold(before: &Layout, after: &Layout, edits: Vec<Edit>) -> Vec<Edit> {
    let copies = [before, after].into_iter().flat_map(|it| Copies::in_layout(it).into_list());
    let sources: IdMap<(Id, Id)> =
        copies.map(|(copy, original, container)| (copy, (original, container))).collect();
    if sources.is_empty() {
        return edits;
    }
    let (to_copies, mut folded): (Vec<_>, Vec<_>) =
        edits.into_iter().partition(|edit| sources.contains_key(&edit.id));
    let positions: HashMap<_, usize> =
        folded.iter().map(|edit| (edit.id, edit.table, edit.property)).zip(0..).collect();
    for edit in to_copies {
        let (original, container) = sources[&edit.id];
        match positions.get(&(original, edit.table, edit.property)) {
            Some(&at) if values(&folded[at], container) == values(&edit, container) => {
                folded[at].repeats.push(edit);
            }
            _ => folded.push(edit),
        }
    }
    folded
}

/// The old and the new value, with the copies in `container` named as their originals.
fn values(edit: &Edit, container: Id) -> [Option<String>; 2] {
    let suffix = format!("@{container}\"");
    [&edit.before, &edit.after].map(|value| Some(value.as_ref()?.replace(&suffix, "\"")))
}
