//! What a file may not say about itself.

use std::path::PathBuf;

/// How to open a [`Recording`](crate::Recording).
///
/// ```
/// use touchtrace_capture::{Options, Recording, Space};
///
/// let log = "0003 0000 00000064\n0003 0001 000000c8\n0001 014a 00000001\n0000 0000 00000000\n";
/// let recording = Recording::from_bytes("log", log, &Options::default().axes(1080, 1920))?;
/// assert!(matches!(recording.space()?, Space::Device { x, .. } if x.max == 1079));
/// # Ok::<(), touchtrace_capture::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) description: Option<PathBuf>,
    pub(crate) axes: Option<[u32; 2]>,
    pub(crate) device: Option<String>,
    pub(crate) any_device: bool,
}

impl Options {
    /// For a recording without axis ranges: an evemu header, or the output of `getevent -p`.
    #[must_use]
    pub fn description(mut self, path: impl Into<PathBuf>) -> Self {
        self.description = Some(path.into());
        self
    }

    /// For a recording without axis ranges: positions run from 0 to one less than these.
    #[must_use]
    pub fn axes(mut self, width: u32, height: u32) -> Self {
        self.axes = Some([width, height]);
        self
    }

    /// For a log of several devices: the path of the one to read, or a part of its name.
    #[must_use]
    pub fn device(mut self, path_or_name: impl Into<String>) -> Self {
        self.device = Some(path_or_name.into());
        self
    }

    /// Also opens what holds no touches: a mouse, a keyboard, a touchpad, a header without events.
    #[must_use]
    pub fn any_device(mut self) -> Self {
        self.any_device = true;
        self
    }
}
