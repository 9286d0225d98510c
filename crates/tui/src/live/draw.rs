//! How the live view looks.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use touchtrace_dispatch_core::Size;
use touchtrace_replay::Gesture;
use touchtrace_replay::wording::{self, Wording};

use super::calibration::Calibration;
use super::dispatch::LiveDispatch;
use super::recording::ActiveRecording;
use super::state::{Drawn, FingerSource, LiveView, Stage};
use crate::canvas::{Canvas, Viewport};
use crate::keys::{draw_help, draw_hints};
use crate::{chrome, text, theme};

/// With less room beside the layout, the last gesture goes in a line under it.
const NARROWEST_LIST: u16 = 34;
const WIDEST_LIST: u16 = 72;
/// How far the marks stay from the edges, where desktops have gestures of their own.
const MARK_INSET: Margin = Margin::new(6, 2);

const SYMBOLS: &[(&str, &str)] = &[
    ("● ○", "a finger, and where it lifted"),
    ("filled", "lit under a finger"),
    ("heavy lines", "set off by the last gesture"),
];

pub(super) fn draw(view: &LiveView, buffer: &mut Buffer) -> Drawn {
    let Some([top, body, hints]) = chrome::split_screen(buffer) else { return Drawn::default() };
    let (status, drawn) = match &view.stage {
        Stage::Calibrating { calibration, .. } => {
            let status = text::span("calibrating ", theme::CAUTION).into();
            (status, draw_calibration(view, calibration, body, buffer))
        }
        Stage::Recording(recording) => {
            (status(view, recording), draw_take(view, recording, body, buffer))
        }
        Stage::Over(_) => return Drawn::default(),
    };
    chrome::top_line("record", &view.title, status, top, buffer);
    draw_hints(view.keys(), hints, buffer);
    if let FingerSource::Device(_, calibrated) = view.finger
        && calibrated != buffer.area.as_size()
    {
        let advice =
            format!("resized: touches line up at {}×{} ", calibrated.width, calibrated.height);
        Line::from(text::span(advice, theme::BAD)).right_aligned().render(hints, buffer);
    }
    if view.shows_help {
        draw_help(view.keys(), SYMBOLS, buffer);
    }
    drawn
}

fn status(view: &LiveView, recording: &ActiveRecording) -> Line<'static> {
    let gaps = match recording.gaps {
        0 => String::new(),
        gaps => format!("{} ", wording::count(gaps, "gap")),
    };
    Line::from(vec![
        text::span("● recording ", theme::BAD),
        text::span(format!("{} ", wording::count(recording.touches(), "touch")), theme::PLAIN),
        text::span(gaps, theme::CAUTION),
        text::span(format!("→ {} ", view.output), theme::FAINT),
    ])
}

/// The room for the layout, and that for the gestures.
fn divide(body: Rect, layout: Size) -> [Rect; 2] {
    let spare =
        body.width.saturating_sub(Viewport::columns_for(layout, body.height).saturating_add(2));
    if spare >= NARROWEST_LIST {
        let list = (body.width / 2).clamp(NARROWEST_LIST, WIDEST_LIST).min(spare);
        body.layout(&Layout::horizontal([Constraint::Fill(1), Constraint::Length(list)]))
    } else {
        body.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]))
    }
}

fn draw_calibration(
    view: &LiveView,
    calibration: &Calibration,
    body: Rect,
    buffer: &mut Buffer,
) -> Drawn {
    // The marks lie in the corners of the terminal and not of the layout, which may be narrow: the
    // further apart they are, the less a finger's error counts.
    let corners = body.inner(MARK_INSET);
    let marks = [corners.as_position(), Position::new(corners.right() - 1, corners.bottom() - 1)];
    let step = calibration.step();
    let headline = match (calibration.missed, step) {
        (true, _) => "Those touches were too close together. Touch the first mark again.",
        (false, 0) => "Touch the middle of the first mark, at the top left.",
        (false, _) => "Touch the middle of the second mark, at the bottom right.",
    };
    let advice = "The two marks tell where this window lies on the touchscreen.\nDo not move or resize it afterwards.";
    chrome::notice(headline, advice, body, buffer);
    let Position { x, y } = marks[step];
    for (row, line) in (y - 1..).zip(["╭──┴──╮", "┤  ✚  ├", "╰──┬──╯"])
    {
        buffer.set_string(x - 3, row, line, theme::FINGER);
    }
    let viewport = Viewport::fit(view.size, divide(body, view.size)[0]);
    let marks = (!view.shows_help).then(|| marks.map(|mark| viewport.point_at(mark)));
    Drawn { viewport, marks, changes_at: None }
}

fn draw_take(
    view: &LiveView,
    recording: &ActiveRecording,
    body: Rect,
    buffer: &mut Buffer,
) -> Drawn {
    let (dispatch, next_change) = recording.at(view.now);
    let size = match view.finger {
        FingerSource::Mouse(_) => dispatch.screen().size(),
        // Calibration holds for one scale, also in a scene of another size.
        FingerSource::Device(..) => view.size,
    };
    let [room, beside] = divide(body, size);
    let viewport = Viewport::fit(size, room);
    let (marks, trails) = (dispatch.marks(), dispatch.trails());
    Canvas { marks: &marks, trails: &trails, ..Canvas::of(dispatch.screen()) }
        .draw(&viewport, buffer);

    let mut entries = dispatch.gestures().map(|it| entry(&view.wording, &dispatch, it));
    if beside.height > 1 {
        let inner = chrome::pane("Gestures", beside, buffer).inner(Margin::new(1, 0));
        draw_list(entries, invitation(view), inner, buffer);
    } else {
        let invite = || text::span(invitation(view), theme::FAINT).into();
        let line = entries.next().map_or_else(invite, |parts| Line::from(parts.to_vec()));
        let inner = beside.inner(Margin::new(1, 0));
        text::fit(line, inner.width).render(inner, buffer);
    }
    Drawn { viewport, marks: None, changes_at: next_change.map(|wait| view.now + wait) }
}

fn invitation(view: &LiveView) -> &'static str {
    match view.finger {
        FingerSource::Mouse(_) => "Click and drag on the layout: the mouse is the finger.",
        FingerSource::Device(..) => "Touch the layout.",
    }
}

/// When it began, what it was, and what it did.
fn entry(wording: &Wording, dispatch: &LiveDispatch, gesture: &Gesture) -> [Span<'static>; 3] {
    let what = if dispatch.is_held(gesture) {
        format!("touch on {}", wording.target(gesture.outcome.view()))
    } else {
        wording.gesture(gesture)
    };
    let acted = gesture.outcome.acts().next().is_some();
    [
        text::span(format!("{} ", wording::clock(gesture.time)), theme::FAINT),
        text::span(format!("{what} "), theme::PLAIN),
        text::span(
            wording.outcome(&gesture.outcome),
            if acted { theme::GOOD } else { theme::CAUTION },
        ),
    ]
}

fn draw_list(
    entries: impl Iterator<Item = [Span<'static>; 3]>,
    invitation: &str,
    area: Rect,
    buffer: &mut Buffer,
) {
    let wrapped =
        |lead, span: Span| text::wrap(lead, span.content.trim_end(), span.style, area.width);
    let lines = entries.flat_map(|[time, what, outcome]| {
        let indent = " ".repeat(time.width()).into();
        [wrapped(time, what), wrapped(indent, outcome)].concat()
    });
    let lines: Vec<_> = lines.take(area.height.into()).collect();
    if lines.is_empty() {
        chrome::notice("Nothing yet.", invitation, area, buffer);
    }
    Paragraph::new(lines).render(area, buffer);
}
