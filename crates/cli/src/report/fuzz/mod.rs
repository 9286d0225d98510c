//! The report of a fuzz run, which `fuzz` and `merge` both end with.

mod findings;
mod tables;

use std::io::{self, Write};

use touchtrace_dispatch_core::{Id, ViewTree};
use touchtrace_replay::fuzz::Report;
use touchtrace_replay::wording::{Wording, count, list};
use touchtrace_replay::{printable, scene_of};

use crate::terminal::{FAINT, STRONG};

/// How many entries of each section fit on a first screen.
const FEW: usize = 4;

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
        self.screens(out)?;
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
        let acting = match report.acting_gestures {
            all if all == report.gestures => String::new(),
            0 => ", none of which does anything".to_owned(),
            1 => ", of which 1 does something".to_owned(),
            many => format!(", of which {many} do something"),
        };
        let (cases, gestures) = (count(report.cases, "edit"), count(report.gestures, "gesture"));
        writeln!(
            out,
            "{cases} tried on {gestures} in {}{acting}.",
            count(report.recordings, "recording")
        )
    }

    fn screens(&self, out: &mut impl Write) -> io::Result<()> {
        let (sound, broken): (Vec<_>, Vec<_>) =
            self.report.screens.iter().partition(|it| it.broken == 0);
        if self.report.screens.is_empty() {
            return Ok(());
        }
        heading(out, "Other screens", "each gesture follows its view")?;
        for screen in broken {
            writeln!(
                out,
                "  on {}, {} broken:",
                printable(&screen.screen),
                count(screen.broken, "gesture")
            )?;
            for finding in screen.findings.iter().take(self.most()) {
                let lines: Vec<_> = finding.iter().map(|line| printable(line)).collect();
                writeln!(out, "    {}", lines.join("\n      "))?;
            }
            if let Some(more @ 1..) = screen.findings.len().checked_sub(self.most()) {
                writeln!(out, "    and {more} more")?;
            }
        }
        match list(sound.iter().map(|it| printable(&it.screen).into_owned()), usize::MAX) {
            names if names.is_empty() => Ok(()),
            names => writeln!(out, "  nothing breaks on {names}"),
        }
    }

    /// A line for each scene, the one at the start first.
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
        ids.sort_by_cached_key(|&id| self.other_scene(id));
        let mut scenes = ids.chunk_by(|&a, &b| self.other_scene(a) == self.other_scene(b));
        let (most_scenes, most_names) = if self.all { (usize::MAX, usize::MAX) } else { (2, FEW) };
        for ids in scenes.by_ref().take(most_scenes) {
            let scene =
                self.other_scene(ids[0]).map(|it| format!("in {}: ", self.wording.label(it)));
            let names = list(ids.iter().map(|&id| self.wording.subject(id)), most_names);
            writeln!(out, "  {}{names}", scene.unwrap_or_default())?;
        }
        match scenes.count() {
            0 => Ok(()),
            further => writeln!(out, "  and more in {}", count(further, "other scene")),
        }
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
    match shown {
        all if all == total => String::new(),
        1 => format!("; the {superlative} of {total}"),
        few => format!("; the {few} {superlative} of {total}"),
    }
}
