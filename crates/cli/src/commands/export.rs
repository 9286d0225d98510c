//! `touchtrace export`.

use std::io::{self, BufWriter};
use std::path::Path;

use touchtrace_capture::Space;

use super::Exit;
use crate::options::converting::Converting;
use crate::options::reading;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    converting: Converting,
}

const EXAMPLES: &str = "\
The text is for evemu-device and evemu-play, or for a bug report. With `-o -` it goes to stdout.

Examples:
  touchtrace export monday.touch -o monday.evemu
  touchtrace export phone.txt --description getevent-p.txt -o phone.evemu
  touchtrace export monday.touch -o - | less";

pub(super) fn run(Args { converting }: Args) -> anyhow::Result<Exit> {
    let (recording, warnings) = converting.run("exporting", |recording, report| {
        if converting.writes_to_stdout() {
            let out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
            recording.export_into(out, Path::new("standard output"), |_| Ok(()))
        } else {
            recording.export(&converting.output, converting.force, report)
        }
    })?;
    reading::warn(recording.path(), &warnings);
    reading::note_why_not_replayable(&recording);
    if let Ok(Space::Placed(_)) = recording.space() {
        terminal::note("evemu text cannot say where the layout was drawn; keep the archive too");
    }
    Ok(Exit::Done)
}
