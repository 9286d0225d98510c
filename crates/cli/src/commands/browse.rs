//! `touchtrace browse`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use touchtrace_layout::Document;
use touchtrace_replay::{OnProgress, Source};
use touchtrace_tui::{Compared, Review};
use touchtrace_web::Page;

use super::diff::Inputs;
use crate::exit::Exit;
use crate::options::layouts::Scope;
use crate::options::screens::ScreenCycle;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace browse before.toml after.toml recordings
  touchtrace browse HEAD:Main.storyboard Main.storyboard

It compares again whenever a layout is saved. Press ? for the keys, and q to quit.";

pub(super) fn run(Args { mut inputs }: Args) -> anyhow::Result<Exit> {
    terminal::require_screen("browse", "diff")?;
    inputs.replaying.start_threads()?;
    if inputs.has_pages() {
        return browse_pages(inputs);
    }
    let cycle = Arc::new(ScreenCycle::new(&inputs.layouts.screen));
    inputs.layouts.screen.truncate(1);
    let documents = inputs.layouts.open_pair(&inputs.before, &inputs.after)?;
    let sources = inputs.replaying.open(&inputs.recordings, documents.0.tree())?;

    let (is_solvable, shown) = (documents.1.is_solvable(), cycle.clone());
    let review = Review::watching(title(&documents), files_of(&documents), move |on_progress| {
        let mut inputs = inputs.clone();
        inputs.layouts.screen = Vec::from_iter(shown.current());
        compare(&inputs, &documents, &sources.all, on_progress).map_err(|it| format!("{it:#}"))
    });
    let review = if is_solvable { review.with_screens(move || cycle.advance()) } else { review };
    touchtrace_tui::browse(vec![review])?;
    Ok(if sources.failed { Exit::Error } else { Exit::Done })
}

fn browse_pages(inputs: Inputs) -> anyhow::Result<Exit> {
    let (session, sources) = inputs.start_browser()?;
    let (session, title) =
        (Arc::new(session), format!("{} → {}", inputs.before.display(), inputs.after.display()));
    let shared = Arc::downgrade(&session);
    let compare = move || {
        // Opened anew, since a page keeps the files that it has read.
        let pages = inputs.layouts.open_pages(&[&inputs.before, &inputs.after])?;
        let session = shared.upgrade().context("the browser has ended")?;
        let diff = session.browser.compare([&pages[0], &pages[1]], &sources.all, inputs.aim())?;
        anyhow::Ok(Compared { diff, files: pages.iter().flat_map(Page::files).collect() })
    };
    let files =
        session.pages.iter().map(|it| PathBuf::from(it.name())).filter(|it| it.is_file()).collect();
    touchtrace_tui::browse(vec![Review::watching(title, files, move |_| {
        compare().map_err(|it| format!("{it:#}"))
    })])?;
    Ok(if sources.failed { Exit::Error } else { Exit::Done })
}

fn compare(
    inputs: &Inputs,
    first: &(Document, Document),
    sources: &[Source],
    on_progress: OnProgress<'_>,
) -> anyhow::Result<Compared> {
    let documents = reopen(inputs, first)?;
    // The old layout's size maps the touches, and it may have been edited too.
    let (before, sources) = inputs.as_recorded(documents.0.clone(), sources)?;
    let diff = inputs.comparison(&before, &documents.1).on_progress(on_progress).run(&sources);
    Ok(Compared { diff, files: files_of(&documents) })
}

/// A layout that came through a pipe cannot be read twice, so it stays as it `first` was.
fn reopen(inputs: &Inputs, first: &(Document, Document)) -> anyhow::Result<(Document, Document)> {
    let Inputs { before, after, layouts, .. } = inputs;
    let is_piped = |spec: &Path| spec == Path::new("-") || (spec.exists() && !spec.is_file());
    if !is_piped(before) && !is_piped(after) {
        return layouts.open_pair_quietly(before, after);
    }
    let reopen = |spec: &Path, first: &Document| {
        if is_piped(spec) {
            Ok(first.on_screen(layouts.screen.first().copied())?)
        } else {
            layouts.open_quietly(spec, Scope::Whole)
        }
    };
    Ok((reopen(before, &first.0)?, reopen(after, &first.1)?))
}

/// Without the folders that both names start with.
fn title((before, after): &(Document, Document)) -> String {
    let (before, after) = (before.name(), after.name());
    let folders = before.match_indices('/').map(|(slash, _)| &before[..=slash]);
    let shared = folders.take_while(|&folder| after.starts_with(folder)).last().map_or(0, str::len);
    format!("{} → {}", &before[shared..], &after[shared..])
}

fn files_of((before, after): &(Document, Document)) -> Vec<PathBuf> {
    before.files().iter().chain(after.files()).filter(|file| file.is_file()).cloned().collect()
}
