//! What can keep the interface from running.

use std::io;

/// Why the interface could not start, or could not go on.
#[doc(hidden)]
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("the terminal cannot be used")]
    Terminal(#[from] io::Error),
    #[error(transparent)]
    Recording(#[from] touchtrace_capture::Error),
}
