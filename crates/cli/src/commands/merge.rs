//! `touchtrace merge`.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde::Deserialize;
use touchtrace_layout::{Document, TextFile};
use touchtrace_replay::fuzz::{Refusal, Report, merge};

use super::fuzz_output::FuzzOutput;
use crate::exit::Exit;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// What `fuzz --shard I/N --json` printed, for every I, in any order; a file may hold several
    #[arg(value_name = "REPORT", required = true)]
    reports: Vec<PathBuf>,
    #[command(flatten)]
    output: FuzzOutput,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace merge shard-1.json shard-2.json
  touchtrace merge shard-1.json shard-2.json --out findings --min-margin 4

Exit status: 0 done, 1 --min-margin is missed or an invariant failed, 2 an error.";

pub(super) fn run(Args { reports, output }: Args) -> anyhow::Result<Exit> {
    let shards = reports.iter().map(|path| read(path)).collect::<anyhow::Result<Vec<_>>>()?;
    let (report, layout) = merge(shards.into_iter().flatten().collect())?;
    let document =
        Document::parse(&format!("the layout in {}", reports[0].display()), layout.as_bytes())?;
    output.prepare()?;
    output.finish(&report, document.tree(), None)
}

/// Each report in a file, with the file's name. A job's log may have other lines around them.
fn read(path: &Path) -> anyhow::Result<Vec<(String, Report)>> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }

    let (name, file) = (path.display().to_string(), TextFile::open(path)?);
    let unreadable = || format!("{name} is not a whole report of `fuzz --shard I/N --json`");
    let (mut rest, mut reports) = (file.text().trim_start(), Vec::new());
    while !rest.is_empty() {
        let mut length = rest.find('\n').unwrap_or(rest.len());
        if rest.starts_with('{') {
            let mut objects = serde_json::Deserializer::from_str(rest).into_iter();
            let object = objects.next().with_context(unreadable)?;
            let Versioned { version } = object.with_context(unreadable)?;
            Refusal::of_version(&name, version).map_or(Ok(()), Err)?;
            length = objects.byte_offset();
            let report = serde_json::from_str(&rest[..length]).with_context(unreadable)?;
            reports.push((name.clone(), report));
        }
        rest = rest[length..].trim_start();
    }
    ensure!(!reports.is_empty(), unreadable());
    Ok(reports)
}
