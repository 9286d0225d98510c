//! What a reader had to leave out or assume.

use std::fmt;
use std::path::PathBuf;

use super::limits;

/// Something that was left out or assumed. Its text does not name the recording.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// Parts of an archive fail their checksum or are missing.
    #[non_exhaustive]
    Damaged {
        /// In how many places.
        places: u64,
        /// The offset of the first, in bytes.
        first: u64,
    },
    /// An archive stops before its closing block.
    Unfinished,
    /// A log or a script stops in the middle of a line, or a dump in the middle of an event.
    CutShort,
    /// Lines among the events are no events.
    #[non_exhaustive]
    SkippedLines {
        /// How many.
        lines: u64,
        /// The number of the first.
        first: u64,
    },
    /// The kernel dropped events this many times.
    EventsLost(u64),
    /// The log has no timestamps.
    Untimed,
    /// The clock was set back.
    TimeWentBack,
    /// A finger was down before the first event.
    BeganMidTouch,
    /// This many touches came down where the recording never gave an X or a Y.
    AssumedPosition(u64),
    /// The device tracked more fingers than are decoded.
    TooManyFingers,
    /// The log holds several touch devices. The one named was read.
    ChoseDevice(String),
    /// The axis ranges come from this file, the only description in the folder.
    ChoseDescription(PathBuf),
    /// The recording has axis ranges of its own, and this flag gives others.
    OwnRanges(&'static str),
    /// There are events, and no `SYN_REPORT` to end a frame.
    NoFrames,
    /// Steps of another tool's script are no touches, or cannot be placed.
    SkippedSteps {
        /// How many.
        steps: u64,
        /// What the first few kinds are called.
        names: Vec<String>,
    },
    /// A script aims at a view that was not on the screen.
    NoSuchView(String),
}

impl Warning {
    /// Whether a part of the file could not be read.
    pub fn is_damage(&self) -> bool {
        matches!(self, Self::Damaged { .. } | Self::Unfinished | Self::CutShort)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Damaged { places, first } => write!(
                f,
                "damaged in {}, from byte {first}: the rest was read, and touches that span the \
                 damage are cancelled; `touchtrace import` writes a repaired copy",
                Count(*places, "place", "places")
            ),
            Self::Unfinished => f.write_str(
                "damaged: the archive was cut short or is still being recorded; all that is whole \
                 was read, and `touchtrace import` writes a repaired copy",
            ),
            Self::CutShort => f.write_str("the last event is cut short; all before it was read"),
            Self::SkippedLines { lines, first } => write!(
                f,
                "skipped {} among the events, from line {first}",
                Count(*lines, "unknown line", "unknown lines")
            ),
            Self::EventsLost(gaps) => write!(
                f,
                "the kernel dropped events (SYN_DROPPED) in {}; touches that were down then are \
                 cancelled",
                Count(*gaps, "place", "places")
            ),
            Self::Untimed => f.write_str(
                "the log has no timestamps that differ, so durations are assumed and long \
                 presses, double taps and swipes cannot be trusted; on Android, record with \
                 `getevent -lt`",
            ),
            Self::TimeWentBack => {
                f.write_str("the clock went backwards; events keep their order in the file")
            }
            Self::BeganMidTouch => {
                f.write_str("a finger was already down at the start; its touch is left out")
            }
            Self::AssumedPosition(touches) => write!(
                f,
                "the recording gives no X or no Y for {}; 0 is assumed",
                Count(*touches, "touch", "touches")
            ),
            Self::TooManyFingers => {
                write!(f, "fingers past the limit of {} at once are left out", limits::FINGERS)
            }
            Self::ChoseDevice(device) => {
                write!(f, "holds several touch devices; read {device}, and --device picks another")
            }
            Self::OwnRanges(flag) => {
                write!(f, "{flag} is not used, since the recording has axis ranges of its own")
            }
            Self::NoFrames => f.write_str(
                "SYN_REPORT is missing, so no event takes effect; record again, and filter out \
                 no lines",
            ),
            Self::SkippedSteps { steps, names } => write!(
                f,
                "skipped {} that cannot be replayed as touches: {}",
                Count(*steps, "step", "steps"),
                names.join(", ")
            ),
            Self::NoSuchView(view) => write!(
                f,
                "no view {view:?} is on the screen when it is aimed at, so the touch lands \
                 outside"
            ),
            Self::ChoseDescription(path) => {
                write!(f, "axis ranges are taken from {}", path.display())
            }
        }
    }
}

pub(crate) struct Count(pub(crate) u64, pub(crate) &'static str, pub(crate) &'static str);

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0, if self.0 == 1 { self.1 } else { self.2 })
    }
}
