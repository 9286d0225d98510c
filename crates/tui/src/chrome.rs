//! What every screen has: a top line, titled panes, popups and notices.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Padding, Paragraph, Widget};

use crate::{text, theme};

/// Screens are designed for 80×24, and still hold together in a tmux pane or a split of that.
const SMALLEST: Size = Size::new(60, 18);

/// The top line, the body and the line for hints; or nothing, and a notice, in a tiny window.
pub(crate) fn split_screen(buffer: &mut Buffer) -> Option<[Rect; 3]> {
    let area = buffer.area;
    if area.width < SMALLEST.width || area.height < SMALLEST.height {
        let sizes = format!("It is {}×{}. Make it 80×24, or press q.", area.width, area.height);
        notice("This window is too small.", &sizes, area, buffer);
        return None;
    }
    let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)];
    Some(area.layout(&Layout::vertical(rows)))
}

/// The screen's name and its subject on the left, and its status on the right.
pub(crate) fn top_line(
    name: &str,
    subject: &str,
    status: Line<'static>,
    area: Rect,
    buffer: &mut Buffer,
) {
    let status = text::fit(status, area.width * 2 / 3);
    let left = Line::from(vec![
        text::span(format!(" {name} "), theme::BADGE),
        text::span(format!(" {subject}"), theme::STRONG),
    ]);
    text::fit(left, area.width - status.width() as u16 - 1).render(area, buffer);
    status.right_aligned().render(area, buffer);
}

/// A bottom line with something to say in place of the hints, and the keys that still matter.
pub(crate) fn prompt_line(prompt: Span<'static>, keys: &str, area: Rect, buffer: &mut Buffer) {
    let keys = Line::from(text::span(format!("  {keys} "), theme::ACCENT));
    text::fit(prompt.into(), area.width - keys.width() as u16).render(area, buffer);
    keys.right_aligned().render(area, buffer);
}

pub(crate) fn remark_line(remark: &str, area: Rect, buffer: &mut Buffer) {
    prompt_line(text::span(format!(" ! {remark}"), theme::CAUTION), "? help  q quit", area, buffer);
}

/// Draws a titled rule, and returns the room below it.
pub(crate) fn pane(title: &str, area: Rect, buffer: &mut Buffer) -> Rect {
    ruled(text::span(title, theme::STRONG).into(), area, buffer)
}

/// A pane whose title has several styles.
pub(crate) fn ruled(title: Line<'static>, area: Rect, buffer: &mut Buffer) -> Rect {
    let mut title = text::fit(title, area.width);
    title.push_span(text::span(format!(" {}", "─".repeat(area.width.into())), theme::FAINT));
    title.render(area, buffer);
    Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area }
}

/// Says at the end of a pane's rule how many of the `overflow` rows lie above and below.
pub(crate) fn scroll_hint(above: usize, overflow: usize, area: Rect, buffer: &mut Buffer) {
    let sides = [("↑", above), ("↓", overflow - above)].into_iter().filter(|&(_, rows)| rows > 0);
    let hints = sides.map(|(arrow, rows)| text::span(format!(" {arrow}{rows}"), theme::ACCENT));
    Line::from_iter(hints).right_aligned().render(area, buffer);
}

/// Lines from the top of `area`, each cut to its width.
pub(crate) fn lines(
    lines: impl IntoIterator<Item = Line<'static>>,
    area: Rect,
    buffer: &mut Buffer,
) {
    for (line, row) in lines.into_iter().zip(area.rows()) {
        text::fit(line, row.width).render(row, buffer);
    }
}

/// Which of `count` rows to show in `area`, so that `chosen` is as near the middle as can be.
pub(crate) fn rows_around(chosen: usize, count: usize, area: Rect) -> Range<usize> {
    let height = usize::from(area.height);
    let first =
        chosen.saturating_sub(height.saturating_sub(1) / 2).min(count.saturating_sub(height));
    first..count.min(first + height)
}

/// A row of a list, with the mark and the highlight if it is the chosen one.
pub(crate) fn row(mut spans: Vec<Span<'static>>, chosen: bool) -> Line<'static> {
    spans.insert(0, Span::raw(if chosen { "▸ " } else { "  " }));
    if !chosen {
        return spans.into();
    }
    Line::from_iter(spans.into_iter().map(|span| span.style(theme::PLAIN))).style(theme::SELECTED)
}

/// `doing ━━━━──────  40%`.
pub(crate) fn progress_bar(doing: &str, share: f64) -> Vec<Span<'static>> {
    const CELLS: usize = 10;
    let share = share.clamp(0.0, 1.0);
    let filled = (share * CELLS as f64) as usize;
    vec![
        text::span(format!("{doing} {}", "━".repeat(filled)), theme::ACCENT),
        text::span(format!("{} {:3.0}% ", "─".repeat(CELLS - filled), share * 100.0), theme::FAINT),
    ]
}

/// A box over the middle of the screen, as large as its lines.
pub(crate) fn popup(title: &str, style: Style, lines: Vec<Line<'static>>, buffer: &mut Buffer) {
    let widest = lines.iter().map(Line::width).fold(Line::raw(title).width(), usize::max);
    let length = |cells: usize| Constraint::Length(cells.try_into().unwrap_or(u16::MAX));
    let area = buffer.area.centered(length(widest + 4), length(lines.len() + 2));
    Clear.render(area, buffer);
    // A wide character just left of the box would spill over its border.
    for row in area.rows().filter(|row| row.x > 0) {
        let beside = &mut buffer[(row.x - 1, row.y)];
        if Line::raw(beside.symbol()).width() > 1 {
            beside.reset();
        }
    }
    let title = text::span(format!(" {title} "), theme::STRONG);
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(style);
    let block = block.title(title).padding(Padding::horizontal(1));
    self::lines(lines, block.inner(area), buffer);
    block.render(area, buffer);
}

/// Says, in the middle of `area`, why there is nothing else to show and what to do.
pub(crate) fn notice(headline: &str, advice: &str, area: Rect, buffer: &mut Buffer) {
    let width = area.width.min(64);
    let mut lines = text::wrap("".into(), headline, theme::STRONG, width);
    lines.extend(advice.lines().flat_map(|line| text::wrap("".into(), line, theme::PLAIN, width)));
    let area = area.centered_vertically(Constraint::Length(lines.len() as u16));
    Paragraph::new(lines).centered().render(area, buffer);
}
