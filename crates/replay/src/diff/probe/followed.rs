//! What changed for someone who finds each control wherever it is now.
//!
//! Areas do not matter to such a person. Each target of the old layout is paired with the one that
//! stands for it in the new, and both are judged as `lint` judges them.

use std::collections::HashSet;

use touchtrace_dispatch_core::{
    Id, IdMap, Miss, Name, Point, Verdict as Answer, ViewKind, ViewTree,
};
use touchtrace_layout::Edit;

use super::Prober;
use crate::diff::blame::Choice;
use crate::diff::scope::Scope;
use crate::diff::versions::Blame;
use crate::diff::{Move, Probe, Why};
use crate::hierarchy::lineage;
use crate::judgement::{Target, Trial, barrier};
use crate::lint::{Case, Context, Level, Problem, Verdict, verdicts};
use crate::regions::{Handover, Scenes};
use crate::{Fact, Kind, Outcome};

/// A strip that is no wider is no loss, in points.
const SLIVER: f64 = 4.0;
/// Nor is a smaller share of a control.
const NOTICEABLE: f64 = 0.1;

impl Prober<'_> {
    /// Gives the scenes that are gone and took a target with them.
    pub(super) fn targets(&mut self, scenes: Scenes) -> HashSet<Id> {
        let contexts = self.versions.documents.map(|it| Context::new(it, it.tree()));
        let [olds, news] = [&contexts[0], &contexts[1]].map(|context| {
            let is_shown =
                |it: &Target| scenes == Scenes::Every || it.scene == context.tree.initial_scene();
            verdicts(context, None, |it| is_shown(it) && !context.document.markup(it.id).is_systems)
        });
        let (before, after) = (contexts[0].tree, contexts[1].tree);
        let by_id: IdMap<_> = news.iter().map(|it| (it.0.target.id, it)).collect();
        let mut added: Vec<_> =
            news.iter().filter(|it| it.0.target.within(before).is_none()).collect();
        let (has_kept_scene, mut emptied) =
            (olds.iter().any(|it| has_scene(after, it.0.target)), HashSet::new());
        for old in
            olds.iter().filter(|(case, _)| case.is_meant() && case.trial.works() && !case.is_dead())
        {
            let successor =
                || Some(added.remove(added.iter().position(|new| stands_for(&new.0, &old.0))?));
            match by_id.get(&old.0.target.id).copied().or_else(successor) {
                Some(new) => self.compare(old, new),
                None if has_scene(after, old.0.target)
                    || (!has_kept_scene && !after.layout().views.is_empty()) =>
                {
                    self.add_removal(&old.0)
                }
                None => emptied.extend(old.0.target.scene),
            }
        }
        for (case, _) in
            added.into_iter().filter(|(case, _)| case.is_meant() && has_scene(before, case.target))
        {
            self.add_gain(case);
        }
        emptied
    }

    fn compare(&mut self, (old, old_match): &Verdict, (new, new_match): &Verdict) {
        let [was_lost, is_lost] = [old_match, new_match].map(|matched| {
            matched.as_ref().is_some_and(|(_, it)| {
                it.level > Level::Note
                    && matches!(it.problem, Problem::Missed { .. } | Problem::Refused { .. })
            })
        });
        let reach = &new.trial.reach;
        let is_off =
            matches!(reach.miss, Some((_, Miss::Refused { verdict: Answer::NotInteractive, .. })));
        let is_sure = !new.context.document.markup(new.target.id).is_known;
        let has_shrunk = reach.missed.size().min_side() > SLIVER
            && old.trial.reach.share - reach.share > NOTICEABLE;
        let is_told = self.found.iter().any(|(_, it)| {
            it.kind <= Kind::Rerouted
                && it.before.facts().iter().any(|it| it.subject() == Some(old.target.id))
        });
        if is_told {
            return;
        }
        if let (None, Some(miss)) = (obstacle(old), obstacle(new)) {
            self.add_loss(old, new, Some(miss));
        } else if (new.is_dead() && (is_off || is_sure || is_lost))
            || (is_lost && (has_shrunk || (!was_lost && !new.trial.works())))
        {
            self.add_loss(old, new, None);
        } else if old.target.id != new.target.id {
            self.add_successor(old, new);
        } else {
            self.add_move(old, new);
        }
    }

    /// `barred` is why the target is now hidden or disabled, if that is the loss.
    fn add_loss(&mut self, old: &Case, new: &Case, barred: Option<Miss>) {
        let (view, reach) = (new.target.view, &new.trial.reach);
        let at = reach.miss.map(|it| it.0).filter(|_| new.trial.refusal.is_none()).or(reach.spot);
        let Some(mut probe) = probe(old, new, at).map(|it| Probe { kind: Kind::Lost, ..it }) else {
            return;
        };
        probe.why = match (barred.or(reach.miss.map(|it| it.1)), new.trial.refusal) {
            (_, Some(event)) if barred.is_none() => Some(Why::Decides(event)),
            (miss, _) => miss.map(|miss| Why::Misses { view, at: probe.at, miss }),
        };
        if barred.is_some() || new.is_dead() {
            probe.unreachable = Some(view);
        } else if new.trial.refusal.is_none() {
            let area =
                reach.screen.place(view).map_or(0.0, |it| it.bounds().area()) * (1.0 - reach.share);
            probe.area = Some(Handover {
                before: Some(view),
                after: probe.after.view(),
                bounds: reach.missed,
                area,
                at: probe.at,
            });
        }
        let least = old.trial.reach.share.midpoint(reach.share);
        let scope = match old.target.scene == new.target.scene {
            true => Scope::around(self.versions, &[old.target.view, view], new.target.scene),
            false => Scope::whole(self.versions),
        };
        let breaks = |choice: &[usize]| {
            let tree = scope.with(choice);
            let target = new.target.within(&tree).or_else(|| old.target.within(&tree));
            target.is_some_and(|target| match barred {
                Some(_) => barrier(&target.screen(&tree), target.view).is_some(),
                None => Trial::of(&tree, target).is_some_and(|it| {
                    !it.works() || (reach.share < least && it.reach.share < least)
                }),
            })
        };
        let hits = [Some(view), probe.after.view()];
        let blame = self.may_blame(&scope).then(|| self.blame_for_breaking(&scope, hits, breaks));
        self.found.push((blame.unwrap_or_default(), probe));
    }

    fn add_removal(&mut self, old: &Case) {
        let Target { id, view, .. } = old.target;
        let Some(probe) = probe(old, old, old.trial.reach.spot) else { return };
        let unreachable = self.versions.after.view(view).is_none().then_some(view);
        let why =
            unreachable.map(|view| Why::Misses { view, at: probe.at, miss: Miss::NoSuchView });
        let causes = self
            .versions
            .removal_of(view)
            .map_or_else(|| self.edits(id, Edit::REMOVED), |it| vec![it]);
        // What is hidden, or in a bar, is as often made by code from now on.
        let kind =
            if old.is_in_bar() || obstacle(old).is_some() { Kind::Altered } else { Kind::Lost };
        self.found.push((
            self.blame_for(causes),
            Probe { kind, after: Outcome::default(), why, unreachable, ..probe },
        ));
    }

    fn add_gain(&mut self, new: &Case) {
        let probe = probe(new, new, new.trial.reach.spot).map(|it| Probe {
            kind: Kind::Gained,
            before: Outcome::default(),
            ..it
        });
        if let Some(probe) = probe.filter(|it| it.after.has_acted()) {
            self.found.push((self.blame_for(self.additions(new.target)), probe));
        }
    }

    /// It was made anew, under another id.
    fn add_successor(&mut self, old: &Case, new: &Case) {
        let Some(probe) = probe(old, new, new.trial.reach.spot) else { return };
        let kind =
            kind_of(self.versions.documents.map(|it| it.tree()), [&old.actions, &new.actions]);
        let is_renamed = kind.is_none() && Kind::of(&probe.before, &probe.after).is_some();
        // Only the ids differ, and to name those would say that something was lost.
        let [before, after] =
            [(&probe.before, old), (&probe.after, new)].map(|(outcome, case)| match is_renamed {
                true => Outcome::from_iter([Fact::Hit(Some(case.target.view))]),
                false => outcome.clone(),
            });
        if before != after {
            let causes = self
                .versions
                .removal_of(old.target.view)
                .into_iter()
                .chain(self.additions(new.target));
            self.found.push((
                self.blame_for(causes.collect()),
                Probe { kind: kind.unwrap_or(Kind::Retargeted), before, after, ..probe },
            ));
        }
    }

    fn add_move(&mut self, old: &Case, new: &Case) {
        let view = new.target.view;
        let [before, after] = self.versions.documents;
        let places = [old, new]
            .map(|it| it.target.screen(it.context.tree).place(view).map(|it| it.bounds()));
        let [Some(from), Some(to)] = places else { return };
        let distance =
            (to.origin() - from.origin()).hypot() + (to.size() - from.size()).to_vec2().hypot();
        if distance < 1.0 || new.target.is_recognizer() || before.screen() != after.screen() {
            return;
        }
        let Some(probe) = probe(old, new, new.trial.reach.spot) else { return };
        let edits = lineage(&self.versions.after, view).flat_map(|it| self.versions.edits_to(it));
        let causes = edits.filter(|&at| {
            self.versions.edits[at].is_move()
                || matches!(self.versions.edits[at].property, "parent" | "transform" | "offset")
        });
        let moved = Some(Move { view, from, to, left: 0.0 });
        self.found.push((
            self.blame_for(causes.collect()),
            Probe { kind: Kind::Retargeted, moved, cured_by_following: true, ..probe },
        ));
    }

    fn edits(&self, id: Id, property: &str) -> Choice {
        self.versions
            .edits_to(id)
            .filter(|&at| self.versions.edits[at].property == property)
            .collect()
    }

    fn additions(&self, target: Target) -> Choice {
        let way = [target.id].into_iter().chain(lineage(&self.versions.after, target.view));
        way.flat_map(|id| self.edits(id, Edit::ADDED))
            .filter(|&at| !self.versions.comes_with_its_host(at))
            .collect()
    }

    fn blame_for(&self, mut causes: Choice) -> Blame {
        causes.sort_unstable();
        causes.dedup();
        self.versions.blame(causes, Vec::new())
    }
}

fn has_scene(tree: &ViewTree, target: Target) -> bool {
    target.scene.is_none_or(|scene| tree.layout().scenes.iter().any(|it| it.id == scene))
}

/// Why a target would have to be shown or enabled first.
fn obstacle(case: &Case) -> Option<Miss> {
    let (screen, view) = (case.target.screen(case.context.tree), case.target.view);
    barrier(&screen, view)
        .filter(|it| !matches!(it, Miss::Refused { verdict: Answer::NotInteractive, .. }))
}

/// Whether a target that is new takes the place of one that is gone.
fn stands_for(new: &Case, old: &Case) -> bool {
    let (before, after) = (old.context.tree, new.context.tree);
    let is_near = new.target.scene == old.target.scene || !has_scene(after, old.target);
    let kind = |tree: &ViewTree, case: &Case| {
        tree.view(case.target.id).map_or(ViewKind::View, |it| it.kind)
    };
    let has_its_name = before.name(old.target.id).is_some()
        && before.name(old.target.id) == after.name(new.target.id);
    let does_the_same =
        !old.actions.is_empty() && kind_of([before, after], [&old.actions, &new.actions]).is_none();
    let is_in_its_place =
        || old.trial.reach.room == new.trial.reach.room && old.actions == new.actions;
    is_near
        && new.trial.works()
        && (does_the_same
            || (kind(before, old) == kind(after, new) && (has_its_name || is_in_its_place())))
}

/// How two lists of actions differ. A segue is the same if it leads to the same scene.
pub(super) fn kind_of(trees: [&ViewTree; 2], [old, new]: [&[Name]; 2]) -> Option<Kind> {
    let meaning = |tree: &ViewTree, action: Name| {
        let effect = tree
            .layout()
            .effects
            .iter()
            .find(|it| it.action == action && action.starts_with("segue:"));
        effect.map(|it| it.changes.clone())
    };
    let is_same = |old: Name, new: Name| {
        old == new || meaning(trees[0], old).is_some_and(|it| Some(it) == meaning(trees[1], new))
    };
    let lost = old.iter().any(|&old| !new.iter().any(|&new| is_same(old, new)));
    let gained = new.iter().any(|&new| !old.iter().any(|&old| is_same(old, new)));
    Kind::of_acts(lost, gained)
}

/// The old target's gesture where it worked, and the new one's `at` a point.
fn probe(old: &Case, new: &Case, at: Option<Point>) -> Option<Probe> {
    let before = old.trial.gesture(old.target, old.trial.reach.spot?)?;
    Some(Probe {
        scene: new.target.scene,
        at: at?,
        shape: before.shape,
        kind: Kind::Altered,
        before: before.outcome,
        after: new.trial.gesture(new.target, at?)?.outcome,
        why: None,
        area: None,
        moved: None,
        unreachable: None,
        cured_by_following: false,
    })
}
