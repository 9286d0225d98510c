//! Says on stderr what was left out or assumed in reading recordings.

use std::path::Path;

use touchtrace_capture::Warning;
use touchtrace_replay::wording::count;

use crate::terminal;

const MOST_STEPS: usize = 16;
const MOST_VIEWS: usize = 5;

pub(crate) fn warn(path: &Path, warnings: &[Warning]) {
    warn_of_all([(path, warnings)]);
}

/// Nearly every flow of a suite skips steps and aims at other screens, so each is said once.
pub(crate) fn warn_of_all<'a>(readings: impl IntoIterator<Item = (&'a Path, &'a [Warning])>) {
    let (mut skipped, mut missing, mut all_steps) = (Folded::default(), Folded::default(), 0);
    for (path, warnings) in readings {
        for warning in warnings {
            match warning {
                Warning::SkippedSteps { steps, names } => {
                    all_steps += steps;
                    names.iter().for_each(|name| skipped.add(path, name, MOST_STEPS));
                }
                Warning::NoSuchView(view) => missing.add(path, view, MOST_VIEWS),
                _ => terminal::warning(format!("{}: {warning}", path.display())),
            }
        }
    }
    if let Some(subject) = skipped.subject() {
        let names = skipped.listed(str::to_owned);
        terminal::note(format!("{subject}: {}", Warning::SkippedSteps { steps: all_steps, names }));
    }
    if let Some(subject) = missing.subject() {
        terminal::warning(match missing.names[..] {
            [view] => format!("{subject}: {}", Warning::NoSuchView(view.to_owned())),
            _ => format!(
                "{subject}: touches land outside, since these views are not on the screen when \
                 they are aimed at: {}",
                missing.listed(|view| format!("{view:?}")).join(", ")
            ),
        });
    }
}

/// The first names that some recordings have a remark about.
#[derive(Default)]
struct Folded<'a> {
    paths: Vec<&'a Path>,
    names: Vec<&'a str>,
    has_more: bool,
}

impl<'a> Folded<'a> {
    fn add(&mut self, path: &'a Path, name: &'a str, most: usize) {
        if self.paths.last() != Some(&path) {
            self.paths.push(path);
        }
        if !self.names.contains(&name) {
            self.has_more = self.names.len() == most;
            self.names.extend((!self.has_more).then_some(name));
        }
    }

    fn subject(&self) -> Option<String> {
        match &self.paths[..] {
            [] => None,
            [path] => Some(path.display().to_string()),
            paths => Some(count(paths.len(), "recording")),
        }
    }

    fn listed(&self, spell: impl Fn(&str) -> String) -> Vec<String> {
        let more = self.has_more.then(|| "and more".to_owned());
        self.names.iter().map(|name| spell(name)).chain(more).collect()
    }
}
