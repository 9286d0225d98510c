//! How a layout is read.

use std::path::Path;

use crate::repository::Changes;
use crate::source::{Location, Source};
use crate::{Document, LayoutError, SafeArea, ScreenSpec, SizeClasses, formats};

/// How to read what a file leaves open.
///
/// ```
/// use touchtrace_layout::Options;
///
/// let dump = br#"<hierarchy><node bounds="[0,0][1080,1920]"/></hierarchy>"#;
/// let document = Options::default().density(3.0).parse("window_dump.xml", dump)?;
///
/// assert_eq!(document.layout().size.width, 360.0);
/// # Ok::<(), touchtrace_layout::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) density: Option<f64>,
    pub(crate) screen: Option<ScreenSpec>,
    pub(crate) safe_area: Option<SafeArea>,
    pub(crate) size_classes: Option<SizeClasses>,
    pub(crate) stored_frames: bool,
    pub(crate) needed: Needed,
}

/// The scenes of a storyboard that are worth solving. A scene is named as for
/// [`Document::find_scene`], or is the initial one.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub enum Needed {
    #[default]
    All,
    Only(Option<String>),
    /// It, and those that its segues lead to.
    From(Option<String>),
}

impl Options {
    /// The pixels to a point in an Android dump. Without it, a pixel is a point.
    #[must_use]
    pub fn density(mut self, pixels_per_point: f64) -> Self {
        self.density = Some(pixels_per_point);
        self
    }

    /// Solves a storyboard's constraints for this screen.
    #[doc(hidden)]
    #[must_use]
    pub fn screen(
        self,
        screen: Option<ScreenSpec>,
        safe_area: Option<SafeArea>,
        size_classes: Option<SizeClasses>,
    ) -> Self {
        Self { screen, safe_area, size_classes, ..self }
    }

    /// Takes a storyboard's frames as they are stored: no constraint is solved and no bar is placed.
    #[must_use]
    pub fn stored_frames(self, stored_frames: bool) -> Self {
        Self { stored_frames, ..self }
    }

    /// The other scenes keep their stored frames.
    #[doc(hidden)]
    #[must_use]
    pub fn solving(self, needed: Needed) -> Self {
        Self { needed, ..self }
    }

    /// [`Document::open`] with these options.
    pub fn open(&self, spec: impl AsRef<Path>) -> Result<Document, LayoutError> {
        let location = Location::new(Path::new(""), spec.as_ref());
        let (format, draft) = formats::open(&location, self, &[])?;
        Document::compile(location.name(), format, draft)
    }

    /// [`Document::parse`] with these options.
    pub fn parse(&self, name: &str, bytes: &[u8]) -> Result<Document, LayoutError> {
        let (format, draft) = formats::read(&Source::decode(name, bytes)?, self, &[])?;
        Document::compile(name.to_owned(), format, draft)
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

/// Whether this is what git hands a difftool for a file that was added or deleted.
fn is_null(spec: &Path) -> bool {
    spec == Path::new("/dev/null") || (cfg!(windows) && spec == Path::new("nul"))
}
