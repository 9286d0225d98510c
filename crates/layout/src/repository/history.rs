//! What the files of a git repository were in an earlier revision.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use crate::LayoutError;
use crate::source::spelling::is_interface_builders;
use crate::source::{Location, git};

/// How the work tree differs from a revision. Paths count from the top of the repository.
#[doc(hidden)]
#[derive(Debug)]
pub struct Changes {
    revision: String,
    top: PathBuf,
    /// All that the revision has.
    old_files: HashSet<PathBuf>,
    /// For each file that differs, its name in the revision.
    changed: HashMap<PathBuf, PathBuf>,
    deleted: Vec<PathBuf>,
}

/// What a file was.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub enum Earlier {
    Same,
    Absent,
    /// Something else, at this path in the revision.
    At(PathBuf),
}

impl Changes {
    /// Since `revision`, in the repository that holds `folder`.
    pub fn since(revision: &str, folder: &Path) -> Result<Self, LayoutError> {
        let top = git(folder, &["rev-parse", "--show-toplevel"])
            .map_err(|it| it.help("a revision can be read only in a git repository"))?;
        let top = PathBuf::from(top.trim_end_matches('\n'));
        let tree = git(
            &top,
            &[
                "rev-parse",
                "--verify",
                "--quiet",
                "--end-of-options",
                &format!("{revision}^{{tree}}"),
            ],
        );
        let is_unborn =
            || revision == "HEAD" && git(&top, &["symbolic-ref", "--quiet", "HEAD"]).is_ok();
        let mut changes = Self {
            revision: revision.to_owned(),
            top: top.canonicalize().unwrap_or(top.clone()),
            old_files: HashSet::new(),
            changed: HashMap::new(),
            deleted: Vec::new(),
        };
        let tree = match tree {
            Ok(tree) => tree,
            Err(_) if is_unborn() => return Ok(changes),
            Err(_) => {
                let error = LayoutError::new(format!(
                    "git has no revision {revision:?} in {}",
                    top.display()
                ));
                return Err(error.help("in CI, fetch enough history to hold it"));
            }
        };
        let listing = git(&top, &["ls-tree", "-r", "-z", "--name-only", tree.trim()])?;
        changes.old_files = listing.split_terminator('\0').map(PathBuf::from).collect();
        let statuses = git(
            &top,
            &["diff", "--no-ext-diff", "--name-status", "-z", "--find-renames", tree.trim(), "--"],
        )?;
        let mut fields = statuses.split_terminator('\0');
        while let (Some(status), Some(old)) = (fields.next(), fields.next()) {
            match status.chars().next() {
                Some('A') => {}
                Some('D') => changes.deleted.push(old.into()),
                Some('R' | 'C') => {
                    changes.changed.extend(fields.next().map(|new| (new.into(), old.into())))
                }
                _ => _ = changes.changed.insert(old.into(), old.into()),
            }
        }
        Ok(changes)
    }

    /// Whether a file is in this repository.
    pub fn covers(&self, file: &Path) -> bool {
        self.path_from_top(file).is_some()
    }

    fn path_from_top(&self, file: &Path) -> Option<PathBuf> {
        Some(file.canonicalize().ok()?.strip_prefix(&self.top).ok()?.to_owned())
    }

    /// A file that was moved without git's knowing is followed by its name.
    pub fn earlier(&self, file: &Path) -> Earlier {
        let Some(path) = self.path_from_top(file) else { return Earlier::Absent };
        match self.changed.get(&path) {
            Some(old) => Earlier::At(old.clone()),
            None if self.old_files.contains(&path) => Earlier::Same,
            None => {
                let namesake = self.deleted.iter().find(|old| old.file_name() == path.file_name());
                namesake.cloned().map_or(Earlier::Absent, Earlier::At)
            }
        }
    }

    /// The storyboards and xibs that are gone. Their scenes may live on in other files.
    pub fn deleted_storyboards(&self) -> impl Iterator<Item = &Path> {
        self.deleted.iter().map(PathBuf::as_path).filter(|path| is_interface_builders(path))
    }

    /// What a file was called in the revision, if it was there.
    pub(crate) fn earlier_path(&self, file: &Path) -> Option<PathBuf> {
        match self.earlier(file) {
            Earlier::Same => self.path_from_top(file),
            Earlier::At(path) => Some(path),
            Earlier::Absent => None,
        }
    }

    pub(crate) fn location(&self, path: &Path) -> Location {
        Location::Git {
            revision: self.revision.clone(),
            folder: self.top.clone(),
            path: path.to_owned(),
        }
    }
}

fn git(folder: &Path, arguments: &[&str]) -> Result<String, LayoutError> {
    let output = git::output(folder, arguments).map_err(LayoutError::new)?;
    Ok(String::from_utf8_lossy(&output).into_owned())
}
