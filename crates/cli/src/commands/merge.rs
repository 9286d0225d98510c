//! `touchtrace merge`.

use super::Exit;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(super) fn run(_: Args) -> anyhow::Result<Exit> {
    anyhow::bail!("`merge` is not built yet")
}
