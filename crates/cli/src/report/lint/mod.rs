//! The findings of `lint`, in each form that they are read in.

mod annotations;
mod json;
mod text;

use std::io;

use touchtrace_replay::lint::{Finding, Level, Run};
use touchtrace_replay::wording::{self, FindingText, Wording, count, list};
use touchtrace_replay::{Kind, printable};

pub(crate) use self::json::print_json;
use super::ci::{self, Picture, Review, Section, Touch};

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum Format {
    /// For a person, with the line at fault
    #[default]
    Text,
    /// For the issue list, from a Run Script build phase
    Xcode,
    /// For the lines of a pull request, from GitHub Actions
    Github,
    /// SARIF 2.1.0
    Sarif,
}

pub(crate) struct Report<'a> {
    run: &'a Run,
    since: Option<&'a str>,
    pub(crate) entries: Vec<Entry<'a>>,
}

pub(crate) struct Entry<'a> {
    pub(crate) finding: &'a Finding,
    pub(crate) told: FindingText,
}

impl Format {
    /// Only text is ever folded, and not if it is to show `all`.
    pub(crate) fn print(self, report: &Report<'_>, all: bool) -> io::Result<()> {
        match self {
            Self::Text => text::print(report, all),
            Self::Xcode => annotations::print(report, annotations::xcode),
            Self::Github => annotations::print(report, annotations::github),
            Self::Sarif => json::print_sarif(report),
        }
    }
}

impl<'a> Report<'a> {
    pub(crate) fn new(run: &'a Run, since: Option<&'a str>) -> Self {
        let mut wordings = std::collections::HashMap::new();
        let entry = |finding: &'a Finding| {
            let wording = wordings
                .entry((&finding.quote.place.file, finding.device.map(|it| it.to_string())));
            Entry {
                finding,
                told: wording
                    .or_insert_with(|| Wording::new(finding.screen.tree()))
                    .lint_finding(finding),
            }
        };
        Self { run, since, entries: run.findings.iter().map(entry).collect() }
    }

    /// `1 error and 3 warnings in 12 files`.
    pub(crate) fn summary(&self) -> String {
        let Run { files, changed, targets, findings, .. } = self.run;
        let of_level = |level: Level| {
            (findings.iter().filter(|it| it.level == level).count(), level.keyword())
        };
        let counts = Level::ALL.map(of_level).into_iter().filter(|it| it.0 > 0);
        let found = list(counts.map(|(number, noun)| count(number, noun)), usize::MAX);
        let tried = match changed {
            Some(changed) => format!(
                "{} in {changed} changed of {}",
                count(*targets, "target"),
                count(*files, "file")
            ),
            None => format!("{} in {}", count(*targets, "target"), count(*files, "file")),
        };
        match (self.since.map(printable), found.is_empty()) {
            (None, true) => format!("nothing found: {tried}"),
            (None, false) => format!("{found}: {tried}"),
            (Some(since), true) => format!("nothing new since {since}: {tried}"),
            (Some(since), false) => format!("{found} new since {since}: {tried}"),
        }
    }
}

impl Entry<'_> {
    /// Its reasons, its cause and its fix.
    fn lines(&self) -> impl Iterator<Item = String> {
        let FindingText { reasons, cause, fix, .. } = &self.told;
        let (cause, fix) = (
            cause.iter().map(|it| format!("caused by {it}")),
            fix.iter().map(|it| format!("fix: {it}")),
        );
        reasons.iter().cloned().chain(cause).chain(fix)
    }

    /// All of it on one line.
    fn message(&self) -> String {
        let lines = [self.told.headline.clone()].into_iter().chain(self.lines());
        lines.map(|line| line.replace("  (", " (")).collect::<Vec<_>>().join("; ")
    }

    /// As the reports of a diff take it.
    pub(crate) fn words(&self) -> wording::Finding {
        let (Finding { level, rule, quote, .. }, told) = (self.finding, self.told.clone());
        let place = format!("{} at {}", rule.name, printable(&quote.place.to_string()));
        wording::Finding {
            kind: if *level == Level::Error { Kind::Lost } else { Kind::Altered },
            label: level.keyword(),
            is_move: false,
            is_recorded: false,
            headline: told.headline,
            details: [vec![place], told.reasons].concat(),
            causes: Vec::from_iter(told.cause.map(|cause| ("caused by", cause))),
            fix: told.fix,
        }
    }
}

/// For JUnit, Markdown and SVG. Findings that were tried on one screen share a picture.
pub(crate) fn review(report: &Report<'_>) -> Review {
    let mut pictures = Vec::<(_, Picture)>::new();
    for (number, Entry { finding, .. }) in report.entries.iter().enumerate() {
        let Some(at) = finding.at() else { continue };
        let place = finding.screen.place(finding.view);
        let key = (&finding.quote.place.file, finding.scene, finding.device, finding.shown);
        let shows_it = |(other, picture): &(_, Picture)| {
            *other == key && picture.screens[0].1.place(finding.view) == place
        };
        let position = pictures.iter().position(shows_it).unwrap_or_else(|| {
            let on = finding.device.map(|screen| format!(" on {screen}")).unwrap_or_default();
            let name = key.0.rsplit('/').next().unwrap_or_default();
            let screens = vec![(format!("{name}{on}"), finding.screen.clone())];
            pictures.push((
                key,
                Picture {
                    screens,
                    screenshots: Vec::new(),
                    regions: Vec::new(),
                    touches: Vec::new(),
                },
            ));
            pictures.len() - 1
        });
        let window = finding.screen.size().to_rect().inset(-1.0);
        // A target that is off the screen is marked at the edge that it is beyond.
        let at = (at.x.min(window.x1).max(window.x0), at.y.min(window.y1).max(window.y0)).into();
        pictures[position].1.touches.push(Touch { at, entry: Some(number) });
    }
    let entry = |entry: &Entry<'_>| ci::Entry {
        title: format!(
            "{}: {} in {}",
            entry.finding.rule.name,
            entry.finding.written_id(),
            entry.finding.quote.place.file
        ),
        finding: entry.words(),
        fails: entry.finding.level == Level::Error,
    };
    let section = Section {
        title: "What cannot be touched".to_owned(),
        summary: report.summary(),
        entries: report.entries.iter().map(entry).collect(),
        errors: report.run.errors.iter().map(ToString::to_string).collect(),
        pictures: pictures.into_iter().map(|(_, picture)| picture).collect(),
        ..Section::default()
    };
    Review { command: "lint", sections: vec![section] }
}
