//! `cargo xtask bench --peers`: each speed target, as a ratio of two times from one run.

mod editing;
mod files;
mod growth;
mod hit_testing;
mod peers;
mod processes;
mod race;
mod row;
mod searching;
mod storyboards;
mod web;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use touchtrace_benches::workload::Folder;
use xshell::Shell;

use self::files::Files;
use self::race::Race;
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
    only: Vec<Contest>,
    /// How many times each contender runs
    #[arg(long, default_value_t = 9)]
    rounds: u32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Contest {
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
struct Arena {
    shell: Shell,
    folder: Folder,
    files: Files,
    race: Race,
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
    let arena =
        Arena { shell, folder, files, race: Race { rounds }, touchtrace, counts, storyboards };

    let mut verdicts = Vec::new();
    println!("{}", Row::heading());
    for contest in Contest::value_variants() {
        if only.is_empty() || only.contains(contest) {
            for row in contest.hold(&arena)? {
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

impl Contest {
    /// Fails if the contenders did not do the same work.
    fn hold(self, arena: &Arena) -> anyhow::Result<Vec<Row>> {
        match self {
            Self::Replay => processes::replay(arena),
            Self::HitTest => hit_testing::against_peers(arena),
            Self::Siblings => hit_testing::siblings(arena),
            Self::Import => processes::import(arena),
            Self::Threads => processes::threads(arena),
            Self::Seek => growth::seek(arena),
            Self::Scale => growth::scale(arena),
            Self::Fuzz => searching::fuzz(arena),
            Self::Blame => editing::blame(arena),
            Self::Scenes => editing::unreached_scenes(arena),
            Self::Memory => editing::memory(arena),
            Self::Inspect => searching::inspect(arena),
            Self::Solve => storyboards::solve(arena),
            Self::Lint => storyboards::lint(arena),
            Self::Web => web::replay(arena),
        }
    }
}
