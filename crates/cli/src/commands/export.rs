//! `touchtrace export`.

use std::io::{self, BufWriter};
use std::path::Path;

use touchtrace_capture::Space;

use crate::exit::Exit;
use crate::options::conversion::Conversion;
use crate::options::{recordings, remarks};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    conversion: Conversion,
}

const EXAMPLES: &str = "\
The text is for evemu-device and evemu-play, or for a bug report. With `-o -` it goes to stdout.

Examples:
  touchtrace export monday.touch -o monday.evemu
  touchtrace export phone.txt --description getevent-p.txt -o phone.evemu
  touchtrace export monday.touch -o - | less";

pub(super) fn run(Args { conversion }: Args) -> anyhow::Result<Exit> {
    let (recording, warnings) = conversion.run("exporting", |recording, report| {
        if conversion.writes_to_stdout() {
            let out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
            recording.export_into(out, Path::new("standard output"), |_| Ok(()))
        } else {
            recording.export(&conversion.output, conversion.force, report)
        }
    })?;
    remarks::warn(recording.path(), &warnings);
    recordings::note_why_not_replayable(&recording);
    if let Ok(Space::Placed(_)) = recording.space() {
        terminal::note("evemu text cannot say where the layout was drawn; keep the archive too");
    }
    Ok(Exit::Done)
}
