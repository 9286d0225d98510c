//! Building and running the drivers in `benches/peers`.

use std::path::{Path, PathBuf};

use anyhow::Context;
use touchtrace_benches::workload::layouts::Grid;
use touchtrace_benches::workload::touches::FRAMES;
use touchtrace_dispatch_core::{Id, Layout};
use xshell::cmd;

use super::{Setup, files};

pub(super) fn build_evemu(setup: &Setup) -> anyhow::Result<PathBuf> {
    build(setup, "cc", "evemu.c", "-levemu").context("install a C compiler and libevemu-dev")
}

/// The Qt driver, with the grid and the archive's frames in the form that it reads.
pub(super) struct Qt {
    program: PathBuf,
    views: PathBuf,
    frames: PathBuf,
}

impl Qt {
    pub(super) fn build(setup: &Setup) -> anyhow::Result<Self> {
        let advice = "install a C++ compiler, pkg-config and qtbase5-dev";
        let flags = cmd!(setup.shell, "pkg-config --cflags --libs Qt5Widgets Qt5Test");
        let program =
            build(setup, "c++", "qt.cpp", &flags.read().context(advice)?).context(advice)?;
        let grid = Grid::USUAL.layout();
        let views = setup.folder.file("views.txt", |out| {
            writeln!(out, "-1 0 0 {} {}", grid.size.width, grid.size.height)?;
            grid.views.iter().try_for_each(|view| {
                let [x, y, width, height] = view.frame.into();
                writeln!(out, "{} {x} {y} {width} {height}", number(&grid, view.parent))
            })
        })?;
        let frames = setup.folder.file("frames.txt", |out| {
            let phases = ['d'].into_iter().chain(['m'; FRAMES - 2]).chain(['u']).cycle();
            phases.zip(files::archived_touches().flatten()).try_for_each(|(phase, sample)| {
                writeln!(out, "{phase} {} {}", sample.at[0], sample.at[1])
            })
        })?;
        Ok(Self { program, views, frames })
    }

    /// The seconds that it took by its own clock, if it gave the `expected` proof of its work.
    pub(super) fn run(&self, setup: &Setup, work: &str, expected: usize) -> anyhow::Result<f64> {
        let Self { program, views, frames } = self;
        let run = cmd!(setup.shell, "{program} {work} {views} {frames}");
        let printed = run.env("XDG_RUNTIME_DIR", setup.folder.path()).ignore_stderr().read()?;
        let (seconds, proof) =
            printed.split_once(' ').context("the Qt driver printed no result")?;
        anyhow::ensure!(proof.parse() == Ok(expected), "Qt's {work} gave {proof}, not {expected}");
        Ok(seconds.parse()?)
    }
}

/// What the peers call a view: the window is 0, and the rest follow in the layout's order.
pub(super) fn number(layout: &Layout, view: Option<Id>) -> usize {
    layout.views.iter().position(|it| Some(it.id) == view).map_or(0, |index| index + 1)
}

fn build(setup: &Setup, compiler: &str, source: &str, flags: &str) -> anyhow::Result<PathBuf> {
    let program = setup.folder.path().join(source).with_extension("peer");
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(source);
    let flags = flags.split_whitespace();
    cmd!(setup.shell, "{compiler} -O2 -fPIC {source} -o {program} {flags...}").quiet().run()?;
    Ok(program)
}
