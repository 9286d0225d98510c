//! Why a layout that was just saved cannot be read.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::{chrome, text, theme};

pub(in crate::browse) fn lines(failure: &str, width: u16) -> Vec<Line<'static>> {
    let is_empty_gutter = |line: &&str| line.trim() == "|";
    let lines = failure.lines().filter(|line| !is_empty_gutter(line));
    lines.flat_map(|line| text::wrap("".into(), line, theme::PLAIN, width)).collect()
}

pub(in crate::browse) fn draw(lines: Vec<Line<'static>>, area: Rect, buffer: &mut Buffer) {
    let title = vec![
        text::span("✖ A layout cannot be read.", theme::BAD),
        text::span(" Above is the last that could; save again.", theme::PLAIN),
    ];
    let room = chrome::ruled(title.into(), area, buffer);
    chrome::lines(lines, room, buffer);
}
