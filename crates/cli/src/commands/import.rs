//! `touchtrace import`.

use std::io::Write;

use serde_json::json;
use touchtrace_capture::Warning;
use touchtrace_replay::printable;
use touchtrace_replay::wording::count;

use crate::exit::Exit;
use crate::options::conversion::Conversion;
use crate::options::{recordings, remarks};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Print the counts as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    conversion: Conversion,
}

const EXAMPLES: &str = "\
Every command reads logs as they are. An archive is smaller and faster, and keeps the axis ranges.

Examples:
  touchtrace import monday.evemu -o monday.touch
  adb shell getevent -lt | touchtrace import - --axes 1080x2400 -o phone.touch
  touchtrace import damaged.touch -o repaired.touch";

pub(super) fn run(Args { json, conversion }: Args) -> anyhow::Result<Exit> {
    let Conversion { output, force, .. } = &conversion;
    anyhow::ensure!(!conversion.writes_to_stdout(), "an archive is a file; give -o a name for it");
    let (recording, (totals, warnings)) = conversion
        .run("importing", |recording, report| recording.import(output, *force, report))?;
    remarks::warn(recording.path(), &warnings);
    recordings::note_why_not_replayable(&recording);

    let damaged = warnings.iter().any(Warning::is_damage);
    let output = output.to_string_lossy();
    if json {
        terminal::json(&json!({
            "output": output,
            "format": recording.format().to_string(),
            "events": totals.events,
            "frames": totals.frames,
            "touches": totals.touches,
            "damaged": damaged,
        }))?;
    } else {
        let counts =
            [(totals.events, "event"), (totals.frames, "frame"), (totals.touches, "touch")];
        let counts = counts.map(|(number, noun)| count(number, noun)).join(", ");
        let repair = if damaged { " (repaired: it holds all that was whole)" } else { "" };
        let mut out = terminal::report();
        writeln!(out, "{}: {counts}{repair}", printable(&output))?;
        out.flush()?;
    }
    Ok(Exit::Done)
}
