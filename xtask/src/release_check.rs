//! `cargo xtask release-check`: installs the last commit in every way, and uses what was installed.

use std::path::Path;

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::dist::COMPLETIONS;
use crate::tally::Tally;
use crate::{dist, workspace};

const CRATES: [&str; 7] = [
    "touchtrace-capture",
    "touchtrace-dispatch-core",
    "touchtrace-layout",
    "touchtrace-replay",
    "touchtrace-tui",
    "touchtrace-web",
    "touchtrace",
];

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> anyhow::Result<()> {
    let (shell, root) = (Shell::new()?, workspace::root());
    let scratch = shell.create_temp_dir()?;
    let (scratch, clone) = (scratch.path(), scratch.path().join("clone"));
    cmd!(shell, "git clone --quiet {root} {clone}").run()?;
    shell.change_dir(&clone);
    // Dependencies are built once, for these steps and for the next run.
    shell.set_var("CARGO_TARGET_DIR", root.join("target/release-check"));

    let mut tally = Tally::default();
    tally.record("the API of the last release", keeps_the_released_api(&shell));
    tally.record("cargo install", from_git(&shell, &clone, &scratch.join("cargo")));
    let packages = dist::build(&shell, &scratch.join("dist"))?;
    tally.record("tarball", from_tarball(&shell, &packages.tarball, &scratch.join("tar")));
    match packages.deb {
        Some(deb) => tally.record("Debian package", from_deb(&shell, &deb, &scratch.join("deb"))),
        None => println!("no Debian package to check: this is not Linux"),
    }
    tally.record("cargo package", package(&shell, scratch));

    tally.finish()
}

/// The release is the commit that `docs/architecture.md` names.
fn keeps_the_released_api(shell: &Shell) -> anyhow::Result<()> {
    cmd!(shell, "cargo semver-checks --version")
        .run()
        .context("cargo install --locked cargo-semver-checks")?;
    let page = shell.read_file("docs/architecture.md")?;
    let release =
        page.split_once("The last release is commit `").and_then(|it| it.1.split('`').next());
    let release = release.context("docs/architecture.md names no release")?;
    let folders = cmd!(shell, "git ls-tree --name-only {release}:crates").read()?;
    let libraries =
        folders.lines().filter(|&it| it != "cli").map(|it| format!("--package=touchtrace-{it}"));
    // While the version is 0.x, any new minor one would be allowed to break.
    Ok(cmd!(
        shell,
        "cargo semver-checks --baseline-rev {release} --release-type minor {libraries...}"
    )
    .run()?)
}

/// Cargo keeps the crates that it unpacks to verify their siblings, by version and target folder.
/// In a folder that another commit was packaged in, it would verify against that commit's code.
fn package(shell: &Shell, scratch: &Path) -> anyhow::Result<()> {
    let target = scratch.join(cmd!(shell, "git rev-parse HEAD").read()?);
    let crates = CRATES.iter().flat_map(|name| ["--package", name]);
    Ok(cmd!(shell, "cargo package --locked --target-dir {target} {crates...}").run()?)
}

fn from_git(shell: &Shell, clone: &Path, prefix: &Path) -> anyhow::Result<()> {
    let url = format!("file://{}", clone.display());
    cmd!(shell, "cargo install --locked --git {url} --root {prefix} touchtrace").run()?;
    does_the_main_job(prefix)
}

fn from_tarball(shell: &Shell, tarball: &Path, prefix: &Path) -> anyhow::Result<()> {
    shell.create_dir(prefix)?;
    cmd!(shell, "tar -xzf {tarball} --strip-components=1 -C {prefix}").run()?;
    is_complete(prefix)?;
    does_the_main_job(prefix)
}

/// It is unpacked and not installed, which needs no root and leaves the machine as it was.
fn from_deb(shell: &Shell, deb: &Path, root: &Path) -> anyhow::Result<()> {
    cmd!(shell, "dpkg-deb --extract {deb} {root}").run()?;
    is_complete(&root.join("usr"))?;
    does_the_main_job(&root.join("usr"))
}

fn is_complete(prefix: &Path) -> anyhow::Result<()> {
    for file in [
        "lib/udev/rules.d/70-touchtrace.rules",
        "share/man/man1/touchtrace.1.gz",
        "share/touchtrace/action.yml",
        "share/touchtrace/.pre-commit-hooks.yaml",
        "share/doc/touchtrace/LICENSE-MIT",
    ] {
        let size = prefix.join(file).metadata().with_context(|| format!("no {file}"))?.len();
        ensure!(size > 0, "{file} is empty");
    }
    let (shell, program) = (Shell::new()?, prefix.join("bin/touchtrace"));
    let help = cmd!(shell, "{program} --help").read()?;
    let listed = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let commands: Vec<_> = names.filter(|name| !["", "help"].contains(name)).collect();
    ensure!(commands.contains(&"lint"), "the help lists no commands");
    for command in commands {
        let page = format!("share/man/man1/touchtrace-{command}.1.gz");
        ensure!(prefix.join(&page).exists(), "no {page}");
        for file in COMPLETIONS.map(|(_, file)| prefix.join("share").join(file)) {
            ensure!(
                shell.read_file(&file)?.contains(command),
                "{} lacks {command}",
                file.display()
            );
        }
    }
    Ok(())
}

/// In an empty folder, far from the checkout.
fn does_the_main_job(prefix: &Path) -> anyhow::Result<()> {
    let (shell, program) = (Shell::new()?, prefix.join("bin/touchtrace"));
    let folder = shell.create_temp_dir()?;
    shell.change_dir(folder.path());
    ensure!(cmd!(shell, "{program} demo").read()?.contains("caused by"), "the demo blames no edit");

    cmd!(shell, "{program} demo --out .").quiet().ignore_stdout().run()?;
    for (after, status) in [("after.toml", 1), ("before.toml", 0)] {
        let diff = cmd!(shell, "{program} diff before.toml {after} recordings")
            .ignore_status()
            .output()?;
        ensure!(
            diff.status.code() == Some(status),
            "the diff with {after} ended with {}",
            diff.status
        );
    }
    Ok(())
}
