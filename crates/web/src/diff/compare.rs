//! One recording on both pages: which gestures change every time, and why.

use std::collections::BTreeMap;

use touchtrace_replay::Source;
use touchtrace_replay::wording::clock;

use super::blame::{Blamed, Trial, undoing};
use crate::replay::{Patch, Plan, RecordedGestures, Run};
use crate::{Browser, Error, Page};

/// The most causes that are looked for in one recording.
const MOST_BLAMES: usize = 8;
/// A change that no edit explains must show this many times more.
const FURTHER_RUNS: usize = 3;

pub(super) struct Compared<'a> {
    browser: &'a Browser,
    pages: [&'a Page; 2],
    follows: bool,
    pub(super) recorded: RecordedGestures,
    pub(super) before: Run,
    pub(super) after: Run,
    /// By the number of the gesture.
    pub(super) changes: BTreeMap<usize, Change>,
    /// The gestures that differ from run to run on one page.
    unstable: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Change {
    pub(super) blamed: Blamed,
    /// The gesture that it merely follows from.
    pub(super) knock_on_of: Option<usize>,
    pub(super) is_fixed_by_following: bool,
}

impl<'a> Compared<'a> {
    pub(super) fn new(
        browser: &'a Browser,
        pages: [&'a Page; 2],
        recorded: RecordedGestures,
        source: &Source,
        follows: bool,
    ) -> Result<Self, Error> {
        let before =
            Run::of(browser, pages[0], Plan { recorded: &recorded.all, ..Plan::default() })?;
        let (after, changes, unstable) = Default::default();
        let mut compared =
            Self { browser, pages, follows, recorded, before, after, changes, unstable };
        compared.after = compared.run_after(&[])?;
        compared.changes =
            compared.changed_in(&compared.after).map(|it| (it, Change::default())).collect();
        if !compared.changes.is_empty() {
            compared.drop_unstable()?;
            compared.blame()?;
            for _ in 0..FURTHER_RUNS {
                if compared.changes.values().any(|it| it.blamed.is_empty()) {
                    compared.drop_unstable()?;
                }
            }
            compared.try_following()?;
        }
        for &number in &compared.unstable {
            let which = format!(
                "{} at {}",
                source.path().display(),
                clock(compared.recorded.all[number].time)
            );
            browser.remark(
                "left out what is unstable, and differs from run to run on the same page: {}",
                which,
            );
        }
        Ok(compared)
    }

    fn plan(&self) -> Plan<'_> {
        Plan {
            recorded: &self.recorded.all,
            guide: Some(&self.before),
            follows: self.follows,
            patches: &[],
        }
    }

    pub(super) fn run_after(&self, patches: &[Patch]) -> Result<Run, Error> {
        Run::of(self.browser, self.pages[1], Plan { patches, ..self.plan() })
    }

    /// The gestures that do not do in `run` what they did before.
    pub(super) fn changed_in(&self, run: &Run) -> impl Iterator<Item = usize> {
        (0..run.played.len()).filter(|it| {
            !self.unstable.contains(it) && self.before.played[*it].differs_from(&run.played[*it])
        })
    }

    fn drop_unstable(&mut self) -> Result<(), Error> {
        let again = rayon::join(
            || Run::of(self.browser, self.pages[0], Plan { follows: false, ..self.plan() }),
            || self.run_after(&[]),
        );
        let runs = [(&self.before, again.0?), (&self.after, again.1?)];
        let is_unstable = |&at: &usize| {
            runs.iter().any(|(first, again)| first.played[at].differs_from(&again.played[at]))
        };
        let unstable: Vec<_> = self.changes.keys().copied().filter(is_unstable).collect();
        self.changes.retain(|at, change| {
            !unstable.contains(at)
                && change.knock_on_of.is_none_or(|root| !unstable.contains(&root))
        });
        self.unstable.extend(unstable);
        Ok(())
    }

    /// Blames the first change, undoes its cause, and goes on with what is left.
    fn blame(&mut self) -> Result<(), Error> {
        let (mut patches, mut patched, mut known) = (Vec::new(), None, Vec::new());
        let mut pending: Vec<_> = self.changes.keys().rev().copied().collect();
        for _ in 0..MOST_BLAMES {
            let Some(first) = pending.pop() else { break };
            let plan =
                Plan { recorded: &self.recorded.all[..=first], patches: &patches, ..self.plan() };
            let (before, after) = (
                &self.before.played[first],
                &patched.as_ref().unwrap_or(&self.after).played[first],
            );
            let blamed = Trial { browser: self.browser, pages: self.pages, plan, before, after }
                .blame(&known)?;
            if blamed.is_empty() {
                continue;
            }
            patches.extend(undoing(blamed.iter().map(|it| &it.0), first));
            let mut restored = vec![first];
            if !pending.is_empty() {
                let left: Vec<_> =
                    self.changed_in(patched.insert(self.run_after(&patches)?)).collect();
                restored.extend(pending.extract_if(.., |it| !left.contains(it)));
            }
            let root = &self.after.played[first];
            for number in restored {
                let obstacle = &self.after.played[number].obstacle;
                let is_own = number == first
                    || obstacle
                        .as_ref()
                        .is_some_and(|it| !it.is_absence() || *obstacle == root.obstacle)
                    || self.before.played[number].outcome == self.before.played[first].outcome;
                self.changes.insert(
                    number,
                    Change {
                        blamed: blamed.clone(),
                        knock_on_of: (!is_own).then_some(first),
                        ..Change::default()
                    },
                );
            }
            known.push(blamed);
        }
        Ok(())
    }

    fn try_following(&mut self) -> Result<(), Error> {
        if !self.follows && !self.changes.is_empty() {
            let followed =
                Run::of(self.browser, self.pages[1], Plan { follows: true, ..self.plan() })?;
            for (&number, change) in &mut self.changes {
                change.is_fixed_by_following =
                    !self.before.played[number].differs_from(&followed.played[number]);
            }
        }
        Ok(())
    }
}
