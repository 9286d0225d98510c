//! Touchscreens, recording formats and archives, decoded to frames of touches.
//!
//! A [`Recording`] is a `.touch` archive, a gesture script, or a log from evemu, libinput,
//! Android's getevent, evtest or `cat /dev/input/eventN`. Its content decides which.
//!
//! ```
//! use touchtrace_capture::{Options, Phase, Recording};
//!
//! let recording = Recording::from_bytes("sample", b"tap 100 200", &Options::default())?;
//! let mut frames = recording.frames()?;
//! let mut phases = Vec::new();
//! while let Some(frame) = frames.next_frame()? {
//!     phases.extend(frame.contacts.iter().map(|contact| (frame.time, contact.phase)));
//! }
//! assert_eq!(phases, [(0, Phase::Down), (80_000, Phase::Up)]);
//! # Ok::<(), touchtrace_capture::Error>(())
//! ```

#[doc(hidden)]
pub mod archive;
mod decode;
mod file;
#[doc(hidden)]
pub mod live;
mod log;
mod model;
mod recording;
mod script;
#[cfg(test)]
mod test_notation;

pub use crate::model::device::{Axis, Device, DeviceKind};
pub use crate::model::error::{Error, ErrorKind};
pub use crate::model::format::Format;
pub use crate::model::frame::{Cause, Contact, Cue, Frame, Hover, Phase};
pub use crate::model::options::Options;
pub use crate::model::progress::{Progress, Totals};
pub use crate::model::space::{Placement, Space};
pub use crate::model::warning::Warning;
pub use crate::recording::{Frames, Recording};
#[doc(hidden)]
pub use crate::{
    decode::{Decoder, Move, Protocol},
    file::atomic::AtomicFile,
    model::entry::{Entry, Resumption},
    model::snapshot::{SlotState, Snapshot},
    model::{codes, event::Event, frame::Anchor, limits},
    recording::Entries,
};
