//! The part of a diff's report that needs no recording.

use std::collections::HashSet;

use touchtrace_dispatch_core::{Id, Miss, Name, Screen};
use touchtrace_layout::Edit;

use super::units::further;
use super::{DiffWording, Length, count, list, printable, rect, shape};
use crate::judgement::barrier;
use crate::regions::Handover;
use crate::{Aim, Group, Kind, Move, Probe, Rewiring, Shape, Shift, Why, scene_of};

impl DiffWording<'_> {
    /// The headline and details of a group that no recorded gesture shows.
    pub(super) fn unrecorded(&self, group: &Group) -> (String, Vec<String>) {
        let [worst, others @ ..] = &group.probes[..] else {
            let headline = group.rewiring.as_ref().map(|it| self.rewiring(it));
            let detail = "no touch on a fresh screen sets it off, so this is read from the layouts";
            return (headline.unwrap_or_default(), vec![detail.to_owned()]);
        };
        let mut details = Vec::from_iter(group.shift.as_ref().map(|_| self.probe(worst, false)));
        if worst.moved.is_none() {
            if worst.area.is_some() && worst.kind <= Kind::Gained {
                let [was, is] = [&worst.before, &worst.after].map(|it| self.wording.outcome(it));
                details.push(format!("before, a tap there {was}; now it {is}"));
            }
            let is_plain = |why: &Why| {
                let is_taken =
                    matches!(why, Why::Misses { miss: Miss::TakenByDescendant { .. }, .. });
                why.is_mere_distance() || (is_taken && worst.kind > Kind::Gained)
            };
            let why = worst.why.filter(|why| worst.area.is_none() || !is_plain(why));
            details.extend(why.map(|why| self.wording.why_of("a", worst.shape, &why)));
        }
        // Beside an action that changed, it is no news that idle views traded some area.
        let is_news = |other: &&Probe| {
            let is_sliver = other.area.is_some_and(|it| it.bounds.size().min_side() < 1.0);
            let is_idle = other.kind > Kind::Gained && worst.kind <= Kind::Gained;
            // One view of a shift stands for them all.
            self.length == Length::Full || !(is_sliver || is_idle || group.shift.is_some())
        };
        let others = others.iter().filter(is_news).map(|other| {
            format!("also {}: {}", other.kind, self.probe(other, other.scene != worst.scene))
        });
        let mut others: Vec<_> = others.collect();
        let mut said =
            HashSet::from([format!("also {}: {}", worst.kind, self.probe(worst, false))]);
        others.retain(|line| said.insert(line.clone()));
        details.extend(self.length.fit(others.into_iter(), "difference"));
        let shift = group.shift.as_ref().map(|shift| self.shift(shift, worst.scene));
        (shift.unwrap_or_else(|| self.probe(worst, true)), details)
    }

    /// `6 views in "list" are 44 pt further down`.
    fn shift(&self, Shift { parent, by, views }: &Shift, scene: Option<Id>) -> String {
        let (views, parent) = (count(views.len(), "view"), self.wording.name(*parent));
        format!("{views} in {parent} are {}{}", further(*by), self.in_scene(scene))
    }

    fn probe(&self, probe: &Probe, names_scene: bool) -> String {
        let change = || self.wording.change(&probe.before, &probe.after);
        let what = match (probe.unreachable, probe.moved, &probe.area) {
            (Some(view), ..) => format!("{} can no longer be reached", self.wording.name(view)),
            (_, Some(moved), _) => self.moved(probe, moved),
            (_, _, Some(area)) => self.handover(probe, area),
            _ if probe.shape == Shape::Tap => change(),
            _ => format!("on a {}, {}", shape(probe.shape), change()),
        };
        format!("{what}{}", self.in_scene(probe.scene.filter(|_| names_scene)))
    }

    /// `"reset" is 5 pt further up: taps on 24 % of its old area now miss it`.
    fn moved(&self, probe: &Probe, Move { view, from, to, left }: Move) -> String {
        let name = self.wording.name(view);
        let is_same_size = (to.size() - from.size()).to_vec2().hypot() < 1e-6;
        let how = if is_same_size {
            format!("{name} is {}", further(to.origin() - from.origin()))
        } else {
            format!("{name} goes from {} to {}", rect(from), rect(to))
        };
        match self.share(probe, view, left) {
            Some(share) => format!("{how}: taps on {share} of its old area now miss it"),
            None => how,
        }
    }

    /// `"pay" loses 62 % of its area to "basket": 358×32 at (16, 778)`.
    fn handover(&self, probe: &Probe, area: &Handover) -> String {
        let [old, new] = [area.before, area.after].map(|view| self.wording.target(view));
        let is_whole = area.area >= area.bounds.area() * 0.999;
        let place = format!("{}{}", if is_whole { "" } else { "parts of " }, rect(area.bounds));
        match area.before.and_then(|view| self.share(probe, view, area.area)) {
            Some(share) => format!("{old} loses {share} of its area to {new}: {place}"),
            None => format!("{new} takes {place} from {old}"),
        }
    }

    /// How much of a view an area is, if the view did something there.
    fn share(&self, probe: &Probe, view: Id, area: f64) -> Option<String> {
        let before = &self.diff.before;
        let view = Screen::showing(before, scene_of(before, view)).place(view)?;
        let share = 100.0 * area / (view.area.area() * view.to_screen.determinant().abs());
        let percent = match share {
            ..1.0 => "under 1 %".to_owned(),
            99.0..99.999 => "over 99 %".to_owned(),
            _ => format!("{:.0} %", share.min(100.0)),
        };
        (probe.kind < Kind::Gained && area > 0.0).then_some(percent)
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
        let is_approximate = self.diff.sources.is_empty()
            && self.diff.aim == Aim::Fixed
            && regions.screens.iter().any(|it| it.approximate);
        let approximate = "the edges of rotated views are followed to within about 2 pt";
        scenes.chain(is_approximate.then(|| approximate.to_owned())).collect()
    }

    /// The edits that are not to blame for anything, each with the reason if no touch gets to it.
    pub fn harmless_edits(&self) -> Vec<String> {
        let tree = &self.diff.after;
        let barrier = |view| barrier(&Screen::showing(tree, scene_of(tree, view)), view);
        let line = |edit: &Edit| match barrier(edit.id) {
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

    pub(super) fn unrecorded_summary(&self) -> String {
        let (findings, harmless) = (self.diff.groups.len(), self.diff.unblamed.len());
        let blamed = self.diff.groups.iter().flat_map(Group::blamed);
        let edits = harmless + blamed.map(|it| (it.id, it.property)).collect::<HashSet<_>>().len();
        match (findings, harmless) {
            (0, 0) if !self.diff.differs() => {
                "nothing changed: no edit bears on touches".to_owned()
            }
            (0, _) if !self.diff.differs() => {
                format!(
                    "nothing changed for a touch on a fresh screen, after {}",
                    count(harmless, "edit")
                )
            }
            (0, _) => "nothing changed in the scenes that both layouts have".to_owned(),
            _ => format!(
                "{} from {}; give recordings to learn which real touches change",
                count(findings, "finding"),
                count(edits, "edit")
            ),
        }
    }
}
