//! Writing a report, a layout or a sample where the user asked for it.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use anyhow::Context;
use touchtrace_capture::Draft;

use crate::terminal;

/// Replaces a file whole, and makes the folders that it needs. `-` is standard output.
pub(crate) fn save(path: &Path, content: &[u8]) -> anyhow::Result<()> {
    let failed = || format!("cannot write {}", path.display());
    if path == "-" || path == "/dev/stdout" {
        return Ok(terminal::unless_closed(terminal::bytes(content))?);
    }
    // A pipe or a device is written to, and stays what it is.
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        let stream = File::options().append(true).open(path);
        return stream.and_then(|mut stream| stream.write_all(content)).with_context(failed);
    }
    path.parent().map_or(Ok(()), fs::create_dir_all).with_context(failed)?;
    Ok(Draft::save(path, content)?)
}
