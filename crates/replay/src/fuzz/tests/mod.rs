//! Layouts and scripts in, reports out.

mod fat_fingers;
mod findings;
mod margins;
mod properties;
mod scenario;

use touchtrace_capture::{Options, Recording};
use touchtrace_layout::Document;

use super::{Baseline, Campaign, Cases, NamedRecording, Plan, Report};
use crate::{DecodedRecording, Mapping, Source};

/// `tables` is what follows the size in layout TOML.
fn baseline(tables: &str, script: &str) -> Baseline {
    let toml = format!("size = [400, 800]\n{tables}");
    let document = Document::parse("test.toml", toml.as_bytes()).unwrap();
    let recording = Recording::from_bytes("test", script.to_owned(), &Options::default()).unwrap();
    let source = Source::new(&recording, document.tree(), Mapping::default()).unwrap();
    let recording = NamedRecording {
        name: "test".to_owned(),
        decoded: DecodedRecording::read(&source).unwrap(),
    };
    Baseline::new(document.tree(), vec![recording])
}

fn fuzz(tables: &str, script: &str, cases: u64) -> Report {
    let plan = Plan { cases: Cases::Exactly(cases), ..Plan::default() };
    let report = Campaign::new(&baseline(tables, script), plan).run(|| true);
    assert_eq!(report.results.violations, []);
    report
}
