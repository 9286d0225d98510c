//! What gestures did on a web page.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};
use touchtrace_dispatch_core::{Id, Point};
use touchtrace_replay::wording::{Wording, clock};
use touchtrace_replay::{Fact, printable};
use touchtrace_web::{ExplainedGesture, Replayed};

use crate::terminal::{EscapedJson, STRONG};

pub(crate) fn write_text(
    out: &mut impl Write,
    recording: &Path,
    replayed: &Replayed,
) -> io::Result<()> {
    let wording = Wording::new(&replayed.tree);
    writeln!(out, "{STRONG}{}{STRONG:#}", printable(&recording.to_string_lossy()))?;
    for ExplainedGesture { gesture, reason, .. } in &replayed.gestures {
        let (time, outcome) = (clock(gesture.time), wording.outcome(&gesture.outcome));
        // The line has just named what was hit.
        let outcome =
            outcome.replace(&format!(" on {}", wording.target(gesture.outcome.view())), "");
        writeln!(out, "{time}  {} {STRONG}{outcome}{STRONG:#}", wording.gesture(gesture))?;
        if let Some(reason) = reason {
            writeln!(out, "{:1$}it {2}", "", time.len() + 2, printable(reason))?;
        }
    }
    out.flush()
}

/// One object a line. All of a gesture have the time of its start.
pub(crate) fn write_json(
    out: &mut impl Write,
    recording: Option<&Path>,
    replayed: &Replayed,
) -> io::Result<()> {
    for told in &replayed.gestures {
        for mut line in told.gesture.outcome.facts().iter().filter_map(|&fact| event(fact, told)) {
            (line["t"], line["gesture"]) =
                (told.gesture.time.seconds().into(), told.gesture.id.0.into());
            if let Some(recording) = recording {
                line["recording"] = recording.to_string_lossy().into();
            }
            serde_json::to_writer(EscapedJson(&mut *out), &line)?;
            writeln!(out)?;
        }
    }
    out.flush()
}

fn event(
    fact: Fact,
    ExplainedGesture { gesture, reason, offsets }: &ExplainedGesture,
) -> Option<Value> {
    let touch = gesture.id.0;
    Some(match fact {
        Fact::Hit(view) => {
            json!({
                "event": "hit",
                "touch": touch,
                "at": gesture.at.map(|Point { x, y }| [x, y]),
                "view": view.as_ref().map(Id::as_str),
                "reason": reason,
            })
        }
        Fact::Raised { action, sender } => {
            json!({
                "event": "action",
                "action": action.as_str(),
                "sender": sender.as_str(),
                "target": null,
            })
        }
        Fact::Focused(view) => json!({ "event": "focus", "view": view.as_str() }),
        Fact::Scrolled(view) => {
            json!({
                "event": "scroll",
                "view": view.as_str(),
                "offset": offsets.iter().find(|it| it.0 == view)?.1,
            })
        }
        Fact::Cancelled(view) => {
            json!({
                "event": "touch",
                "touch": touch,
                "responder": view.as_str(),
                "phase": "cancelled",
                "reason": reason,
            })
        }
        _ => return None,
    })
}
