//! The frame that the hit-test, the responders and the recognizers share: tabs, and scrolling.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Scene;
use crate::inspect::{Detail, Target};
use crate::{chrome, text, theme};

/// Returns the first row that it shows.
pub(in crate::inspect) fn draw(
    scene: &mut Scene<'_>,
    shown: Detail,
    tabs: &[Detail],
    area: Rect,
) -> usize {
    scene.targets.add(area, Target::Detail(shown));
    let is_chosen = shown == scene.inspector.detail;
    let mut title = Line::default();
    for &tab in tabs {
        if title.width() > 0 {
            title.push_span("  ");
        }
        let name = match (tab == shown, is_chosen) {
            (true, true) => text::span(format!("[{}]", tab.title()), theme::ACCENT.bold()),
            (true, false) => text::span(tab.title(), theme::STRONG),
            (false, _) => text::span(tab.title(), theme::FAINT),
        };
        let place = Rect::new(area.x + title.width() as u16, area.y, name.width() as u16, 1);
        scene.targets.add(place, Target::Detail(tab));
        title.push_span(name);
    }
    let room = chrome::ruled(title, area, scene.buffer);

    let rows = shown.rows(scene, room);
    let overflow = rows.len().saturating_sub(room.height.into());
    let first = if is_chosen { scene.inspector.detail_scroll.min(overflow) } else { 0 };
    chrome::scroll_hint(first, overflow, area, scene.buffer);
    scene.draw_rows(rows.into_iter().skip(first), room);
    first
}
