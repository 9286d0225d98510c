//! The browser's panes, one to a file.

pub(super) mod changes;
pub(super) mod failure;
pub(super) mod reason;
pub(super) mod screens;
pub(super) mod traces;

use ratatui::buffer::Buffer;
use ratatui::style::Style;
use touchtrace_replay::wording::Finding;

use super::report::Report;
use super::{Browser, Target};
use crate::keys::browse::Version;
use crate::targets::Targets;
use crate::theme;

/// The most warnings that are shown.
pub(super) const WARNINGS: usize = 3;

/// What a pane draws from, and on.
pub(super) struct Scene<'a> {
    pub(super) browser: &'a Browser,
    pub(super) targets: &'a mut Targets<Target>,
    pub(super) buffer: &'a mut Buffer,
}

fn gravity(finding: &Finding) -> Style {
    if finding.is_breakage() { theme::BAD } else { theme::CAUTION }
}

impl Version {
    const BOTH: [Self; 2] = [Self::Before, Self::After];

    fn title(self, report: Option<&Report>) -> &'static str {
        let is_lints = report.is_some_and(|report| report.diff.stated.is_some());
        let has_fix = report.is_some_and(|it| it.topics.iter().any(|it| it.finding.fix.is_some()));
        match (self, is_lints) {
            (Self::Before, false) => "Before",
            (Self::After, false) => "After",
            (Self::Before, true) if has_fix => "With the fix",
            (_, true) => "As it is",
        }
    }
}
