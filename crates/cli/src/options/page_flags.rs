//! The flags for web pages.

use std::path::PathBuf;

#[derive(Clone, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Web pages")]
pub(crate) struct PageOptions {
    /// The Chromium or Chrome to run [default: $CHROME, or the first that is installed]
    #[arg(long, value_name = "PATH")]
    pub(super) browser: Option<PathBuf>,
    /// Let a page load from this host, or host:port; may be given several times
    #[arg(long, value_name = "HOST", value_parser = host, value_delimiter = ',')]
    pub(super) allow_host: Vec<String>,
    /// The folder that a page's file may load from, and that `/` stands for [default: its own]
    #[arg(long, value_name = "DIR")]
    pub(super) page_root: Option<PathBuf>,
    /// Wait through the pauses of a recording, and leave the page its own clock
    #[arg(long)]
    pub(super) real_pace: bool,
}

fn host(text: &str) -> Result<String, &'static str> {
    let is_host = !text.is_empty()
        && text.chars().all(|it| it.is_ascii_alphanumeric() || ".-_:[]".contains(it));
    is_host
        .then(|| text.to_lowercase())
        .ok_or("give a bare host, such as fonts.example.com or localhost:8080")
}
