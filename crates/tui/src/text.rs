//! Text made safe for a terminal, and measured in its cells.

use std::path::Path;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use touchtrace_replay::printable;
use unicode_width::UnicodeWidthStr;

use crate::theme;

/// Any text, with its escape codes spelled out. All that comes from a file goes through here.
pub(crate) fn span(text: impl AsRef<str>, style: Style) -> Span<'static> {
    Span::styled(printable(text.as_ref()).into_owned(), style)
}

/// The last part of a path, which is all there is room for.
pub(crate) fn file_name(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    path.file_name().unwrap_or(path.as_os_str()).display().to_string()
}

/// `line` in at most `width` cells, ending in `…` if it was cut.
pub(crate) fn fit(mut line: Line<'static>, width: u16) -> Line<'static> {
    if line.width() <= width.into() {
        return line;
    }
    let mut room = usize::from(width);
    let mut kept = Vec::new();
    for span in line.spans {
        if span.width() >= room {
            let start = &span.content[..prefix(&span.content, room.saturating_sub(1))];
            kept.extend((room > 0).then(|| Span::styled(format!("{start}…"), span.style)));
            break;
        }
        room -= span.width();
        kept.push(span);
    }
    line.spans = kept;
    line
}

/// `text` in exactly `width` cells.
pub(crate) fn column(text: impl AsRef<str>, width: u16, style: Style) -> Span<'static> {
    let cut = fit(span(text, style).into(), width);
    Span::styled(format!("{cut}{}", " ".repeat(usize::from(width) - cut.width())), style)
}

/// `text` broken into lines of `width` cells, hanging beside `lead`.
pub(crate) fn wrap(
    lead: Span<'static>,
    text: &str,
    style: Style,
    width: u16,
) -> Vec<Line<'static>> {
    let indent = Span::styled(" ".repeat(lead.width()), theme::PLAIN);
    let room = usize::from(width).saturating_sub(lead.width()).max(2);
    let leads = std::iter::once(lead).chain(std::iter::repeat(indent));
    let text = printable(text);
    let mut rest = text.as_ref();
    let mut lines = Vec::new();
    for lead in leads {
        let (line, after) = rest.split_at(line_end(rest, room));
        lines.push(Line::from(vec![lead, Span::styled(line.to_owned(), style)]));
        rest = after.trim_start_matches(' ');
        if rest.is_empty() {
            break;
        }
    }
    lines
}

/// Where the first line ends: at a space if there is one, else within a word.
fn line_end(text: &str, room: usize) -> usize {
    let fits = prefix(text, room);
    if fits == text.len() || text[fits..].starts_with(' ') {
        return fits;
    }
    let at_least_a_character = text.ceil_char_boundary(fits.max(1));
    text[..fits].rfind(' ').filter(|&space| space > 0).unwrap_or(at_least_a_character)
}

/// The length in bytes of the whole graphemes that fit in `room` cells.
fn prefix(text: &str, room: usize) -> usize {
    let mut used = 0;
    (Span::raw(text).styled_graphemes(Style::new()))
        .take_while(|grapheme| {
            used += grapheme.symbol.width();
            used <= room
        })
        .map(|grapheme| grapheme.symbol.len())
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, width: u16) -> Vec<String> {
        wrap("> ".into(), text, theme::PLAIN, width).iter().map(Line::to_string).collect()
    }

    #[test]
    fn columns_of_wide_characters_line_up() {
        assert_eq!(column("閉じるボタン", 6, theme::PLAIN).content, "閉じ… ");
        assert_eq!(column("閉じる", 7, theme::PLAIN).content, "閉じる ");
        assert_eq!(column("close", 0, theme::PLAIN).content, "");
    }

    #[test]
    fn escape_codes_are_shown() {
        assert_eq!(span("\x1b[2J", theme::PLAIN).content, r"\u{1b}[2J");
        assert_eq!(wrapped("a\x07", 20), [r"> a\u{7}"]);
    }

    #[test]
    fn lines_break_at_spaces_and_else_within_words() {
        assert_eq!(wrapped("the tap is lost", 9), ["> the tap", "  is lost"]);
        assert_eq!(wrapped("閉じるボタン", 7), ["> 閉じ", "  るボ", "  タン"]);
        assert_eq!(wrapped("", 0), ["> "]);
    }
}
