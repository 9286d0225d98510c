//! Files that appear whole or not at all.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, ErrorKind};

/// A file beside its target, which is untouched until it takes its place.
#[derive(Debug)]
pub struct AtomicFile {
    file: NamedTempFile,
    target: PathBuf,
    may_replace: bool,
}

impl AtomicFile {
    /// Writes or replaces a file that holds no secret, and so has the permissions of any other.
    pub fn save(path: &Path, content: &[u8]) -> Result<(), Error> {
        Self::create(path, true, |path| File::create_new(path))?.fill(path, |mut file| {
            let kept =
                path.metadata().map_or(Ok(()), |old| file.set_permissions(old.permissions()));
            kept.and_then(|()| file.write_all(content)).map_err(|it| ErrorKind::Io(it).at(path))
        })
    }

    /// Only its owner can read it: touches on an on-screen keyboard spell passwords. Fails if a
    /// file is there already, unless it may be replaced.
    pub(crate) fn of_recording(path: &Path, may_replace: bool) -> Result<Self, Error> {
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        Self::create(path, may_replace, |path| options.write(true).create_new(true).open(path))
    }

    fn create(
        path: &Path,
        may_replace: bool,
        open: impl FnMut(&Path) -> io::Result<File>,
    ) -> Result<Self, Error> {
        let refuse = |why: &str| ErrorKind::Refused(why.to_owned()).at(path);
        if path == "-" || path.metadata().is_ok_and(|found| !found.is_file()) {
            return Err(refuse("not a regular file; name a file to write"));
        }
        if !may_replace && path.symlink_metadata().is_ok() {
            return Err(ErrorKind::Exists.at(path));
        }
        // Through a link, it is the file that is replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let file =
            tempfile::Builder::new().prefix(".touchtrace-").make_in(folder_of(&target), open);
        // Only the error's kind is told: the whole error names the temporary file.
        let file = file.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => refuse("its folder does not exist; create that first"),
            kind => refuse(&format!("cannot be created: {kind}")),
        })?;
        Ok(Self { file, target, may_replace })
    }

    pub(crate) fn file(&self) -> &File {
        self.file.as_file()
    }

    /// Puts it in place once `write` has succeeded. Messages call it `name`.
    pub(crate) fn fill<T>(
        self,
        name: &Path,
        write: impl FnOnce(&File) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let written = write(self.file())?;
        self.put_in_place().map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => ErrorKind::Exists.at(name),
            _ => ErrorKind::Io(error).at(name),
        })?;
        Ok(written)
    }

    pub(crate) fn put_in_place(self) -> io::Result<File> {
        if !self.may_replace {
            return Ok(self.file.persist_noclobber(self.target)?);
        }
        // Only here could a power cut lose something: what is replaced may be the source.
        if self.target.exists() {
            self.file().sync_data()?;
        }
        Ok(self.file.persist(self.target)?)
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
