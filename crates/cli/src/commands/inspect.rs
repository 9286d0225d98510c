//! `touchtrace inspect`.

use touchtrace_tui::NextScreen;

use crate::exit::Exit;
use crate::options::inputs::Inputs;
use crate::options::layouts::Scope;
use crate::options::screens::ScreenCycle;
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
    let (document, sources) = args.inputs.open(Scope::Reachable)?;

    let cycle = ScreenCycle::new(&args.inputs.layouts.screen);
    let (first, recordings) = (document.clone(), sources.all.clone());
    let next_screen: NextScreen = Box::new(move || {
        let title = format!("{} {}", first.name(), cycle.advance());
        let solved =
            first.on_screen(cycle.current()).map_err(|error| error.message().to_owned())?;
        let sources = args.inputs.replaying.lay_over(&recordings, solved.tree());
        Ok((title, solved.tree().clone(), sources.map_err(|error| error.to_string())?))
    });
    let next_screen = document.is_solvable().then_some(next_screen);
    let flaws =
        touchtrace_tui::inspect(document.name(), document.tree(), &sources.all, next_screen)?;
    flaws.warnings.iter().for_each(terminal::warning);
    flaws.errors.iter().for_each(terminal::error);
    Ok(if sources.failed || !flaws.errors.is_empty() { Exit::Error } else { Exit::Done })
}
