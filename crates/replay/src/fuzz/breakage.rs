//! What one mutation breaks.

use touchtrace_dispatch_core::Id;

use super::Mutation;
use super::finding_kind::FindingKind;
use super::replay::Changed;

/// The worst that one mutation does.
pub(super) struct Breakage<'a> {
    pub(super) mutation: Mutation,
    pub(super) victim: Id,
    pub(super) fault: FindingKind,
    pub(super) first: Changed<'a>,
    /// How many gestures the victim loses, or gains.
    pub(super) gestures: usize,
    /// How many it acts on in the baseline.
    pub(super) of: usize,
    /// Whether any of those gestures looks meant for the victim.
    pub(super) deliberate: bool,
    /// Who else suffers.
    pub(super) others: Vec<Id>,
}
