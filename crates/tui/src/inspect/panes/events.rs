//! The events around the current one, which is spelled out with its reason.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use touchtrace_dispatch_core::Event;
use touchtrace_replay::wording::clock;

use super::{Row, Scene, leading_to};
use crate::inspect::Target;
use crate::trace::{Entry, Place, meaning_of};
use crate::{chrome, text, theme};

pub(in crate::inspect) fn draw(scene: &mut Scene<'_>, area: Rect) {
    let room = chrome::pane("Events", area, scene.buffer);
    let (moment, height) = (scene.moment, usize::from(room.height));
    let listed = moment.nearby().filter(|(_, entry)| entry.is_event());
    let earlier = listed.clone().rev().filter(|&(place, _)| place < moment.place);
    let later = listed.filter(|&(place, _)| place > moment.place);

    let mut rows: Vec<_> = earlier.take(height).map(|it| brief(scene, it)).collect();
    rows.reverse();
    let (first, current) = (rows.len(), in_full(scene, room.width));
    let spare = height.saturating_sub(current.len());
    rows.extend(leading_to(None, current));
    rows.extend(later.take(height).map(|it| brief(scene, it)));

    let top = first.saturating_sub(spare / 2).min(rows.len().saturating_sub(height));
    scene.draw_rows(rows.into_iter().skip(top), room);
}

/// The events of other gestures are faint.
fn brief(scene: &Scene<'_>, (place, entry): (Place, &Entry)) -> Row {
    let (symbol, mut style) =
        theme::meaning(entry.event.as_ref().map(meaning_of).unwrap_or_default());
    if entry.gesture != scene.moment.entry.gesture {
        style = theme::FAINT;
    }
    let spans = vec![
        text::span(clock(entry.time), theme::FAINT),
        text::span(format!(" {symbol} {}", sentence(scene, entry)), style),
    ];
    (chrome::row(spans, false), Some(Target::Entry(place)))
}

fn in_full(scene: &Scene<'_>, width: u16) -> Vec<Line<'static>> {
    let entry = &scene.moment.entry;
    let (symbol, _) = theme::meaning(entry.event.as_ref().map(meaning_of).unwrap_or_default());
    let lead = Span::raw(format!("▸ {} {symbol} ", clock(entry.time)));
    let rule = entry.event.and_then(|it| it.reason()).map(|it| format!(" [{}]", it.rule()));
    let sentence = sentence(scene, entry) + &rule.unwrap_or_default();
    let lines = text::wrap(lead, &sentence, theme::PLAIN, width);
    lines.into_iter().map(|line| line.style(theme::SELECTED)).collect()
}

fn sentence(scene: &Scene<'_>, entry: &Entry) -> String {
    let Some(event) = entry.event else { return "a frame of which nobody is told".to_owned() };
    let (wording, pages) = (scene.wording(), &scene.moment.pages);
    let ended = entry.gesture.filter(|_| event == Event::GestureEnd);
    match ended.and_then(|id| pages.iter().find_map(|page| page.ended(id))) {
        Some(gesture) => {
            format!("{}: it {}", wording.event(&event), wording.outcome(&gesture.outcome))
        }
        None => wording.event(&event),
    }
}
