//! Another revision of the workspace, laid out under `target/` without touching the working copy.

use anyhow::Context;
use xshell::cmd;

use super::programs::Checkout;

pub(super) fn check_out(current: &Checkout, revision: &str) -> anyhow::Result<Checkout> {
    let (shell, spec) = (&current.shell, format!("{revision}^{{commit}}"));
    let commit = cmd!(shell, "git rev-parse --verify --quiet --end-of-options {spec}")
        .read()
        .with_context(|| format!("git knows no revision {revision:?}"))?;

    let home = current.scratch().join("against");
    let (root, stamp, tarball) =
        (home.join("source"), home.join("commit"), home.join("source.tar"));
    if shell.read_file(&stamp).ok().as_ref() != Some(&commit) {
        shell.remove_path(&stamp)?;
        shell.remove_path(&root)?;
        shell.create_dir(&root)?;
        cmd!(shell, "git archive --output {tarball} {commit}").quiet().run()?;
        // With their commit's times, cargo would take the files for those it has already built.
        cmd!(shell, "tar -x -m -f {tarball} -C {root}").quiet().run()?;
        shell.remove_path(&tarball)?;
        shell.write_file(&stamp, &commit)?;
    }
    anyhow::ensure!(
        root.join("benches/benches/counts").exists(),
        "{revision} has no benchmarks; name a later revision"
    );
    eprintln!("measuring {revision} ({commit:.10})");
    Checkout::at(&root, home.join("target"))
}
