//! The list of changes: a row for each cause, the worst first.

use ratatui::layout::Rect;

use super::{Scene, gravity};
use crate::browse::{Browser, Pane, Target};
use crate::targets::Row;
use crate::{chrome, text, theme};

pub(in crate::browse) fn height(browser: &Browser) -> u16 {
    rows(browser).0.len().try_into().unwrap_or(u16::MAX - 1)
}

pub(in crate::browse) fn draw(scene: &mut Scene<'_>, area: Rect) {
    scene.targets.add(area, Target::Pane(Pane::Changes));
    let room = chrome::pane("Changes", area, scene.buffer);
    let (mut rows, chosen) = rows(scene.browser);
    let shown = chrome::rows_around(chosen, rows.len(), room);
    chrome::scroll_hint(shown.start, rows.len() - shown.len(), area, scene.buffer);
    scene.targets.draw_rows(rows.drain(shown), room, scene.buffer);
}

/// With the position of the chosen one. Of several reviews, only the open one shows its topics.
fn rows(browser: &Browser) -> (Vec<Row<Target>>, usize) {
    let fixed = browser.fixed.iter().map(|headline| {
        (
            vec![text::span("✔ fixed  ", theme::GOOD), text::span(headline, theme::FAINT)].into(),
            None,
        )
    });
    let mut rows: Vec<_> = fixed.collect();
    let mut chosen = 0;
    for (at, review) in browser.reviews.iter().enumerate() {
        let is_open = at == browser.review;
        if browser.reviews.len() > 1 {
            let title = format!("{}. {}", at + 1, review.title);
            let style = if is_open { theme::STRONG } else { theme::PLAIN };
            rows.push((text::span(title, style).into(), Some(Target::Review(at))));
        }
        if is_open {
            chosen = rows.len() + browser.topic;
            rows.extend(topics(browser));
        }
    }
    (rows, chosen)
}

fn topics(browser: &Browser) -> impl Iterator<Item = Row<Target>> {
    let topics = browser.report.as_ref().map_or(&[][..], |report| &report.topics);
    let widest = topics.iter().map(|topic| topic.finding.label.len()).max().unwrap_or(0);
    let is_replayed = browser.report.as_ref().is_some_and(|report| !report.diff.sources.is_empty());
    topics.iter().enumerate().map(move |(at, topic)| {
        let finding = &topic.finding;
        let mut spans = vec![text::column(finding.label, widest as u16 + 2, gravity(finding))];
        if is_replayed && !finding.is_recorded {
            spans.push(text::span("unrecorded: ", theme::FAINT));
        }
        spans.push(text::span(&finding.headline, theme::PLAIN));
        (chrome::row(spans, at == browser.topic), Some(Target::Topic(at)))
    })
}
