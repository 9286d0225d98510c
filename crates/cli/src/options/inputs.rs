//! One layout and its recordings, as `replay`, `inspect` and `fuzz` take them.

use std::path::PathBuf;

use touchtrace_layout::Document;

use super::layouts::{LayoutOptions, Scope};
use super::replay::{ReplayOptions, Sources};

#[derive(clap::Args)]
pub(crate) struct Inputs {
    /// TOML, a storyboard, a xib, a view dump or a web page; also as REV:path
    pub(crate) layout: PathBuf,
    /// Archives, logs, gesture scripts, or folders of them
    #[arg(value_name = "RECORDING", required = true)]
    pub(crate) recordings: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) layouts: LayoutOptions,
    #[command(flatten)]
    pub(crate) replaying: ReplayOptions,
}

impl Inputs {
    /// Starts the threads of `--jobs`, opens the layout, and lays the recordings over it.
    pub(crate) fn open(&self, scope: Scope) -> anyhow::Result<(Document, Sources)> {
        self.replaying.start_threads()?;
        let document = self.layouts.open(&self.layout, scope)?;
        let sources = self.replaying.open(&self.recordings, document.tree())?;
        Ok((document, sources))
    }
}
