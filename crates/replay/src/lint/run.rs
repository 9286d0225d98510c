//! Lints many files, side by side, and keeps what is new since a revision.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use touchtrace_layout::{Changes, Document, Earlier, LayoutError, Options, find_layouts};

use super::known_findings::Known;
use super::{Finding, Level, Linted, Linter, Settings};

/// All that `lint` found.
#[derive(Default)]
pub struct Run {
    /// How many layouts there are. With a revision, only those that `changed` were looked into.
    pub files: usize,
    pub changed: Option<usize>,
    pub targets: usize,
    /// The gravest first, then by rule and by place.
    pub findings: Vec<Finding>,
    /// The files of a kind that is not read.
    pub unsupported: Vec<(PathBuf, LayoutError)>,
    /// What could not be read, or was left out of a file.
    pub errors: Vec<LayoutError>,
    pub warnings: Vec<String>,
}

/// A file's findings, and those of what it was.
struct Checked {
    now: Linted,
    earlier: Option<Linted>,
    warnings: Vec<String>,
}

impl Linter {
    /// Lints files, and the layouts under folders. Fails only if `since` cannot be read.
    pub fn run(
        &self,
        paths: &[PathBuf],
        options: &Options,
        since: Option<&str>,
    ) -> Result<Run, LayoutError> {
        let mut run = Run::default();
        let files = run.gather(paths);
        let mut repositories = Vec::<Changes>::new();
        for (file, revision) in
            files.iter().filter(|it| it.exists()).filter_map(|file| Some((file, since?)))
        {
            if !repositories.iter().any(|it| it.covers(file)) {
                let folder = file.parent().filter(|it| !it.as_os_str().is_empty());
                repositories.push(Changes::since(revision, folder.unwrap_or(Path::new(".")))?);
            }
        }
        let check = |file: &PathBuf| {
            self.check(file, options, repositories.iter().find(|it| it.covers(file)))
        };
        let checked: Vec<_> = files.par_iter().with_max_len(1).map(check).collect();

        let mut known = Known::default();
        for changes in &repositories {
            let gone =
                changes.deleted_storyboards().filter_map(|path| changes.open(path, options).ok());
            gone.filter_map(|it| self.recall(&it, None).ok()).for_each(|it| known.add("", &it));
        }
        let mut results = Vec::new();
        for (file, checked) in files.into_iter().zip(checked) {
            match checked {
                Err(error) if error.is_unsupported() => run.unsupported.push((file, error)),
                Err(error) => run.errors.push(error),
                Ok(checked) => {
                    run.files += 1;
                    results.extend(checked.map(|it| (file.display().to_string(), it)));
                }
            }
        }
        results
            .iter()
            .filter_map(|(name, it)| Some((name, it.earlier.as_ref()?)))
            .for_each(|(name, it)| known.add(name, it));
        run.changed = since.map(|_| results.len());
        for (name, Checked { now, warnings, .. }) in results {
            run.targets += now.targets;
            run.findings.extend(now.findings.into_iter().filter(|it| !known.has(&name, it)));
            run.warnings.extend(warnings);
        }
        // A layout that is based on a storyboard finds again what that has.
        let mut seen = HashSet::new();
        run.findings.retain(|it| seen.insert((it.quote.place.clone(), it.target, it.rule.name)));
        run.sort();
        Ok(run)
    }

    /// `None` if the file is as it was.
    fn check(
        &self,
        file: &Path,
        options: &Options,
        changes: Option<&Changes>,
    ) -> Result<Option<Checked>, LayoutError> {
        let is_toml = file.extension().is_some_and(|it| it == "toml");
        // TOML may have a base that changed.
        if !is_toml && changes.is_some_and(|it| it.earlier(file) == Earlier::Same) {
            return Ok(None);
        }
        let document = options.open(file)?;
        if changes.is_some_and(|changes| {
            document.files().iter().all(|it| changes.earlier(it) == Earlier::Same)
        }) {
            return Ok(None);
        }
        let mut warnings = Vec::new();
        let earlier: Option<Document> =
            changes.and_then(|it| it.open_earlier(file, options)).and_then(|opened| {
                let warn = |error: LayoutError| {
                    format!(
                        "all of {} counts as new, since its earlier version cannot be read: {}",
                        file.display(),
                        error.message()
                    )
                };
                opened.map_err(|error| warnings.push(warn(error))).ok()
            });
        let now = self.lint(&document, earlier.as_ref())?;
        let earlier = earlier.and_then(|it| self.recall(&it, Some(&document)).ok());
        Ok(Some(Checked { now, earlier, warnings }))
    }
}

impl Run {
    /// Adds a file that another engine has looked into.
    pub fn add_observed(
        &mut self,
        settings: &Settings,
        wants_notes: bool,
        targets: usize,
        findings: Vec<Finding>,
    ) {
        let levelled = findings
            .into_iter()
            .filter_map(|it| Some(Finding { level: settings.level(&it)?, ..it }));
        self.findings.extend(levelled.filter(|it| wants_notes || it.level > Level::Note));
        (self.files, self.targets) = (self.files + 1, self.targets + targets);
        self.sort();
    }

    fn sort(&mut self) {
        self.findings.sort_by_key(|it| {
            (std::cmp::Reverse(it.level), it.rule.rank(), it.quote.place.clone())
        });
    }

    fn gather(&mut self, paths: &[PathBuf]) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for path in paths {
            let (found, errors) =
                if path.is_dir() { find_layouts(path) } else { (vec![path.clone()], Vec::new()) };
            if found.is_empty() && paths.len() > 1 {
                self.warnings.push(format!(
                    "there is no storyboard, xib, layout or view dump under {}",
                    path.display()
                ));
            }
            files.extend(found);
            self.errors.extend(errors);
        }
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(file.clone()));
        files
    }
}
