//! Runs git.

use std::path::Path;
use std::process::{Command, Stdio};

pub(super) fn command(folder: &Path) -> Command {
    let mut git = Command::new("git");
    git.arg("-C").arg(folder);
    git
}

/// What it prints, or a clause that says why it failed.
pub(crate) fn output(folder: &Path, arguments: &[&str]) -> Result<Vec<u8>, String> {
    let output = command(folder).args(arguments).stdin(Stdio::null()).output();
    let output = output.map_err(|error| format!("git did not run: {error}"))?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let complaint = complaint.lines().next().unwrap_or("nothing");
    Err(format!("git says: {}", complaint.trim_start_matches("fatal: ")))
}
