//! What the person lost, then the cause, then the fix; and the gestures that show it.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use touchtrace_replay::wording::{clock, point, shape};

use super::{Scene, WARNINGS, gravity};
use crate::browse::report::{Case, Report, Topic};
use crate::browse::{Pane, Target};
use crate::{chrome, text, theme};

/// The list of gestures is left out where it would have fewer rows than this.
const SHORTEST_LIST: usize = 4;

/// Returns how far it could be scrolled as asked.
pub(in crate::browse) fn draw(scene: &mut Scene<'_>, area: Rect, scroll: isize) -> isize {
    let Some((report, topic, case)) = scene.browser.chosen() else { return 0 };
    scene.targets.add(area, Target::Pane(Pane::Reason));
    let room = chrome::pane("Reason", area, scene.buffer);
    let mut lines = lines(report, topic, case, room.width);
    let is_cramped = lines.len() > room.height.into();
    lines.retain(|line| !is_cramped || line.width() > 0);

    let overflow = lines.len().saturating_sub(room.height.into());
    let first = scroll.clamp(0, overflow as isize);
    chrome::scroll_hint(first as usize, overflow, area, scene.buffer);
    if lines.len() + SHORTEST_LIST <= room.height.into() && !matches!(case, Case::Unseen { .. }) {
        let used = lines.len() as u16 + 1;
        draw_cases(
            scene,
            report,
            topic,
            Rect { y: room.y + used, height: room.height - used, ..room },
        );
    }
    chrome::lines(lines.into_iter().skip(first as usize), room, scene.buffer);
    first
}

/// The details of the worst case come last, since the first lines must fit on a small screen.
fn lines(report: &Report, topic: &Topic, case: Case, width: u16) -> Vec<Line<'static>> {
    let finding = &topic.finding;
    let paragraph = |lead: &str, lead_style, text: &str, style: Style| {
        text::wrap(text::span(lead, lead_style), text, style, width)
    };
    let plain = |text: &str| paragraph("", theme::PLAIN, text, theme::PLAIN);
    let why = |case: Case| {
        let brief = case.brief(&report.diff).filter(|_| finding.is_recorded)?;
        Some(report.wording.why(brief.shape, brief.why?))
    };
    let told_of_first = why(topic.cases[0]);
    let mut details =
        finding.details.iter().filter(|&detail| Some(detail) != told_of_first.as_ref());

    let mut lines = paragraph(
        &format!("{}  ", finding.label),
        gravity(finding),
        &finding.headline,
        theme::STRONG,
    );
    match why(case) {
        Some(why) => lines.extend(plain(&why)),
        None => lines.extend(details.by_ref().flat_map(|detail| plain(detail))),
    }
    lines.push(Line::default());
    lines.extend(finding.causes.iter().flat_map(|(lead, cause)| {
        with_aside(text::span(format!("{lead:>9}  "), theme::CAUTION), cause, width)
    }));
    lines.extend(
        finding
            .fix
            .iter()
            .flat_map(|fix| with_aside(text::span("fixed by   ", theme::GOOD), fix, width)),
    );

    let further = details.flat_map(|detail| paragraph("", theme::PLAIN, detail, theme::FAINT));
    let warnings = report
        .warnings
        .iter()
        .take(WARNINGS)
        .flat_map(|it| paragraph("! ", theme::CAUTION, it, theme::CAUTION));
    let further: Vec<_> = further.chain(warnings).collect();
    if !further.is_empty() {
        lines.push(Line::default());
        lines.extend(further);
    }
    lines
}

/// A sentence that ends in a parenthesis breaks before it, where that costs no line.
fn with_aside(lead: Span<'static>, sentence: &str, width: u16) -> Vec<Line<'static>> {
    let whole = text::wrap(lead.clone(), sentence, theme::PLAIN, width);
    let Some(at) = sentence.rfind("  (") else { return whole };
    let indent = Span::raw(" ".repeat(lead.width()));
    let mut parted = text::wrap(lead, &sentence[..at], theme::PLAIN, width);
    parted.extend(text::wrap(indent, sentence[at..].trim_start(), theme::PLAIN, width));
    if parted.len() <= whole.len() { parted } else { whole }
}

fn draw_cases(scene: &mut Scene<'_>, report: &Report, topic: &Topic, area: Rect) {
    let chosen = scene.browser.case;
    let room = chrome::pane("Gestures", area, scene.buffer);
    let shown = chrome::rows_around(chosen, topic.cases.len(), room);
    chrome::scroll_hint(shown.start, topic.cases.len() - shown.len(), area, scene.buffer);
    let rows = shown.map(|at| {
        let spans = vec![text::span(describe(report, topic.cases[at]), theme::PLAIN)];
        (chrome::row(spans, at == chosen), Some(Target::Case(at)))
    });
    scene.targets.draw_rows(rows, room, scene.buffer);
}

/// `tap at (110, 85), checkout.touch 0:12.480`.
pub(super) fn describe(report: &Report, case: Case) -> String {
    let diff = &report.diff;
    match (case, case.probe(diff)) {
        (Case::Recorded(at), _) => {
            let change = &diff.changes[at];
            let file = text::file_name(diff.sources[change.recording].path());
            let place = change.at.map(|at| format!(" at {}", point(at))).unwrap_or_default();
            let knock_on = if change.knock_on_of.is_some() { " (knock-on)" } else { "" };
            format!("{}{place}, {file} {}{knock_on}", shape(change.shape), clock(change.time))
        }
        (_, Some(probe)) => format!("a made-up {} at {}", shape(probe.shape), point(probe.at)),
        (_, None) => "no touch".to_owned(),
    }
}
