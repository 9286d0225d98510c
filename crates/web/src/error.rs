//! Why a page cannot be replayed on.

use std::time::Duration;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "a web page needs Chromium or Chrome, and {0}\n\
         help: install Debian's `chromium`, or name a browser with --browser or CHROME"
    )]
    NoBrowser(String),
    #[error("the browser ended{0}")]
    BrowserEnded(String),
    #[error("{page} did not {what} within {} s\nhelp: does its script loop, or wait for a server?", limit.as_secs())]
    Timeout { page: String, what: &'static str, limit: Duration },
    #[error("{page}: {problem}")]
    Page { page: String, problem: String },
}
