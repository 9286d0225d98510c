//! `touchtrace layout`.

use std::io::Write;
use std::path::PathBuf;

use touchtrace_layout::to_toml;
use touchtrace_web::Page;

use crate::exit::Exit;
use crate::options::layouts::{LayoutOptions, Scope};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Layout TOML, a storyboard, a xib, a view dump or a web page; REV:path reads it from git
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
    let text = if Page::is_named_by(&args.layout) {
        let session = args.options.start_browser(&[&args.layout])?;
        to_toml(&session.browser.layout(&session.pages[0])?)
    } else {
        args.options.open(&args.layout, Scope::Whole)?.to_toml()
    };
    let mut out = terminal::data();
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(Exit::Done)
}
