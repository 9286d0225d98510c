use super::Corpus;

pub(super) fn check(_: &mut Corpus) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
