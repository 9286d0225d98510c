//! What a run measured, and the file that keeps it.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Context;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Baseline {
    /// The compiler and its target. Instruction counts from two of these cannot be compared.
    pub(super) toolchain: String,
    pub(super) rows: Vec<Row>,
}

/// One benchmark.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Row {
    pub(super) name: String,
    /// A checksum of what came of the work.
    pub(super) outcome: String,
    #[serde(default)]
    pub(super) instructions: u64,
    /// How many of `unit` the work was.
    pub(super) count: u64,
    pub(super) unit: String,
    /// Whether it promises the same memory for a longer recording.
    pub(super) streams: bool,
    /// At its peak, in bytes.
    pub(super) heap: u64,
    pub(super) allocations: u64,
    /// Not kept, since it holds only for one machine at one moment.
    #[serde(skip)]
    pub(super) seconds: Option<f64>,
    /// The folder of its Callgrind output.
    #[serde(skip)]
    pub(super) profile: PathBuf,
}

impl Baseline {
    pub(super) fn read(path: &Path) -> anyhow::Result<Self> {
        let read = || anyhow::Ok(serde_json::from_slice(&fs::read(path)?)?);
        read().with_context(|| {
            format!("no baseline in {}; make one with --save, or use --against REV", path.display())
        })
    }

    /// A row on each line, so that a change reads well in git.
    pub(super) fn write(&self, path: &Path) -> anyhow::Result<()> {
        let toolchain = serde_json::to_string(&self.toolchain)?;
        let rows: Vec<_> = self.rows.iter().map(serde_json::to_string).collect::<Result<_, _>>()?;
        let write = || {
            let path = std::path::absolute(path)?;
            let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
            writeln!(draft, "{{\"toolchain\":{toolchain},\"rows\":[\n{}\n]}}", rows.join(",\n"))?;
            anyhow::Ok(draft.persist(path).map(drop)?)
        };
        write().with_context(|| format!("cannot write {}", path.display()))
    }

    pub(super) fn row(&self, name: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.name == name)
    }

    /// With the rows of a partial run in place of its own.
    pub(super) fn updated(mut self, run: Self) -> anyhow::Result<Self> {
        anyhow::ensure!(
            self.toolchain == run.toolchain,
            "the baseline is from {}; save all of it, without --quick or --only",
            self.toolchain
        );
        for new in run.rows {
            match self.rows.iter_mut().find(|old| old.name == new.name) {
                Some(old) => *old = new,
                None => self.rows.push(new),
            }
        }
        Ok(self)
    }
}
