//! `cargo xtask web-tests`: the tests that need a browser.

use xshell::cmd;

use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> anyhow::Result<()> {
    let (shell, server) = (workspace::shell()?, "-screen 0 800x600x24");
    cmd!(shell, "cargo test --workspace --test cli web:: -- --ignored").run()?;
    Ok(cmd!(shell, "xvfb-run -a -s {server} cargo test --workspace --test window -- --ignored")
        .run()?)
}
