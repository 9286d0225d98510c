//! The languages that gestures are written in.

use super::timeline::Timeline;
use super::{Script, android_input, libinput_events, maestro, native, webdriver};
use crate::log::Lines;
use crate::storage::Opened;
use crate::{Axis, ErrorKind, Format, Options, Space, limits};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Language {
    Gestures,
    LibinputEvents,
    AndroidInput,
    WebDriver,
    Maestro,
}

impl Language {
    /// That of a text whose first lines that are not blank are these.
    pub(crate) fn of(lines: &[&str]) -> Option<Self> {
        [Self::Gestures, Self::LibinputEvents, Self::AndroidInput, Self::WebDriver, Self::Maestro]
            .into_iter()
            .find(|language| match language {
                Self::Gestures => native::recognizes(lines),
                Self::LibinputEvents => libinput_events::recognizes(lines),
                Self::AndroidInput => android_input::recognizes(lines),
                Self::WebDriver => webdriver::recognizes(lines),
                Self::Maestro => maestro::recognizes(lines),
            })
    }

    pub(crate) fn format(self) -> Format {
        match self {
            Self::Gestures => Format::Script,
            Self::LibinputEvents => Format::LibinputEvents,
            Self::AndroidInput => Format::Input,
            Self::WebDriver => Format::WebDriver,
            Self::Maestro => Format::Maestro,
        }
    }

    pub(crate) fn read(self, file: Opened, options: &Options) -> Result<Script, ErrorKind> {
        let most = match self {
            Self::WebDriver | Self::Maestro => limits::FLOW_BYTES,
            _ => limits::SCRIPT_BYTES,
        };
        if file.len() > most {
            return Err(ErrorKind::Refused(format!(
                "larger than a script's limit of {} MiB",
                most >> 20
            )));
        }
        let (lines, mut timeline) = (Lines::new(file.window(), 0)?, Timeline::default());
        let mut space = Some(Space::Points);
        match self {
            Self::Gestures => native::read(lines, &mut timeline)?,
            Self::WebDriver => {
                webdriver::read(&document(lines, webdriver::starts)?, &mut timeline)?
            }
            Self::Maestro => maestro::read(&document(lines, maestro::starts)?, &mut timeline)?,
            Self::LibinputEvents => {
                space =
                    Some(libinput_events::read(lines, options.device.as_deref(), &mut timeline)?)
            }
            Self::AndroidInput => {
                android_input::read(lines, &mut timeline)?;
                space = options
                    .axes
                    .map(|size| size.map(Axis::counting))
                    .map(|[x, y]| Space::Device { x, y });
            }
        }
        Ok(Script { space, ..timeline.finish() })
    }
}

/// The text from the first line that `starts` it, without a prompt below. Lines keep their numbers.
fn document(mut lines: Lines, starts: fn(&str) -> bool) -> Result<String, ErrorKind> {
    let (mut kept, mut has_begun) = (Vec::new(), false);
    while let Some(line) = lines.next()? {
        let Ok(text) = str::from_utf8(line.text) else {
            return Err(ErrorKind::quoting(
                line.number,
                "this is in some code page; save the file as UTF-8",
                line.text,
            ));
        };
        has_begun |= starts(text.trim());
        kept.push(if has_begun { text.trim_end().to_owned() } else { String::new() });
    }
    let is_below = |line: &mut String| {
        line.is_empty()
            || (!line.starts_with([' ', '\t', '-', '[', '{', '"']) && native::is_surrounding(line))
    };
    while kept.pop_if(is_below).is_some() {}
    Ok(kept.join("\n"))
}
