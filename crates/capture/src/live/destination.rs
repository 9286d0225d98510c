//! The place of an archive that is yet to be recorded.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Error;
use crate::ErrorKind;
use crate::archive::{Header, Writer};

/// A path that is known to be writable. What lies there is untouched until recording starts.
#[derive(Debug)]
pub struct Destination {
    path: PathBuf,
    target: PathBuf,
    /// Created for its owner alone, since touches on an on-screen keyboard spell passwords.
    draft: NamedTempFile,
    replace: bool,
}

impl Destination {
    /// Fails if a file is there already, unless it is to be replaced.
    pub fn claim(path: &Path, replace: bool) -> Result<Self, Error> {
        let refuse = |kind: ErrorKind| Err(kind.at(path).into());
        if path == Path::new("-") || path.metadata().is_ok_and(|found| !found.is_file()) {
            return refuse(ErrorKind::Refused(
                "not a regular file; name a file to record to".into(),
            ));
        }
        if !replace && path.symlink_metadata().is_ok() {
            return refuse(ErrorKind::Exists);
        }
        // Through a link, it is the file that is replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        match tempfile::Builder::new().prefix(".touchtrace-").tempfile_in(folder_of(&target)) {
            Ok(draft) => Ok(Self { path: path.to_owned(), target, draft, replace }),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                refuse(ErrorKind::Refused("its folder does not exist; create that first".into()))
            }
            // Only the kind: the whole error names the temporary file.
            Err(error) => {
                refuse(ErrorKind::Refused(format!("cannot be created: {}", error.kind())))
            }
        }
    }

    /// Where the archive will be.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Puts an archive without events in place. Gives its writer, and its file for syncing.
    pub(super) fn begin(self, header: Header) -> io::Result<(Writer<File>, File)> {
        let Self { target, draft, replace, .. } = self;
        #[cfg(unix)]
        give_to_caller_of_sudo(draft.as_file());
        let writer = Writer::new(draft.as_file().try_clone()?, header)?;
        let file = if replace { draft.persist(target) } else { draft.persist_noclobber(target) }?;
        Ok((writer, file))
    }
}

/// Whoever needed `sudo` to open the device could otherwise not read their own recording.
#[cfg(unix)]
fn give_to_caller_of_sudo(file: &File) {
    let id = |name| std::env::var(name).ok()?.parse().ok();
    if let Some(user) = id("SUDO_UID") {
        // It fails for anyone but root, and on a disk without owners. The file is usable all the same.
        let _ = std::os::unix::fs::fchown(file, Some(user), id("SUDO_GID"));
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
