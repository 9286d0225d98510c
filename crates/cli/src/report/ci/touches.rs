//! Where recorded fingers land, for drawing them.

use std::collections::{BTreeMap, HashMap, HashSet};

use touchtrace_dispatch_core::{Dispatcher, Event, GestureId, Id, Point, ViewTree};
use touchtrace_replay::Source;

/// Where a finger landed.
#[derive(Clone, Copy)]
pub(crate) struct Touch {
    pub(crate) at: Point,
    /// The position among its section's entries of the one that it belongs to, if it changed.
    pub(crate) entry: Option<usize>,
}

/// Replays numbered sources to learn which scene each finger landed on. `entries` has those of the
/// changed gestures. Of like touches on one square point, only the first is kept.
pub(crate) fn touches_by_scene<'a>(
    sources: impl Iterator<Item = (usize, &'a Source)>,
    tree: &ViewTree,
    entries: &HashMap<(usize, GestureId), usize>,
) -> anyhow::Result<BTreeMap<Option<Id>, Vec<Touch>>> {
    let (mut touches, mut seen) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
    for (number, source) in sources {
        let (mut cursor, mut dispatcher) = (source.cursor()?, Dispatcher::new(tree));
        let mut records = Vec::new();
        while cursor.step(&mut dispatcher, &mut records)? {
            for record in records.drain(..) {
                let (Event::Hit { at, .. }, Some(gesture)) = (record.event, record.gesture) else {
                    continue;
                };
                let (scene, entry) =
                    (dispatcher.screen().scene(), entries.get(&(number, gesture)).copied());
                if seen.insert((scene, entry, at.x as i32, at.y as i32)) {
                    touches.entry(scene).or_default().push(Touch { at, entry });
                }
            }
        }
    }
    Ok(touches)
}
