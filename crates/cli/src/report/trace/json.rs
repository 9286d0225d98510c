//! A trace as one JSON object a line.

use std::io::{self, Write};

use serde::Serialize;
use touchtrace_dispatch_core::{Event, Id, Keyword, Point, Record, Screen, Value, Vec2, ViewTree};
use touchtrace_replay::Source;
use touchtrace_replay::wording::Wording;

use super::Printer;
use crate::terminal::EscapedJson;

pub(crate) struct JsonLines<W> {
    out: W,
    wording: Wording,
    names_recordings: bool,
    recording: Option<String>,
}

#[derive(Serialize)]
struct Line<'a> {
    t: f64,
    #[serde(flatten)]
    fields: Fields,
    #[serde(flatten)]
    decision: Option<Decision>,
    gesture: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    recording: Option<&'a str>,
}

#[derive(Serialize)]
struct Decision {
    reason: String,
    rule: &'static str,
    by: Option<Word>,
}

type Word = &'static str;

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
enum Fields {
    Hit {
        touch: u64,
        at: [f64; 2],
        view: Option<Word>,
        tap_count: u32,
    },
    Lift {
        touch: u64,
        at: [f64; 2],
        lost: Option<Word>,
    },
    Touch {
        touch: u64,
        responder: Word,
        phase: Word,
        at: [f64; 2],
    },
    Unhandled {
        touch: u64,
        view: Word,
    },
    Delay {
        touch: u64,
        view: Word,
        phase: Word,
    },
    Drop {
        touch: u64,
        view: Option<Word>,
    },
    Wait {
        recognizer: Word,
    },
    Recognizer {
        recognizer: Word,
        state: Word,
        #[serde(flatten)]
        measure: Option<Measure>,
    },
    Control {
        view: Word,
        control_event: Word,
        #[serde(skip_serializing_if = "Option::is_none")]
        value: Option<f64>,
    },
    Action {
        action: Word,
        sender: Word,
        target: Option<Word>,
    },
    Message {
        message: Word,
        responder: Option<Word>,
    },
    Scroll {
        view: Word,
        offset: [f64; 2],
    },
    Highlight {
        view: Word,
        on: bool,
    },
    Select {
        view: Word,
        table: Word,
    },
    Focus {
        view: Word,
    },
    Resign {
        view: Word,
    },
    Effect {
        effect: Word,
        id: Option<Word>,
    },
    Decline {
        id: Word,
    },
    Estimate {
        touch: u64,
        index: u64,
    },
    Update {
        touch: u64,
        index: u64,
        receiver: Word,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Measure {
    Location { at: [f64; 2] },
    Pan { translation: [f64; 2], velocity: [f64; 2] },
    Scale { scale: f64 },
    Angle { angle: f64 },
}

impl<W: Write> JsonLines<W> {
    pub(crate) fn new(tree: &ViewTree, out: W, names_recordings: bool) -> Self {
        Self { out, wording: Wording::new(tree), names_recordings, recording: None }
    }
}

impl<W: Write> Printer for JsonLines<W> {
    fn start(&mut self, source: &Source) -> io::Result<()> {
        self.recording = self.names_recordings.then(|| source.path().display().to_string());
        Ok(())
    }

    fn record(&mut self, record: &Record, _: &Screen) -> io::Result<()> {
        let Some(fields) = fields(record.event) else { return Ok(()) };
        let decision = record.event.reason().map(|reason| Decision {
            reason: self.wording.reason(reason),
            rule: reason.rule(),
            by: reason.decider().map(word),
        });
        let (t, gesture) = (record.time.seconds(), record.gesture.map(|gesture| gesture.0));
        let line = Line { t, fields, decision, gesture, recording: self.recording.as_deref() };
        serde_json::to_writer(EscapedJson(&mut self.out), &line)?;
        self.out.write_all(b"\n")
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn word(id: Id) -> Word {
    id.as_str()
}

fn xy(Point { x, y }: Point) -> [f64; 2] {
    [x, y]
}

/// `None` for the dispatcher's bookkeeping.
fn fields(event: Event) -> Option<Fields> {
    Some(match event {
        Event::Hit { touch, at, view, tap_count, .. } => {
            Fields::Hit { touch: touch.0, at: xy(at), view: view.map(word), tap_count }
        }
        Event::Lift { touch, at, lost, .. } => {
            Fields::Lift { touch: touch.0, at: xy(at), lost: lost.map(Keyword::keyword) }
        }
        Event::Touch { touch, responder, phase, at, .. } => Fields::Touch {
            touch: touch.0,
            responder: word(responder),
            phase: phase.keyword(),
            at: xy(at),
        },
        Event::Unhandled { touch, view, .. } => {
            Fields::Unhandled { touch: touch.0, view: word(view) }
        }
        Event::Delay { touch, view, phase, .. } => {
            Fields::Delay { touch: touch.0, view: word(view), phase: phase.keyword() }
        }
        Event::Drop { touch, view, .. } => Fields::Drop { touch: touch.0, view: view.map(word) },
        Event::Wait { recognizer, .. } => Fields::Wait { recognizer: word(recognizer) },
        Event::Recognizer { recognizer, state, value, .. } => {
            let (recognizer, state) = (word(recognizer), state.keyword());
            Fields::Recognizer { recognizer, state, measure: measure(value) }
        }
        Event::Control { view, event, value, .. } => {
            Fields::Control { view: word(view), control_event: event.keyword(), value }
        }
        Event::Action { action, sender, target, .. } => Fields::Action {
            action: action.as_str(),
            sender: word(sender),
            target: target.map(word),
        },
        Event::Message { message, responder, .. } => {
            Fields::Message { message: message.as_str(), responder: responder.map(word) }
        }
        Event::Scroll { view, offset, .. } => {
            Fields::Scroll { view: word(view), offset: xy(offset.to_point()) }
        }
        Event::Highlight { view, on, .. } => Fields::Highlight { view: word(view), on },
        Event::Select { view, table, .. } => {
            Fields::Select { view: word(view), table: word(table) }
        }
        Event::Focus { view, .. } => Fields::Focus { view: word(view) },
        Event::Resign { view, .. } => Fields::Resign { view: word(view) },
        Event::Change { change, .. } => {
            Fields::Effect { effect: change.verb(), id: change.subject().map(word) }
        }
        Event::Decline { subject, .. } => Fields::Decline { id: word(subject) },
        Event::Estimate { touch, index, .. } => Fields::Estimate { touch: touch.0, index },
        Event::Update { touch, index, receiver, .. } => {
            Fields::Update { touch: touch.0, index, receiver: word(receiver) }
        }
        _ => return None,
    })
}

fn measure(value: Value) -> Option<Measure> {
    Some(match value {
        Value::Location(at) => Measure::Location { at: xy(at) },
        Value::Pan { translation, velocity } => {
            let [translation, velocity] = [translation, velocity].map(Vec2::to_point).map(xy);
            Measure::Pan { translation, velocity }
        }
        Value::Scale(scale) => Measure::Scale { scale },
        Value::Angle(angle) => Measure::Angle { angle },
        _ => return None,
    })
}
