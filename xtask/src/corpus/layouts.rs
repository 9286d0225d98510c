//! Layouts: each file opens or is refused as listed, and each probe hits what it should.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde_json::Value;

use super::{Corpus, Row};

pub(super) fn check(corpus: &mut Corpus) -> anyhow::Result<()> {
    let mut printed = HashMap::new();
    for (number, row) in corpus.table("layouts/SOURCES.tsv")?.iter().enumerate() {
        let (name, file) = (&row["file"], path(corpus, row));
        if let Some(reason) = row["expect"].strip_prefix("refused: ") {
            corpus.tally.record(name, is_refused(corpus, &file, reason));
            continue;
        }
        let toml = corpus.scratch.path().join(format!("layout-{number}.toml"));
        corpus.tally.record(name, opens(corpus, &file, &row["scenes"], &toml));
        printed.insert(name.clone(), toml);
    }

    let probes = corpus.table("layouts/probes.tsv")?;
    for probe in &probes {
        let name = format!("{} at ({}, {})", probe["file"], probe["x"], probe["y"]);
        corpus.tally.record(&name, hits(corpus, &path(corpus, probe), probe));
        let toml = printed.get(&probe["file"]).context("the file is not listed as one that opens");
        corpus
            .tally
            .record(&format!("{name}, as TOML"), toml.and_then(|toml| hits(corpus, toml, probe)));
    }
    for before in probes.iter().filter(|probe| probe["file"].contains("/before.")) {
        let name = format!("diff of {} at ({}, {})", before["file"], before["x"], before["y"]);
        corpus.tally.record(&name, differs_as_noted(corpus, before, &probes));
    }
    Ok(())
}

fn path(corpus: &Corpus, row: &Row) -> PathBuf {
    corpus.folder.join("layouts").join(&row["file"])
}

fn is_refused(corpus: &Corpus, file: &Path, reason: &str) -> anyhow::Result<()> {
    let output = corpus.touchtrace(&[&"layout", &file])?;
    let message = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.code() == Some(2), "it was not refused");
    ensure!(message.contains(reason), "no {reason:?} in: {message}");
    Ok(())
}

/// Saves the layout as `toml`, which must then print as itself.
fn opens(corpus: &Corpus, file: &Path, scenes: &str, toml: &Path) -> anyhow::Result<()> {
    corpus.stdout(&[&"layout", &file])?;
    let text = corpus.stdout(&[&"layout", &file, &"--stored-frames"])?;
    std::fs::write(toml, &text)?;
    let found = text.lines().filter(|&line| line == "[[scene]]").count().max(1);
    ensure!(found.to_string() == scenes, "{found} scenes, not {scenes}");
    ensure!(
        corpus.stdout(&[&"layout", &toml])? == text,
        "its TOML prints differently when read again"
    );
    Ok(())
}

fn hits(corpus: &Corpus, layout: &Path, probe: &Row) -> anyhow::Result<()> {
    let hit = json_in_scene(corpus, &[&"hit", &layout, &probe["x"], &probe["y"]], probe)?;
    let (view, name, expected) = (hit["view"].as_str(), hit["name"].as_str(), &*probe["hit"]);
    // A dump has no ids, so there the table gives an identifier, a label, a class or an address.
    let is_address = |word| word == expected && expected.starts_with("0x");
    let is_named = probe["scene"].is_empty()
        && name.is_some_and(|name| name == expected || name.split(' ').any(is_address));
    ensure!(view.unwrap_or("-") == expected || is_named, "hit {view:?} ({name:?}), not {expected}");
    Ok(())
}

/// A tap at a probe of a pair changes its outcome only where the table says so.
fn differs_as_noted(corpus: &Corpus, before: &Row, probes: &[Row]) -> anyhow::Result<()> {
    let file = before["file"].replace("/before.", "/after.");
    let is_twin = |probe: &&Row| {
        probe["file"] == file && ["scene", "x", "y"].iter().all(|&it| probe[it] == before[it])
    };
    let after =
        probes.iter().find(is_twin).context("the table has no such probe of the later file")?;
    let script = corpus.scratch.path().join("probe.gestures");
    std::fs::write(&script, format!("tap {} {}\n", before["x"], before["y"]))?;
    let diff = json_in_scene(
        corpus,
        &[&"diff", &path(corpus, before), &path(corpus, after), &script],
        before,
    )?;
    ensure!(diff["gestures"] == 1, "{} gestures were replayed", diff["gestures"]);

    // The title of the row whose segue is lost belongs to that row.
    let loses_segue = before["note"].contains("segue") || before["note"].contains("of that cell");
    let changes = diff["changes"].as_array().context("no `changes`")?;
    if before["hit"] == after["hit"] && !loses_segue {
        ensure!(changes.is_empty(), "the tap changed: {}", changes[0]);
        return Ok(());
    }
    let change = changes.first().context("the tap did not change")?;
    for (side, probe) in [("before", before), ("after", after)] {
        ensure!(
            change[side]["view"] == *probe["hit"],
            "{side}, the tap hit {}",
            change[side]["view"]
        );
    }
    ensure!(change["causes"][0].is_object(), "no edit is blamed: {change}");
    if loses_segue {
        let had_segue =
            change["before"]["actions"][0].as_str().is_some_and(|it| it.starts_with("segue:"));
        let is_blamed = change["causes"][0]["property"] == "allows-selection";
        ensure!(change["kind"] == "lost" && had_segue && is_blamed, "no lost segue: {change}");
    }
    Ok(())
}

fn json_in_scene(
    corpus: &Corpus,
    command: &[&dyn AsRef<OsStr>],
    probe: &Row,
) -> anyhow::Result<Value> {
    let scene = format!("--scene={}", probe["scene"]);
    let mut args = command.to_vec();
    // The probes were computed from the stored frames.
    args.extend([&"--json" as &dyn AsRef<OsStr>, &"--stored-frames"]);
    if !probe["scene"].is_empty() {
        args.push(&scene);
    }
    Ok(serde_json::from_str(&corpus.stdout(&args)?)?)
}
