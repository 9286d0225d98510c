//! `touchtrace demo`: the main job, on samples that are part of the program.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use touchtrace_capture::{Options, Recording};
use touchtrace_layout::Document;
use touchtrace_replay::wording::{DiffWording, Length};
use touchtrace_replay::{Aim, Comparison, Mapping, OnProgress, Source, printable};
use touchtrace_tui::Review;
use touchtrace_web::Page;

use crate::exit::Exit;
use crate::options::layouts::LayoutOptions;
use crate::options::pages::Session;
use crate::save::save;
use crate::{report, terminal};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Write the samples to this folder instead, to try the other commands on
    #[arg(long, value_name = "DIR", conflicts_with = "json")]
    out: Option<PathBuf>,
    /// Use a kiosk's web page instead, which needs Chromium
    #[arg(long)]
    web: bool,
    /// Print one JSON object, as `diff --json` does
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
The samples are a shop's basket screen before and after an edit, and three synthetic recordings.

Examples:
  touchtrace demo
  touchtrace demo | less
  touchtrace demo --out samples";

/// A file's path among the samples, and its content.
type Sample = (&'static str, &'static [u8]);

macro_rules! samples {
    ($($path:literal),+) => { [$(($path, include_bytes!(concat!("../../demo/", $path)))),+] };
}

const LAYOUTS: [Sample; 2] = samples!["before.toml", "after.toml"];
const RECORDINGS: [Sample; 3] =
    samples!["recordings/browsing.touch", "recordings/checkout.touch", "recordings/hurried.touch"];
const CHECK: [Sample; 2] = samples!["touchtrace.toml", "accepted/basket.outcomes"];

const KIOSK: [Sample; 5] = samples![
    "web/before.html",
    "web/after.html",
    "web/before.css",
    "web/after.css",
    "web/order.gestures"
];

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    match (&args.out, args.web) {
        (Some(folder), false) => write_samples(
            folder,
            &[&LAYOUTS[..], &RECORDINGS, &CHECK].concat(),
            &[
                "diff before.toml after.toml recordings",
                "hit after.toml 195 790 --why pay",
                "check",
            ],
        )?,
        (Some(folder), true) => write_samples(
            folder,
            &KIOSK,
            &["diff web/before.html web/after.html web/order.gestures", "lint web/after.html"],
        )?,
        (None, false) => compare_samples(args.json)?,
        (None, true) => compare_pages(args.json)?,
    }
    Ok(Exit::Done)
}

fn compare_pages(json: bool) -> anyhow::Result<()> {
    let [before, after, _, _, (name, script)] = KIOSK;
    let pages = [before, after].map(|page| Page::bundled(page.0, &KIOSK));
    let session = Session::start(LayoutOptions::default().browser_settings(None), pages.into())?;
    let source = Source::new(
        &Recording::from_bytes(name, script, &Options::default())?,
        &session.browser.blank(),
        Mapping::default(),
    )?;
    let diff = session.browser.compare(session.pair(), &[source], Aim::Fixed)?;
    print(&DiffWording::new(&diff, Length::Brief), &[], json, "--web --out")
}

fn compare_samples(json: bool) -> anyhow::Result<()> {
    let [before, after] = LAYOUTS.map(|(name, content)| Document::parse(name, content));
    let (before, after) = (before?, after?);
    let sources = RECORDINGS.into_iter().map(|(name, content)| {
        let recording = Recording::from_bytes(name, content, &Options::default())?;
        Source::new(&recording, before.tree(), Mapping::default())
    });
    let sources = sources.collect::<Result<Vec<_>, _>>()?;

    if terminal::has_screen() && !json {
        let compare = move |_: OnProgress<'_>| Comparison::new(&before, &after).run(&sources);
        let review = Review::fixed("the demo, on synthetic touches".to_owned(), compare);
        return Ok(touchtrace_tui::browse(vec![review])?);
    }
    let diff = Comparison::new(&before, &after).run(&sources);
    print(&DiffWording::new(&diff, Length::Brief), &[&before, &after], json, "--out")
}

fn print(
    diff_wording: &DiffWording<'_>,
    documents: &[&Document],
    json: bool,
    flags: &str,
) -> anyhow::Result<()> {
    if json {
        return Ok(report::diff::print_json(std::slice::from_ref(diff_wording), documents)?);
    }
    report::diff::print(diff_wording)?;
    terminal::note(format_args!(
        "the recordings are synthetic; `touchtrace demo {flags} DIR` writes all samples"
    ));
    Ok(())
}

fn write_samples(folder: &Path, samples: &[Sample], to_try: &[&str]) -> anyhow::Result<()> {
    let samples: Vec<_> =
        samples.iter().map(|&(name, content)| (folder.join(name), content)).collect();
    for (path, content) in &samples {
        let is_sample = || path.is_file() && std::fs::read(path).is_ok_and(|it| it == *content);
        ensure!(
            !path.exists() || is_sample(),
            "{} exists and is not the sample; give --out another folder",
            path.display()
        );
    }
    samples.iter().try_for_each(|(path, content)| save(path, content))?;

    let out = &mut terminal::report();
    writeln!(out, "wrote the samples to {}; there, try", printable(&folder.to_string_lossy()))?;
    to_try.iter().try_for_each(|command| writeln!(out, "  touchtrace {command}"))?;
    Ok(out.flush()?)
}
