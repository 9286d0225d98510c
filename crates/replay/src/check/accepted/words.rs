//! The words of a baseline's line. A name that is no plain word is a JSON string.

use std::fmt::{self, Display, Write};
use std::ops::Range;

use crate::printable;

/// Stands where a name could, for no view or responder.
const NOTHING: &str = "nothing";

/// What should have stood at [`Words::last_span`].
#[derive(Debug)]
pub(super) struct Expected(pub(super) &'static str);

/// A name, or its absence, as a baseline writes it.
pub(super) struct Spelled<'a>(pub(super) Option<&'a str>);

impl Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(name) = self.0 else { return f.write_str(NOTHING) };
        if !name.is_empty()
            && name != NOTHING
            && !name.contains(ends_a_word)
            && printable(name) == name
        {
            return f.write_str(name);
        }
        f.write_char('"')?;
        for character in name.chars() {
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                _ if is_plain_to_see(character) => f.write_char(character)?,
                _ => write!(f, "\\u{:04x}", u32::from(character))?,
            }
        }
        f.write_char('"')
    }
}

fn ends_a_word(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | '"')
}

fn is_plain_to_see(character: char) -> bool {
    matches!(printable(character.encode_utf8(&mut [0; 4])), std::borrow::Cow::Borrowed(_))
}

pub(super) struct Words<'a> {
    line: &'a str,
    last: Range<usize>,
}

impl<'a> Words<'a> {
    pub(super) fn new(line: &'a str) -> Self {
        Self { line, last: 0..0 }
    }

    /// Where in the line the word read last stands.
    pub(super) fn last_span(&self) -> Range<usize> {
        self.last.clone()
    }

    /// Reads the next word if it is this one.
    pub(super) fn skip(&mut self, word: &str) -> bool {
        let next = self.peek();
        let is_next = self.line[next.clone()] == *word;
        if is_next {
            self.last = next;
        }
        is_next
    }

    pub(super) fn parsed<T>(
        &mut self,
        what: &'static str,
        parse: impl FnOnce(&'a str) -> Option<T>,
    ) -> Result<T, Expected> {
        self.last = self.peek();
        parse(&self.line[self.last_span()]).ok_or(Expected(what))
    }

    pub(super) fn name<T: From<String>>(&mut self) -> Result<T, Expected> {
        let name = |word: &str| match word {
            "" | "," | NOTHING => None,
            _ if word.starts_with('"') => serde_json::from_str(word).ok(),
            _ => Some(word.to_owned()),
        };
        self.parsed("a name", name).map(T::from)
    }

    pub(super) fn name_or_nothing<T: From<String>>(&mut self) -> Result<Option<T>, Expected> {
        if self.skip(NOTHING) { Ok(None) } else { self.name().map(Some) }
    }

    pub(super) fn end(&mut self) -> Result<(), Expected> {
        self.parsed("a comma or the end of the line", |word| word.is_empty().then_some(()))
    }

    fn peek(&self) -> Range<usize> {
        let rest = self.line[self.last.end..].trim_start();
        let length = match rest.chars().next() {
            Some(',') => 1,
            Some('"') => {
                let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
                let is_whole = matches!(strings.next(), Some(Ok(_)));
                if is_whole { strings.byte_offset() } else { rest.len() }
            }
            _ => rest.find(ends_a_word).unwrap_or(rest.len()),
        };
        let start = self.line.len() - rest.len();
        start..start + length
    }
}

#[cfg(test)]
mod tests {
    use super::{Spelled, Words};

    #[test]
    fn any_name_is_read_back() {
        let names = [
            "pay",
            "didTap:",
            "閉じる",
            "",
            "nothing",
            "a, b",
            "\"\\",
            "a\\b",
            "\x1b[2J\n\u{202e}",
        ];
        for name in names.map(Some).into_iter().chain([None]) {
            let line = format!("{}, next", Spelled(name));
            assert_eq!(crate::printable(&line), line);
            let mut words = Words::new(&line);
            assert_eq!(words.name_or_nothing::<String>().unwrap().as_deref(), name);
            assert!(words.skip(",") && words.skip("next") && words.end().is_ok());
        }
    }
}
