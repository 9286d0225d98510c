//! One module a command, each with its `Args` and its `run`.

mod browse;
mod check;
mod demo;
mod devices;
mod diff;
mod export;
mod fuzz;
pub(crate) mod fuzz_output;
mod generate;
mod hit;
mod import;
mod info;
mod inspect;
mod layout;
mod lint;
mod merge;
mod play;
mod record;
mod replay;
mod snapshot;

use crate::exit::Exit;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Show the main job on bundled samples
    Demo(demo::Args),
    /// Say what is meant to be touched and cannot be, in a whole repository
    Lint(lint::Args),
    /// Say which gestures two layouts treat differently, and which edit is to blame
    Diff(diff::Args),
    /// Browse the differences between two layouts in the terminal
    Browse(browse::Args),
    /// Say what each gesture did, and why
    Replay(replay::Args),
    /// Step through every decision in the terminal
    Inspect(inspect::Args),
    /// Say which view gets a touch at a point, and why another does not
    Hit(hit::Args),
    /// Replay what touchtrace.toml lists against accepted outcomes
    Check(check::Args),
    /// Say how close a layout is to breaking
    Fuzz(fuzz::Args),
    /// Join the JSON reports of fuzz shards
    Merge(merge::Args),
    /// List touch devices, and how to get access to them
    Devices(devices::Args),
    /// Record a touchscreen until Ctrl-C
    Record(record::Args),
    /// Describe a recording: device, duration, counts and damage
    Info(info::Args),
    /// Store a recording as a .touch archive
    Import(import::Args),
    /// Write a recording as evemu text
    Export(export::Args),
    /// Send a recording to the desktop through uinput
    Play(play::Args),
    /// Print any layout as TOML
    Layout(layout::Args),
    /// Print the layout of a running Linux application as TOML
    Snapshot(snapshot::Args),
    /// Print the man page or a shell's completions
    Generate(generate::Args),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<Exit> {
        match self {
            Self::Demo(args) => demo::run(args),
            Self::Lint(args) => lint::run(args),
            Self::Diff(args) => diff::run(args),
            Self::Browse(args) => browse::run(args),
            Self::Replay(args) => replay::run(args),
            Self::Inspect(args) => inspect::run(args),
            Self::Hit(args) => hit::run(args),
            Self::Check(args) => check::run(args),
            Self::Fuzz(args) => fuzz::run(args),
            Self::Merge(args) => merge::run(args),
            Self::Devices(args) => devices::run(args),
            Self::Record(args) => record::run(args),
            Self::Info(args) => info::run(args),
            Self::Import(args) => import::run(args),
            Self::Export(args) => export::run(args),
            Self::Play(args) => play::run(args),
            Self::Layout(args) => layout::run(args),
            Self::Snapshot(args) => snapshot::run(args),
            Self::Generate(args) => generate::run(args),
        }
    }
}
