//! Touchscreens, recording formats and archives, decoded to frames of touches.
//!
//! A [`Recording`] is a `.touch` archive, a gesture script, or a log from evemu, libinput, Android's
//! getevent, evtest or `cat /dev/input/eventN`. Its content decides which.
//!
//! ```
//! use touchtrace_capture::{Options, Phase, Recording};
//!
//! let recording = Recording::from_bytes("sample", b"tap 100 200", &Options::default())?;
//! let mut frames = recording.frames()?;
//! let mut story = Vec::new();
//! while let Some(frame) = frames.next_frame()? {
//!     story.extend(frame.contacts.iter().map(|contact| (frame.time, contact.phase)));
//! }
//! assert_eq!(story, [(0, Phase::Down), (80_000, Phase::Up)]);
//! # Ok::<(), touchtrace_capture::Error>(())
//! ```

#[doc(hidden)]
pub mod archive;
#[doc(hidden)]
pub mod codes;
mod convert;
mod decode;
mod description;
mod device;
mod draft;
mod entries;
mod error;
mod event;
mod format;
mod frame;
mod frames;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod live;
mod log;
mod options;
mod plain_text;
mod prefix;
mod recording;
mod script;
mod shell;
mod space;
mod storage;
#[cfg(test)]
mod story;
mod warning;

#[doc(hidden)]
pub use crate::decode::{Decoder, Move, Protocol, SlotState, Snapshot};
pub use crate::device::{Axis, Device, DeviceKind};
#[doc(hidden)]
pub use crate::draft::Draft;
#[doc(hidden)]
pub use crate::entries::{Entries, Entry, Resumption};
pub use crate::error::{Error, ErrorKind};
#[doc(hidden)]
pub use crate::event::Event;
pub use crate::format::Format;
#[doc(hidden)]
pub use crate::frame::Anchor;
pub use crate::frame::{Cause, Contact, Cue, Frame, Hover, Phase};
pub use crate::frames::{Frames, Progress, Totals};
pub use crate::options::Options;
pub use crate::recording::Recording;
pub use crate::space::{Placement, Space};
pub use crate::warning::Warning;
