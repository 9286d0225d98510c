//! The part of `cargo xtask bench` that has to be built with optimizations.

mod ratios;

use std::path::PathBuf;

use clap::Parser;
use touchtrace_benches::plan;
use touchtrace_benches::workload::Folder;

#[derive(Parser)]
enum Command {
    /// Write the layouts and recordings that the peers are measured on
    Workloads { folder: PathBuf },
    /// Write a plan with its workloads, and print its path
    Plan(PlanArgs),
    /// Measure against the peers and the targets
    Ratios(ratios::Args),
}

#[derive(clap::Args)]
struct PlanArgs {
    folder: PathBuf,
    /// A layout and recordings to use in place of the seeded ones
    own: Vec<PathBuf>,
    /// Leave out the slowest benchmarks
    #[arg(long)]
    quick: bool,
    /// Keep only the benchmarks whose names start with this
    #[arg(long)]
    only: Vec<String>,
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Workloads { folder } => ratios::Files::write(&Folder::at(&folder)?).map(drop),
        Command::Plan(args) => write_plan(args),
        Command::Ratios(args) => ratios::run(args),
    }
}

fn write_plan(PlanArgs { folder, own, quick, only }: PlanArgs) -> anyhow::Result<()> {
    let folder = Folder::at(&folder)?;
    let mut plan = match own.split_first() {
        Some((layout, recordings)) => plan::own(layout, recordings)?,
        None => plan::seeded(&folder, quick)?,
    };
    let names: Vec<_> = plan.iter().map(|benchmark| benchmark.name.as_str()).collect();
    if let Some(stray) = only.iter().find(|start| !names.iter().any(|it| it.starts_with(*start))) {
        anyhow::bail!("no benchmark starts with {stray:?}; there are {}", names.join(", "));
    }
    plan.retain(|it| only.is_empty() || only.iter().any(|start| it.name.starts_with(start)));
    println!("{}", plan::write(&folder, &plan)?.display());
    Ok(())
}
