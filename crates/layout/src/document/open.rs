//! Opens one layout, or two versions of one.

use std::path::Path;

use crate::parsed::options::Options;
use crate::repository::Changes;
use crate::source::{Location, Source};
use crate::{Document, LayoutError, formats};

impl Options {
    /// [`Document::open`] with these options.
    pub fn open(&self, spec: impl AsRef<Path>) -> Result<Document, LayoutError> {
        self.open_at(&Location::new(Path::new(""), spec.as_ref()))
    }

    fn open_at(&self, location: &Location) -> Result<Document, LayoutError> {
        let (format, parsed) = formats::open(location, self, &[])?;
        Document::compile(location.name(), format, parsed)
    }

    /// [`Document::parse`] with these options.
    pub fn parse(&self, name: &str, bytes: &[u8]) -> Result<Document, LayoutError> {
        let (format, parsed) = formats::read(&Source::decode(name, bytes)?, self, &[])?;
        Document::compile(name.to_owned(), format, parsed)
    }

    /// Opens two versions of a layout, so that one view has one id in both. Either may be
    /// `/dev/null`, which stands for an empty window. Storyboards that were stored for different
    /// devices are both solved for one of them.
    pub fn open_pair(
        &self,
        before: impl AsRef<Path>,
        after: impl AsRef<Path>,
    ) -> Result<(Document, Document), LayoutError> {
        let (before, after) = (before.as_ref(), after.as_ref());
        if is_null(before) {
            let after = self.open(after)?;
            return Ok((after.emptied()?, after));
        }
        let before = match self.open(before) {
            Ok(before) => before,
            Err(error) => match self.open_under_earlier_name(before, after).ok_or(error)? {
                Some(before) => before?,
                None => {
                    let (mut before, after) = self.open_pair("/dev/null", after)?;
                    before.notes.warnings.push(format!(
                        "{} was not there yet, so it is compared with an empty window",
                        after.name()
                    ));
                    return Ok((before, after));
                }
            },
        };
        let after = if is_null(after) { before.emptied()? } else { self.open(after)? };
        let (before, after) = match (before.stored_screen(), after.stored_screen()) {
            (old, new)
                if old != new
                    && self.screen.is_none()
                    && before.is_solvable()
                    && after.is_solvable() =>
            {
                let screen = old.or(new);
                (before.on_screen(screen)?, after.on_screen(screen)?)
            }
            _ => (before, after),
        };
        let after = after.matched_to(&before)?.agreeing_with(&before)?;
        Ok((before.agreeing_with(&after)?, after))
    }

    /// For `REV:path` and `path`, where the revision has nothing by that name: what the file was
    /// there, if anything. `None` for any other pair.
    fn open_under_earlier_name(
        &self,
        before: &Path,
        after: &Path,
    ) -> Option<Option<Result<Document, LayoutError>>> {
        let location = Location::new(Path::new(""), before);
        let Location::Git { revision, path, .. } = &location else { return None };
        let file = after.canonicalize().ok().filter(|it| {
            it.ends_with(path.strip_prefix(".").unwrap_or(path))
                || path.canonicalize().is_ok_and(|same| same == *it)
        })?;
        let changes = Changes::since(revision, file.parent()?).ok()?;
        (changes.covers(&file) && !location.is_in_git()).then(|| changes.open_earlier(&file, self))
    }
}

impl Changes {
    /// Opens what a file was, if it was there.
    pub fn open_earlier(
        &self,
        file: &Path,
        options: &Options,
    ) -> Option<Result<Document, LayoutError>> {
        self.earlier_path(file).map(|path| self.open(&path, options))
    }

    /// Opens a file of the revision.
    pub fn open(&self, path: &Path, options: &Options) -> Result<Document, LayoutError> {
        options.open_at(&self.location(path))
    }
}

/// Whether this is what git hands a difftool for a file that was added or deleted.
fn is_null(spec: &Path) -> bool {
    spec == Path::new("/dev/null") || (cfg!(windows) && spec == Path::new("nul"))
}
