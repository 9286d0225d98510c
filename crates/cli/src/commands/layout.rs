//! `touchtrace layout`.

use std::io::Write;
use std::path::PathBuf;

use super::Exit;
use crate::options::layouts::{LayoutOptions, Scope};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Layout TOML, a storyboard, a xib or a view dump; REV:path reads it from git
    layout: PathBuf,
    #[command(flatten)]
    options: LayoutOptions,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace layout Main.storyboard --scene Checkout > checkout.toml
  touchtrace layout HEAD~1:Main.storyboard --assumptions
  touchtrace layout window_dump.xml --density 420";

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let document = args.options.open(&args.layout, Scope::Whole)?;
    let mut out = terminal::data();
    out.write_all(document.to_toml().as_bytes())?;
    out.flush()?;
    Ok(Exit::Done)
}
