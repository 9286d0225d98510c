//! Writes the workloads that the peers are measured on.

use std::path::PathBuf;

use clap::Parser;
use touchtrace_benches::workload::layouts::{self, Grid};
use touchtrace_benches::workload::{Folder, panel, touches};

#[derive(Parser)]
enum Command {
    /// Write the layouts and recordings that the peers are measured on
    Workloads { folder: PathBuf },
}

fn main() -> anyhow::Result<()> {
    let Command::Workloads { folder } = Command::parse();
    let folder = Folder::at(&folder)?;
    folder.layout("grid", &Grid::USUAL.layout())?;
    folder.layout("grid-recognizers", &layouts::with_recognizers(Grid::USUAL.layout()))?;
    folder.layout("siblings-100", &layouts::siblings(10))?;
    folder.layout("siblings-10000", &layouts::siblings(100))?;
    folder.archive("million-frames", touches::seeded(1, 1_000_000 / touches::FRAMES))?;
    folder.log("million-events", touches::seeded(1, 1_000_000 / panel::EVENTS_PER_TOUCH))?;
    Ok(())
}
