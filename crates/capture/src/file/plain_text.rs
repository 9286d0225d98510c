//! Undoes what saving, copying and pasting do to a text: UTF-16, colour codes, no-break spaces.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::prefix::Prefix;
use crate::limits;

const ESCAPE: u8 = 0x1b;
const BELL: u8 = 0x07;
const NO_BREAK_SPACE: &[u8] = "\u{a0}".as_bytes();

/// Whether a text that opens like this can be read as it is.
pub(crate) fn is_plain(opening: &[u8]) -> bool {
    encoding_of(opening) == UTF_8
        && !opening.contains(&ESCAPE)
        && memchr::memmem::find(opening, NO_BREAK_SPACE).is_none()
}

/// `text`, which starts with `opening`, as plain UTF-8 without `prefixes`.
pub(crate) fn reader<R: Read>(
    opening: &[u8],
    text: R,
    prefixes: &'static [Prefix],
) -> impl Read + use<R> {
    let encoding = Some(encoding_of(opening)).filter(|&encoding| encoding != UTF_8);
    let decoded = DecodeReaderBytesBuilder::new().encoding(encoding).strip_bom(true).build(text);
    Cleaner { text: BufReader::new(decoded), line: io::Cursor::default(), prefixes }
}

/// Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
fn encoding_of(opening: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(opening) {
        return encoding;
    }
    let (pairs, _) = opening[..opening.len().min(512)].as_chunks::<2>();
    let mostly_zero = |half: usize| {
        let ascii = pairs.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0);
        2 * ascii.count() > pairs.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, _) => UTF_16BE,
        (_, true) => UTF_16LE,
        _ => UTF_8,
    }
}

struct Cleaner<R> {
    text: R,
    line: io::Cursor<Vec<u8>>,
    prefixes: &'static [Prefix],
}

impl<R: BufRead> Read for Cleaner<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.line.fill_buf()?.is_empty() {
            self.line.set_position(0);
            let line = self.line.get_mut();
            line.clear();
            if self.text.by_ref().take(limits::LINE_BYTES as u64).read_until(b'\n', line)? == 0 {
                break;
            }
            if memchr::memchr2(ESCAPE, NO_BREAK_SPACE[0], line).is_some() {
                *line = cleaned(line);
            }
            if !self.prefixes.is_empty() {
                let parts = line.split_inclusive(|&byte| byte == b'\r');
                *line = parts
                    .flat_map(|part| Prefix::strip_all(self.prefixes, part))
                    .copied()
                    .collect();
            }
        }
        self.line.read(out)
    }
}

fn cleaned(mut line: &[u8]) -> Vec<u8> {
    // An unfinished sequence ends with its line.
    let ends_a_colour = |byte: &u8| matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'\n' | b'\r');
    let ends_a_title = |byte: &u8| matches!(*byte, BELL | ESCAPE | b'\n' | b'\r');
    let mut clean = Vec::with_capacity(line.len());
    loop {
        line = match line {
            [] => return clean,
            [ESCAPE, b'[', colour @ ..] => match colour.iter().position(ends_a_colour) {
                Some(end) => &colour[end + usize::from(colour[end].is_ascii_alphabetic())..],
                None => &[],
            },
            // A title ends in a bell, or in an escape and a backslash.
            [ESCAPE, b']', title @ ..] => match title.iter().position(ends_a_title) {
                Some(end) => &title[end + usize::from(title[end] == BELL)..],
                None => &[],
            },
            [ESCAPE, b'\\', rest @ ..] | [ESCAPE, b'(', b'B', rest @ ..] => rest,
            _ if line.starts_with(NO_BREAK_SPACE) => {
                clean.push(b' ');
                &line[NO_BREAK_SPACE.len()..]
            }
            [byte, rest @ ..] => {
                clean.push(*byte);
                rest
            }
        };
    }
}
