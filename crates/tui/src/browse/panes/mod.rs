//! The browser's panes, one to a file.

pub(super) mod changes;
pub(super) mod failure;
pub(super) mod reason;
pub(super) mod screens;
pub(super) mod traces;

use ratatui::buffer::Buffer;
use ratatui::style::Style;
use touchtrace_replay::wording::Finding;

use super::{Browser, Target};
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
