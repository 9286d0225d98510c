//! Tells formats apart by their content.

use std::fmt;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::log::{Dialect, DumpLayout, Syntax};
use crate::storage::{Opened, Storage};
use crate::{ErrorKind, archive, limits, script};

/// How a recording is stored. It displays as the word that `touchtrace info` prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A `.touch` archive.
    Archive,
    /// A gesture script.
    Script,
    /// The output of `evemu-record`.
    Evemu,
    /// The output of `libinput record`.
    Libinput,
    /// The output of Android's `getevent`.
    Getevent,
    /// The output of `evtest`.
    Evtest,
    /// Bare `struct input_event` records from a 32-bit system.
    Raw16,
    /// Bare `struct input_event` records from a 64-bit system.
    Raw24,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Archive => "archive",
            Self::Script => "script",
            Self::Evemu => "evemu",
            Self::Libinput => "libinput",
            Self::Getevent => "getevent",
            Self::Evtest => "evtest",
            Self::Raw16 => "raw16",
            Self::Raw24 => "raw24",
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Detected {
    Archive,
    Script,
    Log(Syntax),
}

impl Detected {
    pub(crate) fn format(self) -> Format {
        match self {
            Self::Archive => Format::Archive,
            Self::Script => Format::Script,
            Self::Log(Syntax::Text(dialect)) => dialect.format(),
            Self::Log(Syntax::Dump(layout)) => layout.format(),
        }
    }
}

/// The format of `storage`, and storage to read it from, in which text is never UTF-16.
pub(crate) fn detect(
    storage: Storage,
    name: &Path,
) -> Result<(Storage, Opened, Detected), ErrorKind> {
    let file = storage.open()?;
    let mut window = file.clone().window();
    // Nearly every file shows what it is at once, and so is not read far.
    let (detected, encoding) = sniff(window.peek(4096)?)
        .ok()
        .filter(|(detected, _)| !matches!(detected, Detected::Script))
        .map_or_else(|| sniff(window.peek(limits::OPENING_BYTES)?), Ok)
        .or_else(|error| match error {
            // Saying which line is wrong helps more than saying that this is no recording.
            ErrorKind::NotARecording if name.extension().is_some_and(|it| it == "gestures") => {
                Ok((Detected::Script, encoding_of(window.unread())))
            }
            error => Err(error),
        })?;
    if encoding == UTF_8 {
        return Ok((storage, file, detected));
    }
    let text = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(window);
    let storage = Storage::spool(text.take(limits::FILE_BYTES))?;
    Ok((storage.clone(), storage.open()?, detected))
}

/// How much of a stream that opens like this is worth keeping. An endless one of no known format is
/// refused here.
pub(crate) fn byte_limit(opening: &[u8]) -> Result<u64, ErrorKind> {
    Ok(match sniff(opening)?.0 {
        Detected::Script => 2 * limits::SCRIPT_BYTES,
        Detected::Archive | Detected::Log(_) => limits::FILE_BYTES,
    })
}

fn sniff(opening: &[u8]) -> Result<(Detected, &'static Encoding), ErrorKind> {
    if archive::is_archive(opening) {
        return Ok((Detected::Archive, UTF_8));
    }
    if let Some(layout) = DumpLayout::of(opening) {
        return Ok((Detected::Log(Syntax::Dump(layout)), UTF_8));
    }
    let encoding = encoding_of(opening);
    let (text, _) = encoding.decode_with_bom_removal(opening);
    let lines = || text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    if lines().next().is_none() && opening.len() < 4096 {
        Err(ErrorKind::Empty)
    } else if let Some(dialect) = lines().find_map(|line| Dialect::announced_by(line.as_bytes())) {
        Ok((Detected::Log(Syntax::Text(dialect)), encoding))
    } else if script::is_script(lines()) {
        Ok((Detected::Script, encoding))
    } else {
        Err(ErrorKind::NotARecording)
    }
}

/// Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
fn encoding_of(opening: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(opening) {
        return encoding;
    }
    let (pairs, _) = opening[..opening.len().min(512)].as_chunks::<2>();
    let mostly = |zero: usize| {
        let ascii = pairs.iter().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0);
        2 * ascii.count() > pairs.len()
    };
    if mostly(1) {
        UTF_16LE
    } else if mostly(0) {
        UTF_16BE
    } else {
        UTF_8
    }
}
