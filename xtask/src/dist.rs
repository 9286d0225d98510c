//! `cargo xtask dist`: a tarball and a Debian package, with the same files.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};

use anyhow::Context;
use xshell::{Shell, cmd};

use crate::workspace::{self, Profile};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// Each shell, and its file under `share`.
pub(crate) const COMPLETIONS: [(&str, &str); 3] = [
    ("bash", "bash-completion/completions/touchtrace"),
    ("zsh", "zsh/vendor-completions/_touchtrace"),
    ("fish", "fish/vendor_completions.d/touchtrace.fish"),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Where to put them
    #[arg(long, default_value = "target/dist")]
    out: PathBuf,
}

pub(crate) struct Packages {
    pub(crate) tarball: PathBuf,
    /// Only on Linux.
    pub(crate) deb: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let packages = build(&workspace::shell()?, &args.out)?;
    println!("{}", packages.tarball.display());
    match packages.deb {
        Some(deb) => println!("{}", deb.display()),
        None => println!("no Debian package: this is not Linux"),
    }
    Ok(())
}

/// Packages the workspace in the shell's folder.
pub(crate) fn build(shell: &Shell, out: &Path) -> anyhow::Result<Packages> {
    let program = workspace::build_touchtrace(shell, Profile::Release)?;
    let (out, staging) = (shell.create_dir(out)?, shell.create_temp_dir()?);
    let staging = staging.path();

    let name = format!("touchtrace-{VERSION}-{ARCH}-{OS}");
    install(shell, &program, &staging.join(&name))?;
    let tarball = out.join(format!("{name}.tar.gz"));
    cmd!(shell, "tar --numeric-owner -czf {tarball} -C {staging} {name}").run()?;

    let deb = (OS == "linux").then(|| debian_package(shell, &program, &staging.join("deb"), &out));
    Ok(Packages { tarball, deb: deb.transpose()? })
}

/// Lays the files out as under `/usr`.
fn install(shell: &Shell, program: &Path, prefix: &Path) -> anyhow::Result<()> {
    let folder = |name: &str| shell.create_dir(prefix.join(name));
    shell.copy_file(program, folder("bin")?)?;
    shell.copy_file("crates/cli/assets/70-touchtrace.rules", folder("lib/udev/rules.d")?)?;

    let man = folder("share/man/man1")?;
    cmd!(shell, "{program} generate man --out {man}").quiet().run()?;
    cmd!(shell, "gzip -9nr {man}").quiet().run()?;
    for (name, file) in COMPLETIONS {
        let completions = cmd!(shell, "{program} generate completions {name}").read()?;
        shell.write_file(prefix.join("share").join(file), completions + "\n")?;
    }

    let integrations = folder("share/touchtrace")?;
    for definition in ["action.yml", ".pre-commit-hooks.yaml"] {
        shell.copy_file(definition, &integrations)?;
    }

    let docs = folder("share/doc/touchtrace")?;
    cmd!(shell, "cp -R README.md LICENSE-APACHE LICENSE-MIT docs {docs}").quiet().run()?;
    Ok(())
}

fn debian_package(
    shell: &Shell,
    program: &Path,
    root: &Path,
    out: &Path,
) -> anyhow::Result<PathBuf> {
    install(shell, program, &root.join("usr"))?;
    let architecture = cmd!(shell, "dpkg --print-architecture")
        .read()
        .context("the Debian package needs dpkg; the tarball is done")?;
    let glibc = cmd!(shell, "getconf GNU_LIBC_VERSION").read()?.replace("glibc ", "");
    let control = format!(
        "Package: touchtrace
Version: {VERSION}
Architecture: {architecture}
Maintainer: The touchtrace maintainers
Section: devel
Priority: optional
Depends: libc6 (>= {glibc}), libgcc-s1
Suggests: git, chromium, at-spi2-core
Description: replay real touches against changed layouts
 Records fingers from a touchscreen, replays them through a model of UIKit's
 touch dispatch, and says which touches a layout change broke, and why.
"
    );
    shell.write_file(root.join("DEBIAN/control"), control)?;
    let deb = out.join(format!("touchtrace_{VERSION}_{architecture}.deb"));
    cmd!(shell, "chmod -R go+rX,go-w {root}").quiet().run()?;
    cmd!(shell, "dpkg-deb --root-owner-group --build {root} {deb}").ignore_stdout().run()?;
    Ok(deb)
}
