//! The lines of a text file, in constant memory.

use super::storage::Window;
use crate::{ErrorKind, limits};

#[derive(Clone, Debug)]
pub(crate) struct Lines {
    window: Window,
    /// LF, or CR in a file that has no LF.
    terminator: u8,
    number: u64,
}

pub(crate) struct Line<'a> {
    /// With its terminator, if it has one.
    pub(crate) text: &'a [u8],
    pub(crate) number: u64,
}

impl Line<'_> {
    pub(crate) fn is_terminated(&self) -> bool {
        matches!(self.text.last(), Some(b'\n' | b'\r'))
    }

    /// Whether the file ends in it, or it ends in a terminal's echo of Ctrl-C.
    pub(crate) fn is_cut(&self) -> bool {
        !self.is_terminated() || self.text.trim_ascii_end().ends_with(b"^C")
    }
}

impl Lines {
    /// The lines of `window`, which has `before` lines ahead of it.
    pub(crate) fn new(mut window: Window, before: u64) -> Result<Self, ErrorKind> {
        if window.peek(3)? == "\u{feff}".as_bytes() {
            window.advance(3);
        }
        let opening = window.unread().trim_ascii_end();
        let only_cr = !opening.contains(&b'\n') && opening.contains(&b'\r');
        Ok(Self { window, terminator: if only_cr { b'\r' } else { b'\n' }, number: before })
    }

    #[inline(always)]
    pub(crate) fn next(&mut self) -> Result<Option<Line<'_>>, ErrorKind> {
        let length = match memchr::memchr(self.terminator, self.window.unread()) {
            Some(end) => end + 1,
            None => self.fetch_line()?,
        };
        if length == 0 {
            return Ok(None);
        }
        self.number += 1;
        Ok(Some(Line { text: self.window.advance(length), number: self.number }))
    }

    /// The bytes that are at hand, if lines end in LF.
    pub(crate) fn fetched(&self) -> &[u8] {
        if self.terminator == b'\n' { self.window.unread() } else { &[] }
    }

    /// Passes over whole lines of those.
    pub(crate) fn skip(&mut self, lines: u64, bytes: usize) {
        self.number += lines;
        self.window.advance(bytes);
    }

    /// Reads on to the end of the line or of the file, and says how far that is.
    #[cold]
    fn fetch_line(&mut self) -> Result<usize, ErrorKind> {
        loop {
            let searched = self.window.unread().len();
            if searched > limits::LINE_BYTES {
                let problem = format!("longer than the limit of {} MiB", limits::LINE_BYTES >> 20);
                return Err(ErrorKind::Line { line: self.number + 1, problem });
            }
            if !self.window.fetch()? {
                return Ok(searched);
            }
            if let Some(end) = memchr::memchr(self.terminator, &self.window.unread()[searched..]) {
                return Ok(searched + end + 1);
            }
        }
    }

    /// That of the last line read.
    pub(crate) fn number(&self) -> u64 {
        self.number
    }

    pub(crate) fn offset(&self) -> u64 {
        self.window.offset()
    }
}
