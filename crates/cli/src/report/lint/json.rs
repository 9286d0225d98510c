//! Findings as touchtrace's own JSON, and as SARIF.

use std::io;

use serde_json::{Value, json};
use touchtrace_replay::lint::{Cause, RULES, Rule};

use super::{Entry, Report};
use crate::terminal;

pub(crate) fn print_json(report: &Report<'_>) -> io::Result<()> {
    let run = report.run;
    terminal::json(&json!({
        "files": run.files,
        "targets": run.targets,
        "findings": Value::from_iter(report.entries.iter().map(finding)),
        "skipped": Value::from_iter(run.unsupported.iter().map(|(file, _)| file.to_string_lossy())),
        "errors": Value::from_iter(run.errors.iter().map(ToString::to_string)),
    }))
}

fn finding(Entry { finding, told }: &Entry<'_>) -> Value {
    let Cause { id, property, place } = &finding.cause;
    let (file, line) = (place.as_ref().map(|it| &*it.file), place.as_ref().map(|it| it.line));
    let fix = |summary| {
        let is_automatic = finding.fix.as_ref().is_some_and(|fix| fix.patch.is_some());
        json!({ "summary": summary, "automatic": is_automatic })
    };
    json!({
        "file": &*finding.quote.place.file,
        "line": finding.quote.place.line,
        "scene": finding.scene.map(|scene| scene.as_str()),
        "view": finding.written_id().as_str(),
        "rule": finding.rule.name,
        "level": finding.level.keyword(),
        "causes": [{ "id": id.as_str(), "property": property, "file": file, "line": line }],
        "screen": finding.device.map(|screen| screen.to_string()),
        "summary": told.headline,
        "details": told.reasons,
        "fix": told.fix.as_ref().map(fix),
    })
}

pub(super) fn print_sarif(report: &Report<'_>) -> io::Result<()> {
    let rule = |rule: &Rule| {
        json!({
            "id": rule.name,
            "shortDescription": { "text": rule.summary },
            "help": { "text": rule.explanation },
        })
    };
    let result = |entry: &Entry<'_>| {
        let (finding, place) = (entry.finding, &entry.finding.quote.place);
        json!({
            "ruleId": finding.rule.name,
            "ruleIndex": finding.rule.rank(),
            "level": finding.level.keyword(),
            "message": { "text": entry.message() },
            "locations": [{ "physicalLocation": {
                "artifactLocation": { "uri": uri(&place.file) },
                "region": { "startLine": place.line },
            } }],
            "partialFingerprints": { "view/v1": finding.written_id().as_str() },
        })
    };
    let driver = json!({
        "name": "touchtrace",
        "version": env!("CARGO_PKG_VERSION"),
        "rules": Vec::from_iter(RULES.iter().copied().map(rule)),
    });
    terminal::json(&json!({
        "version": "2.1.0",
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "runs": [{
            "tool": { "driver": driver },
            "invocations": [{ "executionSuccessful": report.run.errors.is_empty() }],
            "results": Value::from_iter(report.entries.iter().map(result)),
        }],
    }))
}

fn uri(path: &str) -> String {
    let encoded = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    let scheme = if path.starts_with('/') { "file://" } else { "" };
    scheme.to_owned() + &path.bytes().map(encoded).collect::<String>()
}
