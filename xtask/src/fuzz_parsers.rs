//! `cargo xtask fuzz-parsers`: runs the cargo-fuzz targets in `fuzz/`.

use std::path::PathBuf;

use anyhow::Context;
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::tally::Tally;
use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Which to run [default: all]
    targets: Vec<Target>,
    /// How long to run each
    #[arg(long, default_value_t = 600)]
    seconds: u32,
    /// A further folder of inputs to start from. It is only read.
    #[arg(long, value_name = "FOLDER")]
    seeds: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// Logs, raw dumps and gesture scripts
    Recording,
    /// The archive reader
    Archive,
    /// TOML, storyboards and view dumps
    Layout,
}

impl Target {
    /// Its name, and a folder of samples beside `fixtures/`.
    fn name_and_samples(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Recording => ("recording", Some("crates/capture/src/log/samples")),
            Self::Archive => ("archive", None),
            Self::Layout => ("layout", Some("crates/layout/tests/layout/samples")),
        }
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let shell = workspace::shell()?;
    cmd!(shell, "cargo +nightly fuzz --version").quiet().read().context(
        "this needs `rustup toolchain install nightly` and `cargo install cargo-fuzz --locked`",
    )?;
    // The versions that are fuzzed are the versions that ship.
    shell.copy_file("Cargo.lock", "fuzz/Cargo.lock")?;
    let targets = if args.targets.is_empty() { Target::value_variants() } else { &args.targets };
    let mut tally = Tally::default();
    for target in targets {
        let (name, samples) = target.name_and_samples();
        tally.record(name, fuzz(&shell, name, samples, &args));
    }
    tally.finish()
}

fn fuzz(shell: &Shell, name: &str, samples: Option<&str>, args: &Args) -> anyhow::Result<()> {
    let found = shell.create_dir(format!("fuzz/corpus/{name}"))?;
    let seeds = args.seeds.iter().map(std::path::absolute).collect::<Result<Vec<_>, _>>()?;
    let time = format!("-max_total_time={}", args.seconds);
    let options = ["-max_len=8192", "-timeout=20", "-print_final_stats=1"];
    cmd!(shell, "cargo +nightly fuzz run {name} {found} fixtures {samples...} {seeds...} -- {time} {options...}")
        .run()
        .with_context(|| format!("any input that failed is in fuzz/artifacts/{name}"))
}
