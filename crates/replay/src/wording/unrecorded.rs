//! The part of a diff's report that needs no recording.

use touchtrace_dispatch_core::{Id, Miss, Name, Screen};
use touchtrace_layout::Edit;

use super::{Narrator, count, list, rect, scene_of, shape};
use crate::regions::Handover;
use crate::{Group, Kind, Probe, Rewiring, printable};

impl Narrator<'_> {
    /// The headline and details of a group that no recorded gesture shows.
    pub(super) fn unrecorded(&self, group: &Group) -> (String, Vec<String>) {
        let [worst, others @ ..] = &group.probes[..] else {
            let headline = group.rewiring.as_ref().map(|it| self.rewiring(it));
            let detail = "no touch on a fresh screen sets it off, so this is read from the layouts";
            return (headline.unwrap_or_default(), vec![detail.to_owned()]);
        };
        let mut details = Vec::new();
        if worst.area.is_some() && worst.kind <= Kind::Gained {
            let (was, is) =
                (self.wording.outcome(&worst.before), self.wording.outcome(&worst.after));
            details.push(format!("before, a tap there {was}; now it {is}"));
        }
        let why = worst.why.filter(|why| worst.area.is_none() || !why.is_mere_distance());
        details.extend(why.map(|why| self.wording.why(worst.shape, &why)));
        if worst.cured_by_following && worst.kind < Kind::Gained {
            details
                .push("the view moved or shrank, and a tap that follows it still works".to_owned());
        }
        let others = others.iter().map(|other| {
            format!("also {}: {}", other.kind, self.probe(other, other.scene != worst.scene))
        });
        details.extend(self.length.fit(others, "difference"));
        (self.probe(worst, true), details)
    }

    fn probe(&self, probe: &Probe, names_scene: bool) -> String {
        let what = match (probe.unreachable, &probe.area) {
            (Some(view), _) => format!("{} can no longer be reached", self.wording.name(view)),
            (None, Some(area)) => self.handover(probe, area),
            (None, None) => {
                format!(
                    "{} on a {}",
                    self.wording.change(&probe.before, &probe.after),
                    shape(probe.shape)
                )
            }
        };
        format!("{what}{}", self.in_scene(probe.scene.filter(|_| names_scene)))
    }

    /// `"pay" loses 62 % of its area to "basket": 358×32 at (16, 778)`.
    fn handover(&self, probe: &Probe, area: &Handover) -> String {
        let [old, new] = [area.before, area.after].map(|view| self.wording.target(view));
        let is_whole = area.area >= area.bounds.area() * 0.999;
        let place = format!("{}{}", if is_whole { "" } else { "part of " }, rect(area.bounds));
        if probe.kind == Kind::Gained {
            return format!("{new} takes {place} from {old}");
        }
        let screen = Screen::showing(&self.diff.before, probe.scene);
        let whole =
            area.before.filter(|_| probe.kind < Kind::Gained).and_then(|it| screen.place(it));
        let whole = whole.map(|view| view.area.area() * view.to_screen.determinant().abs());
        match whole.map(|whole| (100.0 * area.area / whole).round().max(1.0)) {
            Some(share @ ..=100.0) => {
                format!("{old} loses {share} % of its area to {new}: {place}")
            }
            _ => format!("{old} loses {place} to {new}"),
        }
    }

    fn rewiring(&self, Rewiring { sender, lost, gained }: &Rewiring) -> String {
        let names = |names: &[Name]| list(names.iter().map(|name| printable(name).into_owned()), 3);
        let change = match (lost.is_empty(), gained.is_empty()) {
            (true, _) => format!("now fires {}", names(gained)),
            (false, true) => format!("no longer fires {}", names(lost)),
            (false, false) => format!("no longer fires {}, but {}", names(lost), names(gained)),
        };
        let scene = self.in_scene(scene_of(&self.diff.before, *sender));
        format!("{} {change}{scene}", self.wording.subject(*sender))
    }

    fn in_scene(&self, scene: Option<Id>) -> String {
        let scene = scene.filter(|_| self.diff.after.layout().scenes.len() > 1);
        scene.map(|scene| format!(" (scene {})", self.wording.name(scene))).unwrap_or_default()
    }

    /// What belongs to no finding: scenes that came or went, and what is only approximate.
    pub fn remarks(&self) -> Vec<String> {
        let regions = &self.diff.regions;
        let scenes = [("removed", &regions.removed_scenes), ("added", &regions.added_scenes)];
        let scenes = scenes.into_iter().filter(|(_, scenes)| !scenes.is_empty());
        let scenes = scenes.map(|(verb, scenes)| {
            let names = list(scenes.iter().map(|&scene| self.wording.name(scene)), 5);
            format!("{} {verb}: {names}", count(scenes.len(), "scene"))
        });
        let is_approximate =
            self.diff.sources.is_empty() && regions.screens.iter().any(|it| it.approximate);
        let approximate = "the edges of rotated views are followed to within about 2 pt";
        scenes.chain(is_approximate.then(|| approximate.to_owned())).collect()
    }

    /// The edits that are not to blame for anything, each with the reason if no touch gets to it.
    pub fn harmless_edits(&self) -> Vec<String> {
        let line = |edit: &Edit| match self.barrier(edit.id) {
            Some(miss) => {
                format!(
                    "{}  (a touch {})",
                    self.wording.edit(edit),
                    self.wording.miss(edit.id, miss)
                )
            }
            None => self.wording.edit(edit),
        };
        self.length.fit(self.diff.unblamed.iter().map(line), "edit")
    }

    /// What keeps every touch from a view in the new layout.
    fn barrier(&self, view: Id) -> Option<Miss> {
        let tree = &self.diff.after;
        let screen = Screen::showing(tree, scene_of(tree, view));
        let mut lineage = std::iter::once(view).chain(tree.ancestors(view));
        lineage.find_map(|by| Some(Miss::Refused { by, verdict: screen.place(by)?.refusal? }))
    }

    pub(super) fn unrecorded_summary(&self) -> String {
        let (findings, harmless) = (self.diff.groups.len(), self.diff.unblamed.len());
        match (findings, harmless) {
            (0, 0) if self.diff.regions.is_empty() => {
                "nothing changed: no edit bears on touches".to_owned()
            }
            (0, _) if self.diff.regions.is_empty() => {
                format!(
                    "nothing changed for a touch on a fresh screen, after {}",
                    count(harmless, "edit")
                )
            }
            (0, _) => "nothing changed in the scenes that both layouts have".to_owned(),
            _ => format!(
                "{}; give recordings to learn which real touches change",
                count(findings, "finding")
            ),
        }
    }
}
