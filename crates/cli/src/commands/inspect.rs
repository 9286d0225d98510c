//! `touchtrace inspect`.

use super::Exit;
use crate::options::inputs::Inputs;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace inspect after.toml recordings
  touchtrace inspect Main.storyboard monday.touch --scene Checkout

Press ? for the keys, and q to quit.";

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    terminal::require_screen("inspect", "replay")?;
    let (document, sources) = args.inputs.open()?;

    let flaws = touchtrace_tui::inspect(document.name(), document.tree(), &sources.all)?;
    flaws.warnings.iter().for_each(terminal::warning);
    flaws.errors.iter().for_each(terminal::error);
    Ok(if sources.failed || !flaws.errors.is_empty() { Exit::Error } else { Exit::Done })
}
