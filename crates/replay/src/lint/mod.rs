//! What is meant to be touched and cannot be, found without a recording.
//!
//! Each target is judged once. The [rules](RULES) then say what that comes to,
//! and how sure it is, given what code could still do about it.

mod case;
mod finding;
mod fix;
mod known_findings;
mod linter;
mod problem;
mod rules;
mod run;
mod settings;

pub(crate) use self::case::{Case, Context};
pub use self::finding::{Cause, Finding, FindingText, Fix};
pub use self::linter::{Linted, Linter};
pub(crate) use self::linter::{Verdict, verdicts};
pub use self::problem::{Level, Problem};
pub(crate) use self::rules::RuleMatch;
pub use self::rules::{RULES, Rule};
pub use self::run::Run;
pub use self::settings::{Allowance, Settings};
pub use crate::judgement::candidate_fix::CandidateFix;
