//! How much of a recording has been read.

/// How much has been read so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// Raw events, `SYN_*` included. In a script: contacts, hovers and cues.
    pub events: u64,
    /// Frames in the recording, not counting those added to cancel touches.
    pub frames: u64,
    /// Fingers that came down.
    pub touches: u64,
}

/// How far into its file a reader is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Bytes read.
    pub done: u64,
    /// Bytes in all.
    pub total: u64,
}
