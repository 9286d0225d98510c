//! A trace for people: each gesture, what it came to, and the decisions on the way.

use std::collections::VecDeque;
use std::io::{self, Write};

use touchtrace_dispatch_core::{
    ControlEvent, Event, GestureId, Id, Micros, Miss, Phase, Point, Reason, Record, Screen,
    Shortfall, Sink, ViewTree,
};
use touchtrace_replay::wording::{Wording, clock, count, duration};
use touchtrace_replay::{
    Gesture, Outcomes, Shape, Source, is_movement, near_misses, printable, unreached,
};

use super::Printer;
use crate::terminal::{FAINT, STRONG};

/// A hand that rests on the glass makes one endless gesture. `--all` and `--json` tell all of it.
const MOST_LINES: usize = 20;

pub(crate) struct TextTrace<W> {
    out: W,
    wording: Wording,
    tells_all: bool,
    outcomes: Outcomes,
    /// The gestures under way, which end in this order.
    open: VecDeque<GestureText>,
    is_first: bool,
    place_of_missing_views: Option<Point>,
    /// When a run of gestures on missing views began, and how many it has so far.
    on_missing_views: Option<(Micros, usize)>,
}

struct GestureText {
    gesture: GestureId,
    /// Why a control under the first finger did not get it.
    near_miss: Option<String>,
    /// The same for anything else that could have acted, in case nothing does.
    unreached: Option<(Id, Miss)>,
    has_landed: bool,
    lines: Vec<(Micros, Event)>,
    left_out: usize,
}

impl<W: Write> TextTrace<W> {
    pub(crate) fn new(tree: &ViewTree, out: W, tells_all: bool) -> Self {
        let (outcomes, open) = Default::default();
        Self {
            out,
            wording: Wording::new(tree),
            tells_all,
            outcomes,
            open,
            is_first: true,
            place_of_missing_views: None,
            on_missing_views: None,
        }
    }

    fn note(&mut self, gesture: GestureId, record: &Record, screen: &Screen) {
        let Some(gesture_text) = self.open.iter_mut().rfind(|it| it.gesture == gesture) else {
            return;
        };
        if let Event::Hit { at, view, .. } = record.event
            && !std::mem::replace(&mut gesture_text.has_landed, true)
        {
            let hit = view.and_then(|view| screen.tree().view(view));
            if hit.is_none_or(|hit| !hit.kind.is_control()) {
                let miss = near_misses(screen, at).next();
                gesture_text.near_miss = miss.map(|(view, miss)| self.wording.miss(view, miss));
                if miss.is_none() {
                    gesture_text.unreached = unreached(screen, at);
                }
            }
            return;
        }
        let event = record.event;
        let is_told = match event {
            Event::Scroll { .. } => true,
            _ if self.tells_all => !is_movement(&event),
            _ => is_decision(&event),
        };
        if !is_told {
            return;
        }
        if let Some(earlier) = gesture_text
            .lines
            .iter()
            .rev()
            .take(2)
            .position(|(_, earlier)| supersedes(&event, earlier))
        {
            gesture_text.lines.remove(gesture_text.lines.len() - 1 - earlier);
        }
        if self.tells_all || gesture_text.lines.len() < MOST_LINES {
            gesture_text.lines.push((record.time, event));
        } else {
            gesture_text.left_out += usize::from(!is_movement(&event));
        }
    }

    fn tell(&mut self, gesture: &Gesture, gesture_text: GestureText) -> io::Result<()> {
        if gesture.at.is_some() && gesture.at == self.place_of_missing_views {
            self.on_missing_views.get_or_insert((gesture.time, 0)).1 += 1;
            return Ok(());
        }
        self.tell_of_missing_views()?;
        let Self { out, wording, .. } = self;
        let (time, outcome) = (clock(gesture.time), wording.outcome(&gesture.outcome));
        writeln!(out, "{time}  {} {STRONG}{outcome}{STRONG:#}", wording.gesture(gesture))?;
        let indent = time.len() + 2;
        let is_idle = !gesture.outcome.has_acted() && gesture.shape != Shape::Drag;
        let unreached =
            gesture_text.unreached.filter(|_| is_idle).map(|(view, miss)| wording.miss(view, miss));
        if let Some(miss) = gesture_text.near_miss.or(unreached) {
            writeln!(out, "{:indent$}it {miss}", "")?;
        }
        for (time, event) in gesture_text.lines {
            let after =
                format!("+{}", duration(Micros::from_millis((time - gesture.time).0 / 1000)));
            writeln!(out, "{:indent$}{FAINT}{after:<8}{FAINT:#} {}", "", wording.event(&event))?;
        }
        if gesture_text.left_out > 0 {
            let more = count(gesture_text.left_out, "more decision");
            writeln!(out, "{:indent$}{FAINT}and {more} (--all){FAINT:#}", "")?;
        }
        Ok(())
    }

    fn tell_of_missing_views(&mut self) -> io::Result<()> {
        let Some((time, gestures)) = self.on_missing_views.take() else { return Ok(()) };
        let (time, gestures) = (clock(time), count(gestures, "gesture"));
        writeln!(self.out, "{time}  {FAINT}{gestures} aimed at what is not on the screen{FAINT:#}")
    }
}

/// Whether `event` says all that an `earlier` one did, as when a slider reports with every move.
fn supersedes(event: &Event, earlier: &Event) -> bool {
    use ControlEvent::ValueChanged;
    match (*earlier, *event) {
        (
            Event::Control { view, event: ValueChanged, .. },
            Event::Control { view: same, event: ValueChanged, .. },
        )
        | (Event::Scroll { view, .. }, Event::Scroll { view: same, .. }) => view == same,
        (Event::Action { .. }, _) => earlier == event,
        (_, Event::Touch { .. } | Event::Drop { .. }) => match event.reason() {
            Some(Reason::CancelsTouches(win) | Reason::DiscardsDelayed(win)) => {
                earlier.reason() == Some(Reason::Recognized(win))
            }
            _ => false,
        },
        _ => false,
    }
}

/// Whether an event tells more than the gesture's own line does.
fn is_decision(event: &Event) -> bool {
    match event {
        Event::Control { .. } | Event::Delay { phase: Phase::Ended, .. } => false,
        Event::Hit { .. } | Event::Change { .. } => true,
        _ => match event.reason() {
            // Nobody meant an edge pan that far from the edge.
            Some(Reason::FellShort {
                shortfall: Shortfall::NotAtEdge { distance, zone }, ..
            }) => distance < 2.0 * zone,
            reason => reason.is_some(),
        },
    }
}

impl<W: Write> Printer for TextTrace<W> {
    fn start(&mut self, source: &Source) -> io::Result<()> {
        self.tell_of_missing_views()?;
        self.place_of_missing_views = source.place_of_missing_views();
        (self.outcomes, self.open) = Default::default();
        let gap = if std::mem::take(&mut self.is_first) { "" } else { "\n" };
        writeln!(self.out, "{gap}{STRONG}{}{STRONG:#}", printable(&source.path().to_string_lossy()))
    }

    fn record(&mut self, record: &Record, screen: &Screen) -> io::Result<()> {
        self.outcomes.record(*record);
        match (record.gesture, record.event) {
            (None, event) => {
                self.tell_of_missing_views()?;
                return writeln!(
                    self.out,
                    "{}  {}",
                    clock(record.time),
                    self.wording.event(&event)
                );
            }
            (Some(gesture), Event::GestureStart) => {
                let (near_miss, unreached, has_landed, lines, left_out) = Default::default();
                self.open.push_back(GestureText {
                    gesture,
                    near_miss,
                    unreached,
                    has_landed,
                    lines,
                    left_out,
                });
            }
            (Some(_), Event::GestureEnd) => {
                let ended = self.outcomes.drain().next();
                if let Some((gesture, gesture_text)) = ended.zip(self.open.pop_front()) {
                    return self.tell(&gesture, gesture_text);
                }
            }
            (Some(gesture), _) => self.note(gesture, record, screen),
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.tell_of_missing_views()?;
        self.out.flush()
    }
}
