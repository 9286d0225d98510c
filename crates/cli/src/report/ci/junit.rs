//! JUnit XML: a suite for each comparison, and a case for each finding and unchanged recording.

use std::collections::HashMap;
use std::io::Write;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};
use touchtrace_replay::wording::Finding;

use super::{Entry, Review, Section, legible};

pub(super) fn write(review: &Review, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut report = Report::new(format!("touchtrace {}", review.command));
    report.add_test_suites(review.sections.iter().map(suite));
    Ok(report.serialize(out)?)
}

fn suite(section: &Section) -> TestSuite {
    let passed = |name: &String| TestCase::new(legible(name), TestCaseStatus::success());
    let mut cases: Vec<_> = section.errors.iter().map(|message| error(message)).collect();
    cases.extend(section.entries.iter().map(finding));
    cases.extend(section.unchanged.iter().map(passed));
    // CI servers take a report without cases for a broken one.
    if cases.is_empty() {
        cases.push(passed(&section.summary));
    }

    let mut suite = TestSuite::new(legible(&section.title));
    if !section.warnings.is_empty() {
        suite.set_system_err(paragraph(section.warnings.iter().map(String::as_str)));
    }
    // CI servers keep only one case of each name.
    let mut namesakes = HashMap::new();
    for mut case in cases {
        let nth = *namesakes.entry(case.name.to_string()).and_modify(|nth| *nth += 1).or_insert(1);
        if nth > 1 {
            case.name = format!("{} ({nth})", case.name.as_str()).into();
        }
        case.set_classname(legible(&section.title));
        suite.add_test_case(case);
    }
    suite
}

fn finding(entry: &Entry) -> TestCase {
    let (name, Finding { kind, headline, .. }) = (legible(&entry.title), &entry.finding);
    let text_trace = paragraph(std::iter::once(headline).chain(&entry.lines()).map(String::as_str));
    if !entry.fails {
        let mut case = TestCase::new(name, TestCaseStatus::success());
        case.set_system_out(text_trace);
        return case;
    }
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_type(kind.to_string()).set_message(legible(headline)).set_description(text_trace);
    TestCase::new(name, status)
}

fn error(message: &str) -> TestCase {
    let first_line = legible(message.lines().next().unwrap_or_default());
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
    status.set_message(&first_line).set_description(paragraph(message.lines()));
    TestCase::new(first_line, status)
}

fn paragraph<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.map(legible).collect::<Vec<_>>().join("\n")
}
