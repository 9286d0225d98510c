//! Where the browser's panes go, and the lines above and below them.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use touchtrace_dispatch_core::Screen;
use touchtrace_replay::wording::count;

use super::panes::{self, Scene};
use super::report::Report;
use super::{Browser, Pane};
use crate::canvas::Viewport;
use crate::keys::browse::{KEYS, NOTES};
use crate::keys::{draw_help, draw_hints};
use crate::targets::Targets;
use crate::{chrome, text, theme};

const NARROWEST_SCREEN: u16 = 12;
const GAP: u16 = 2;

impl Browser {
    pub(super) fn draw_screen(&mut self, buffer: &mut Buffer) {
        self.targets = Targets::default();
        let Some([top, body, bottom]) = chrome::split_screen(buffer) else { return };
        chrome::top_line("browse", &self.heading(), self.status(top.width), top, buffer);
        match &self.remark {
            Some(remark) => chrome::remark_line(remark, bottom, buffer),
            None => draw_hints(KEYS, bottom, buffer),
        }

        let mut targets = Targets::default();
        let mut scene = Scene { browser: self, targets: &mut targets, buffer };
        let scroll = draw_panes(&mut scene, body);
        (self.targets, self.scroll) = (targets, scroll);
        if self.shows_help {
            draw_help(KEYS, NOTES, buffer);
        }
    }

    fn heading(&self) -> String {
        match self.reviews.len() {
            1 => self.reviews[0].title.clone(),
            all => format!("finding {} of {all}", self.review + 1),
        }
    }

    fn status(&self, width: u16) -> Line<'static> {
        let megabytes = self.bytes_read / 1_000_000;
        Line::from(match (self.comparing, &self.report) {
            (Some(_), _) if megabytes > 0 => {
                text::span(format!("comparing… {megabytes} MB read "), theme::ACCENT)
            }
            (Some(_), _) => text::span("comparing… ", theme::ACCENT),
            (None, Some(Report { summary, .. })) if summary.len() < usize::from(width) * 3 / 5 => {
                text::span(format!("{summary} "), theme::PLAIN)
            }
            (None, Some(Report { diff, .. })) if diff.gestures > 0 => {
                let all = count(diff.gestures, "gesture");
                text::span(format!("{} of {all} changed ", diff.changes.len()), theme::PLAIN)
            }
            (None, _) => "".into(),
        })
    }
}

/// Returns how far the pane that scrolls could be scrolled as asked.
fn draw_panes(scene: &mut Scene<'_>, body: Rect) -> isize {
    let browser = scene.browser;
    let failure = browser.failure.as_deref().map(|it| panes::failure::lines(it, body.width));
    let lowest = match &failure {
        Some(lines) => (lines.len() as u16 + 1).min(body.height / 2),
        None => body.height * 2 / 7,
    };
    let gap = u16::from(body.height > 30);
    let [upper, lower] = body.layout(&Layout::vertical([Fill(1), Length(lowest)]).spacing(gap));
    let whole = if failure.is_some() { upper } else { body };
    let has_failed = failure.is_some();
    if let Some(lines) = failure {
        panes::failure::draw(lines, lower, scene.buffer);
    }

    match (browser.chosen(), browser.enlarged) {
        (None, _) if browser.reviews.len() == 1 => draw_nothing(scene, whole),
        (Some(_), Some(Pane::Reason)) => return panes::reason::draw(scene, whole, browser.scroll),
        (Some(_), Some(Pane::Traces)) => return panes::traces::draw(scene, whole),
        (Some(_), Some(Pane::Screens)) => panes::screens::draw(scene, whole),
        _ => {
            draw_overview(scene, upper, gap);
            if !has_failed {
                return panes::traces::draw(scene, lower);
            }
        }
    }
    0
}

fn draw_overview(scene: &mut Scene<'_>, area: Rect, gap: u16) {
    let browser = scene.browser;
    let size = match (&browser.evidence, &browser.report) {
        (Some(evidence), _) => Some(evidence.screens[0].size()),
        (None, report) => report.as_ref().map(|report| Screen::new(&report.diff.before).size()),
    };
    let to_scale = size.map_or(area.height, |size| Viewport::columns_for(size, area.height - 1));
    let width = to_scale.min(area.width * 2 / 7).max(NARROWEST_SCREEN) * 2 + GAP;
    let [screens, words] = area.layout(&Layout::horizontal([Length(width), Fill(1)]).spacing(GAP));
    let listed = (panes::changes::height(browser) + 1).min(words.height / 3);
    let [changes, reason] = words.layout(&Layout::vertical([Length(listed), Fill(1)]).spacing(gap));
    panes::screens::draw(scene, screens);
    panes::changes::draw(scene, changes);
    match browser.chosen() {
        Some(_) => _ = panes::reason::draw(scene, reason, 0),
        None => draw_nothing(scene, reason),
    }
}

fn draw_nothing(scene: &mut Scene<'_>, area: Rect) {
    let browser = scene.browser;
    let Some(Report { diff, summary, warnings, remarks, .. }) = &browser.report else {
        let headline =
            if browser.comparing.is_some() { "Comparing…" } else { "Nothing to compare yet." };
        return chrome::notice(headline, "", area, scene.buffer);
    };
    let headline = match (diff.sources.len(), diff.gestures) {
        (1.., 0) => "No gesture was replayed: the recordings hold no touch.",
        _ if browser.fixed.is_empty() => "No differences.",
        _ => "✔ All fixed: no differences are left.",
    };
    let mut lines = vec![summary.clone()];
    lines.extend(remarks.iter().cloned());
    lines.extend(warnings.iter().take(panes::WARNINGS).map(|warning| format!("! {warning}")));
    if browser.reviews[browser.review].is_watched() {
        lines.push("\nSave a layout to compare again.".to_owned());
    }
    chrome::notice(headline, &lines.join("\n"), area, scene.buffer);
}
