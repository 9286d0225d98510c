//! `cargo xtask bench --peers`: each speed target, as a ratio of two times from one run.

mod editing;
mod files;
mod growth;
mod hit_testing;
mod peers;
mod processes;
mod rounds;
mod row;
mod searching;
mod storyboards;
mod web;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use touchtrace_benches::workload::Folder;
use xshell::Shell;

use self::files::Files;
use self::rounds::PairedRounds;
use self::row::Row;

#[derive(Parser)]
struct Args {
    /// Where to keep the workloads while it runs; they take up to 1.3 GB
    scratch: PathBuf,
    /// Only write the shared workloads, and leave them there
    #[arg(long)]
    workloads: bool,
    /// The program to measure
    #[arg(long)]
    touchtrace: PathBuf,
    /// The program that counts allocations
    #[arg(long)]
    counts: PathBuf,
    /// A folder of storyboards to solve and lint, in place of synthetic ones
    #[arg(long)]
    storyboards: Option<PathBuf>,
    /// Run only these
    #[arg(long, value_enum)]
    only: Vec<Comparison>,
    /// How many times each contender runs
    #[arg(long, default_value_t = 9)]
    rounds: u32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Comparison {
    Replay,
    HitTest,
    Siblings,
    Import,
    Threads,
    Seek,
    Scale,
    Fuzz,
    Blame,
    Scenes,
    Memory,
    Inspect,
    Solve,
    Lint,
    Web,
}

/// What every contest has to hand.
struct Setup {
    shell: Shell,
    folder: Folder,
    files: Files,
    rounds: PairedRounds,
    touchtrace: PathBuf,
    counts: PathBuf,
    storyboards: Option<PathBuf>,
}

fn main() -> anyhow::Result<()> {
    let Args { scratch, workloads, touchtrace, counts, storyboards, only, rounds } = Args::parse();
    if workloads {
        return Files::write(&Folder::at(&scratch)?).map(drop);
    }
    let scratch = tempfile::tempdir_in(Folder::at(&scratch)?.path())?;
    let folder = Folder::at(scratch.path())?;
    let (shell, files) = (Shell::new()?, Files::write(&folder)?);
    let setup = Setup {
        shell,
        folder,
        files,
        rounds: PairedRounds { rounds },
        touchtrace,
        counts,
        storyboards,
    };

    let mut verdicts = Vec::new();
    println!("{}", Row::heading());
    for comparison in Comparison::value_variants() {
        if only.is_empty() || only.contains(comparison) {
            for row in comparison.hold(&setup)? {
                println!("{row}");
                verdicts.extend(row.is_met());
            }
        }
    }
    let met = verdicts.iter().filter(|&&met| met).count();
    println!(
        "\n{met} of {} targets met; each figure is the median of {rounds} rounds",
        verdicts.len()
    );
    Ok(())
}

impl Comparison {
    /// Fails if the contenders did not do the same work.
    fn hold(self, setup: &Setup) -> anyhow::Result<Vec<Row>> {
        match self {
            Self::Replay => processes::replay(setup),
            Self::HitTest => hit_testing::against_peers(setup),
            Self::Siblings => hit_testing::siblings(setup),
            Self::Import => processes::import(setup),
            Self::Threads => processes::threads(setup),
            Self::Seek => growth::seek(setup),
            Self::Scale => growth::scale(setup),
            Self::Fuzz => searching::fuzz(setup),
            Self::Blame => editing::blame(setup),
            Self::Scenes => editing::unreached_scenes(setup),
            Self::Memory => editing::memory(setup),
            Self::Inspect => searching::inspect(setup),
            Self::Solve => storyboards::solve(setup),
            Self::Lint => storyboards::lint(setup),
            Self::Web => web::replay(setup),
        }
    }
}
