//! Every row of `recordings/expected.tsv`: as the file is, as an archive, and exported again.

use std::path::Path;

use anyhow::{Context, ensure};
use serde_json::Value;

use super::{Corpus, Row};

pub(super) fn check(corpus: &mut Corpus) -> anyhow::Result<()> {
    let archive = corpus.scratch.path().join("imported.touch");
    let text = corpus.scratch.path().join("exported.evemu");
    for row in corpus.table("recordings/expected.tsv")? {
        let name = &row["file"];
        let original = corpus.folder.join("recordings").join(name);
        let convert = |command: &str, from: &Path, to: &Path, format: &str| {
            corpus.stdout(&[&command, &from, &"--force", &"-o", &to])?;
            holds(corpus, to, &row, format)
        };
        let results = [
            ("as it is", holds(corpus, &original, &row, &row["format"])),
            ("imported", convert("import", &original, &archive, "archive")),
            ("exported", convert("export", &archive, &text, "evemu")),
        ];
        for (how, result) in results {
            corpus.tally.record(&format!("{name}, {how}"), result);
        }
    }
    Ok(())
}

fn holds(corpus: &Corpus, file: &Path, row: &Row, format: &str) -> anyhow::Result<()> {
    let info: Value = serde_json::from_str(&corpus.stdout(&[&"info", &file, &"--json"])?)?;
    ensure!(info["format"] == format, "format is {}, not {format}", info["format"]);
    ensure!(info["damaged"] == false, "it reads as damaged: {}", info["warnings"]);
    for column in ["kind", "protocol", "events", "touches"] {
        let (found, expected) = (info[column].to_string(), &row[column]);
        let agrees = expected.is_empty() || found.trim_matches('"') == expected;
        ensure!(agrees, "{column} is {found}, not {expected}");
    }
    for (index, axis) in ["x", "y"].into_iter().enumerate() {
        let raw = || info["first_touch"][index].as_f64().context("it has no touch");
        let limit = |end: usize| info["axes"][axis][end].as_f64().context("it has no axis ranges");
        let share = || Ok((raw()? - limit(0)?) / (limit(1)? - limit(0)? + 1.0));
        is_near(row, &format!("first_raw_{axis}"), raw)?;
        is_near(row, &format!("first_{axis}"), share)?;
    }
    Ok(())
}

/// The table gives four decimals. An empty cell is not asserted.
fn is_near(row: &Row, column: &str, found: impl Fn() -> anyhow::Result<f64>) -> anyhow::Result<()> {
    if !row[column].is_empty() {
        let (found, expected) = (found()?, row[column].parse::<f64>()?);
        ensure!((found - expected).abs() < 0.6e-4, "{column} is {found}, not {expected}");
    }
    Ok(())
}
