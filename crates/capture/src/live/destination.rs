//! The place of an archive that is yet to be recorded.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::Error;
use crate::archive::{Header, Writer};
use crate::file::atomic::AtomicFile;

/// A path that is known to be writable. What lies there is untouched until recording starts.
#[derive(Debug)]
pub struct Destination {
    path: PathBuf,
    file: AtomicFile,
}

impl Destination {
    /// Fails if a file is there already, unless it is to be replaced.
    pub fn claim(path: &Path, replace: bool) -> Result<Self, Error> {
        Ok(Self { path: path.to_owned(), file: AtomicFile::of_recording(path, replace)? })
    }

    /// Where the archive will be.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Puts an archive without events in place. Gives its writer, and its file for syncing.
    pub(super) fn begin(self, header: Header) -> io::Result<(Writer<File>, File)> {
        #[cfg(unix)]
        give_to_caller_of_sudo(self.file.file());
        let writer = Writer::new(self.file.file().try_clone()?, header)?;
        Ok((writer, self.file.put_in_place()?))
    }
}

/// Whoever needed `sudo` to open the device could otherwise not read their own recording.
#[cfg(unix)]
fn give_to_caller_of_sudo(file: &File) {
    let id = |name| std::env::var(name).ok()?.parse().ok();
    if let Some(user) = id("SUDO_UID") {
        // It fails for anyone but root, and on a disk without owners. The file is usable all the
        // same.
        let _ = std::os::unix::fs::fchown(file, Some(user), id("SUDO_GID"));
    }
}
