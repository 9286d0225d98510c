//! A recording's file, which appears whole or not at all.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, ErrorKind};

/// A file beside its target, which is untouched until the draft takes its place.
#[derive(Debug)]
pub(crate) struct Draft {
    /// Only its owner can read it: touches on an on-screen keyboard spell passwords.
    file: NamedTempFile,
    target: PathBuf,
    replaces: bool,
}

impl Draft {
    /// Fails if a file is there already, unless it is to be replaced.
    pub(crate) fn beside(path: &Path, replace: bool) -> Result<Self, Error> {
        let refuse = |why: &str| ErrorKind::Refused(why.to_owned()).at(path);
        if path == "-" || path.metadata().is_ok_and(|found| !found.is_file()) {
            return Err(refuse("not a regular file; name a file to write"));
        }
        let replaces = path.symlink_metadata().is_ok();
        if replaces && !replace {
            return Err(ErrorKind::Exists.at(path));
        }
        // Through a link, it is the file that is replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let file = tempfile::Builder::new().prefix(".touchtrace-").tempfile_in(folder_of(&target));
        // Only the error's kind is told: the whole error names the temporary file.
        let file = file.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => refuse("its folder does not exist; create that first"),
            kind => refuse(&format!("cannot be created: {kind}")),
        })?;
        Ok(Self { file, target, replaces })
    }

    pub(crate) fn file(&self) -> &File {
        self.file.as_file()
    }

    pub(crate) fn put_in_place(self) -> io::Result<File> {
        if !self.replaces {
            return Ok(self.file.persist_noclobber(self.target)?);
        }
        // Only here could a power cut lose something: what is replaced may be the source.
        self.file().sync_data()?;
        Ok(self.file.persist(self.target)?)
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
