//! The report of a diff as sentences, so that a terminal, Markdown and JUnit say the same.

use std::collections::HashSet;
use std::iter::{once, repeat};

use touchtrace_dispatch_core::{Keyword, Size};

use super::units::further;
use super::{Wording, clock, count, list, placing, printable, shape, with_count};
use crate::diff::Finding;
use crate::{Cause, Caveat, ChangedGesture, Diff, Fix, Group, Kind, Shape, Symptom};

/// The most lines of one sort that a brief finding has.
const LONGEST_LIST: usize = 4;

/// How much a report says of each group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// Its worst few symptoms.
    Brief,
    Full,
}

impl Length {
    /// Keeps the lines there is room for, and counts the rest as so many `noun`s.
    pub(super) fn fit(
        self,
        mut lines: impl ExactSizeIterator<Item = String>,
        noun: &str,
    ) -> Vec<String> {
        let room = if self == Self::Full || lines.len() <= LONGEST_LIST {
            lines.len()
        } else {
            LONGEST_LIST - 1
        };
        let mut kept: Vec<_> = lines.by_ref().take(room).collect();
        if lines.len() > 0 {
            kept.push(format!("{} (--all)", count(lines.len(), &format!("more {noun}"))));
        }
        kept
    }
}

/// Puts a [`Diff`] into words.
pub struct DiffWording<'a> {
    pub diff: &'a Diff,
    pub length: Length,
    pub wording: Wording,
}

impl<'a> DiffWording<'a> {
    pub fn new(diff: &'a Diff, length: Length) -> Self {
        Self { diff, length, wording: Wording::between(&diff.before, &diff.after) }
    }

    /// One for each group, in their order.
    pub fn findings(&self) -> impl ExactSizeIterator<Item = Finding> {
        self.diff.groups.iter().map(|group| self.finding(group))
    }

    pub fn finding(&self, group: &Group) -> Finding {
        if let Some(stated) = &group.stated {
            return Finding::clone(stated);
        }
        let (headline, mut details) = match &group.symptoms[..] {
            [worst, others @ ..] => (self.symptom(worst), self.details(group, worst, others)),
            [] => self.unrecorded(group),
        };
        details.extend(group.placings.iter().map(placing));
        if !group.other_causes.is_empty() {
            details.push("each of these causes is enough by itself".to_owned());
        }
        Finding {
            kind: group.kind,
            label: group.kind.keyword(),
            is_move: group.is_mere_move(),
            is_recorded: !group.symptoms.is_empty(),
            headline,
            details,
            causes: self.causes(group),
            fix: group.fix.as_ref().map(|fix| self.fix(fix)),
        }
    }

    fn changes(&self, symptom: &Symptom) -> impl Iterator<Item = &ChangedGesture> {
        symptom.changes.iter().map(|&at| &self.diff.changes[at])
    }

    /// `"close" no longer fires dismiss: 7 of 9 taps (checkout.touch, first at 0:12.480)`.
    pub fn symptom(&self, symptom: &Symptom) -> String {
        format!("{} ({})", self.extent(symptom), self.whereabouts(symptom))
    }

    fn extent(&self, symptom: &Symptom) -> String {
        let first = &self.diff.changes[symptom.changes[0]];
        let is_uniform = self.changes(symptom).all(|change| change.shape == first.shape);
        let noun = if is_uniform && first.shape != Shape::Fingers {
            shape(first.shape)
        } else {
            "gesture"
        };
        let number = symptom.changes.len() as u64;
        let share = match symptom.out_of {
            all if symptom.kind == Kind::Gained || all < number || all == 1 => count(number, noun),
            all => format!("{number} of {}", count(all, noun)),
        };
        with_count(&self.wording.change(&first.before, first.described_outcome()), &share)
    }

    fn whereabouts(&self, symptom: &Symptom) -> String {
        let first = &self.diff.changes[symptom.changes[0]];
        let mut recordings: Vec<_> = self.changes(symptom).map(|change| change.recording).collect();
        recordings.dedup();
        let path = self.diff.sources[first.recording].path().to_string_lossy();
        let (path, time) = (printable(&path), clock(first.time));
        match (symptom.changes.len(), recordings.len()) {
            (1, _) => format!("{path}, at {time}"),
            (_, 1) => format!("{path}, first at {time}"),
            (_, several) => format!("{several} recordings, first in {path} at {time}"),
        }
    }

    fn details(&self, group: &Group, worst: &Symptom, others: &[Symptom]) -> Vec<String> {
        let first = &self.diff.changes[worst.changes[0]];
        let mut details = Vec::new();
        details.extend(first.why.as_ref().map(|why| self.wording.why(first.shape, why)));
        let fixed = self.changes(worst).filter(|change| change.cured_by_following).count();
        if fixed > 0 {
            let which =
                if fixed == worst.changes.len() { all(fixed) } else { format!("{fixed} of them") };
            details
                .push(format!("the view moved, and following it would fix {which} (--aim follow)"));
        }
        let others = others.iter().map(|other| match self.length {
            Length::Brief => format!("also {}: {}", other.kind, self.extent(other)),
            Length::Full => format!("also {}: {}", other.kind, self.symptom(other)),
        });
        let is_long = others.len() > LONGEST_LIST;
        details.extend(self.length.fit(others, "symptom"));
        if is_long {
            details.push(format!("{} change in all", count(group.changes.len(), "gesture")));
        }
        let knock_ons: usize = group.symptoms.iter().map(|symptom| symptom.knock_ons).sum();
        if knock_ons > 0 {
            details.push(format!(
                "knock-on: {} found the screen in another state, and changed too",
                count(knock_ons, "later gesture")
            ));
        }
        let unreachable = group.probes.iter().filter_map(|probe| probe.unreachable);
        // An embedded scene's views are in two scenes under one name.
        let mut said = HashSet::new();
        let names = unreachable.map(|view| self.wording.name(view));
        let names: Vec<_> = names.filter(|name| said.insert(name.clone())).collect();
        let unreachable = match names.len() {
            ..=LONGEST_LIST => list(names, LONGEST_LIST),
            many => count(many, "view"),
        };
        if !unreachable.is_empty() {
            details.push(format!("no touch can reach {unreachable} any more"));
        }
        details
    }

    fn causes(&self, group: &Group) -> Vec<(&'static str, String)> {
        let lines =
            |causes: &[Cause]| self.length.fit(causes.iter().map(|it| self.cause(it)), "edit");
        let first = match &group.shift {
            Some(shift) if self.length == Length::Brief && shift.views.len() > 2 => {
                let (leading, frames) =
                    group.causes.split_at(group.causes.len() - shift.views.len());
                let names = list(shift.views.iter().map(|&view| self.wording.name(view)), 2);
                let summary = format!("the frames of {names}, each {}", further(shift.by));
                [lines(leading), vec![placed(summary, &frames[0])]].concat()
            }
            _ => lines(&group.causes),
        };
        let led = |lead, lines: Vec<String>| once(lead).chain(repeat("with")).zip(lines);
        let others = group.other_causes.iter().flat_map(|causes| led("and by", lines(causes)));
        led("caused by", first).chain(others).collect()
    }

    /// `panel.frame  [0, 60, 390, 240] → [0, 100, 390, 200]  (after.toml:12)`.
    fn cause(&self, cause: &Cause) -> String {
        placed(self.wording.edit(&cause.edit), cause)
    }

    /// `panel.hit-test = "overflow"  (replayed: all 7 return, nothing else changes)`.
    pub fn fix(&self, fix: &Fix) -> String {
        let wording = Wording::between(&self.diff.after, &fix.tree);
        let settings = fix.edits.iter().map(|edit| wording.setting(edit));
        let restored = match fix.restored {
            1 => "it returns".to_owned(),
            several => format!("{} return", all(several)),
        };
        let others = match fix.also_restored {
            0 => String::new(),
            others => format!(" with {}", count(others, "other")),
        };
        format!(
            "{}  (replayed: {restored}{others}, nothing else changes)",
            list(settings, usize::MAX)
        )
    }

    /// The last line of a report: `12 of 80 gestures changed: 9 lost and 3 retargeted`.
    pub fn summary(&self) -> String {
        let on = self.diff.screen.map(|screen| format!("on {}, ", screen.label()));
        on.unwrap_or_default() + &self.totals()
    }

    fn totals(&self) -> String {
        if let Some(summary) = &self.diff.stated {
            return summary.clone();
        }
        let Diff { gestures, changes, sources, .. } = self.diff;
        if sources.is_empty() {
            return self.unrecorded_summary();
        }
        let replayed =
            format!("{} in {}", count(*gestures, "gesture"), count(sources.len(), "recording"));
        if changes.is_empty() {
            return format!("nothing changed: {replayed}");
        }
        let symptoms = || self.diff.groups.iter().flat_map(|group| &group.symptoms);
        let kinds = Kind::ALL.iter().map(|&kind| {
            let of_kind = symptoms().filter(|symptom| symptom.kind == kind);
            (of_kind.map(|symptom| symptom.changes.len()).sum(), kind.keyword())
        });
        let knock_ons = (symptoms().map(|symptom| symptom.knock_ons).sum::<usize>(), "knock-on");
        let counts = kinds.chain([knock_ons]).filter(|&(number, _)| number > 0);
        let counts: Vec<_> = counts.map(|(number, kind)| format!("{number} {kind}")).collect();
        format!("{} of {replayed} changed: {}", changes.len(), counts.join(", "))
    }

    /// Reasons to doubt the comparison.
    pub fn warnings(&self) -> Vec<String> {
        let size = |Size { width, height }| format!("{width}×{height}");
        let caveats = self.diff.caveats.iter().map(|caveat| match *caveat {
            Caveat::Sizes { before, after } => format!(
                "the layouts differ in size, {} and {}; touches keep their positions in the first",
                size(before),
                size(after)
            ),
            Caveat::UnsolvedConstraints(edited) => format!(
                "{} changed where no stored frame did; --screen solves them",
                count(edited, "constraint")
            ),
            Caveat::NoCommonId => {
                "the layouts have no id in common, so each view counts as removed or added"
                    .to_owned()
            }
            Caveat::NothingTouched => {
                "no gesture touched a view of the old layout; check --scene, --fit and --rotate"
                    .to_owned()
            }
        });
        let cut_short =
            self.diff.regions.screens.iter().any(|screen| screen.cut_short).then(|| {
                "the layouts are too intricate to compare in full, so regions may be missing"
                    .to_owned()
            });
        caveats.chain(cut_short).collect()
    }
}

fn placed(text: String, cause: &Cause) -> String {
    match &cause.place {
        Some(place) => format!("{text}  ({})", printable(&place.to_string())),
        None => text,
    }
}

fn all(number: usize) -> String {
    match number {
        1 => "it".to_owned(),
        2 => "both".to_owned(),
        _ => format!("all {number}"),
    }
}
