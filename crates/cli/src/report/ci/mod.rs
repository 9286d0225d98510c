//! Reports for a pull request: JUnit XML, Markdown and SVG, all from one [`Review`].

mod diff;
mod junit;
mod markdown;
mod svg;
mod touches;

use std::io::Write;
use std::path::PathBuf;

use touchtrace_dispatch_core::{Rect, Screen};

use touchtrace_replay::printable;
use touchtrace_replay::wording::Finding;

pub(crate) use self::diff::{diff_fails, review_diffs};
pub(crate) use self::touches::{Touch, touches_by_scene};
use crate::save::save_report;

#[derive(Clone, Default, clap::Args)]
#[command(next_help_heading = "Reports for a pull request")]
pub(crate) struct Files {
    /// Also write JUnit XML, for a CI server's test view
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Also write Markdown, for a comment or a job summary
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Also draw the screens, with the touches and regions that changed
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

/// What a run found, in sentences. Its text is users' text: each format escapes it.
pub(crate) struct Review {
    pub(crate) command: &'static str,
    pub(crate) sections: Vec<Section>,
}

/// One comparison.
#[derive(Default)]
pub(crate) struct Section {
    pub(crate) title: String,
    pub(crate) summary: String,
    /// Reasons to doubt it.
    pub(crate) warnings: Vec<String>,
    pub(crate) entries: Vec<Entry>,
    /// The recordings in which nothing changed.
    pub(crate) unchanged: Vec<String>,
    /// What could not be compared, and why.
    pub(crate) errors: Vec<String>,
    /// Left empty unless [`Files::wants_pictures`], since they take another replay.
    pub(crate) pictures: Vec<Picture>,
}

pub(crate) struct Entry {
    /// Names it the same way from run to run, so without counts or times.
    pub(crate) title: String,
    pub(crate) finding: Finding,
    /// Whether it makes the run fail.
    pub(crate) fails: bool,
}

/// One scene, as each layout shows it.
pub(crate) struct Picture {
    /// With a caption each, the earlier first.
    pub(crate) screens: Vec<(String, Screen)>,
    /// A `data:` URL for each screen, if they are web pages.
    pub(crate) screenshots: Vec<String>,
    pub(crate) regions: Vec<Rect>,
    pub(crate) touches: Vec<Touch>,
}

impl Files {
    pub(crate) fn wants_pictures(&self) -> bool {
        self.svg.is_some()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.junit.is_none() && self.markdown.is_none() && self.svg.is_none()
    }

    /// Writes those that were asked for.
    pub(crate) fn write(&self, review: &Review) -> anyhow::Result<()> {
        type Render = fn(&Review, &mut dyn Write) -> anyhow::Result<()>;
        let formats = [
            (&self.junit, junit::write as Render),
            (&self.markdown, markdown::write),
            (&self.svg, svg::write),
        ];
        for (path, render) in formats {
            let Some(path) = path else { continue };

            let mut report = Vec::new();
            render(review, &mut report)?;
            save_report(path, &report)?;
        }
        Ok(())
    }
}

impl Entry {
    /// What stands under the headline.
    fn lines(&self) -> Vec<String> {
        let Finding { details, causes, fix, .. } = &self.finding;
        let causes = causes.iter().map(|(lead, cause)| format!("{lead} {cause}"));
        let fix = fix.iter().map(|fix| format!("fixed by {fix}"));
        details.iter().cloned().chain(causes).chain(fix).collect()
    }
}

/// One line of users' text, with what XML cannot hold or a reader cannot see spelled out.
fn legible(text: &str) -> String {
    printable(text).replace('\u{fffe}', r"\u{fffe}").replace('\u{ffff}', r"\u{ffff}")
}
