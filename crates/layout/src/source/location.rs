//! Where a layout is kept: in a file, or in git as `REV:path`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::Stdio;

use super::decode::{MIXED_UP, too_large};
use super::{git, limits};
use crate::LayoutError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    File(PathBuf),
    /// `path` is as git takes it when run in `folder`.
    Git {
        revision: String,
        folder: PathBuf,
        path: PathBuf,
    },
}

impl Location {
    /// What `spec` means in `folder`. A file that exists wins over a revision.
    pub(crate) fn new(folder: &Path, spec: &Path) -> Self {
        let file = folder.join(spec);
        let Some((revision, path)) = spec.to_str().and_then(split).filter(|_| !file.exists())
        else {
            return Self::File(file);
        };
        let git = |folder: &Path, path: PathBuf| Self::Git {
            revision: revision.to_owned(),
            folder: folder.to_owned(),
            path,
        };
        if let (true, Some(parent), Some(name)) =
            (path.is_absolute(), path.parent(), path.file_name())
        {
            return git(parent, Path::new(".").join(name));
        }
        // Git counts from the top of the repository. People often count from where they are.
        let (from_top, from_here) =
            (git(folder, path.into()), git(folder, Path::new(".").join(path)));
        if !from_top.is_in_git() && from_here.is_in_git() { from_here } else { from_top }
    }

    /// Where the `base` of the layout kept here is: beside it, and in the same revision.
    pub(crate) fn of_base(&self, base: &Path) -> Self {
        match self {
            Self::File(path) => Self::new(folder_of(path), base),
            Self::Git { folder, .. }
                if base.is_absolute() || base.to_str().and_then(split).is_some() =>
            {
                Self::new(folder, base)
            }
            Self::Git { revision, folder, path } => Self::Git {
                revision: revision.clone(),
                folder: folder.clone(),
                path: without_detours(&folder_of(path).join(base)),
            },
        }
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Git { revision, path, .. } => format!("{revision}:{}", path.display()),
        }
    }

    pub(crate) fn read(&self) -> Result<Vec<u8>, LayoutError> {
        let name = self.name();
        let cannot = |error: io::Error| LayoutError::new(format!("cannot read {name}: {error}"));
        match self {
            Self::File(path) => {
                let file = File::open(path).map_err(cannot)?;
                let metadata = file.metadata().map_err(cannot)?;
                if metadata.is_dir() {
                    return Err(LayoutError::new(format!(
                        "{name} is a folder, where a file is wanted"
                    ))
                    .help(MIXED_UP));
                }
                if metadata.len() > limits::FILE_BYTES as u64 {
                    return Err(too_large(&name));
                }
                let mut bytes = Vec::new();
                file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(cannot)?;
                Ok(bytes)
            }
            Self::Git { .. } => {
                let object = self.behind_links().unwrap_or_else(|| name.clone());
                let size = String::from_utf8_lossy(&self.cat_file("-s", &object)?).trim().parse();
                if size.is_ok_and(|size: u64| size > limits::FILE_BYTES as u64) {
                    return Err(too_large(&name));
                }
                self.cat_file("blob", &object)
            }
        }
    }

    pub(crate) fn is_in_git(&self) -> bool {
        self.cat_file("-e", &self.name()).is_ok() || self.behind_links().is_some()
    }

    /// The id of the file that the path leads to, following links within the revision.
    fn behind_links(&self) -> Option<String> {
        let mut git = git::command(self.git_folder());
        git.args(["cat-file", "--batch-check=%(objecttype) %(objectname)", "--follow-symlinks"]);
        let mut git =
            git.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
        let asked = git.stdin.take().map(|mut questions| writeln!(questions, "{}", self.name()));
        let answer = String::from_utf8(git.wait_with_output().ok()?.stdout).ok()?;
        asked?.ok()?;
        Some(answer.strip_prefix("blob ")?.trim().to_owned())
    }

    fn git_folder(&self) -> &Path {
        match self {
            Self::Git { folder, .. } => folder,
            _ => Path::new("."),
        }
    }

    fn cat_file(&self, what: &str, object: &str) -> Result<Vec<u8>, LayoutError> {
        git::output(self.git_folder(), &["cat-file", what, object]).map_err(|why| {
            LayoutError::new(format!("cannot read {}: no such file, and {why}", self.name()))
                .help("REV:path reads from the git repository of the current folder")
        })
    }
}

/// The revision and the path of `REV:path`.
fn split(spec: &str) -> Option<(&str, &Path)> {
    // `:2:path` is a stage of the index, and `main@{10:30}:path` has a colon in its revision.
    let mut in_braces = false;
    let colon = match spec.as_bytes() {
        [b':', b'0'..=b'3', b':', ..] => 2,
        bytes => bytes.iter().position(|&byte| {
            in_braces = byte == b'{' || (in_braces && byte != b'}');
            byte == b':' && !in_braces
        })?,
    };
    let (revision, path) = (&spec[..colon], &spec[colon + 1..]);
    // Git would take a leading dash for an option.
    (!path.is_empty() && !revision.starts_with(['-', '/', '.'])).then(|| (revision, path.as_ref()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// `a/../b` as `b`, which git does not work out for a path from the top.
fn without_detours(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir && direct.file_name().is_some() {
            direct.pop();
        } else {
            direct.push(component);
        }
    }
    direct
}
