//! `cargo xtask web-tests`: the tests that need a browser.

use xshell::cmd;

use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> anyhow::Result<()> {
    Ok(cmd!(workspace::shell()?, "cargo test --workspace --test cli web:: -- --ignored").run()?)
}
