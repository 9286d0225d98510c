//! Decoding and error excerpts, for a sibling crate's own text files.

use std::fmt::Display;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::{Location, MIXED_UP, Source, limits};
use crate::LayoutError;

/// A text file, however an editor or a shell saved it.
#[derive(Debug)]
pub struct TextFile(Arc<Source>);

impl TextFile {
    /// The size of the largest that can be opened.
    pub const MAX_BYTES: usize = limits::FILE_BYTES;

    /// Reads and decodes it.
    pub fn open(path: &Path) -> Result<Self, LayoutError> {
        let location = Location::File(path.to_owned());
        let source = location.read().and_then(|bytes| Source::decode(&location.name(), &bytes));
        // Such a file is not one of several arguments.
        source.map(Self).map_err(|error| error.without_help(MIXED_UP))
    }

    /// Its text, with `\n` for every line break.
    pub fn text(&self) -> &str {
        self.0.text()
    }

    /// An error that shows `range` of the text.
    pub fn error(
        &self,
        range: Range<usize>,
        message: impl Display,
        help: impl Display,
    ) -> LayoutError {
        LayoutError::at(&self.0, range, message).help(help)
    }
}
