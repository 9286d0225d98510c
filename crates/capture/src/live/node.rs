//! The input devices of this machine, and which of them to record.

use std::path::{Path, PathBuf};

use super::Error;
use crate::DeviceKind;

/// An input device that is plugged in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Such as `/dev/input/event5`.
    pub path: PathBuf,
    /// What it calls itself.
    pub name: String,
    /// What it is.
    pub kind: DeviceKind,
    /// Whether it has keys that type. They are never recorded.
    pub has_keys: bool,
}

/// Whether a device can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// It can.
    Readable,
    /// This user may not.
    Denied,
    /// The kernel has it, but its node does not open, as in a container.
    Unavailable,
}

/// The answer to "which device?".
#[derive(Debug, PartialEq, Eq)]
pub enum Choice {
    /// This one.
    One(PathBuf),
    /// The user must pick.
    Several(Vec<Node>),
}

impl Node {
    /// Tries to open it.
    pub fn access(&self) -> Access {
        match std::fs::File::open(&self.path) {
            Ok(_) => Access::Readable,
            Err(error) if error.kind() == std::io::ErrorKind::PermissionDenied => Access::Denied,
            Err(_) => Access::Unavailable,
        }
    }
}

/// Finds the device that has `query` as its path, its name or a part of its name. Without a query
/// it finds the touchscreens.
pub fn choose(nodes: &[Node], query: Option<&str>) -> Result<Choice, Error> {
    let candidates = match query {
        Some(query) => matching(nodes, query),
        None => nodes.iter().collect(),
    };
    let of_kind = |kind| -> Vec<Node> {
        candidates.iter().copied().filter(|node| node.kind == kind).cloned().collect()
    };
    let (touchscreens, pens) = (of_kind(DeviceKind::Touchscreen), of_kind(DeviceKind::Pen));
    let found = if touchscreens.is_empty() && query.is_some() { &pens } else { &touchscreens };
    match (found.as_slice(), query) {
        ([only], _) => Ok(Choice::One(only.path.clone())),
        ([_, ..], _) => Ok(Choice::Several(found.clone())),
        ([], None) => {
            Err(pens.first().map_or(Error::NoTouchscreen, |pen| Error::OnlyAPen(pen.path.clone())))
        }
        ([], Some(query)) => match candidates.first() {
            Some(node) => Err(Error::NotATouchscreen { path: node.path.clone(), kind: node.kind }),
            // A container may have the node without the listing.
            None if Path::new(query).exists() => Ok(Choice::One(query.into())),
            None => Err(Error::NoSuchDevice(query.to_owned())),
        },
    }
}

/// Those that match in the most exact way in which any does.
fn matching<'a>(nodes: &'a [Node], query: &str) -> Vec<&'a Node> {
    // Links under /dev/input/by-id and by-path keep their names when nodes are renumbered.
    let path = Path::new(query).canonicalize().unwrap_or_else(|_| query.into());
    let folded = query.to_lowercase();
    let ways: [&dyn Fn(&Node) -> bool; 3] = [
        &|node| !query.is_empty() && node.path.ends_with(&path),
        &|node| node.name.to_lowercase() == folded,
        &|node| node.name.to_lowercase().contains(&folded),
    ];
    ways.iter()
        .map(|matches| nodes.iter().filter(|node| matches(node)).collect::<Vec<_>>())
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DeviceKind::{Keyboard, Pen, Touchpad, Touchscreen};

    const KEYS: (&str, DeviceKind) = ("Acme Keyboard", Keyboard);
    const PAD: (&str, DeviceKind) = ("Acme Pad", Touchpad);
    const PEN: (&str, DeviceKind) = ("Acme Panel Pen", Pen);
    const PANEL: (&str, DeviceKind) = ("Acme Panel", Touchscreen);
    const WALL: (&str, DeviceKind) = ("Acme Panel XL", Touchscreen);

    #[track_caller]
    fn check(devices: &[(&str, DeviceKind)], query: Option<&str>, expected: &str) {
        let node = |(index, &(name, kind)): (usize, &(&str, DeviceKind))| Node {
            path: format!("/nodes/event{index}").into(),
            name: name.to_owned(),
            kind,
            has_keys: kind == Keyboard,
        };
        let nodes: Vec<_> = devices.iter().enumerate().map(node).collect();
        let outcome = match choose(&nodes, query) {
            Ok(Choice::One(path)) => format!("chose {}", path.display()),
            Ok(Choice::Several(nodes)) => format!("pick from {}", nodes.len()),
            Err(error) => error.to_string(),
        };
        assert!(outcome.contains(expected), "{outcome}");
    }

    #[test]
    fn the_only_touchscreen_is_chosen_unasked() {
        check(&[KEYS, PAD, PEN, PANEL], None, "chose /nodes/event3");
        check(&[PANEL, PEN, WALL], None, "pick from 2");
        check(&[KEYS, PAD], None, "no touchscreen was found\n");
    }

    #[test]
    fn a_pen_is_chosen_only_by_asking() {
        check(&[KEYS, PEN], None, "give --device /nodes/event1");
        check(&[PEN, PANEL], Some("pen"), "chose /nodes/event0");
        check(&[PEN, PANEL], Some("acme"), "chose /nodes/event1");
    }

    #[test]
    fn a_path_or_a_whole_name_beats_a_part() {
        check(&[WALL, PANEL], Some("acme panel"), "chose /nodes/event1");
        check(&[WALL, PANEL], Some("event0"), "chose /nodes/event0");
        check(&[WALL, PANEL], Some("/nodes/event1"), "chose /nodes/event1");
        check(&[WALL, PANEL], Some("Panel"), "pick from 2");
        check(&[WALL, PANEL], Some("event7"), "no device has the path or name \"event7\"");
    }

    #[test]
    fn other_devices_are_refused_for_what_they_are() {
        check(&[KEYS, PANEL], Some("event0"), "keyboards are never recorded");
        check(&[PAD, PANEL], Some("Acme Pad"), "this is a touchpad, not a touchscreen");
    }
}
