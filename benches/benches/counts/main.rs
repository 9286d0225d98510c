//! The measures that need no clock. Its allocator counts, so nothing is timed in this program.

mod allocations;
mod instructions;

use std::path::PathBuf;

use clap::Parser;
use touchtrace_benches::plan;
use touchtrace_benches::workload::Folder;

#[derive(Parser)]
enum Command {
    /// Write a plan with its workloads, and print its path
    #[command(long_flag = "plan")]
    Plan(PlanArgs),
    /// Print the outcome and the heap of each benchmark in a plan
    #[command(long_flag = "census")]
    Allocations { plan: PathBuf },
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
    let is_given =
        |flags: [&str; 2]| std::env::args_os().any(|arg| flags.iter().any(|it| arg == *it));
    // With none of these flags it was started by `cargo test --all-targets`, and does nothing.
    if is_given(["--bench", "--gungraun-run"]) {
        instructions::count();
    } else if is_given(["--plan", "--census"]) {
        match Command::parse() {
            Command::Plan(args) => write_plan(args)?,
            Command::Allocations { plan } => allocations::take(&plan)?,
        }
    }
    Ok(())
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
