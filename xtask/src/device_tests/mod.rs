//! `cargo xtask device-tests`: `devices`, `record` and `play` on a real kernel, beside evemu.

mod access;
mod context;
mod failures;
mod fidelity;
mod guest;
mod on_layout;
mod panel;
mod playing;
mod recording;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Instant;

use xshell::cmd;

use self::context::TestContext;
use crate::tally::Tally;
use crate::workspace::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder with recordings/expected.tsv, whose evemu recordings are played too
    corpus: Option<PathBuf>,
    /// Run only the tests whose names contain one of these
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// Leave out the tests whose names contain one of these
    #[arg(long, value_name = "TEXT")]
    skip: Vec<String>,
    /// Test this program instead of a fresh release build
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    /// Use QEMU even where this kernel would do, so that no touch reaches the desktop
    #[arg(long)]
    qemu: bool,
    /// Use this kernel without asking whether it will do
    #[arg(long, hide = true)]
    native: bool,
}

type Test = (&'static str, fn(&TestContext) -> anyhow::Result<()>);

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let shell = workspace::shell()?;
    let program = match &args.program {
        Some(program) => program.canonicalize()?,
        None => workspace::build_touchtrace(&shell, Profile::Release)?,
    };
    let corpus = args.corpus.as_deref().map(Path::canonicalize).transpose()?;
    // The tests mount a disk, change user, and expect to see only their own touch devices.
    let this_kernel_will_do = || -> anyhow::Result<bool> {
        Ok(File::options().write(true).open("/dev/uinput").is_ok()
            && cmd!(shell, "id -u").read()? == "0"
            && cmd!(shell, "{program} devices").ignore_stderr().read()?.is_empty())
    };
    if args.native || (!args.qemu && this_kernel_will_do()?) {
        return run_here(&program, corpus.as_deref(), &args);
    }
    let mut again = vec![std::env::current_exe()?, "device-tests".into(), "--native".into()];
    again.extend(["--program".into(), program].into_iter().chain(corpus));
    again.extend(args.only.iter().map(|text| format!("--only={text}").into()));
    again.extend(args.skip.iter().map(|text| format!("--skip={text}").into()));
    guest::run(&shell, &again)
}

fn run_here(program: &Path, corpus: Option<&Path>, args: &Args) -> anyhow::Result<()> {
    let program = context::install(program)?;
    let mut tally = Tally::default();
    let mut check = |name: &str, test: &dyn Fn(&TestContext) -> anyhow::Result<()>| {
        let is_among = |texts: &[String]| texts.iter().any(|text| name.contains(text));
        if is_among(&args.skip) {
            println!("skipped, as asked: {name}");
        } else if args.only.is_empty() || is_among(&args.only) {
            let start = Instant::now();
            let result = TestContext::new(&program).and_then(|context| test(&context));
            if result.is_ok() {
                println!("ok {:>5.1} s  {name}", start.elapsed().as_secs_f64());
            }
            tally.record(name, result);
        }
    };
    for (name, test) in
        [access::TESTS, recording::TESTS, failures::TESTS, playing::TESTS, on_layout::TESTS]
            .concat()
    {
        check(name, &test);
    }
    let mut samples = vec![fidelity::Sample::synthetic()];
    match corpus {
        Some(corpus) => samples.extend(fidelity::Sample::each_device_of(corpus)?),
        None => println!("no corpus folder was given, so only a synthetic recording is played"),
    }
    for sample in samples {
        check(&format!("the same events as evemu: {}", sample.name), &|context| {
            fidelity::check(context, &sample)
        });
    }
    tally.finish()
}
