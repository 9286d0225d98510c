//! What a project asks of `lint`.

use touchtrace_dispatch_core::Id;

use touchtrace_layout::ScreenSpec;

use super::{Finding, Level};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// By the name of a rule, the level of its errors and warnings. `None` turns it off.
    pub levels: Vec<(&'static str, Option<Level>)>,
    pub allowances: Vec<Allowance>,
    /// The screens to try besides the stored one, in place of those that the Xcode project gives.
    pub screens: Vec<ScreenSpec>,
}

/// A finding that was looked at, and is to stay unsaid.
#[derive(Clone, Debug)]
pub struct Allowance {
    pub view: Id,
    /// Of any rule, if none is named.
    pub rule: Option<&'static str>,
}

impl Settings {
    /// The level that a finding is to have, if it is to be told at all.
    pub(super) fn level(&self, finding: &Finding) -> Option<Level> {
        let covers = |it: &Allowance| {
            [finding.written_id(), finding.target].contains(&it.view)
                && it.rule.is_none_or(|rule| rule == finding.rule.name)
        };
        let asked = self.levels.iter().find(|(rule, _)| *rule == finding.rule.name);
        let level = asked.map_or(Some(finding.level), |&(_, level)| level)?;
        // A doubt is not made surer by asking for errors.
        (!self.allowances.iter().any(covers)).then_some(if finding.level == Level::Note {
            Level::Note
        } else {
            level
        })
    }
}
