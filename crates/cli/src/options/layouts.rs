//! Opening layouts.

use std::fmt::Write;
use std::path::Path;

use touchtrace_layout::{Assumption, Document, Options};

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
}

impl LayoutOptions {
    /// Opens a layout in the chosen scene, and says on stderr what was assumed.
    pub(crate) fn open(&self, spec: &Path) -> anyhow::Result<Document> {
        let document = self.open_quietly(spec)?;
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
        Ok((before, after))
    }

    /// Prints nothing, so it can reload a layout under a full-screen interface.
    pub(crate) fn open_quietly(&self, spec: &Path) -> anyhow::Result<Document> {
        self.in_scene(self.reading().open(spec)?)
    }

    pub(crate) fn open_pair_quietly(
        &self,
        before: &Path,
        after: &Path,
    ) -> anyhow::Result<(Document, Document)> {
        let (before, after) = self.reading().open_pair(before, after)?;
        let Some(query) = &self.scene else { return Ok((before, after)) };
        // The scene's name may be what changed, so one side's word is enough.
        let scene = before.find_scene(query).or_else(|_| after.find_scene(query))?;
        let enter = |document: Document| {
            let by_id = document.find_scene(&scene).is_ok();
            document.with_scene(if by_id { &scene } else { query })
        };
        Ok((enter(before)?, enter(after)?))
    }

    fn reading(&self) -> Options {
        self.density.into_iter().fold(Options::default(), Options::density)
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
