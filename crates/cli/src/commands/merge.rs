//! `touchtrace merge`.

use std::path::{Path, PathBuf};

use anyhow::Context;
use serde::Deserialize;
use touchtrace_layout::{Document, TextFile};
use touchtrace_replay::fuzz::{Refusal, Report, merge};

use super::Exit;
use crate::options::concluding::Concluding;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// What `fuzz --shard I/N --json` printed, for every I, in any order
    #[arg(value_name = "REPORT", required = true)]
    reports: Vec<PathBuf>,
    #[command(flatten)]
    concluding: Concluding,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace merge shard-1.json shard-2.json
  touchtrace merge shard-1.json shard-2.json --out findings --min-margin 4

Exit status: 0 done, 1 --min-margin is missed or an invariant failed, 2 an error.";

pub(super) fn run(Args { reports, concluding }: Args) -> anyhow::Result<Exit> {
    let shards = reports.iter().map(|path| Ok((path.display().to_string(), read(path)?)));
    let (report, layout) = merge(shards.collect::<anyhow::Result<_>>()?)?;
    let document =
        Document::parse(&format!("the layout in {}", reports[0].display()), layout.as_bytes())?;
    concluding.prepare()?;
    concluding.conclude(&report, document.tree(), None)
}

fn read(path: &Path) -> anyhow::Result<Report> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }

    let name = path.display().to_string();
    let file = TextFile::open(path)?;
    let unreadable = || format!("{name} is not a whole report of `fuzz --shard I/N --json`");
    let Versioned { version } = serde_json::from_str(file.text()).with_context(unreadable)?;
    Refusal::of_version(&name, version).map_or(Ok(()), Err)?;
    serde_json::from_str(file.text()).with_context(unreadable)
}
