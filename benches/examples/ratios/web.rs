//! Replaying on a web page.

use std::path::Path;

use anyhow::{Context, ensure};
use xshell::cmd;

use super::Setup;
use super::rounds::{Rounds, timed};
use super::row::Row;
use super::row::Target::AtMost;

const TAPS: usize = 200;
/// Six seconds of gestures, with their pauses.
const MIXED: &str = "tap 90 160\ndouble-tap 200 420\npress 150 600\ndrag 200 700 200 450\nswipe 200 600 200 500\nwait 1.714s\n";
const MINUTE: f64 = 60.0;

pub(super) fn replay(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let Setup { shell, touchtrace, folder, .. } = setup;
    let file = |name, text: String| folder.file(name, |out| out.write_all(text.as_bytes()));
    let rows = "<button onclick=\"this.classList.toggle('on')\">Row</button>".repeat(300);
    let style = "body { margin: 0 } button { display: block; width: 100%; height: 64px } .on { color: red }";
    let page = file("list.html", format!("<!doctype html><style>{style}</style>{rows}"))?;
    let taps = file(
        "taps.gestures",
        (0..TAPS).map(|it| format!("tap 100 {}\n", 32 + it % 12 * 64)).collect(),
    )?;
    let minute = file("minute.gestures", MIXED.repeat(10))?;

    let modules = folder.path().join("node_modules");
    cmd!(shell, "npm install --silent --prefix {modules}/.. playwright-core")
        .quiet()
        .run()
        .context("it needs npm")?;
    let browser = cmd!(shell, "which chromium").read().context("it needs chromium")?;
    let driver = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers/playwright.mjs");
    let replay = |script: &Path, least: usize| {
        let (seconds, told) = timed(|| {
            cmd!(shell, "{touchtrace} replay {page} {script} --browser {browser}")
                .ignore_stderr()
                .read()
        });
        ensure!(told?.matches("fires click").count() >= least, "a tap did not click");
        Ok(seconds)
    };
    let [mixed, ours, theirs] = setup.rounds.run([
        &mut || replay(&minute, 30),
        &mut || replay(&taps, TAPS),
        &mut || {
            let (seconds, clicks) =
                timed(|| cmd!(shell, "node {driver} {modules} {browser} {page} {taps}").read());
            ensure!(clicks? == TAPS.to_string(), "a tap of Playwright's did not click");
            Ok(seconds)
        },
    ])?;
    Ok(vec![
        Row::time(
            "a minute of gestures on a page, against real time",
            [&mixed, &Rounds::always(MINUTE)],
            AtMost(0.2),
        ),
        Row::time("200 taps, against Playwright", [&ours, &theirs], AtMost(1.0)),
    ])
}
