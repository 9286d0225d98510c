//! Opening layouts.

use std::fmt::Write;
use std::path::Path;

use anyhow::ensure;
use touchtrace_layout::{
    Assumption, Document, Format, Needed, Options, SafeArea, ScreenSpec, SizeClasses,
};
use touchtrace_web::Page;

use super::page_flags::PageOptions;
use crate::terminal;

/// The most warnings shown for one layout.
const WARNINGS: usize = 10;
/// The most assumptions named in the short note.
const SUMMARIES: usize = 4;

#[derive(Clone, Default, clap::Args)]
#[command(next_help_heading = "Layouts")]
pub(crate) struct LayoutOptions {
    /// Start in this scene: its id, storyboard identifier, title or class
    #[arg(long, value_name = "ID")]
    pub(crate) scene: Option<String>,
    /// Say in full what was assumed about the layout
    #[arg(long)]
    pub(crate) assumptions: bool,
    /// Pixels to a point in an Android dump, such as 2.625, or the dpi that `adb shell wm density`
    /// prints [default: a pixel is a point]
    #[arg(long, value_name = "N", value_parser = density)]
    pub(crate) density: Option<f64>,

    /// Solve a storyboard's constraints for this screen: a device such as iphone-se or
    /// ipad-11:landscape, or the root view's WxH in points. `diff` takes several. For a
    /// web page, the viewport [default: 390x844]
    #[arg(long, value_name = "SCREEN")]
    pub(crate) screen: Vec<ScreenSpec>,

    /// The screen's insets [default: the device's, or 0 with WxH]
    #[arg(long, value_name = "T,L,B,R", requires = "screen")]
    pub(crate) safe_area: Option<SafeArea>,

    /// The screen's size classes, such as compact,regular [default: guessed from its size]
    #[arg(long, value_name = "WIDTH,HEIGHT", requires = "screen")]
    pub(crate) size_class: Option<SizeClasses>,

    /// Take a storyboard's frames as Xcode stored them: solve nothing, and place no bar
    #[arg(long, conflicts_with = "screen")]
    pub(crate) stored_frames: bool,
    #[command(flatten)]
    pub(crate) pages: PageOptions,
}

/// Which of a storyboard's scenes a command looks at.
#[derive(Clone, Copy)]
pub(crate) enum Scope {
    /// The one it starts in.
    Start,
    /// Those that gestures can lead to from there.
    Reachable,
    /// All, unless `--scene` names one to start from.
    Whole,
}

impl LayoutOptions {
    /// Opens a layout in the chosen scene, and says on stderr what was assumed.
    pub(crate) fn open(&self, spec: &Path, scope: Scope) -> anyhow::Result<Document> {
        let document = self.open_quietly(spec, scope)?;
        self.remark_on(&[&document]);
        Ok(document)
    }

    /// As [`Self::open`], for two versions of a layout.
    pub(crate) fn open_pair(
        &self,
        before: &Path,
        after: &Path,
    ) -> anyhow::Result<(Document, Document)> {
        let (before, after) = self.open_pair_quietly(before, after)?;
        self.remark_on(&[&before, &after]);
        if let Some(screen) = after.screen().filter(|_| self.screen.is_empty()) {
            let stored = |it: &Document| {
                it.stored_screen().map_or("no device".to_owned(), |it| it.to_string())
            };
            terminal::note(format_args!(
                "the files were stored for {} and for {}, so both are solved for {screen}",
                stored(&before),
                stored(&after)
            ));
        }
        Ok((before, after))
    }

    /// Two layouts that are open, on the screen of these options.
    pub(crate) fn pair_again(
        &self,
        (before, after): &(Document, Document),
    ) -> anyhow::Result<(Document, Document)> {
        let screen = self.screen.first().copied();
        Ok((before.on_screen(screen)?, after.on_screen(screen)?))
    }

    /// Prints nothing, so it can reload a layout under a full-screen interface.
    pub(crate) fn open_quietly(&self, spec: &Path, scope: Scope) -> anyhow::Result<Document> {
        ensure!(
            !Page::is_named_by(spec),
            "{} is a web page, which this command does not take\n\
             help: `touchtrace layout` prints what it shows, as a layout",
            spec.display()
        );
        ensure!(
            self.pages == PageOptions::default(),
            "{} is no web page, so the flags for pages do not apply",
            spec.display()
        );
        self.in_scene(self.reading(scope)?.open(spec)?)
    }

    pub(crate) fn open_pair_quietly(
        &self,
        before: &Path,
        after: &Path,
    ) -> anyhow::Result<(Document, Document)> {
        let (before, after) = self.reading(Scope::Whole)?.open_pair(before, after)?;
        let Some(query) = &self.scene else { return Ok((before, after)) };
        // The scene's name may be what changed, so one side's word is enough.
        let scene = before.find_scene(query).or_else(|_| after.find_scene(query))?;
        let enter = |document: Document| {
            let by_id = document.find_scene(&scene).is_ok();
            document.with_scene(if by_id { &scene } else { query })
        };
        Ok((enter(before)?, enter(after)?))
    }

    /// The same options for each `--screen` alone, or as they are without one.
    pub(crate) fn on_each_screen(&self) -> Vec<Self> {
        let each = self.screen.iter().map(|&screen| Self { screen: vec![screen], ..self.clone() });
        if self.screen.is_empty() { vec![self.clone()] } else { each.collect() }
    }

    pub(crate) fn reading(&self, scope: Scope) -> anyhow::Result<Options> {
        ensure!(self.screen.len() <= 1, "this command takes one --screen; `diff` takes several");
        let needed = match (scope, self.scene.clone()) {
            (Scope::Whole, None) => Needed::All,
            (Scope::Start, scene) => Needed::Only(scene),
            (_, scene) => Needed::From(scene),
        };
        let options = self.density.into_iter().fold(Options::default(), Options::density);
        let options = options.screen(self.screen.first().copied(), self.safe_area, self.size_class);
        Ok(options.stored_frames(self.stored_frames).solving(needed))
    }

    fn in_scene(&self, document: Document) -> anyhow::Result<Document> {
        match &self.scene {
            Some(query) => Ok(document.with_scene(query)?),
            None => Ok(document),
        }
    }

    pub(crate) fn remark_on(&self, documents: &[&Document]) {
        for warnings in documents.iter().map(|document| document.warnings()) {
            warnings.iter().take(WARNINGS).for_each(terminal::warning);
            if warnings.len() > WARNINGS {
                terminal::warning(format_args!("and {} more", warnings.len() - WARNINGS));
            }
        }
        let is_fixed = |it: &&&Document| {
            !self.screen.is_empty() && it.screen().is_none() && !it.layout().views.is_empty()
        };
        for document in documents.iter().filter(is_fixed) {
            terminal::warning(format_args!(
                "--screen changes nothing in {}: a {} has no constraints",
                document.name(),
                document.format()
            ));
        }
        let may_be_androids =
            |it: &&Document| matches!(it.format(), Format::UiAutomator | Format::Toml);
        if self.density.is_some() && !documents.iter().any(may_be_androids) {
            terminal::warning("--density is not used, since it is for an Android dump");
        }
        if self.assumptions {
            documents.iter().map(|document| details(document)).for_each(terminal::note);
        } else if let Some(summary) = summary(documents) {
            terminal::note(format_args!("assumed: {summary} (see --assumptions)"));
        }
    }
}

fn density(text: &str) -> Result<f64, &'static str> {
    const BASELINE_DPI: f64 = 160.0;
    match text.trim_end_matches("dpi").parse() {
        Ok(scale @ 0.1..=10.0) => Ok(scale),
        Ok(dpi @ 60.0..=1600.0) => Ok(dpi / BASELINE_DPI),
        _ => Err("give a scale such as 2.625, or dots per inch such as 420"),
    }
}

/// Each kind of assumption once, with the counts of the last layout that makes it.
fn summary(documents: &[&Document]) -> Option<String> {
    let mut all: Vec<_> = documents.iter().rev().flat_map(|it| it.assumptions()).collect();
    all.sort_by_key(|assumption| assumption.kind);
    all.dedup_by_key(|assumption| assumption.kind);
    let mut summaries: Vec<_> =
        all.iter().copied().take(SUMMARIES).map(Assumption::summary).collect();
    summaries.extend((all.len() > SUMMARIES).then(|| format!("{} more", all.len() - SUMMARIES)));
    (!summaries.is_empty()).then(|| summaries.join("; "))
}

fn details(document: &Document) -> String {
    if document.assumptions().is_empty() {
        return format!("nothing was assumed about {}", document.name());
    }
    let mut details = format!("assumed about {} ({}):", document.name(), document.format());
    for assumption in document.assumptions() {
        let _ = write!(details, "\n- {}. {}", assumption.summary(), assumption.explanation());
        for instance in &assumption.instances {
            let line = match &instance.place {
                Some(place) if *place.file == *document.name() => format!("line {}: ", place.line),
                Some(in_base) => format!("{in_base}: "),
                None => String::new(),
            };
            let id = instance.id.filter(|id| **id != instance.description);
            let id = id.map(|id| format!(" ({id})")).unwrap_or_default();
            let _ = write!(details, "\n    {line}{}{id}", instance.description);
        }
    }
    details
}
