//! The report of a diff: what the person lost, then the cause, then the cure.

mod json;

use std::io::{self, Write};

use anstyle::Style;
use touchtrace_replay::Kind;
use touchtrace_replay::wording::{Finding, Length, Narrator, count};

pub(crate) use self::json::{outcome as outcome_json, print_json};
use crate::terminal::{self, BAD, CAUTION, FAINT, GOOD, STRONG};

/// The most findings of a brief report.
const SHOWN: usize = 10;
/// The most that it adds, beside recorded ones, of those that no recording touches.
const SHOWN_UNTOUCHED: usize = 3;

pub(crate) fn print(narrator: &Narrator<'_>) -> io::Result<()> {
    let (diff, out) = (narrator.diff, &mut terminal::report());
    let is_full = narrator.length == Length::Full;
    let is_main = |group: &&_| diff.sources.is_empty() || is_recorded(group);
    let (main, untouched): (Vec<_>, Vec<_>) = diff.groups.iter().partition(is_main);
    let shown = |most| if is_full { usize::MAX } else { most };
    let grave = untouched.iter().filter(|group| is_full || group.kind < Kind::Gained);
    let sections: [Vec<_>; 2] = [
        main.iter().take(shown(SHOWN)).map(|group| narrator.finding(group)).collect(),
        grave.take(shown(SHOWN_UNTOUCHED)).map(|group| narrator.finding(group)).collect(),
    ];
    let width = sections.iter().flatten().map(|it| it.kind.to_string().len()).max().unwrap_or(0);

    sections[0].iter().try_for_each(|finding| write_finding(out, finding, width))?;
    if main.len() > sections[0].len() {
        let more = count(main.len() - sections[0].len(), "more finding");
        writeln!(out, "{FAINT}and {more} (--all){FAINT:#}\n")?;
    }
    if !sections[1].is_empty() {
        writeln!(out, "{STRONG}No recorded gesture shows these:{STRONG:#}\n")?;
        sections[1].iter().try_for_each(|finding| write_finding(out, finding, width))?;
    }
    if untouched.len() > sections[1].len() {
        let more = count(untouched.len() - sections[1].len(), "other difference");
        writeln!(out, "{FAINT}no recorded gesture shows {more} (--all){FAINT:#}")?;
    }
    if !diff.unblamed.is_empty() && (is_full || (diff.sources.is_empty() && main.is_empty())) {
        writeln!(out, "{STRONG}Edits that are not to blame for anything:{STRONG:#}")?;
        narrator.harmless_edits().iter().try_for_each(|edit| writeln!(out, "  {edit}"))?;
        writeln!(out)?;
    }
    narrator.remarks().iter().try_for_each(|remark| writeln!(out, "{remark}"))?;
    let style = if diff.differs() { STRONG } else { GOOD };
    writeln!(out, "{style}{}{style:#}", narrator.summary())?;
    out.flush()
}

fn is_recorded(group: &touchtrace_replay::Group) -> bool {
    !group.changes.is_empty()
}

fn style(kind: Kind) -> Style {
    match kind {
        Kind::Lost | Kind::Rerouted => BAD,
        _ => CAUTION,
    }
}

pub(crate) fn write_finding(
    out: &mut impl Write,
    finding: &Finding,
    width: usize,
) -> io::Result<()> {
    let Finding { kind, headline, details, causes, fix, .. } = finding;
    let (style, margin) = (style(*kind), " ".repeat(width + 2));
    writeln!(out, "{style}{kind:width$}{style:#}  {STRONG}{headline}{STRONG:#}")?;
    details.iter().try_for_each(|detail| writeln!(out, "{margin}{detail}"))?;
    let labels = std::iter::once("caused by").chain(std::iter::repeat("     with"));
    for (label, cause) in labels.zip(causes) {
        writeln!(out, "{margin}{CAUTION}{label}{CAUTION:#}  {cause}")?;
    }
    if let Some(fix) = fix {
        writeln!(out, "{margin}{GOOD}fixed by{GOOD:#}   {fix}")?;
    }
    writeln!(out)
}
