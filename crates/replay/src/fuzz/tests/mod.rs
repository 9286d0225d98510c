//! Layouts and scripts in, reports out.

mod fat_fingers;
mod findings;
mod margins;
mod properties;
mod scenery;

use touchtrace_capture::{Options, Recording};
use touchtrace_layout::Document;

use super::{Baseline, Campaign, Cases, Plan, Report, Track};
use crate::{Mapping, Source, Tape};

/// `tables` is what follows the size in layout TOML.
fn baseline(tables: &str, script: &str) -> Baseline {
    let toml = format!("size = [400, 800]\n{tables}");
    let document = Document::parse("test.toml", toml.as_bytes()).unwrap();
    let recording = Recording::from_bytes("test", script.to_owned(), &Options::default()).unwrap();
    let source = Source::new(&recording, document.tree(), Mapping::default()).unwrap();
    let track = Track { name: "test".to_owned(), tape: Tape::read(&source).unwrap() };
    Baseline::new(document.tree(), vec![track])
}

fn fuzz(tables: &str, script: &str, cases: u64) -> Report {
    let plan = Plan { cases: Cases::Exactly(cases), ..Plan::default() };
    let report = Campaign::new(&baseline(tables, script), plan).run(|| true);
    assert_eq!(report.results.violations, []);
    report
}
