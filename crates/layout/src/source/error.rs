//! Errors that show the line at fault.

use std::fmt::{self, Display};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::{Place, Source};

/// Why a layout could not be opened. It displays as plain text: what is wrong, the line at fault
/// where there is one, and what to do.
#[derive(Clone, Debug, thiserror::Error)]
pub struct LayoutError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    message: String,
    excerpt: Option<Excerpt>,
    help: Option<String>,
    is_unsupported: bool,
}

#[derive(Clone, Debug)]
struct Excerpt {
    place: Place,
    text: String,
    marked: Range<usize>,
    /// How many characters of the line come before `text`.
    skipped: usize,
}

/// How much of a line is shown around the fault, in bytes. A dump can be one line of megabytes.
const CONTEXT: usize = 160;

impl LayoutError {
    pub(crate) fn new(message: impl Display) -> Self {
        Self(Box::new(Details {
            message: message.to_string(),
            excerpt: None,
            help: None,
            is_unsupported: false,
        }))
    }

    pub(crate) fn at(source: &Source, range: Range<usize>, message: impl Display) -> Self {
        let text = source.text();
        let start = text.floor_char_boundary(range.start.min(text.trim_end().len()));
        let line = source.line_around(start);
        let from = text.floor_char_boundary(line.start.max(start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(line.end.min(start + CONTEXT)).max(start);
        let end = text.floor_char_boundary(range.end.clamp(start, to));
        let mut error = Self::new(message);
        error.0.excerpt = Some(Excerpt {
            place: source.place(start),
            text: text[from..to].to_owned(),
            marked: start - from..end - from,
            skipped: text[line.start..from].chars().count(),
        });
        error
    }

    pub(crate) fn help(mut self, help: impl Display) -> Self {
        self.0.help = Some(help.to_string());
        self
    }

    pub(crate) fn without_help(mut self, misleading: &str) -> Self {
        self.0.help.take_if(|help| help == misleading);
        self
    }

    pub(crate) fn unsupported(mut self) -> Self {
        self.0.is_unsupported = true;
        self
    }

    /// Whether the file is sound, but of a kind that is not read, such as a storyboard for macOS.
    #[doc(hidden)]
    pub fn is_unsupported(&self) -> bool {
        self.0.is_unsupported
    }

    pub(crate) fn advice(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// What is wrong, without the excerpt or the advice.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line at fault, if one is.
    pub fn place(&self) -> Option<&Place> {
        self.0.excerpt.as_ref().map(|excerpt| &excerpt.place)
    }
}

impl Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, excerpt, help, .. } = &*self.0;
        let Some(Excerpt { place, text, marked, skipped }) = excerpt else {
            f.write_str(message)?;
            return help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"));
        };
        let snippet = Snippet::source(text)
            .path(&*place.file)
            .line_start(place.line)
            .annotation(AnnotationKind::Primary.span(marked.clone()));
        let report = Level::ERROR
            .no_name()
            .primary_title(message)
            .element(snippet)
            .elements(help.iter().map(|help| Level::HELP.message(help)));
        // The renderer counts the column from the start of the excerpt.
        let column = text[..marked.start].chars().count() + 1;
        let [shown, real] = [column, skipped + column].map(|it| format!(":{}:{it}\n", place.line));
        f.write_str(&Renderer::plain().render(&[report]).replacen(&shown, &real, 1))
    }
}
