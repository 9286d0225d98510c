//! Tells formats apart by their content.

use std::io::Read;
use std::path::Path;

use crate::file::plain_text;
use crate::file::prefix::Prefix;
use crate::file::storage::{Opened, Storage};
use crate::log::{Dialect, DumpLayout, Syntax};
use crate::model::format::Format;
use crate::script::{self, Language};
use crate::{ErrorKind, archive, limits};

const FIRST_LOOK: usize = 4096;
const LFS_POINTER: &[u8] = b"version https://git-lfs";

#[derive(Clone, Copy)]
pub(crate) enum Detected {
    Archive,
    Script(Language),
    Log(Syntax),
}

impl Detected {
    pub(crate) fn format(self) -> Format {
        match self {
            Self::Archive => Format::Archive,
            Self::Script(language) => language.format,
            Self::Log(Syntax::Text(dialect)) => dialect.format(),
            Self::Log(Syntax::Dump(layout)) => layout.format(),
        }
    }

    /// Whether a line behind `#` is one that its author does not want to run.
    fn is_program(self) -> bool {
        matches!(
            self.format(),
            Format::Script | Format::Sendevent | Format::Input | Format::Maestro
        )
    }
}

/// The format of `storage`, and storage to read it from, in which any text is plain UTF-8.
pub(crate) fn detect(
    storage: Storage,
    name: &Path,
) -> Result<(Storage, Opened, Detected), ErrorKind> {
    let file = storage.open()?;
    let mut window = file.clone().window();
    // Nearly every file shows what it is at once. A script is only what no log turns out to be.
    let detected = match sniff(window.peek(FIRST_LOOK)?) {
        Ok((Detected::Script(_), _) | (_, [_, ..])) | Err(_) => {
            sniff(window.peek(limits::OPENING_BYTES)?)
        }
        detected => detected,
    };
    let is_named = |extension| name.extension().is_some_and(|it| it == extension);
    let (detected, prefixes) = match detected {
        // Saying which line is wrong helps more than saying that this is no recording.
        Err(ErrorKind::NotARecording) if is_named("gestures") => {
            (Detected::Script(script::GESTURES), &[][..])
        }
        // Passed by as one of a folder's other files, it would let a CI job pass untested.
        Err(_) if is_named("touch") && window.unread().starts_with(LFS_POINTER) => {
            let problem = "this is a Git LFS pointer; fetch the archive with `git lfs pull`";
            return Err(ErrorKind::Refused(problem.into()));
        }
        detected => detected?,
    };
    let is_text = matches!(detected, Detected::Script(_) | Detected::Log(Syntax::Text(_)));
    if !is_text || (prefixes.is_empty() && plain_text::is_plain(window.unread())) {
        return Ok((storage, file, detected));
    }
    let storage =
        Storage::spool(plain_text::reader(window.unread(), file.window(), prefixes), byte_limit)?;
    Ok((storage.clone(), storage.open()?, detected))
}

/// How much of a stream that opens like this is worth keeping. An endless one of no known format is
/// refused here.
pub(crate) fn byte_limit(opening: &[u8]) -> Result<u64, ErrorKind> {
    Ok(match sniff(opening)?.0 {
        Detected::Script(_) => 2 * limits::SCRIPT_BYTES,
        Detected::Archive | Detected::Log(_) => limits::FILE_BYTES,
    })
}

/// The format, and what stands before its lines.
fn sniff(opening: &[u8]) -> Result<(Detected, &'static [Prefix]), ErrorKind> {
    if archive::is_archive(opening) {
        return Ok((Detected::Archive, &[]));
    }
    if let Some(layout) = DumpLayout::of(opening) {
        return Ok((Detected::Log(Syntax::Dump(layout)), &[]));
    }
    for prefixes in Prefix::COMBINATIONS {
        let mut text = Vec::new();
        plain_text::reader(opening, opening, prefixes).read_to_end(&mut text)?;
        let text = String::from_utf8_lossy(&text);
        let lines: Vec<_> =
            text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
        if lines.is_empty() && prefixes.is_empty() && opening.len() < FIRST_LOOK {
            return Err(ErrorKind::Empty);
        }
        let dialect = lines.iter().find_map(|line| Dialect::announced_by(line.as_bytes()));
        let log = dialect.map(|dialect| Detected::Log(Syntax::Text(dialect)));
        let detected = log.or_else(|| script::language_of(&lines).map(Detected::Script));
        if let Some(detected) =
            detected.filter(|it| !(it.is_program() && prefixes.contains(&Prefix::Comment)))
        {
            return Ok((detected, prefixes));
        }
    }
    Err(ErrorKind::NotARecording)
}
