//! Bytes to text, however an editor or a shell saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::limits;
use crate::LayoutError;

/// Why a recording, or a folder of them, would be read as text.
pub(crate) const MIXED_UP: &str = "check the order of the arguments: recordings come last";

/// The text, with `\n` for every line break.
pub(crate) fn text(name: &str, bytes: &[u8]) -> Result<String, LayoutError> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(too_large(name));
    }
    let (encoding, mark) = encoding_of(bytes);
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.contains('\0') {
        return Err(LayoutError::new(format!("{name} is a binary file, where text is wanted"))
            .help(MIXED_UP));
    }
    // A file that was cut short may end inside a character.
    let whole = if damaged { text.trim_end_matches(char::REPLACEMENT_CHARACTER) } else { &text };
    if damaged && let Some(at) = whole.find(char::REPLACEMENT_CHARACTER) {
        let line = whole[..at].matches('\n').count() + 1;
        let message = format!("{name}:{line}: the text is not valid {}", encoding.name());
        return Err(LayoutError::new(message).help("save the file as UTF-8"));
    }
    Ok(without_escapes(unix_lines(whole.trim_start_matches('\u{feff}'))))
}

/// With the length of the byte order mark.
pub(crate) fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0))
}

pub(super) fn too_large(name: &str) -> LayoutError {
    let limit = limits::FILE_BYTES >> 20;
    LayoutError::new(format!("{name} is larger than {limit} MiB, the limit for a text file"))
}

/// The encoding of a file without a byte order mark. Every format starts mostly in ASCII, of which
/// UTF-16 leaves one half zero.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let (units, _) = bytes[..bytes.len().min(128)].as_chunks::<2>();
    let mostly = |test: fn(&&[u8; 2]) -> bool| 2 * units.iter().filter(test).count() > units.len();
    if mostly(|unit| matches!(unit, [1..=127, 0])) {
        UTF_16LE
    } else if mostly(|unit| matches!(unit, [0, 1..=127])) {
        UTF_16BE
    } else {
        declared_in_xml(bytes).filter(|_| str::from_utf8(bytes).is_err()).unwrap_or(UTF_8)
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let (_, rest) = start.strip_prefix("<?xml")?.split_once("encoding=")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    Some(Encoding::for_label(label.as_bytes())?.output_encoding())
}

/// `adb shell` on Windows ends its lines with two carriage returns.
fn unix_lines(text: &str) -> String {
    if !text.contains('\r') {
        return text.to_owned();
    }
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// A log that was saved from a terminal keeps its colours, and the window title of each prompt.
fn without_escapes(text: String) -> String {
    let Some((plain, rest)) = text.split_once('\x1b') else { return text };
    std::iter::once(plain).chain(rest.split('\x1b').map(after_escape)).collect()
}

/// What follows the sequence that `text` starts with, less its escape character. An unfinished one
/// ends with its line.
fn after_escape(text: &str) -> &str {
    let is_last: fn(char) -> bool = match text.bytes().next() {
        Some(b'[') => |it| ('@'..='~').contains(&it),
        Some(b']') => |it| it == '\x07',
        // The choice of a character set, with which `tput sgr0` ends a colour.
        Some(b'(') => |_| true,
        _ => return text.strip_prefix(['\\', '=', '>']).unwrap_or(text),
    };
    let rest = text[1..].trim_start_matches(|it| it != '\n' && !is_last(it));
    rest.strip_prefix(|it| it != '\n').unwrap_or(rest)
}
