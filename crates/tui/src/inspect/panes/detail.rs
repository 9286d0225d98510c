//! The frame that the hit-test, the responders and the recognizers share: tabs, and scrolling.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use touchtrace_dispatch_core::Id;

use super::{Row, Scene, hit_test, leading_to, recognizers, responders};
use crate::inspect::{Detail, Target};
use crate::trace::Stroke;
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

    let rows = match shown {
        Detail::HitTest => hit_test::rows(scene, room),
        Detail::Responders => responders::rows(scene, room.width),
        Detail::Recognizers => recognizers::rows(scene, room.width),
    };
    let overflow = rows.len().saturating_sub(room.height.into());
    let first = if is_chosen { scene.inspector.detail_scroll.min(overflow) } else { 0 };
    chrome::scroll_hint(first, overflow, area, scene.buffer);
    scene.draw_rows(rows.into_iter().skip(first), room);
    first
}

/// `● "pay"  began`: a responder or a recognizer, with where it stands.
pub(super) fn standing(
    name: &str,
    stroke: Stroke,
    state: &str,
    view: Option<Id>,
    width: u16,
) -> impl Iterator<Item = Row> + use<> {
    let (symbol, style) = theme::stroke(stroke);
    let lead = Span::raw(format!("{symbol} "));
    let text = if state.is_empty() { name.to_owned() } else { format!("{name}: {state}") };
    let style = if stroke == Stroke::Aside { theme::FAINT } else { style.not_bold() };
    leading_to(view.map(Target::View), text::wrap(lead.style(style), &text, style, width))
}

pub(super) fn remark(text: &str, width: u16) -> Vec<Row> {
    leading_to(None, text::wrap("".into(), text, theme::FAINT, width)).collect()
}
