//! Opening web pages, and the browser for them.

use std::path::{Path, PathBuf};
use std::sync::Once;

use anyhow::{bail, ensure};
use rayon::prelude::*;
use touchtrace_capture::Space;
use touchtrace_dispatch_core::Size;
use touchtrace_replay::Source;
use touchtrace_web::{Browser, Page, Settings};

use super::layouts::LayoutOptions;
use super::page_flags::PageOptions;
use super::replay::{ReplayOptions, Sources, warn_of_misfits};
use crate::terminal;

const USUAL_SCREEN: Size = Size::new(390.0, 844.0);

/// A browser whose remarks are printed when it is done with.
pub(crate) struct Session {
    pub(crate) browser: Browser,
    pub(crate) pages: Vec<Page>,
}

impl Drop for Session {
    fn drop(&mut self) {
        self.browser.take_remarks().iter().for_each(terminal::warning);
    }
}

impl LayoutOptions {
    pub(crate) fn open_pages(&self, specs: &[&Path]) -> anyhow::Result<Vec<Page>> {
        let for_layouts = [
            ("--scene", self.scene.is_some()),
            ("--assumptions", self.assumptions),
            ("--density", self.density.is_some()),
            ("--safe-area", self.safe_area.is_some()),
            ("--size-class", self.size_class.is_some()),
            ("--stored-frames", self.stored_frames),
            ("a second --screen", self.screen.len() > 1),
        ];
        if let Some((flag, _)) = for_layouts.iter().find(|it| it.1) {
            bail!("{flag} does not apply to a web page");
        }
        if let Some(other) = specs.iter().find(|it| !Page::is_named_by(it)) {
            bail!(
                "{} is no web page, and a page can be compared only with another",
                other.display()
            );
        }
        Ok(specs
            .iter()
            .map(|it| Page::open(it, self.pages.page_root.as_deref()))
            .collect::<Result<_, _>>()?)
    }

    /// `recorded` is the screen that the recordings were made on, if they say.
    pub(crate) fn browser_settings(&self, recorded: Option<Size>) -> Settings {
        static ONCE: Once = Once::new();
        if Browser::lacks_sandbox() {
            ONCE.call_once(|| terminal::note("as root, the browser runs without its sandbox"));
        }
        let (screen, PageOptions { browser, allow_host, real_pace, .. }) =
            (self.screen.first(), self.pages.clone());
        Settings {
            program: browser,
            screen: screen.map(|it| it.size()).or(recorded).unwrap_or(USUAL_SCREEN),
            is_mobile: screen.is_some_and(|it| it.is_device()),
            allowed_hosts: allow_host,
            is_real_pace: real_pace,
            is_shown: false,
        }
    }

    pub(crate) fn start_browser(&self, specs: &[&Path]) -> anyhow::Result<Session> {
        Session::start(self.browser_settings(None), self.open_pages(specs)?)
    }

    /// With the recordings laid over its screen.
    pub(crate) fn start_browser_for(
        &self,
        specs: &[&Path],
        replaying: &ReplayOptions,
        recordings: &[PathBuf],
    ) -> anyhow::Result<(Session, Sources)> {
        let pages = self.open_pages(specs)?;
        ensure!(
            !recordings.is_empty(),
            "pages are compared by recordings; give one, or try `touchtrace lint` on each"
        );
        let found = replaying.reading.open_all(recordings)?;
        let recorded = found.recordings.iter().find_map(|it| match it.space() {
            Ok(Space::Placed(placement)) => Some(Size::new(placement.size[0], placement.size[1])),
            _ => None,
        });
        let session = Session::start(self.browser_settings(recorded), pages)?;
        let sources = replaying.lay_found_over(found, &session.browser.blank())?;
        warn_of_misfits(&sources.all);
        Ok((session, sources))
    }
}

impl Session {
    pub(crate) fn start(settings: Settings, pages: Vec<Page>) -> anyhow::Result<Self> {
        Ok(Self { browser: Browser::start(settings, &Vec::from_iter(&pages))?, pages })
    }

    pub(crate) fn pair(&self) -> [&Page; 2] {
        [&self.pages[0], &self.pages[1]]
    }

    /// On its first page, side by side.
    pub(crate) fn replay(
        &self,
        sources: &[Source],
    ) -> anyhow::Result<Vec<touchtrace_web::Replayed>> {
        Ok(sources
            .par_iter()
            .with_max_len(1)
            .map(|it| self.browser.replay(&self.pages[0], it))
            .collect::<Result<_, _>>()?)
    }

    pub(crate) fn screenshots(&self) -> anyhow::Result<Vec<String>> {
        Ok(self.pages.iter().map(|it| self.browser.screenshot(it)).collect::<Result<_, _>>()?)
    }
}
