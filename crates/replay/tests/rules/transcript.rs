//! A trace in few words. A reason is its rule and who decided, or how the fingers fell short.

use touchtrace_dispatch_core::{Event, Id, Reason, Record, Value};

pub(crate) fn lines(trace: &[Record]) -> Vec<String> {
    let instants = trace.chunk_by(|a, b| a.time == b.time).filter_map(|instant| {
        let told: Vec<_> = instant.iter().filter_map(|record| tell(&record.event)).collect();
        (!told.is_empty()).then(|| format!("{}: {}", instant[0].time.0 / 1000, told.join("; ")))
    });
    instants.collect()
}

fn tell(event: &Event) -> Option<String> {
    let or_nothing = |id: Option<Id>| id.map_or("nothing", |id| id.as_str());
    let what = match *event {
        Event::Hit { view, .. } => format!("hit {}", or_nothing(view)),
        Event::Touch { responder, phase, .. } => format!("{responder} {phase}"),
        Event::Unhandled { .. } => "unhandled".to_owned(),
        Event::Delay { phase, .. } => format!("{phase} held"),
        Event::Drop { .. } => "dropped".to_owned(),
        Event::Wait { recognizer, .. } => format!("{recognizer} waits"),
        Event::Recognizer { recognizer, state, value, reason, .. } => match (value, reason) {
            (Value::Pan { translation: by, .. }, None | Some(Reason::Recognized(_))) => {
                format!("{recognizer} {state} {},{}", by.x, by.y)
            }
            (Value::Scale(number) | Value::Angle(number), None | Some(Reason::Recognized(_))) => {
                format!("{recognizer} {state} {number:.2}")
            }
            _ => format!("{recognizer} {state}"),
        },
        Event::Control { event, value: Some(value), primary: true, .. } => {
            format!("{event} {value}")
        }
        // A cancellation's reason is on the touch before it.
        Event::Control { event, .. } => return Some(event.to_string()),
        Event::Action { action, target: Some(target), .. } => {
            format!("action {action} to {target}")
        }
        Event::Action { action, .. } => format!("action {action}"),
        Event::Message { message, responder, .. } => {
            format!("{message} to {}", or_nothing(responder))
        }
        Event::Scroll { view, offset, .. } => format!("{view} at {:.0},{:.0}", offset.x, offset.y),
        Event::Highlight { view, on, .. } => format!("{view} {}", if on { "lit" } else { "unlit" }),
        Event::Select { view, .. } => format!("select {view}"),
        Event::Focus { view, .. } => format!("{view} focused"),
        Event::Resign { view, .. } => format!("{view} resigned"),
        Event::Change { change, .. } => match change.subject() {
            Some(subject) => format!("{} {subject}", change.verb()),
            None => change.verb().to_owned(),
        },
        Event::Decline { subject, .. } => format!("{subject} declines"),
        Event::Estimate { index, .. } => format!("estimate {index}"),
        Event::Update { index, receiver, .. } => format!("update {index} to {receiver}"),
        Event::GestureStart | Event::GestureEnd | Event::Lift { .. } => return None,
        Event::Receive { .. } | Event::DelayEnd { .. } => return None,
        _ => panic!("{event:?} needs words"),
    };
    Some(match event.reason() {
        None | Some(Reason::Recognized(_)) => what,
        Some(Reason::FellShort { shortfall, .. }) => {
            format!("{what} ({})", format!("{shortfall:?}").split(' ').next()?)
        }
        Some(reason) => match reason.decider() {
            Some(decider) => format!("{what} ({} {decider})", reason.rule()),
            None => format!("{what} ({})", reason.rule()),
        },
    })
}
