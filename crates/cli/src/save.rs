//! Writing a small file so that a reader finds the old content or the new, never a part.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::Context;

/// Replaces the file, and makes the folders that it needs.
pub(crate) fn save(path: &Path, content: &[u8]) -> anyhow::Result<()> {
    replace(path, content).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A pipe or a device, such as `/dev/stdout`, is written to and stays what it is.
    if path == "/dev/stdout" || existing.as_ref().is_some_and(|it| !it.is_file()) {
        return fs::OpenOptions::new().append(true).open(path)?.write_all(content);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    fs::create_dir_all(folder)?;
    // Unlike a temporary file, it gets the permissions of any new file.
    let create = |path: &Path| fs::File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".touchtrace-").make_in(folder, create);
    let mut draft = draft.map_err(|error| error.kind())?;
    draft.write_all(content)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(&target).map(drop).map_err(|error| error.error)
}
