//! The edits that break gestures, and those that break the dispatcher.

use std::io::{self, Write};
use std::path::Path;

use touchtrace_dispatch_core::Micros;
use touchtrace_replay::fuzz::{Example, Finding};
use touchtrace_replay::printable;
use touchtrace_replay::wording::{clock, list, point};

use super::{Page, heading, selection};
use crate::terminal::{BAD, CAUTION, FAINT};

/// Under this a finding is what its author would expect, and waits for `--all`.
const SURPRISING: u8 = 40;
/// The short report shows no more of one kind of fault, so that other kinds are seen.
const OF_A_KIND: usize = 2;

impl Page<'_> {
    pub(super) fn findings(&self, out: &mut impl Write) -> io::Result<()> {
        let findings = &self.report.results.findings;
        if self.report.acting_gestures == 0 && findings.is_empty() {
            return Ok(());
        }
        let shown = self.worth_showing();
        let gloss = match (shown.len(), findings.len()) {
            (_, 0) => "none: no edit that was tried breaks a gesture unexpectedly".to_owned(),
            (0, all) => format!("only large or obvious edits break a gesture; --all lists {all}"),
            (few, all) => {
                format!("small edits that break gestures{}", selection(few, "most surprising", all))
            }
        };
        heading(out, "Findings", &gloss)?;

        let width = shown.iter().map(|it| it.fault.keyword().len()).max().unwrap_or(0);
        for finding in shown {
            let fault = finding.fault.keyword();
            writeln!(out, "  {CAUTION}{fault:width$}{CAUTION:#}  {}", printable(&finding.summary))?;
            let mut detail = |text: &str| writeln!(out, "  {:width$}  {FAINT}{text}{FAINT:#}", "");
            if !finding.also.is_empty() {
                let others = finding.also.iter().map(|id| self.wording.name(id.as_str().into()));
                detail(&format!("the same edit harms {}", list(others, 2)))?;
            }
            let scene =
                self.other_scene(finding.view).map(|it| format!("in {}, ", self.wording.label(it)));
            detail(&(scene.unwrap_or_default() + &example(&finding.first)))?;
            if self.all {
                detail(&format!("layout {}", finding.layout))?;
            }
        }
        Ok(())
    }

    fn worth_showing(&self) -> Vec<&Finding> {
        let mut shown: Vec<&Finding> = Vec::new();
        for finding in &self.report.results.findings {
            let alike = || shown.iter().filter(|earlier| earlier.fault == finding.fault);
            let is_news = finding.surprise >= SURPRISING
                && alike().count() < OF_A_KIND
                && !alike()
                    .any(|earlier| earlier.also.iter().any(|id| finding.view == id.as_str()));
            if shown.len() < self.most() && (self.all || is_news) {
                shown.push(finding);
            }
        }
        shown
    }

    pub(super) fn violations(&self, out: &mut impl Write) -> io::Result<()> {
        for violation in &self.report.results.violations {
            let (invariant, recording) =
                (printable(&violation.invariant), printable(&violation.recording));
            let time = clock(Micros::from_seconds(violation.t));
            writeln!(
                out,
                "\n{BAD}A bug in touchtrace{BAD:#}, not in your layout: please report it."
            )?;
            writeln!(out, "  The rule that {invariant} fails at {time} in {recording}.")?;
            writeln!(
                out,
                "  To reproduce it, replay that on {}, which --out writes.",
                violation.layout
            )?;
        }
        Ok(())
    }
}

/// `a tap hits "panel" instead: at (110, 85), monday.touch 0:12.480`.
fn example(example: &Example) -> String {
    let place =
        example.at.map(|[x, y]| format!("at {}, ", point((x, y).into()))).unwrap_or_default();
    let file = Path::new(&example.recording).file_name().unwrap_or_default().to_string_lossy();
    let time = clock(Micros::from_seconds(example.t));
    printable(&format!("{}: {place}{file} {time}", example.summary)).into_owned()
}
