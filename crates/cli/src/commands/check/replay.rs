//! Opens the layout or the page of one check, and replays its recordings.

use std::path::Path;

use anyhow::ensure;
use touchtrace_replay::check::{Recorded, Replayed};
use touchtrace_web::Page;

use crate::config::Check;
use crate::options::layouts::Scope;
use crate::terminal;

pub(super) fn replay(
    check: &Check,
    folder: &Path,
    accepted_as_stored: bool,
) -> anyhow::Result<Replayed> {
    let replayed = match Page::is_named_by(&check.layout) {
        true => on_page(check, folder)?,
        false => on_layout(check, folder, accepted_as_stored)?,
    };
    let name = &check.name;
    ensure!(
        replayed.gestures().next().is_some(),
        "\"{name}\" replayed no gesture, so it checks nothing; give it a recording with touches"
    );
    if replayed.is_idle() {
        terminal::warning(format_args!(
            "no gesture of \"{name}\" touched a view; check its `scene`, `fit` and `rotate`"
        ));
    }
    Ok(replayed)
}

fn on_page(check: &Check, folder: &Path) -> anyhow::Result<Replayed> {
    let Check { layout, recordings, flags, .. } = check;
    let (session, sources) =
        flags.layouts.start_browser_for(&[layout], &flags.replaying, recordings)?;
    let (mut all, mut readings) = (Replayed::on_page(session.browser.blank()), Vec::new());
    for (source, one) in sources.all.iter().zip(session.replay(&sources.all)?) {
        if one.reading.is_ok() {
            let (gestures, reasons) =
                one.gestures.into_iter().map(|it| (it.gesture, it.reason)).unzip();
            all.add(Recorded { source: source.clone(), gestures, reasons: Some(reasons) }, folder);
            all.tree = one.tree;
        }
        readings.push(one.reading);
    }
    all.screenshots = session.screenshots()?;
    all.is_whole = sources.remark_on(&readings);
    Ok(all)
}

fn on_layout(check: &Check, folder: &Path, accepted_as_stored: bool) -> anyhow::Result<Replayed> {
    let mut layouts = check.flags.layouts.clone();
    layouts.stored_frames |= accepted_as_stored && layouts.screen.is_empty();
    let document = layouts.open(&check.layout, Scope::Reachable)?;
    let sources = check.flags.replaying.open(&check.recordings, document.tree())?;
    let bar = sources.progress();
    let (mut replayed, readings) =
        Replayed::on_layout(&document, &sources.all, folder, &|bytes| bar.inc(bytes));
    drop(bar);
    replayed.is_whole = sources.remark_on(&readings);
    Ok(replayed)
}
