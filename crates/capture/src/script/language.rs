//! What the languages that gestures are written in have in common.

use super::Script;
use super::timeline::Timeline;
use crate::file::lines::Lines;
use crate::file::storage::Opened;
use crate::{ErrorKind, Format, Options, Space};

#[derive(Clone, Copy)]
pub(crate) struct Language {
    pub(crate) format: Format,
    /// Given the first lines of a text that are not blank.
    pub(super) recognizes: fn(&[&str]) -> bool,
    /// Adds the steps to the timeline, and says what their positions are measured in.
    pub(super) read: fn(Lines, &Options, &mut Timeline) -> Result<Option<Space>, ErrorKind>,
    pub(super) most_bytes: u64,
}

impl Language {
    pub(crate) fn read(self, file: Opened, options: &Options) -> Result<Script, ErrorKind> {
        if file.len() > self.most_bytes {
            let most = self.most_bytes >> 20;
            return Err(ErrorKind::Refused(format!("larger than a script's limit of {most} MiB")));
        }
        let mut timeline = Timeline::default();
        let space = (self.read)(Lines::new(file.window(), 0)?, options, &mut timeline)?;
        Ok(Script { space, ..timeline.finish() })
    }
}
