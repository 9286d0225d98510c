//! `touchtrace replay`.

use std::io::Write;

use serde_json::json;
use touchtrace_dispatch_core::ViewTree;
use touchtrace_replay::wording::count;
use touchtrace_replay::{Summary, printable};
use touchtrace_web::Page;

use crate::exit::Exit;
use crate::options::inputs::Inputs;
use crate::options::layouts::Scope;
use crate::options::replay::Sources;
use crate::report::page;
use crate::report::trace::{self, JsonLines, TextTrace};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Print only the totals
    #[arg(long)]
    summary: bool,
    /// Show every event but movement, not only the decisions
    #[arg(long, conflicts_with_all = ["summary", "json"])]
    all: bool,
    /// Print one JSON object for each event, or one for the totals
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace replay after.toml recordings/checkout.touch
  touchtrace replay after.toml recordings --summary
  echo 'tap 195 790' | touchtrace replay after.toml - --json";

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    if Page::is_named_by(&args.inputs.layout) {
        return run_on_page(&args);
    }
    let (document, sources) = args.inputs.open(Scope::Reachable)?;
    let tree = document.tree();
    let (gestures, readings) = if args.summary {
        summarize(tree, &sources, args.json)?
    } else if args.json {
        let names_recordings = sources.all.len() > 1 || args.inputs.recordings[0].is_dir();
        trace::print(tree, &sources, JsonLines::new(tree, terminal::data(), names_recordings))?
    } else {
        trace::print(tree, &sources, TextTrace::new(tree, terminal::report(), args.all))?
    };
    Ok(finish(&sources, (gestures, readings)))
}

fn run_on_page(args: &Args) -> anyhow::Result<Exit> {
    let Inputs { layout, recordings, layouts, replaying } = &args.inputs;
    anyhow::ensure!(!(args.all || args.summary), "--all and --summary do not apply to a web page");
    replaying.start_threads()?;
    let (session, sources) = layouts.start_browser_for(&[layout], replaying, recordings)?;
    let (replays, names_recordings) =
        (session.replay(&sources.all)?, sources.all.len() > 1 || recordings[0].is_dir());
    for (source, replayed) in sources.all.iter().zip(&replays) {
        match args.json {
            true => page::write_json(
                &mut terminal::data(),
                names_recordings.then(|| source.path()),
                replayed,
            )?,
            false => page::write_text(&mut terminal::report(), source.path(), replayed)?,
        }
    }
    let gestures = replays.iter().map(|it| it.gestures.len() as u64).sum();
    Ok(finish(&sources, (gestures, replays.into_iter().map(|it| it.reading).collect())))
}

fn finish(sources: &Sources, (gestures, readings): trace::Read) -> Exit {
    if !sources.remark_on(&readings) {
        return Exit::Error;
    }
    if gestures == 0 {
        terminal::warning("no gesture was replayed: the recordings hold no touch");
    }
    Exit::Done
}

fn summarize(tree: &ViewTree, sources: &Sources, as_json: bool) -> anyhow::Result<trace::Read> {
    let bar = sources.progress();
    let (summary, readings) = Summary::of_all(tree, &sources.all, &|bytes| bar.inc(bytes));
    drop(bar);
    let Summary { frames, touches, gestures, .. } = summary;
    let (recordings, actions) = (readings.iter().flatten().count(), summary.actions());
    if recordings == 0 {
        return Ok((0, readings));
    }
    if as_json {
        let totals = json!({
            "frames": frames, "touches": touches, "gestures": gestures, "actions": actions
        });
        terminal::json(&totals)?;
        return Ok((gestures, readings));
    }
    let mut out = terminal::report();
    let totals = [(gestures, "gesture"), (touches, "touch"), (frames, "frame")];
    let totals = totals.map(|(number, noun)| count(number, noun)).join(", ");
    writeln!(out, "{}: {totals}", count(recordings, "recording"))?;
    let mut actions: Vec<_> = actions.into_iter().collect();
    actions.sort_by_key(|&(_, fired)| std::cmp::Reverse(fired));
    let width = actions.first().map_or(0, |(_, most)| most.to_string().len());
    for (action, fired) in &actions {
        writeln!(out, "  {fired:>width$}  {}", printable(action))?;
    }
    if actions.is_empty() {
        writeln!(out, "no action fired")?;
    }
    out.flush()?;
    Ok((gestures, readings))
}
