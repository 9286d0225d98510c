//! A diff, arranged for browsing: one topic for each cause, and the cases that show it.

use std::collections::HashSet;
use std::sync::Arc;

use touchtrace_dispatch_core::{GestureId, Id};
use touchtrace_replay::wording::{DiffWording, Finding, Length, Wording};
use touchtrace_replay::{Diff, Group, Outcome, Probe, Shape, Source, Why};

pub(crate) struct Report {
    pub(super) diff: Arc<Diff>,
    pub(super) wording: Wording,
    /// One for each of the diff's groups.
    pub(super) topics: Vec<Topic>,
    pub(super) summary: String,
    /// Reasons to doubt it.
    pub(super) warnings: Vec<String>,
    /// What belongs to no topic.
    pub(super) remarks: Vec<String>,
}

pub(super) struct Topic {
    pub(super) finding: Finding,
    /// The worst first, and knock-ons last.
    pub(super) cases: Vec<Case>,
    /// What was edited and how: this tells the same topic in the next report.
    pub(super) causes: Vec<(Id, &'static str)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Case {
    /// A position among the diff's changes.
    Recorded(usize),
    Probed {
        group: usize,
        probe: usize,
    },
    /// Only the layouts show it.
    Unseen {
        group: usize,
    },
}

/// What recorded and made-up gestures have in common.
pub(super) struct Brief<'a> {
    pub(super) shape: Shape,
    pub(super) outcomes: [&'a Outcome; 2],
    pub(super) why: Option<&'a Why>,
}

impl Report {
    pub(super) fn new(diff: Diff) -> Self {
        let diff_wording = DiffWording::new(&diff, Length::Brief);
        let topics = diff.groups.iter().enumerate().map(|(at, group)| Topic {
            finding: diff_wording.finding(group),
            cases: cases(&diff, at, group),
            causes: group.causes.iter().map(|cause| (cause.id, cause.property)).collect(),
        });
        let harmless =
            if diff.groups.is_empty() { diff_wording.harmless_edits() } else { Vec::new() };
        let mut warnings = diff_wording.warnings();
        for (source, reading) in diff.sources.iter().zip(&diff.readings) {
            let path = source.path().display();
            match reading {
                Ok(found) => {
                    warnings.extend(found.iter().map(|warning| format!("{path}: {warning}")))
                }
                Err(error) => warnings.push(error.to_string()),
            }
        }
        let misfit =
            |source: &Source| Some(format!("{}: {}", source.path().display(), source.misfit()?));
        warnings.extend(diff.sources.iter().find_map(misfit));
        Self {
            topics: topics.collect(),
            summary: diff_wording.summary(),
            remarks: [diff_wording.remarks(), harmless].concat(),
            warnings,
            wording: diff_wording.wording,
            diff: Arc::new(diff),
        }
    }

    /// The headlines of its topics of which nothing is left in `new`.
    pub(super) fn mended_in(&self, new: &Self) -> Vec<String> {
        let changed: HashSet<_> =
            new.diff.changes.iter().map(|it| (it.recording, it.gesture)).collect();
        let is_mended = |topic: &&Topic| match topic.finding.is_recorded {
            true => topic
                .cases
                .iter()
                .filter_map(|&it| self.origin(it))
                .all(|it| !changed.contains(&it)),
            false => new.topics.iter().all(|other| other.causes != topic.causes),
        };
        self.topics.iter().filter(is_mended).map(|topic| topic.finding.headline.clone()).collect()
    }

    /// The recording and the gesture, which tell the same case in the next report.
    pub(super) fn origin(&self, case: Case) -> Option<(usize, GestureId)> {
        let Case::Recorded(at) = case else { return None };
        Some((self.diff.changes[at].recording, self.diff.changes[at].gesture))
    }
}

fn cases(diff: &Diff, at: usize, group: &Group) -> Vec<Case> {
    let faults = group.symptoms.iter().flat_map(|symptom| &symptom.changes);
    let knock_ons = group.changes.iter().filter(|&&it| diff.changes[it].knock_on_of.is_some());
    match (group.changes.len(), group.probes.len()) {
        (0, 0) => vec![Case::Unseen { group: at }],
        (0, probes) => (0..probes).map(|probe| Case::Probed { group: at, probe }).collect(),
        _ => faults.chain(knock_ons).copied().map(Case::Recorded).collect(),
    }
}

impl Case {
    pub(super) fn probe(self, diff: &Diff) -> Option<&Probe> {
        let Self::Probed { group, probe } = self else { return None };
        Some(&diff.groups[group].probes[probe])
    }

    pub(super) fn brief(self, diff: &Diff) -> Option<Brief<'_>> {
        if let Self::Recorded(at) = self {
            let change = &diff.changes[at];
            let outcomes = [&*change.before, change.described_outcome()];
            return Some(Brief { shape: change.shape, outcomes, why: change.why.as_deref() });
        }
        let probe = self.probe(diff)?;
        Some(Brief {
            shape: probe.shape,
            outcomes: [&probe.before, &probe.after],
            why: probe.why.as_ref(),
        })
    }

    /// The view that the touch was meant for.
    pub(super) fn victim(self, diff: &Diff) -> Option<Id> {
        if let Self::Unseen { group } = self {
            return diff.groups[group].rewiring.as_ref().map(|rewiring| rewiring.sender);
        }
        let brief = self.brief(diff)?;
        match brief.why {
            Some(&(Why::Misses { view, .. } | Why::Missed { view, .. })) => Some(view),
            _ => brief.outcomes[0].view(),
        }
    }
}
