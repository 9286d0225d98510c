//! The two traces of a gesture side by side, opened at their first difference.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::Scene;
use super::reason::describe;
use crate::browse::evidence::{Pair, Step};
use crate::browse::{Pane, Target};
use crate::keys::browse::Version;
use crate::{chrome, text, theme};

/// A narrower column has no room for times.
const TIMED_WIDTH: u16 = 50;

/// Returns how far it could be scrolled as asked.
pub(in crate::browse) fn draw(scene: &mut Scene<'_>, area: Rect) -> isize {
    let browser = scene.browser;
    let Some((report, topic, case)) = browser.chosen() else { return 0 };
    scene.targets.add(area, Target::Pane(Pane::Traces));
    let title = vec![
        text::span(format!("Traces {}/{}", browser.case + 1, topic.cases.len()), theme::STRONG),
        text::span(format!(" {}", describe(report, case)), theme::PLAIN),
    ];
    let room = chrome::ruled(title.into(), area, scene.buffer);
    let pairs = match browser.evidence.as_ref().map(|evidence| &evidence.pairs) {
        Some(Ok(pairs)) => pairs,
        other => {
            let reason = other.and_then(|pairs| pairs.as_ref().err());
            chrome::notice("", reason.map_or("Replaying…", String::as_str), room, scene.buffer);
            return 0;
        }
    };

    let halves: [Rect; 2] = room.layout(&Layout::horizontal([Fill(1); 2]).spacing(2));
    let (mut columns, mut first_difference) = ([Vec::new(), Vec::new()], None);
    for pair in pairs {
        first_difference = first_difference.or(pair.differs.then_some(columns[0].len()));
        let cells =
            Version::BOTH.map(|version| cell(pair, version, halves[version as usize].width));
        let height = columns[0].len() + cells[0].len().max(cells[1].len());
        for (column, cell) in columns.iter_mut().zip(cells) {
            column.extend(cell);
            column.resize(height, Line::default());
        }
    }

    let height = usize::from(room.height) - 1;
    let overflow = columns[0].len().saturating_sub(height);
    let home = first_difference.unwrap_or(0).saturating_sub(height / 5).min(overflow);
    let first = home.saturating_add_signed(browser.scroll).min(overflow);
    chrome::scroll_hint(first, overflow, area, scene.buffer);
    let outcomes = case.brief(&report.diff).map(|brief| brief.outcomes);
    for (version, column) in Version::BOTH.into_iter().zip(columns) {
        let outcome =
            outcomes.map(|it| report.wording.outcome(it[version as usize])).unwrap_or_default();
        let heading =
            text::span(format!("{}: {outcome}", version.title(Some(report))), theme::STRONG);
        let lines = std::iter::once(heading.into()).chain(column.into_iter().skip(first));
        chrome::lines(lines, halves[version as usize], scene.buffer);
    }
    first as isize - home as isize
}

/// What both sides share is faint and cut short. What differs is told in full.
fn cell(pair: &Pair, version: Version, width: u16) -> Vec<Line<'static>> {
    let Some(Step { after, meaning, sentence }) = &pair.steps[version as usize] else {
        return Vec::new();
    };
    let time =
        if width < TIMED_WIDTH { String::new() } else { format!("{:4} ms ", after.0 / 1000) };
    let (symbol, style) = theme::meaning(*meaning);
    if !pair.differs {
        return vec![text::span(format!("  {time}{symbol} {sentence}"), theme::FAINT).into()];
    }
    let sign = if version == Version::Before { '-' } else { '+' };
    let style = if style == theme::FAINT { theme::PLAIN } else { style.not_bold() };
    text::wrap(text::span(format!("{sign} {time}{symbol} "), style.bold()), sentence, style, width)
}
