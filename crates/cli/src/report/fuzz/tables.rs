//! The measures of each view: its margins, and how well fingers find it.

use std::io::{self, Write};

use anstyle::Style;
use touchtrace_replay::fuzz::{Margin, Reach, Taker};
use touchtrace_replay::printable;
use touchtrace_replay::wording::number;
use unicode_width::UnicodeWidthStr;

use super::{Page, heading, selection};
use crate::report::columns::shortened;
use crate::terminal::{BAD, CAUTION, FAINT};

/// The columns that the short report's tables keep within.
const LINE: usize = 100;
/// A margin under this many points is lost to a change of font or of device.
const TIGHT: f64 = 4.0;
/// A control that fewer taps reach, in percent, is hard to hit.
const HARD: f64 = 95.0;
/// One that fewer reach is broken, not small.
const OUT_OF_REACH: f64 = 5.0;

impl Page<'_> {
    pub(super) fn margins(&self, out: &mut impl Write) -> io::Result<()> {
        let mut margins: Vec<_> = self.report.results.margins.iter().collect();
        if margins.is_empty() {
            return Ok(());
        }
        let total = margins.len();
        margins.sort_by_key(|margin| margin.harmless);
        margins.truncate(self.most());
        let shown = selection(margins.len(), "tightest", total);
        heading(
            out,
            "Margins",
            &format!("points a view can move before a gesture changes{shown}"),
        )?;

        let (names, blank) = column(margins.iter().map(|margin| self.located(margin.view)));
        writeln!(out, "  {FAINT}{blank}   left  right     up   down  and then{FAINT:#}")?;
        for (margin, name) in margins.into_iter().zip(names) {
            write!(out, "  {name}")?;
            write_sides(out, margin)?;
            let first = margin.first.as_ref().map_or("", |first| &first.summary);
            let room =
                if self.all { usize::MAX } else { LINE.saturating_sub(name.width() + 32).max(40) };
            let remark = format!("  {}", shortened(&printable(first), room));
            writeln!(out, "{FAINT}{}{FAINT:#}", remark.trim_end())?;
        }
        Ok(())
    }

    pub(super) fn fat_fingers(&self, out: &mut impl Write) -> io::Result<()> {
        let all = &self.report.results.fat_fingers;
        let Some(worst) = all.first() else { return Ok(()) };
        let assumed = if self.report.points_per_mm_assumed { "an assumed " } else { "" };
        let scale = format!("{assumed}{} pt/mm", number(self.report.points_per_mm));
        if !self.all && worst.percent >= HARD {
            let gloss = format!(
                "each control gets {:.1} % or more of the taps aimed at it, at {scale}",
                worst.percent
            );
            return heading(out, "Fat fingers", &gloss);
        }

        let hard = all.iter().filter(|reach| self.all || reach.percent < HARD);
        let (mut broken, mut rows): (Vec<_>, Vec<_>) =
            hard.partition(|it| it.percent < OUT_OF_REACH);
        broken.truncate(self.most() / 2);
        rows.truncate(self.most() - broken.len());
        let shown = selection(rows.len() + broken.len(), "worst", all.len());
        heading(
            out,
            "Fat fingers",
            &format!("share of aimed taps that arrive, at {scale}{shown}"),
        )?;
        for reach in broken {
            let why = reach.obstacle.clone().unwrap_or_else(|| self.rest(reach, 1));
            writeln!(out, "  {} is {BAD}out of reach{BAD:#}", self.located(reach.view))?;
            writeln!(out, "    {FAINT}{}{FAINT:#}", printable(&why))?;
        }
        let (names, _) = column(rows.iter().map(|reach| self.located(reach.view)));
        let (sizes, _) =
            column(rows.iter().map(|it| format!("{:.1}×{:.1} mm", it.size_mm[0], it.size_mm[1])));
        for ((reach, name), size) in rows.into_iter().zip(names).zip(sizes) {
            let style = if reach.percent < HARD { CAUTION } else { Style::new() };
            let share = format!("{style}{:5.1} %{style:#}", reach.percent);
            writeln!(
                out,
                "{}",
                format!(
                    "  {name}  {share}  {size}  {}",
                    self.rest(reach, if self.all { usize::MAX } else { 1 })
                )
                .trim_end()
            )?;
        }
        Ok(())
    }

    /// `8.3 % set off "Delete"`. A tap that does harm comes first.
    fn rest(&self, reach: &Reach, most: usize) -> String {
        let mut takers: Vec<_> = reach.takers.iter().collect();
        takers.sort_by_key(|taker| !(taker.acts && taker.percent >= 0.5));
        let clause = |&Taker { ref id, acts, percent }| match id.as_deref().map(Into::into) {
            None => format!("{percent:.1} % land off the screen"),
            Some(id) if acts => format!("{percent:.1} % set off {}", self.wording.subject(id)),
            Some(id) if id == reach.view => format!("{percent:.1} % land on it to no effect"),
            Some(id) => format!("{percent:.1} % land on {}", self.wording.name(id)),
        };
        takers.into_iter().take(most).map(clause).collect::<Vec<_>>().join(", ")
    }
}

fn write_sides(out: &mut impl Write, margin: &Margin) -> io::Result<()> {
    for (_, points) in margin.sides() {
        let is_tight = !margin.harmless && points.is_some_and(|points| points < TIGHT);
        let style = if is_tight { CAUTION } else { Style::new() };
        // Rounding up would promise room that is not there.
        let text =
            points.map_or("any".to_owned(), |it| ((it * 10.0 + 1e-6).floor() / 10.0).to_string());
        write!(out, " {style}{text:>6}{style:#}")?;
    }
    Ok(())
}

/// The cells padded to one width on the screen, and a blank of that width.
fn column(cells: impl Iterator<Item = String>) -> (Vec<String>, String) {
    let cells: Vec<_> = cells.collect();
    let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
    let pad = |cell: &String| format!("{cell}{}", " ".repeat(width - cell.width()));
    (cells.iter().map(pad).collect(), " ".repeat(width))
}
