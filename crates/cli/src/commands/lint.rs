//! `touchtrace lint`.

use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use rayon::prelude::*;
use touchtrace_layout::{Patched, find_layouts, nearest};
use touchtrace_replay::lint::{Level, Linter, RULES, Rule, Run};
use touchtrace_replay::wording::count;
use touchtrace_replay::{Diff, printable};
use touchtrace_tui::Review;
use touchtrace_web::Page;

use crate::config::Config;
use crate::exit::Exit;
use crate::options::layouts::{LayoutOptions, Scope};
use crate::options::replay::ReplayOptions;
use crate::report::ci;
use crate::report::lint::{self, Format, Report};
use crate::save::save;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Layouts, web pages, or folders to find layouts in [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Report only what this git revision did not have
    #[arg(long, value_name = "REV")]
    since: Option<String>,

    /// Also report what is most likely meant
    #[arg(long)]
    notes: bool,

    /// Fold nothing, and also report notes
    #[arg(long)]
    all: bool,

    /// Print findings as Xcode, GitHub Actions or a SARIF viewer reads them
    #[arg(long, value_enum, default_value_t, group = "output")]
    format: Format,

    /// Print one JSON object
    #[arg(long, group = "output")]
    json: bool,

    /// Print the fixes that are one attribute, as a patch
    #[arg(long, group = "output", conflicts_with = "fix")]
    diff: bool,

    /// Write the fixes that are one attribute, and report what is left
    #[arg(long)]
    fix: bool,

    /// Step through the findings in the terminal
    #[arg(long, group = "output")]
    browse: bool,

    /// Describe a rule, or list them all
    #[arg(long, value_name = "RULE", num_args = 0..=1, exclusive = true)]
    explain: Option<Option<String>>,

    /// The levels and allowances [default: touchtrace.toml, here or in a folder above]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Threads to use; the output is the same for any number [default: one a core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    layouts: LayoutOptions,

    #[command(flatten)]
    files: ci::Files,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace lint
  touchtrace lint --since origin/main --format github
  touchtrace lint Main.storyboard --screen iphone-se:landscape
  touchtrace lint --explain covered

Exit status: 0 no error was found, 1 one was, 2 a failure.";

pub(super) fn run(mut args: Args) -> anyhow::Result<Exit> {
    if let Some(rule) = &args.explain {
        return explain(rule.as_deref());
    }
    ensure!(
        !args.browse || terminal::has_screen(),
        "--browse needs a terminal; without it the report is printed"
    );
    ensure!(
        !args.layouts.assumptions,
        "`touchtrace layout FILE --assumptions` says what was assumed about a file"
    );
    ReplayOptions { jobs: args.jobs, ..ReplayOptions::default() }.start_threads()?;
    // A page is opened only when it is named, since that runs its code.
    let is_page = |path: &mut PathBuf| {
        Page::is_named_by(path) && (!path.is_dir() || find_layouts(path).0.is_empty())
    };
    let pages: Vec<_> = args.paths.extract_if(.., is_page).collect();
    ensure!(
        pages.is_empty() || !(args.since.is_some() || args.fix || args.diff),
        "--since, --fix and --diff do not apply to a web page"
    );
    if args.paths.is_empty() && pages.is_empty() {
        args.paths.push(".".into());
    }
    let settings = Config::find(args.config.as_deref())?.map(|it| it.lint()).transpose()?;
    let linter = Linter {
        settings: settings.unwrap_or_default(),
        screens: args.layouts.screen.clone(),
        scene: args.layouts.scene.clone(),
        wants_notes: args.notes || args.all,
        ..Linter::default()
    };
    let options = args.layouts.on_each_screen()[0].reading(Scope::Whole)?;
    let lint = || linter.run(&args.paths, &options, args.since.as_deref());
    let mut run = lint()?;
    if args.fix {
        let patched = patched(&run)?;
        for (file, (patched, fixes)) in &patched {
            save(Path::new(file), &patched.bytes)?;
            terminal::note(format_args!("made {} in {}", count(*fixes, "fix"), printable(file)));
        }
        if !patched.is_empty() {
            run = lint()?;
        }
    }
    if !pages.is_empty() {
        let session =
            args.layouts.start_browser(&Vec::from_iter(pages.iter().map(PathBuf::as_path)))?;
        for linted in session
            .pages
            .par_iter()
            .with_max_len(1)
            .map(|it| session.browser.lint(it))
            .collect::<Vec<_>>()
        {
            match linted {
                Ok((targets, findings)) => {
                    run.add_observed(&linter.settings, linter.wants_notes, targets, findings)
                }
                Err(error) => terminal::error(error),
            }
        }
    }
    remark_on(&run);
    if run.files == 0 && terminal::has_failed() && !pages.is_empty() {
        return Ok(Exit::Error);
    }
    if run.files == 0 && run.errors.is_empty() {
        bail!(
            "found no storyboard, xib, layout or view dump to lint\n\
             help: run it in an iOS project, or name a layout or a folder"
        );
    }

    let report = Report::new(&run, args.since.as_deref());
    terminal::unless_closed(match args.format {
        _ if args.diff => terminal::bytes(
            String::from_iter(patched(&run)?.into_values().map(|it| it.0.diff)).as_bytes(),
        ),
        _ if args.json => lint::print_json(&report),
        _ if args.browse && !run.findings.is_empty() => Ok(browse(&report)?),
        format => format.print(&report, args.all),
    })?;
    if !args.files.is_empty() {
        args.files.write(&lint::review(&report))?;
    }
    Ok(match run.findings.iter().any(|finding| finding.level == Level::Error) {
        _ if terminal::has_failed() => Exit::Error,
        true => Exit::Differs,
        false => Exit::Done,
    })
}

fn explain(name: Option<&str>) -> anyhow::Result<Exit> {
    let mut out = terminal::report();
    match name.map(|name| (name, Rule::named(name))) {
        None => {
            RULES.iter().try_for_each(|rule| writeln!(out, "{:<18}{}", rule.name, rule.summary))?
        }
        Some((_, Some(rule))) => {
            writeln!(out, "{}: {}.\n\n{}", rule.name, rule.summary, rule.explanation)?
        }
        Some((name, None)) => match nearest(name, RULES.iter().map(|rule| rule.name)) {
            Some(guess) => bail!("there is no rule {name:?}; did you mean {guess:?}?"),
            None => bail!("there is no rule {name:?}; `touchtrace lint --explain` lists them"),
        },
    }
    out.flush()?;
    Ok(Exit::Done)
}

/// Each file that has fixes, as it would be with them, and their number. A note is never fixed.
fn patched(run: &Run) -> anyhow::Result<BTreeMap<String, (Patched, usize)>> {
    let mut by_file = BTreeMap::<_, Vec<_>>::new();
    for finding in run.findings.iter().filter(|it| it.level > Level::Note) {
        if let Some(patch) = finding.fix.as_ref().and_then(|fix| fix.patch.as_ref()) {
            let patches = by_file.entry(patch.place.file.to_string()).or_default();
            patches.extend((!patches.contains(&patch)).then_some(patch));
        }
    }
    let patch = |(file, patches): (String, Vec<_>)| {
        let bytes =
            std::fs::read(&file).with_context(|| format!("cannot read {file} to fix it"))?;
        let patched = Patched::new(&file, &bytes, &patches)?;
        Ok((file, (patched, patches.len())))
    };
    by_file.into_iter().map(patch).collect()
}

fn remark_on(run: &Run) {
    run.errors.iter().for_each(terminal::error);
    run.warnings.iter().for_each(terminal::warning);
    let mut kinds = BTreeMap::<_, Vec<_>>::new();
    for (file, error) in &run.unsupported {
        kinds.entry(error.message()).or_default().push(file);
    }
    for (why, files) in kinds {
        let others = if files.len() > 1 {
            format!(" and {} like it", files.len() - 1)
        } else {
            String::new()
        };
        terminal::note(format_args!(
            "skipped {}{others}: {why}",
            printable(&files[0].to_string_lossy())
        ));
    }
}

fn browse(report: &Report<'_>) -> anyhow::Result<()> {
    let summary = report.summary();
    let review = |entry: &lint::Entry<'_>| {
        let (finding, words, summary) = (entry.finding.clone(), entry.words(), summary.clone());
        let title = format!("{}: {}", finding.level.keyword(), entry.told.headline);
        Review::fixed(title, move |_| Diff::of_finding(&finding, words.clone(), summary.clone()))
    };
    Ok(touchtrace_tui::browse(report.entries.iter().map(review).collect())?)
}
