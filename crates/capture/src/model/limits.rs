//! How much input is accepted. Every limit lies well above real use.

/// Bytes in a recording.
pub const FILE_BYTES: u64 = 64 << 30;
/// Bytes in one line of a log.
pub const LINE_BYTES: usize = 1 << 20;
/// How far into a file its format must show.
pub const OPENING_BYTES: usize = 256 << 10;
/// Devices in one log.
pub const DEVICES: usize = 256;
/// Bytes of a device's name that are kept.
pub const NAME_BYTES: usize = 1024;
/// Fingers down at once.
pub const FINGERS: usize = 64;
/// Bytes in a gesture script.
pub const SCRIPT_BYTES: u64 = 64 << 20;
/// Bytes in WebDriver actions or a Maestro flow, which are parsed whole.
pub const FLOW_BYTES: u64 = 8 << 20;
/// Frames that a gesture script may come to.
pub const SCRIPT_FRAMES: usize = 4_000_000;
/// How long a gesture script may run, in microseconds: a year.
pub const SCRIPT_MICROS: u64 = 365 * 24 * 3600 * 1_000_000;
/// How far from the origin a gesture script may touch, in points.
pub const SCRIPT_POINTS: f64 = 1e9;
/// Events in one chunk of an archive.
pub const CHUNK_EVENTS: usize = 16_384;
