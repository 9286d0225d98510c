//! Which jobs run on which files.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{env, fs};

use anyhow::Context;
use serde::{Deserialize, Serialize};
use touchtrace_capture::{Format, Options, Recording};
use walkdir::WalkDir;

use crate::job::{Inputs, Job, Work};
use crate::workload::layouts::{self, Grid};
use crate::workload::{Folder, touches};

/// The environment variable that names the plan for a measuring program.
pub const VARIABLE: &str = "TOUCHTRACE_BENCH_PLAN";

/// About a quarter of an hour of steady use.
const USUAL_TOUCHES: usize = 1000;

/// A job with its files.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Benchmark {
    /// That of the usual size, followed by `/10x-events` or `/10x-views` for a larger one.
    pub name: String,
    /// What to do.
    pub job: Job,
    /// What to do it to.
    pub inputs: Inputs,
}

impl Benchmark {
    /// Does all that is not to be measured.
    pub fn prepare(&self) -> anyhow::Result<Work> {
        self.job.prepare(&self.inputs).with_context(|| format!("cannot prepare {}", self.name))
    }
}

/// Every job on synthetic files, at the usual size and at ten times that. A `quick` plan leaves out
/// the larger sizes of the jobs that search.
pub fn seeded(folder: &Folder, quick: bool) -> anyhow::Result<Vec<Benchmark>> {
    let touches = |scale| touches::seeded(1, USUAL_TOUCHES * scale);
    let archives = [folder.archive("usual", touches(1))?, folder.archive("long", touches(10))?];
    let logs = [folder.log("usual", touches(1))?, folder.log("long", touches(10))?];
    let both_sizes = |name: &str, dress: fn(_) -> _| -> anyhow::Result<_> {
        let usual = folder.layout(name, &dress(Grid::USUAL.layout()))?;
        Ok([usual, folder.layout(&format!("large-{name}"), &dress(Grid::TENFOLD.layout()))?])
    };
    let grids = both_sizes("grid", |layout| layout)?;
    let watched_grids = both_sizes("grid-recognizers", layouts::with_recognizers)?;

    let mut plan = Vec::new();
    let mut add = |name: String, job, layout: &PathBuf, recording: &PathBuf| {
        let inputs = Inputs { layout: layout.clone(), recordings: vec![recording.clone()] };
        plan.push(Benchmark { name, job, inputs });
    };
    for job in Job::ALL {
        let [usual, long] = if job == Job::Import { &logs } else { &archives };
        let plain = (job.to_string(), &grids);
        let watched = matches!(job, Job::Dispatch | Job::Replay)
            .then(|| (format!("{job}-recognizers"), &watched_grids));
        for (name, [grid, large_grid]) in [plain].into_iter().chain(watched) {
            add(name.clone(), job, grid, usual);
            if quick && job.searches() {
                continue;
            }
            if job != Job::OpenLayout {
                add(format!("{name}/10x-events"), job, grid, long);
            }
            if !job.ignores_layout() {
                add(format!("{name}/10x-views"), job, large_grid, usual);
            }
        }
    }
    for side in [10, 100] {
        let name = format!("siblings-{}", side * side);
        let layout = folder.layout(&name, &layouts::siblings(side))?;
        add(format!("hit-test-{name}"), Job::HitTest, &layout, &archives[0]);
    }
    let row_counts: &[u32] = if quick { &[100, 1000] } else { &[100, 1000, 10_000] };
    for &rows in row_counts {
        let (name, inputs) = (format!("blame-row-{rows}"), tapped_rows(folder, rows)?);
        plan.push(Benchmark { name, job: Job::BlameRow, inputs });
    }
    for unreached in [10, 100] {
        let (name, inputs) =
            (format!("fuzz-scenes-{unreached}"), one_scene_touched(folder, unreached)?);
        plan.push(Benchmark { name, job: Job::FuzzIncremental, inputs });
    }
    Ok(plan)
}

/// A list of rows, with a tap on each.
pub fn tapped_rows(folder: &Folder, rows: u32) -> anyhow::Result<Inputs> {
    let script = folder.file(&format!("rows-{rows}.gestures"), |out| {
        (0..rows)
            .try_for_each(|row| writeln!(out, "tap 100 {}", (f64::from(row) + 0.5) * layouts::ROW))
    })?;
    Ok(Inputs {
        layout: folder.layout(&format!("rows-{rows}"), &layouts::rows(rows))?,
        recordings: vec![script],
    })
}

/// An application of which the touches reach one scene.
pub fn one_scene_touched(folder: &Folder, unreached: u32) -> anyhow::Result<Inputs> {
    let layout = folder.layout(&format!("scenes-{unreached}"), &layouts::scenes(unreached))?;
    Ok(Inputs {
        layout,
        recordings: vec![folder.archive("one-scene", touches::seeded(1, USUAL_TOUCHES))?],
    })
}

/// Every job on a layout and recordings of one's own, or folders of them.
pub fn own(layout: &Path, paths: &[PathBuf]) -> anyhow::Result<Vec<Benchmark>> {
    let mut all = Vec::new();
    for entry in paths.iter().flat_map(|path| WalkDir::new(path).sort_by_file_name()) {
        let entry = entry?;
        if !entry.path().is_dir() {
            match Recording::open(std::path::absolute(entry.path())?, &Options::default()) {
                Err(error) if entry.depth() > 0 && error.is_other_file() => {
                    eprintln!("note: skipped {error}");
                }
                opened => all.push(opened?),
            }
        }
    }
    anyhow::ensure!(!all.is_empty(), "no recording was found");

    let layout = std::path::absolute(layout)?;
    let benchmark = |job: Job| {
        let usable = all.iter().filter(|it| !(job.needs_events() && it.format() == Format::Script));
        let recordings: Vec<_> = usable.map(|it| it.path().to_owned()).collect();
        if recordings.is_empty() {
            eprintln!("note: no {job} benchmark, since gesture scripts hold no device events");
            return None;
        }
        let inputs = Inputs { layout: layout.clone(), recordings };
        Some(Benchmark { name: job.to_string(), job, inputs })
    };
    Ok(Job::ALL.into_iter().filter_map(benchmark).collect())
}

/// Writes a plan, and says where.
pub fn write(folder: &Folder, plan: &[Benchmark]) -> anyhow::Result<PathBuf> {
    folder.file("plan.json", |out| Ok(serde_json::to_writer_pretty(out, plan)?))
}

/// Reads what [`write()`] wrote.
pub fn read(path: &Path) -> anyhow::Result<Vec<Benchmark>> {
    let json = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(serde_json::from_slice(&json)?)
}

/// The plan that [`VARIABLE`] names or, for a bare `cargo bench`, a seeded one under `scratch`.
pub fn locate(scratch: &str) -> &'static Path {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    let write_seeded = || {
        let folder = Folder::at(&Path::new(scratch).join("workloads"))?;
        write(&folder, &seeded(&folder, false)?)
    };
    PATH.get_or_init(|| match env::var_os(VARIABLE) {
        Some(path) => path.into(),
        None => write_seeded().expect("the workloads can be written"),
    })
}
