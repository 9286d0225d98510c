//! The text of a layout file, and places in it.

mod decode;
pub(crate) mod error;
pub(crate) mod git;
pub(crate) mod limits;
mod location;
pub(crate) mod nearest;
mod prompt;
pub(crate) mod spelling;
mod text_file;

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

pub(crate) use self::decode::{MIXED_UP, encoding_of, text as decoded};
pub(crate) use self::location::Location;
pub use self::text_file::TextFile;
use crate::LayoutError;

/// In bytes. A dump can be one line of megabytes.
const LONGEST_QUOTE: usize = 2000;

/// A line of a file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The file, as it was named when opened.
    pub file: Arc<str>,
    /// The line, from 1.
    pub line: usize,
}

impl Place {
    #[doc(hidden)]
    pub fn new(file: &str, line: usize) -> Self {
        Self { file: file.into(), line }
    }
}

/// The bytes of a file, or of `REV:path`.
#[doc(hidden)]
pub fn read_bytes(spec: &Path) -> Result<Vec<u8>, LayoutError> {
    Location::new(Path::new(""), spec).read()
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// The line on which something is written.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub struct Quote {
    pub place: Place,
    /// From where it starts to the end of the line, or of its XML tag.
    pub text: String,
}

/// A decoded file.
pub(crate) struct Source {
    name: Arc<str>,
    text: String,
    line_starts: Vec<u32>,
}

impl Source {
    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Arc<Self>, LayoutError> {
        let mut text = decode::text(name, bytes)?;
        prompt::erase(&mut text);
        Ok(Self::new(name, text))
    }

    pub(crate) fn new(name: &str, text: String) -> Arc<Self> {
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        Arc::new(Self { name: name.into(), text, line_starts })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Each line with its offset, and without the spaces at its end.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let starts = self.line_starts.iter().map(|&at| at as usize);
        let ends = starts.clone().skip(1).chain([self.text.len()]);
        let lines = starts.zip(ends).filter(|(start, end)| start < end);
        lines.map(|(start, end)| (start, self.text[start..end].trim_end()))
    }

    pub(crate) fn place(&self, offset: usize) -> Place {
        Place { file: self.name.clone(), line: self.line_number(offset) }
    }

    /// The line that holds `offset`, without its line break.
    pub(crate) fn line_around(&self, offset: usize) -> Range<usize> {
        let line = self.line_number(offset);
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next as usize - 1);
        self.line_starts[line - 1] as usize..end
    }

    pub(crate) fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        Span { source: self.clone(), range }
    }

    fn line_number(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// A stretch of a file.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    source: Arc<Source>,
    range: Range<usize>,
}

impl Span {
    pub(crate) fn parts(&self) -> (&Arc<Source>, Range<usize>) {
        (&self.source, self.range.clone())
    }

    pub(crate) fn place(&self) -> Place {
        self.source.place(self.range.start)
    }

    pub(crate) fn quote(&self) -> Quote {
        let (_, rest) = self.line();
        let tag = rest.starts_with('<').then(|| rest.split_inclusive('>').next()).flatten();
        let text = tag.unwrap_or(rest);
        Quote {
            place: self.place(),
            text: text[..text.floor_char_boundary(LONGEST_QUOTE)].to_owned(),
        }
    }

    /// What stands before it on its line, and the rest of that line.
    pub(crate) fn line(&self) -> (&str, &str) {
        let line = self.source.line_around(self.range.start);
        self.source.text[line.clone()].split_at(self.range.start - line.start)
    }

    pub(crate) fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    pub(crate) fn error(&self, message: impl fmt::Display) -> LayoutError {
        LayoutError::at(&self.source, self.range.clone(), message)
    }

    /// Just `word`, where it stands here in quotes. A list can run over many lines.
    pub(crate) fn narrowed_to(&self, word: &str) -> Self {
        let quoted = format!("\"{word}\"");
        let found = self.source.text[self.range.clone()].find(&quoted);
        let start = found.map(|at| self.range.start + at);
        start.map_or_else(|| self.clone(), |start| self.source.span(start..start + quoted.len()))
    }
}
