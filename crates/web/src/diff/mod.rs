//! Which gestures two pages treat differently, which edit is to blame, and what would fix them.

mod blame;
mod compare;
mod edits;
mod fix;

use rayon::prelude::*;
use touchtrace_replay::wording::Wording;
use touchtrace_replay::{Aim, Cause, ChangedGesture, Diff, Source, Why};

use self::compare::Compared;
use crate::replay::{Inventory, Obstacle};
use crate::{Browser, Error, Page};

impl Browser {
    pub fn compare(&self, pages: [&Page; 2], sources: &[Source], aim: Aim) -> Result<Diff, Error> {
        let compare = |source| match self.recorded(source) {
            Ok(recorded) => {
                Compared::new(self, pages, recorded, source, aim == Aim::Follow).map(Ok)
            }
            Err(unreadable) => Ok(Err(unreadable)),
        };
        let results =
            sources.par_iter().with_max_len(1).map(compare).collect::<Result<Vec<_>, _>>()?;

        let mut inventories = <[Inventory; 2]>::default();
        for compared in results.iter().flatten() {
            inventories[0].merge(&compared.before.inventory, &compared.before.ids);
            inventories[1].merge(&compared.after.inventory, &compared.after.ids);
        }
        let mut diff = Diff::between(inventories.map(|it| it.tree(self.settings.screen)));
        let (wording, mut all) = (Wording::between(&diff.before, &diff.after), Vec::new());
        diff.aim = aim;
        for (number, (source, result)) in sources.iter().zip(results).enumerate() {
            match result {
                Ok(compared) => {
                    let (warnings, changes) = (
                        compared.before.warnings(&compared.recorded),
                        compared.told(number, pages[1], &wording),
                    );
                    diff.add_observed(source, Ok(warnings), compared.recorded.all.len(), changes);
                    all.push((number, compared));
                }
                Err(error) => diff.add_observed(source, Err(error), 0, Vec::new()),
            }
        }
        diff.group_observed(all.iter().flat_map(|it| &it.1.before.played).map(|it| &it.outcome));
        fix::find(&mut diff, &all, &wording)?;
        Ok(diff)
    }
}

impl Compared<'_> {
    fn told(&self, recording: usize, page: &Page, wording: &Wording) -> Vec<ChangedGesture> {
        let gestures: Vec<_> = self.before.gestures(&self.recorded.all).collect();
        let told = |(&number, change): (&usize, &compare::Change)| {
            let (before, after) = (&gestures[number], &self.after.played[number]);
            let mut told = ChangedGesture::observed(recording, before, &after.outcome)
                .expect("it has changed");
            let causes = change.blamed.iter().map(|(edit, place)| {
                Cause::observed(edit.told(&wording.name(edit.id)), place.clone())
            });
            let reason = match after.obstacle {
                Some(Obstacle::Absent) => {
                    Some(format!("finds no {} on the page", wording.target(before.outcome.view())))
                }
                _ => self.after.reason(after, page, wording),
            };
            told.causes = causes.collect();
            told.why = reason.map(|it| Box::new(Why::Stated(it.into())));
            told.knock_on_of = change.knock_on_of.map(|root| self.changes.range(..root).count());
            told.cured_by_following = change.is_fixed_by_following;
            told
        };
        self.changes.iter().map(told).collect()
    }
}
