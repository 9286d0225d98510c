//! A key table as the hints in the bottom line, and as the help.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::Binding;
use crate::{chrome, text, theme};

/// The last hints of a table, help and quit, which stay however narrow the line is.
const ALWAYS_HINTED: usize = 2;

pub(crate) fn draw_hints<A: PartialEq>(table: &[Binding<A>], area: Rect, buffer: &mut Buffer) {
    let hinted = table.iter().filter(|binding| !binding.hint.is_empty());
    let mut hints: Vec<_> = hinted.map(hint).collect();
    let last = hints.split_off(hints.len().saturating_sub(ALWAYS_HINTED));
    let mut room = usize::from(area.width).saturating_sub(last.iter().map(Line::width).sum());
    hints.retain(|hint| room.checked_sub(hint.width()).map(|left| room = left).is_some());
    hints.extend(last);
    Line::from_iter(hints.into_iter().flatten()).render(area, buffer);
}

fn hint<A: PartialEq>(binding: &Binding<A>) -> Line<'static> {
    let is_first = |at: usize| binding.keys[..at].iter().all(|it| it.1 != binding.keys[at].1);
    let firsts = (0..binding.keys.len()).filter(|&at| is_first(at));
    let keys: String = firsts.map(|at| binding.keys[at].0.to_string()).collect();
    Line::from(vec![
        text::span(format!(" {keys}"), theme::ACCENT.bold()),
        text::span(format!(" {} ", binding.hint), theme::PLAIN),
    ])
}

/// Over the middle of the screen. `notes` are further lines, for the mouse and for symbols.
pub(crate) fn draw_help<A>(table: &[Binding<A>], notes: &[(&str, &str)], buffer: &mut Buffer) {
    let keys = table.iter().map(|binding| {
        let keys: Vec<_> = binding.keys.iter().map(|(key, _)| key.to_string()).collect();
        (keys.join(" "), binding.help)
    });
    let rows: Vec<_> = keys.chain(notes.iter().map(|&(it, help)| (it.to_owned(), help))).collect();
    let widest = rows.iter().map(|(keys, _)| Line::raw(keys).width()).max().unwrap_or(0);
    let lines = rows.iter().map(|(keys, help)| {
        let keys = text::column(keys, widest as u16 + 2, theme::ACCENT.bold());
        Line::from(vec![keys, text::span(help, theme::PLAIN)])
    });
    chrome::popup("Help: any key closes it", theme::ACCENT, lines.collect(), buffer);
}
