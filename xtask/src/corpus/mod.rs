//! `cargo xtask corpus`: holds the program to the tables of a folder of real files.

mod layouts;
mod recordings;
mod replays;

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::Context;

use crate::tally::Tally;
use crate::workspace::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder with recordings/expected.tsv, layouts/SOURCES.tsv and layouts/probes.tsv
    folder: PathBuf,
    /// Check only this part
    #[arg(long)]
    only: Option<Part>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    Recordings,
    Layouts,
    Replays,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let mut corpus = Corpus {
        folder: std::path::absolute(args.folder)?,
        program: workspace::build_touchtrace(&workspace::shell()?, Profile::Dev)?,
        scratch: tempfile::tempdir()?,
        tally: Tally::default(),
    };
    let wanted = |part| args.only.is_none_or(|only| only == part);
    if wanted(Part::Recordings) {
        recordings::check(&mut corpus)?;
    }
    if wanted(Part::Layouts) {
        layouts::check(&mut corpus)?;
    }
    if wanted(Part::Replays) {
        replays::check(&mut corpus)?;
    }
    corpus.tally.finish()
}

struct Corpus {
    folder: PathBuf,
    program: PathBuf,
    scratch: tempfile::TempDir,
    tally: Tally,
}

/// A row of a table, by column name.
type Row = HashMap<String, String>;

impl Corpus {
    fn table(&self, name: impl AsRef<Path>) -> anyhow::Result<Vec<Row>> {
        let path = self.folder.join(name);
        let text = std::fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        let mut rows = text.lines().map(|line| line.split('\t').map(str::to_owned));
        let columns: Vec<_> = rows.next().context("the table is empty")?.collect();
        let padded = rows.map(|cells| cells.chain(std::iter::repeat(String::new())));
        Ok(padded.map(|cells| columns.iter().cloned().zip(cells).collect()).collect())
    }

    fn touchtrace(&self, args: &[&dyn AsRef<OsStr>]) -> anyhow::Result<Output> {
        Ok(Command::new(&self.program).args(args).output()?)
    }

    /// What a command that must not end in an error prints.
    fn stdout(&self, args: &[&dyn AsRef<OsStr>]) -> anyhow::Result<String> {
        let output = self.touchtrace(args)?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        anyhow::ensure!(matches!(output.status.code(), Some(0 | 1)), "{}", complaint.trim());
        Ok(String::from_utf8(output.stdout)?)
    }
}
