//! The work that touchtrace and its peers share.

use std::path::PathBuf;

use touchtrace_benches::workload::layouts::{self, Grid};
use touchtrace_benches::workload::touches::{self, Touch};
use touchtrace_benches::workload::{Folder, panel};

/// The frames in the archive, and the events in the log.
pub(super) const MILLION: usize = 1_000_000;

pub(super) struct Files {
    pub(super) grid: PathBuf,
    pub(super) grid_with_recognizers: PathBuf,
    pub(super) grid_without_controls: PathBuf,
    pub(super) archive: PathBuf,
    pub(super) log: PathBuf,
}

impl Files {
    pub(super) fn write(folder: &Folder) -> anyhow::Result<Self> {
        let grid = Grid::USUAL.layout();
        Ok(Self {
            grid: folder.layout("grid", &grid)?,
            grid_without_controls: folder
                .layout("grid-plain", &layouts::without_controls(grid.clone()))?,
            grid_with_recognizers: folder
                .layout("grid-recognizers", &layouts::with_recognizers(grid))?,
            archive: folder.archive("million-frames", archived_touches())?,
            log: folder.log("million-events", touches_of_events(MILLION))?,
        })
    }
}

pub(super) fn archived_touches() -> impl Iterator<Item = Touch> {
    touches::seeded(1, MILLION / touches::FRAMES)
}

pub(super) fn touches_of_events(events: usize) -> impl Iterator<Item = Touch> {
    touches::seeded(1, events / panel::EVENTS_PER_TOUCH)
}
