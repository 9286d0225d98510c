//! `touchtrace devices`.

use super::Exit;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(super) fn run(_: Args) -> anyhow::Result<Exit> {
    anyhow::bail!("`devices` is not built yet")
}
