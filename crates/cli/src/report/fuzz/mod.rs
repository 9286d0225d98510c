//! The report of a fuzz run, which `fuzz` and `merge` both end with.

mod findings;
mod tables;

use std::io::{self, Write};

use touchtrace_dispatch_core::{Id, ViewTree};
use touchtrace_replay::fuzz::{Report, scene_of};
use touchtrace_replay::wording::{Wording, count, list};

use crate::terminal::{FAINT, STRONG};

/// How many entries of each section fit on a first screen.
const FEW: usize = 4;
/// The most unprotected things that the short report names.
const NAMED: usize = 6;

/// A report as text.
pub(crate) struct Page<'a> {
    report: &'a Report,
    tree: &'a ViewTree,
    wording: Wording,
    /// Every entry, and not only the worst few.
    all: bool,
}

impl<'a> Page<'a> {
    pub(crate) fn new(report: &'a Report, tree: &'a ViewTree, all: bool) -> Self {
        Self { report, tree, wording: Wording::new(tree), all }
    }

    pub(crate) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        self.headline(out)?;
        self.violations(out)?;
        self.findings(out)?;
        self.margins(out)?;
        self.fat_fingers(out)?;
        self.unprotected(out)
    }

    fn headline(&self, out: &mut impl Write) -> io::Result<()> {
        let report = self.report;
        if let Some(shard) = &report.shard {
            write!(out, "Shard {}/{}: ", shard.index, shard.count)?;
        }
        writeln!(
            out,
            "{} tried on {} in {}, of which {} something.",
            count(report.cases, "edit"),
            count(report.gestures, "gesture"),
            count(report.recordings, "recording"),
            match report.acting_gestures {
                0 => "none does".to_owned(),
                1 => "1 does".to_owned(),
                many => format!("{many} do"),
            }
        )
    }

    /// Those that a person meets first come first: in the scene at the start, then in the others.
    fn unprotected(&self, out: &mut impl Write) -> io::Result<()> {
        let Report { unprotected, protectable, .. } = self.report;
        if unprotected.is_empty() {
            return heading(
                out,
                "Unprotected",
                "nothing: every control and recognizer is exercised",
            );
        }
        let share = format!("{} of {protectable} controls and recognizers", unprotected.len());
        heading(out, "Unprotected", &format!("no recording exercises {share}"))?;
        let mut ids: Vec<Id> = unprotected.iter().map(|id| id.as_str().into()).collect();
        ids.sort_by_key(|&id| self.other_scene(id).is_some());
        let mut names = ids.into_iter().map(|id| self.located(id));
        if self.all {
            return names.try_for_each(|name| writeln!(out, "  {name}"));
        }
        writeln!(out, "  {}", list(names, NAMED))
    }

    fn most(&self) -> usize {
        if self.all { usize::MAX } else { FEW }
    }

    fn other_scene(&self, id: Id) -> Option<Id> {
        scene_of(self.tree, id).filter(|&scene| Some(scene) != self.tree.initial_scene())
    }

    /// Its name, and its scene unless that is the one at the start.
    fn located(&self, id: Id) -> String {
        let scene = self.other_scene(id).map(|scene| format!(" in {}", self.wording.label(scene)));
        format!("{}{}", self.wording.subject(id), scene.unwrap_or_default())
    }
}

fn heading(out: &mut impl Write, title: &str, gloss: &str) -> io::Result<()> {
    writeln!(out, "\n{STRONG}{title}{STRONG:#}  {FAINT}{gloss}{FAINT:#}")
}

/// `; the 4 tightest of 12`, where not all are shown.
fn selection(shown: usize, superlative: &str, total: usize) -> String {
    if shown < total { format!("; the {shown} {superlative} of {total}") } else { String::new() }
}
