//! The current gesture over time, with a lane for each touch, recognizer and responder.

use ratatui::layout::Rect;
use ratatui::text::Line;
use touchtrace_dispatch_core::{Id, Micros, TouchId};
use touchtrace_replay::is_scroll_pan;
use touchtrace_replay::wording::{clock, duration};

use super::Scene;
use crate::inspect::Target;
use crate::trace::{Meaning, Moment, Participant, classify};
use crate::{chrome, text, theme};

/// A longer gesture is shown in stretches of this length.
const LONGEST_SPAN: Micros = Micros::from_millis(4000);
const SHORTEST_SPAN: Micros = Micros::from_millis(50);

/// Lanes stand in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Owner {
    Finger(TouchId),
    Recognizer(Id),
    Responder(Id),
}

struct Lane {
    owner: Owner,
    /// The most remarkable thing in each column. Empty until there is one.
    cells: Vec<Meaning>,
    /// The participants in play, each with the column it was last drawn in, and as what.
    open: Vec<(Participant, usize, Meaning)>,
}

/// The time that the columns stand for.
#[derive(Clone, Copy)]
struct Scale {
    start: Micros,
    span: Micros,
    columns: usize,
}

pub(in crate::inspect) struct Timeline {
    lanes: Vec<Lane>,
    scale: Scale,
    label_width: u16,
}

impl Timeline {
    pub(in crate::inspect) fn of(scene: &Scene<'_>, width: u16) -> Self {
        let label_width = (width / 4).min(24);
        let scale = Scale::around(scene.moment, usize::from(width - label_width - 1));
        Self { lanes: lanes(scene, scale), scale, label_width }
    }

    /// The rows it would need to show every lane.
    pub(in crate::inspect) fn height(&self) -> u16 {
        (self.lanes.len() + 1).try_into().unwrap_or(u16::MAX)
    }

    pub(in crate::inspect) fn draw(self, scene: &mut Scene<'_>, area: Rect) {
        let Self { lanes, scale, label_width } = self;
        let title = vec![
            text::span("Timeline", theme::STRONG),
            text::span(
                format!(" {} from {}", duration(scale.span), clock(scale.start)),
                theme::FAINT,
            ),
        ];
        let room = chrome::ruled(title.into(), area, scene.buffer);

        let entry = &scene.moment.entry;
        let current = entry
            .event
            .as_ref()
            .and_then(classify)
            .map(|(participant, _)| owner(scene, participant));
        let chosen = lanes.iter().position(|lane| Some(lane.owner) == current);
        let shown = chrome::rows_around(chosen.unwrap_or(lanes.len()), lanes.len(), room);
        chrome::scroll_hint(shown.start, lanes.len() - shown.len(), area, scene.buffer);

        let now = scale.column(scene.inspector.position.playing.unwrap_or(entry.time));
        let lines = shown.map(|at| line(scene, &lanes[at], Some(at) == chosen, label_width, now));
        chrome::lines(lines.collect::<Vec<_>>(), room, scene.buffer);
        for (column, cells) in room.columns().skip(usize::from(label_width) + 1).enumerate() {
            scene.targets.add(cells, Target::Time(scale.time(column)));
        }
    }
}

fn line(
    scene: &Scene<'_>,
    lane: &Lane,
    is_current: bool,
    label_width: u16,
    now: usize,
) -> Line<'static> {
    let wording = scene.wording();
    let label = match lane.owner {
        Owner::Finger(touch) => format!("touch {}", touch.0),
        Owner::Recognizer(id) if is_scroll_pan(&scene.inspector.position.tree, id) => {
            wording.subject(id)
        }
        Owner::Recognizer(id) | Owner::Responder(id) => wording.label(id),
    };
    let style = if is_current { theme::STRONG } else { theme::FAINT };
    let cells = lane.cells.iter().enumerate().map(|(column, &meaning)| {
        let (symbol, style) = theme::meaning(meaning);
        let style = match lane.owner {
            Owner::Finger(_) if meaning != Meaning::Cancelled => theme::FINGER,
            _ => style,
        };
        text::span(symbol, if column == now { style.patch(theme::SELECTED) } else { style })
    });
    [text::column(label, label_width, style), " ".into()].into_iter().chain(cells).collect()
}

fn owner(scene: &Scene<'_>, participant: Participant) -> Owner {
    match participant {
        Participant::Finger(touch) => Owner::Finger(touch),
        Participant::Actor(id) | Participant::Recognizer(id)
            if scene.inspector.position.tree.recognizer(id).is_some() =>
        {
            Owner::Recognizer(id)
        }
        Participant::Actor(id) | Participant::Recognizer(id) | Participant::Responder(id, _) => {
            Owner::Responder(id)
        }
    }
}

fn lanes(scene: &Scene<'_>, scale: Scale) -> Vec<Lane> {
    let moment = scene.moment;
    let opening = moment.pages[0].opening().last_events.iter().filter(|it| it.meaning.lasts());
    let opening = opening.map(|it| (it.record.time, (it.participant, it.meaning)));
    let turns =
        moment.nearby().filter_map(|(_, it)| Some((it.time, classify(it.event.as_ref()?)?)));

    let mut lanes: Vec<Lane> = Vec::new();
    for (time, (participant, meaning)) in
        opening.chain(turns).filter(|it| it.0 <= scale.start + scale.span)
    {
        let owner = owner(scene, participant);
        let at = lanes.iter().position(|lane| lane.owner == owner).unwrap_or_else(|| {
            lanes.push(Lane { owner, cells: Vec::new(), open: Vec::new() });
            lanes.len() - 1
        });
        lanes[at].turn(participant, meaning, (time >= scale.start).then(|| scale.column(time)));
        if lanes[at].is_blank() {
            lanes.swap_remove(at);
        }
    }
    for lane in &mut lanes {
        for (_, from, meaning) in std::mem::take(&mut lane.open) {
            lane.paint(from..scale.columns, meaning);
        }
        lane.cells.resize(scale.columns, Meaning::Aside);
    }
    lanes.sort_by_key(|lane| lane.owner);
    lanes
}

impl Lane {
    /// `column` is `None` before the first.
    fn turn(&mut self, participant: Participant, mut meaning: Meaning, column: Option<usize>) {
        if let Some(at) = self.open.iter().position(|open| open.0 == participant) {
            let (_, from, before) = self.open.swap_remove(at);
            self.paint(from..column.unwrap_or(0), before);
            if meaning == Meaning::Watching {
                meaning = before;
            }
        }
        if let Some(column) = column {
            self.paint(column..column + 1, meaning);
        }
        if meaning.lasts() {
            let lasting = if meaning == Meaning::Began { Meaning::Continued } else { meaning };
            self.open.push((participant, column.unwrap_or(0), lasting));
        }
    }

    fn paint(&mut self, columns: std::ops::Range<usize>, meaning: Meaning) {
        if !columns.is_empty() && self.cells.len() < columns.end {
            self.cells.resize(columns.end, Meaning::Aside);
        }
        for cell in self.cells.get_mut(columns).into_iter().flatten() {
            *cell = meaning.max(*cell);
        }
    }

    fn is_blank(&self) -> bool {
        self.open.is_empty() && self.cells.is_empty()
    }
}

impl Scale {
    /// The part of the current gesture that is at hand, or the stretch of it that holds the
    /// present.
    fn around(moment: &Moment, columns: usize) -> Self {
        let now = moment.entry.time;
        let own = moment
            .nearby()
            .filter(|(_, it)| it.gesture == moment.entry.gesture && it.event.is_some());
        let mut times = own.map(|(_, entry)| entry.time);
        let first = times.next().unwrap_or(now).min(now);
        let last = times.next_back().unwrap_or(now).max(now);
        let stretch = now - Micros((now - first).0 % LONGEST_SPAN.0);
        let start = stretch.min(last - LONGEST_SPAN).max(first);
        Self { start, span: (last - start).clamp(SHORTEST_SPAN, LONGEST_SPAN), columns }
    }

    fn column(self, time: Micros) -> usize {
        let share = (time - self.start).0 as f64 / self.span.0 as f64;
        ((share * self.columns as f64) as usize).min(self.columns - 1)
    }

    fn time(self, column: usize) -> Micros {
        self.start + Micros(self.span.0 * column as u64 / self.columns as u64)
    }
}
