//! `touchtrace play`.

use super::Exit;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(super) fn run(_: Args) -> anyhow::Result<Exit> {
    anyhow::bail!("`play` is not built yet")
}
