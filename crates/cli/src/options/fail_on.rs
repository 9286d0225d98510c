//! Which kinds of change fail a run.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use touchtrace_dispatch_core::Keyword;
use touchtrace_replay::Kind;

#[derive(Clone, Default, clap::Args)]
pub(crate) struct FailOn {
    /// Exit 1 only for these kinds of change; the others are still reported [default: all]
    #[arg(long, value_name = "KIND,...", value_delimiter = ',', value_parser = kinds())]
    #[arg(help_heading = None)]
    fail_on: Option<Vec<Kind>>,
}

impl FailOn {
    pub(crate) fn nothing() -> Self {
        Self { fail_on: Some(Vec::new()) }
    }

    /// The command line's choice, or else this one.
    pub(crate) fn or(self, kinds: Option<Vec<Kind>>) -> Self {
        Self { fail_on: self.fail_on.or(kinds) }
    }

    pub(crate) fn includes(&self, kind: Kind) -> bool {
        self.fail_on.as_ref().is_none_or(|kinds| kinds.contains(&kind))
    }
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(Kind::ALL.iter().map(|kind| kind.keyword()))
        .try_map(|word| Kind::from_keyword(&word).ok_or("unknown kind"))
}
