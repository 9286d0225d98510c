//! The formats that recordings are stored in.

use std::fmt;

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
    /// The output of `libinput debug-events`.
    LibinputEvents,
    /// A shell script of Android's `sendevent`.
    Sendevent,
    /// A shell script of Android's `input`.
    Input,
    /// W3C WebDriver actions, as Appium takes them.
    WebDriver,
    /// A Maestro flow.
    Maestro,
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
            Self::LibinputEvents => "libinput-events",
            Self::Sendevent => "sendevent",
            Self::Input => "input",
            Self::WebDriver => "webdriver",
            Self::Maestro => "maestro",
        })
    }
}
