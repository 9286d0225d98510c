//! Why a recording cannot be read.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::DeviceKind;

/// Why a recording cannot be read or written. Its text names the file, the place and what to do.
///
/// ```
/// use touchtrace_capture::{ErrorKind, Options, Recording};
///
/// let error = Recording::from_bytes("notes.txt", "Dear diary", &Options::default()).unwrap_err();
/// assert!(matches!(error.kind(), ErrorKind::NotARecording));
/// assert!(error.to_string().starts_with("notes.txt: not a recording"));
/// ```
#[derive(Debug)]
pub struct Error(Box<(PathBuf, ErrorKind)>);

/// What went wrong.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system refused.
    #[error("{0}")]
    Io(#[from] io::Error),
    /// The file holds nothing.
    #[error("the file is empty")]
    Empty,
    /// The file is in no known format.
    #[error(
        "not a recording: expected a .touch archive, a gesture script, a raw event dump, \
         a log from evemu-record, libinput, getevent or evtest, a script of sendevent or input, \
         WebDriver actions or a Maestro flow"
    )]
    NotARecording,
    /// The file describes a device, but has none of its events.
    #[error(
        "describes a device but holds no events; give the file with the events, \
         and this one as --description"
    )]
    HeaderOnly,
    /// The device does not touch a screen.
    #[error("recorded from a {0}, not a touchscreen; record the touchscreen instead")]
    NotATouchscreen(DeviceKind),
    /// Positions cannot be placed, since the size of the panel is unknown.
    #[error(
        "the recording does not say how large the touchscreen is; give --axes WIDTHxHEIGHT in \
         device units, or --description with an evemu header or the output of `getevent -p`"
    )]
    NoAxes,
    /// A gesture script was given where device events are needed.
    #[doc(hidden)]
    #[error(
        "this is a gesture script or its like, which holds no device events; replay it as it is"
    )]
    Script,
    /// A line cannot be understood.
    #[error("{problem}")]
    #[non_exhaustive]
    Line {
        /// Its number, from 1.
        line: u64,
        /// What is wrong with it.
        problem: String,
    },
    /// The file to write is there already.
    #[doc(hidden)]
    #[error("the file exists; choose another name, or replace it with --force")]
    Exists,
    /// The input is past a limit, or cannot be used for the reason given.
    #[error("{0}")]
    Refused(String),
}

impl ErrorKind {
    pub(crate) fn at(self, path: &Path) -> Error {
        Error(Box::new((path.to_owned(), self)))
    }

    /// `problem`, followed by the start of the line that has it.
    pub(crate) fn quoting(line: u64, problem: impl fmt::Display, text: &[u8]) -> Self {
        let text = String::from_utf8_lossy(&text[..text.len().min(120)]);
        Self::Line { line, problem: format!("{problem}\n    {}", text.trim()) }
    }
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.1
    }

    /// The file it went wrong in.
    pub fn path(&self) -> &Path {
        &self.0.0
    }

    /// Whether the file is sound but holds no touches, so that a search of its folder can pass it
    /// by.
    #[doc(hidden)]
    pub fn is_other_file(&self) -> bool {
        use ErrorKind::{Empty, HeaderOnly, NotARecording, NotATouchscreen};
        matches!(self.kind(), Empty | NotARecording | HeaderOnly | NotATouchscreen(_))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path().to_string_lossy().replace('\n', r"\n");
        match self.kind() {
            ErrorKind::Line { line, problem } => write!(f, "{path}:{line}: {problem}"),
            kind => write!(f, "{path}: {kind}"),
        }
    }
}

impl std::error::Error for Error {
    /// The text above already has the system's words. Only a closed pipe is handed on, since
    /// programs look for it in order to end quietly.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self.kind() {
            ErrorKind::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => Some(error),
            _ => None,
        }
    }
}
