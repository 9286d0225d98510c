//! Where the inspector's panes go, and the lines above and below them.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use touchtrace_replay::wording::{clock, count};

use super::panes::{self, Scene};
use super::{Detail, Inspector, Overlay};
use crate::canvas::Viewport;
use crate::keys::inspect::{KEYS, NOTES};
use crate::keys::{draw_help, draw_hints};
use crate::targets::Targets;
use crate::trace::{Direction, Goal, Moment};
use crate::{chrome, text, theme};

/// From this much room beside the canvas, all three details show at once.
const ROOMY: (u16, u16) = (84, 32);
const NARROWEST_CANVAS: u16 = 16;

impl Inspector {
    pub(super) fn draw_screen(&mut self, buffer: &mut Buffer) {
        self.targets = Targets::default();
        let Some([top, body, bottom]) = chrome::split_screen(buffer) else { return };
        chrome::top_line("inspect", &self.heading(), self.status(), top, buffer);
        self.draw_bottom_line(bottom, buffer);

        let mut targets = Targets::default();
        let has_touches = self.position.trace.gestures() > 0;
        match self.position.moment.as_ref().filter(|_| has_touches) {
            Some(moment) => {
                let mut scene = Scene { inspector: self, moment, targets: &mut targets, buffer };
                let (viewport, scroll) = draw_panes(&mut scene, body);
                (self.viewport, self.detail_scroll) = (viewport, scroll);
            }
            None => self.draw_nothing(body, buffer),
        }
        self.targets = targets;
        if self.overlay == Some(Overlay::Help) {
            draw_help(KEYS, NOTES, buffer);
        }
    }

    fn heading(&self) -> String {
        let (name, layout) =
            (text::file_name(self.position.source().path()), text::file_name(&self.title));
        match self.position.sources.len() {
            1 => format!("{name} on {layout}"),
            all => format!("{name} ({}/{all}) on {layout}", self.position.recording + 1),
        }
    }

    fn status(&self) -> Line<'static> {
        let position = &self.position;
        let mut spans = match (position.is_searching(), position.trace.is_indexed()) {
            (true, _) => chrome::progress_bar("searching", position.progress()),
            (false, false) => chrome::progress_bar("indexing", position.progress()),
            (false, true) => Vec::new(),
        };
        let paused_at = position.moment.as_ref().map(|moment| moment.entry.time);
        if let Some(now) = position.playing.or(paused_at) {
            spans.extend(position.playing.map(|_| text::span("▶ playing ", theme::GOOD)));
            spans.push(text::span(clock(now), theme::STRONG));
        }
        if position.trace.is_indexed() {
            spans
                .push(text::span(format!(" / {}", clock(position.trace.duration())), theme::FAINT));
        }
        spans.into()
    }

    fn draw_bottom_line(&self, area: Rect, buffer: &mut Buffer) {
        let remark = self.trouble.clone().or_else(|| self.position.missed.as_ref().map(not_found));
        let (start, keys) = match (&self.overlay, remark) {
            (Some(Overlay::Search(query)), _) => {
                (text::span(format!(" /{query}▏"), theme::STRONG), "Enter search  Esc cancel")
            }
            (Some(Overlay::Picker { .. }), _) => (
                text::span(" Type to narrow the list.", theme::PLAIN),
                "↑↓ view  Enter ask  Esc cancel",
            ),
            (_, Some(remark)) => return chrome::remark_line(&remark, area, buffer),
            (_, None) => return draw_hints(KEYS, area, buffer),
        };
        chrome::prompt_line(start, keys, area, buffer);
    }

    fn draw_nothing(&self, area: Rect, buffer: &mut Buffer) {
        let position = &self.position;
        if position.has_work() {
            return chrome::notice("Reading the recording…", "", area, buffer);
        }
        let advice = match position.trace.described_outcome() {
            Some(fault) => fault.to_string(),
            None if position.trace.gestures() > 0 => {
                format!(
                    "It has {}. Press g for the first.",
                    count(position.trace.gestures(), "gesture")
                )
            }
            None => format!(
                "`touchtrace info {}` says what it holds.\n`touchtrace record` makes a new one.",
                position.source().path().display()
            ),
        };
        let headline = match position.trace.gestures() {
            0 => "No finger touches the screen in this recording.",
            _ => "That gesture was not reached.",
        };
        chrome::notice(headline, &advice, area, buffer);
    }
}

/// Returns the canvas's viewport, and how far the chosen detail could be scrolled as asked.
fn draw_panes(scene: &mut Scene<'_>, body: Rect) -> (Viewport, usize) {
    let [canvas, rest] = body.layout(
        &Layout::horizontal([Length(canvas_width(scene.moment, body)), Fill(1)]).spacing(2),
    );
    let viewport = panes::canvas::draw(scene, canvas);
    let chosen = scene.inspector.detail;
    let is_roomy = rest.width >= ROOMY.0 && rest.height >= ROOMY.1;
    let gap = u16::from(is_roomy);
    let lanes = panes::timeline::Timeline::of(scene, rest.width);
    let height = lanes.height().clamp(rest.height / 5 + 1, rest.height * 2 / 7 + 1 + 3 * gap);
    let [upper, timeline] = rest.layout(&Layout::vertical([Fill(1), Length(height)]).spacing(gap));

    let (gestures, events, scroll);
    if is_roomy {
        let [top, middle, bottom] =
            upper.layout(&Layout::vertical([8, 7, 6].map(Fill)).spacing(gap));
        let side_by_side = |count| Layout::horizontal(vec![Fill(1); count]).spacing(2);
        let (details, [list, first]) = (Detail::all(), top.layout(&side_by_side(2)));
        let others = side_by_side(details.len() - 1).split(bottom);
        let mut chosen_scroll = 0;
        for (detail, &area) in details.into_iter().zip([&first].into_iter().chain(&*others)) {
            let scroll = panes::detail::draw(scene, detail, &[detail], area);
            chosen_scroll = if detail == chosen { scroll } else { chosen_scroll };
        }
        (gestures, events, scroll) = (list, middle, chosen_scroll);
    } else {
        let detail;
        [gestures, events, detail] = upper.layout(&Layout::vertical([4, 6, 7].map(Fill)));
        scroll = panes::detail::draw(scene, chosen, &Detail::all(), detail);
    }
    panes::gestures::draw(scene, gestures);
    panes::events::draw(scene, events);
    lanes.draw(scene, timeline);
    if let Some(Overlay::Picker { filter, chosen }) = &scene.inspector.overlay {
        panes::picker::draw(scene, filter, *chosen, rest);
    }
    (viewport, scroll)
}

fn canvas_width(moment: &Moment, body: Rect) -> u16 {
    let to_scale = Viewport::columns_for(moment.dispatcher.screen().size(), body.height - 1);
    to_scale.clamp(NARROWEST_CANVAS, body.width * 2 / 5)
}

fn not_found((goal, direction): &(Goal, Direction)) -> String {
    let what = match goal {
        Goal::Event | Goal::From(_) => "event".to_owned(),
        Goal::Moment => "frame".to_owned(),
        Goal::Gesture(_) | Goal::AnotherGesture { .. } => "gesture".to_owned(),
        Goal::Cancellation => "cancellation".to_owned(),
        Goal::Idle { .. } => "gesture that did nothing".to_owned(),
        Goal::Text(text) => format!("match for \"{text}\""),
    };
    format!("No {} {what}.", if *direction == Direction::Forward { "later" } else { "earlier" })
}
