//! `touchtrace inspect`.

use std::path::PathBuf;

use super::Exit;
use crate::options::layouts::LayoutOptions;
use crate::options::replaying::Replaying;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// TOML, a storyboard, a xib or a view dump; also as REV:path
    layout: PathBuf,
    /// Archives, logs, gesture scripts, or folders of them
    #[arg(value_name = "RECORDING", required = true)]
    recordings: Vec<PathBuf>,
    #[command(flatten)]
    layouts: LayoutOptions,
    #[command(flatten)]
    replaying: Replaying,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace inspect after.toml recordings
  touchtrace inspect Main.storyboard monday.touch --scene Checkout

Press ? for the keys, and q to quit.";

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    terminal::require_screen("inspect", "replay")?;
    args.replaying.start_threads()?;
    let document = args.layouts.open(&args.layout)?;
    let sources = args.replaying.open(&args.recordings, document.tree())?;

    let flaws = touchtrace_tui::inspect(document.name(), document.tree(), &sources.all)?;
    flaws.warnings.iter().for_each(terminal::warning);
    flaws.errors.iter().for_each(terminal::error);
    Ok(if sources.failed || !flaws.errors.is_empty() { Exit::Error } else { Exit::Done })
}
