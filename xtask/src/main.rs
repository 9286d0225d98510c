//! The project's chores: `cargo xtask --help` lists them.

mod background;
mod bench;
mod corpus;
mod demo_recordings;
mod demo_terminal;
mod device_tests;
mod dist;
mod fuzz_parsers;
mod modules;
mod release_check;
mod screenshot;
mod snapshot_tests;
mod tally;
mod tmux;
mod tui_tests;
mod wait;
mod web_tests;
mod workspace;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The project's chores")]
enum Chore {
    /// Compare benchmarks with a baseline, or with peers
    Bench(bench::Args),
    /// Check a corpus folder against its tables
    Corpus(corpus::Args),
    /// Write the demo's synthetic recordings
    DemoRecordings(demo_recordings::Args),
    /// Test recording and playing on a real kernel
    DeviceTests(device_tests::Args),
    /// Build the tarball and the Debian package
    Dist(dist::Args),
    /// Fuzz the parsers and the archive reader with cargo-fuzz
    FuzzParsers(fuzz_parsers::Args),
    /// Find circles between the modules of each crate
    Modules,
    /// Install in every supported way, and run what was installed
    ReleaseCheck(release_check::Args),
    /// Make the README's picture from the real program
    Screenshot(screenshot::Args),
    /// Test `snapshot` on a real GTK application
    SnapshotTests(snapshot_tests::Args),
    /// Drive the terminal interface in tmux
    TuiTests(tui_tests::Args),
    /// Test web pages in Chromium
    WebTests(web_tests::Args),
}

fn main() -> anyhow::Result<()> {
    match Chore::parse() {
        Chore::Bench(args) => bench::run(args),
        Chore::Corpus(args) => corpus::run(args),
        Chore::DemoRecordings(args) => demo_recordings::run(args),
        Chore::DeviceTests(args) => device_tests::run(args),
        Chore::Dist(args) => dist::run(args),
        Chore::FuzzParsers(args) => fuzz_parsers::run(args),
        Chore::Modules => modules::run(),
        Chore::ReleaseCheck(args) => release_check::run(args),
        Chore::Screenshot(args) => screenshot::run(args),
        Chore::SnapshotTests(args) => snapshot_tests::run(args),
        Chore::TuiTests(args) => tui_tests::run(args),
        Chore::WebTests(args) => web_tests::run(args),
    }
}
