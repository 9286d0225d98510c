//! The report of a diff: what the person lost, then the cause, then the fix.

mod json;

use std::io::{self, Write};

use touchtrace_replay::wording::{DiffWording, Finding, Length, count};
use touchtrace_replay::{Group, Kind};

pub(crate) use self::json::{outcome as outcome_json, print_json};
use crate::terminal::{self, BAD, CAUTION, FAINT, GOOD, STRONG};

/// The most findings of a brief report.
const SHOWN: usize = 10;
/// The most that it adds, beside recorded ones, of those that no recording touches.
const SHOWN_UNTOUCHED: usize = 3;

/// One report for each screen.
pub(crate) fn print_each(narrators: &[DiffWording<'_>]) -> io::Result<()> {
    for (at, diff_wording) in narrators.iter().enumerate() {
        if let Some(screen) = diff_wording.diff.screen.filter(|_| narrators.len() > 1) {
            let out = &mut terminal::report();
            writeln!(
                out,
                "{}{STRONG}On {}:{STRONG:#}\n",
                if at > 0 { "\n" } else { "" },
                screen.label()
            )?;
            out.flush()?;
        }
        print(diff_wording)?;
    }
    Ok(())
}

pub(crate) fn print(diff_wording: &DiffWording<'_>) -> io::Result<()> {
    let (diff, out) = (diff_wording.diff, &mut terminal::report());
    let is_full = diff_wording.length == Length::Full;
    let is_main = |group: &&Group| diff.sources.is_empty() || !group.changes.is_empty();
    let (main, untouched): (Vec<_>, Vec<_>) = diff.groups.iter().partition(is_main);
    let findings = |groups: &[&Group], most, is_news: &dyn Fn(&Group) -> bool| -> Vec<_> {
        let shown = groups.iter().filter(|group| is_full || is_news(group));
        shown
            .take(if is_full { usize::MAX } else { most })
            .map(|it| diff_wording.finding(it))
            .collect()
    };
    let has_graver = main.iter().any(|group| !is_idle_move(group));
    let first = findings(&main, SHOWN, &|group| !(has_graver && is_idle_move(group)));
    let second =
        findings(&untouched, SHOWN_UNTOUCHED, &|it| it.kind < Kind::Gained && !it.is_mere_move());
    let width = first.iter().chain(&second).map(|it| it.label.len()).max().unwrap_or_default();

    first.iter().try_for_each(|finding| write_finding(out, finding, width))?;
    if main.len() > first.len() {
        let more = count(main.len() - first.len(), "lesser finding");
        writeln!(out, "{FAINT}and {more} (--all){FAINT:#}\n")?;
    }
    if !second.is_empty() {
        writeln!(out, "{STRONG}No recorded gesture shows these:{STRONG:#}\n")?;
        second.iter().try_for_each(|finding| write_finding(out, finding, width))?;
    }
    if untouched.len() > second.len() {
        let more = count(untouched.len() - second.len(), "difference");
        writeln!(out, "{FAINT}left out: {more} that no recorded gesture shows (--all){FAINT:#}")?;
    }
    if !diff.unblamed.is_empty() && (is_full || (diff.sources.is_empty() && main.is_empty())) {
        let which = if diff.groups.is_empty() { "that made no difference" } else { "not blamed" };
        writeln!(out, "{STRONG}Edits {which}:{STRONG:#}")?;
        diff_wording.harmless_edits().iter().try_for_each(|edit| writeln!(out, "  {edit}"))?;
        writeln!(out)?;
    }
    diff_wording.remarks().iter().try_for_each(|remark| writeln!(out, "{remark}"))?;
    let style = if diff.differs() { STRONG } else { GOOD };
    writeln!(out, "{style}{}{style:#}", diff_wording.summary())?;
    out.flush()
}

/// Whether all that moved is views that do nothing with a tap.
fn is_idle_move(group: &Group) -> bool {
    group.is_mere_move() && group.kind > Kind::Gained
}

pub(crate) fn write_finding(
    out: &mut impl Write,
    finding: &Finding,
    width: usize,
) -> io::Result<()> {
    let Finding { label, headline, details, causes, fix, .. } = finding;
    let (style, margin) =
        (if finding.is_breakage() { BAD } else { CAUTION }, " ".repeat(width + 2));
    writeln!(out, "{style}{label:width$}{style:#}  {STRONG}{headline}{STRONG:#}")?;
    details.iter().try_for_each(|detail| writeln!(out, "{margin}{detail}"))?;
    for (lead, cause) in causes {
        writeln!(out, "{margin}{CAUTION}{lead:>9}{CAUTION:#}  {cause}")?;
    }
    if let Some(fix) = fix {
        writeln!(out, "{margin}{GOOD}fixed by{GOOD:#}   {fix}")?;
    }
    writeln!(out)
}
