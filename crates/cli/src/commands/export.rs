//! `touchtrace export`.

use super::Exit;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(super) fn run(_: Args) -> anyhow::Result<Exit> {
    anyhow::bail!("`export` is not built yet")
}
