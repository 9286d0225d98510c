//! What changed for touches that nobody recorded.
//!
//! Made-up gestures go through the same dispatcher as recorded ones: a tap into each area whose
//! target changed, and every kind of gesture onto each view that can act.

mod followed;
mod moves;
mod rewiring;

use std::collections::HashSet;
use std::sync::Arc;

use touchtrace_dispatch_core::{Id, Placed, Point, Screen, TouchHandling, ViewKind, ViewTree};

pub(super) use self::rewiring::rewirings;
use super::analysis::Analysis;
use super::blame::{Choice, TrialResult, blame, other_causes};
use super::gesture_replay::{GestureReplay, Pair};
use super::scope::Scope;
use super::versions::{Blame, Versions};
use super::{Aim, Cause, Probe, Why};
use crate::hierarchy::{is_scroll_pan, lineage};
use crate::judgement::gestures;
use crate::regions::{self, Regions, Scenes, ScreenChanges, Unreachable};
use crate::{Fact, InputFrames, Kind};

/// Blaming a probe builds a few layouts of the size of its scope. One that is small is always
/// blamed, and the others until their sizes add up to this…
const VIEWS_TO_BUILD: usize = 400_000;
/// …though a huge one counts as no more than this.
const LARGEST_COST: usize = VIEWS_TO_BUILD / 20;
const SMALL_SCOPE: usize = 200;

/// A probe, and the edits that are to blame for it.
pub(super) type Blamed = (Blame, Probe);

pub(super) fn all(versions: &Versions<'_>, regions: &mut Regions, scenes: Scenes) -> Vec<Blamed> {
    let mut prober = Prober { versions, allowance: VIEWS_TO_BUILD, found: Vec::new() };
    if versions.edits.is_empty() {
        return prober.found;
    }
    if versions.pair().aim == Aim::Follow {
        for [before, after] in screens(versions.pair(), scenes) {
            prober.behaviour([&before, &after]);
        }
        prober.found.retain(|(_, probe)| !is_doubtful(versions, probe));
        let emptied = prober.targets(scenes);
        regions
            .removed_scenes
            .retain(|scene| emptied.contains(scene) || regions.added_scenes.is_empty());
        return prober.found;
    }
    regions.screens.iter().for_each(|changes| prober.unreachable(changes));
    for [before, after] in screens(versions.pair(), scenes) {
        prober.behaviour([&before, &after]);
    }
    regions.screens.iter().for_each(|changes| prober.areas(changes));
    prober.found
}

/// Whether a change rests on what a storyboard does not tell: how far its content goes, whether a
/// recognizer takes a text field's tap, or the name of a segue that leads where it did.
fn is_doubtful(versions: &Versions<'_>, probe: &Probe) -> bool {
    let (trees, outcomes) = ([&versions.before, &versions.after], [&probe.before, &probe.after]);
    let Some(view) = probe.before.view().filter(|&it| versions.documents[0].markup(it).is_known)
    else {
        return false;
    };
    let differing =
        || probe.before.acts_beyond(&probe.after).chain(probe.after.acts_beyond(&probe.before));
    let is_scroll =
        |act| matches!(act, Fact::Won(id) if trees.iter().any(|tree| is_scroll_pan(tree, id)));
    let is_segue =
        |act: Fact| matches!(act, Fact::Action { action, .. } if action.starts_with("segue:"));
    let is_renamed =
        followed::kind_of(trees, [&outcomes[0].actions(), &outcomes[1].actions()]).is_none();
    let scrolls = |tree: &ViewTree| {
        lineage(tree, view).filter_map(|it| tree.view(it)).filter(|it| !it.scroll.enabled).count()
    };
    let is_field = trees[0].view(view).is_some_and(|it| it.kind == ViewKind::TextField)
        && !matches!(probe.kind, Kind::Lost);
    (is_field && outcomes.iter().any(|it| it.facts().contains(&Fact::Cancelled(view))))
        || (differing().any(is_scroll) && scrolls(trees[0]) == scrolls(trees[1]))
        || differing().all(|act| is_renamed && is_segue(act))
}

fn screens(Pair { before, after, .. }: Pair<'_>, scenes: Scenes) -> Vec<[Screen; 2]> {
    let ids = |tree: &ViewTree| tree.layout().scenes.iter().map(|it| it.id).collect::<Vec<_>>();
    let (mut shared, new) = (ids(before), ids(after));
    shared.retain(|scene| new.contains(scene));
    if scenes == Scenes::Initial || shared.is_empty() {
        return vec![[before, after].map(Screen::new)];
    }
    let showing = |scene| [before, after].map(|tree| Screen::showing(tree, Some(scene)));
    shared.into_iter().map(showing).collect()
}

struct Prober<'a> {
    versions: &'a Versions<'a>,
    /// What is left of [`VIEWS_TO_BUILD`].
    allowance: usize,
    found: Vec<Blamed>,
}

impl Prober<'_> {
    fn unreachable(&mut self, changes: &ScreenChanges) {
        let screens = [&changes.before, &changes.after];
        for lost in &changes.unreachable {
            let spot = changes.before.place(lost.view).and_then(|it| spot(&changes.before, &it));
            let replay =
                self.replay_made_up(screens, &gestures::tap(spot.unwrap_or(lost.at)), Aim::Fixed);
            let probe = Probe {
                kind: Kind::Lost,
                unreachable: Some(lost.view),
                why: Some(Why::Misses { view: lost.view, at: lost.at, miss: lost.miss }),
                ..describe(screens, &replay, &mut Analysis::new(self.versions, &replay, Aim::Fixed))
            };
            let blame = self.blame_out_of_reach(changes, lost);
            self.found.push((blame, probe));
        }
    }

    /// The edits that put a view out of every touch's reach, whatever a tap hits in its place.
    fn blame_out_of_reach(&mut self, changes: &ScreenChanges, lost: &Unreachable) -> Blame {
        let versions = self.versions;
        if let Some(removal) = versions.removal_of(lost.view) {
            return versions.blame(vec![removal], Vec::new());
        }
        let scope = Scope::around(versions, &[lost.view], changes.scene());
        if !self.may_blame(&scope) {
            return Blame::default();
        }
        let is_one_scene = changes.before.scene() == changes.scene();
        let breaks = |choice: &[usize]| {
            let tree = scope.with(choice);
            let screen = if is_one_scene {
                Screen::showing(&tree, changes.scene())
            } else {
                Screen::new(&tree)
            };
            !regions::reaches(&screen, lost.view)
        };
        let hits = [Some(lost.view), changes.after.hit_test(lost.at)];
        self.blame_for_breaking(&scope, hits, breaks)
    }

    /// The edits with which `breaks` holds. Those near what a touch `hits` are tried first.
    fn blame_for_breaking(
        &self,
        scope: &Scope<'_>,
        hits: [Option<Id>; 2],
        breaks: impl Fn(&[usize]) -> bool,
    ) -> Blame {
        let suspects = self.versions.suspects(hits.map(Fact::Hit));
        let culprits = blame(scope.edits(), &suspects, |choice| TrialResult::of(breaks(choice)));
        let others = other_causes(scope.edits(), &suspects, &culprits, breaks);
        self.outermost(&self.versions.blame(culprits, others))
    }

    fn areas(&mut self, changes: &ScreenChanges) {
        let screens = [&changes.before, &changes.after];
        let unreachable: HashSet<_> = changes.unreachable.iter().map(|lost| lost.view).collect();
        let is_told =
            |view| lineage(changes.before.tree(), view).any(|it| unreachable.contains(&it));
        let first = self.found.len();
        for handover in changes.handovers().into_iter().filter(|it| !it.before.is_some_and(is_told))
        {
            let replay = self.replay_made_up(screens, &gestures::tap(handover.at), Aim::Fixed);
            let (blame, probe) = self.examine(screens, &replay, Aim::Fixed);
            self.found.push((blame, Probe { area: Some(handover), ..probe }));
        }
        let areas = self.found.split_off(first);
        self.found.extend(moves::join(self.versions, screens, areas));
    }

    /// Finds the views that are hit as they were, wherever they moved to, but act otherwise.
    fn behaviour(&mut self, screens: [&Screen; 2]) {
        let trees = screens.map(Screen::tree);
        for view in screens[0].views() {
            let can_act = view.touchable && trees.iter().any(|tree| can_act(tree, view.id));
            let Some(at) = can_act.then(|| spot(screens[0], &view)).flatten() else { continue };
            let mut clips = vec![gestures::tap(at)];
            let recognizers = trees.iter().flat_map(|tree| tree.recognizers_over(view.id));
            for clip in recognizers.flat_map(|it| gestures::suiting(it, at, screens[0].size())) {
                if !clips.contains(&clip) {
                    clips.push(clip);
                }
            }
            let replays = clips.iter().map(|clip| self.replay_made_up(screens, clip, Aim::Follow));
            let changed = replays.filter_map(|replay| {
                let [before, after] =
                    replay.gestures.each_ref().map(|all| &all[all.len() - 1].outcome);
                let kind = Kind::of(before, after).filter(|_| before.hits().eq(after.hits()))?;
                Some((kind, replay))
            });
            if let Some((_, replay)) = changed.min_by_key(|&(kind, _)| kind) {
                let found = self.examine(screens, &replay, Aim::Follow);
                self.found.push(found);
            }
        }
    }

    fn replay_made_up(&self, screens: [&Screen; 2], clip: &InputFrames, aim: Aim) -> GestureReplay {
        Pair { aim, ..self.versions.pair() }.replay_made_up(screens, clip)
    }

    /// Describes the last of some made-up gestures, and finds its causes.
    fn examine(&mut self, screens: [&Screen; 2], replay: &GestureReplay, aim: Aim) -> Blamed {
        let last = replay.gestures[0].len() - 1;
        let mut analysis = Analysis::new(self.versions, replay, aim);
        let probe = describe(screens, replay, &mut analysis);
        let is_blamed = analysis.undisturbed.gestures[last].outcome != probe.before
            && self.may_blame(&Scope::of_replay(self.versions, replay, aim));
        (if is_blamed { self.outermost(&analysis.blame(last)) } else { Blame::default() }, probe)
    }

    fn may_blame(&mut self, scope: &Scope<'_>) -> bool {
        if scope.size() <= SMALL_SCOPE || scope.edits().len() == 1 {
            return true;
        }
        let may = self.allowance > 0;
        self.allowance = self.allowance.saturating_sub(scope.size().min(LARGEST_COST));
        may
    }

    /// A new panel is one finding, not one for each of its buttons.
    fn outermost(&self, blame: &Blame) -> Blame {
        let outermost = |causes: &Arc<[Cause]>| -> Choice {
            let edits = causes.iter().map(|cause| cause.index);
            edits.filter(|&edit| !self.versions.comes_with_its_host(edit)).collect()
        };
        self.versions.blame(outermost(&blame.causes), blame.others.iter().map(outermost).collect())
    }
}

/// What became of the last of some made-up gestures.
fn describe(screens: [&Screen; 2], replay: &GestureReplay, analysis: &mut Analysis<'_>) -> Probe {
    let last = replay.gestures[0].len() - 1;
    let [before, after] = replay.gestures.each_ref().map(|gestures| &gestures[last]);
    Probe {
        scene: screens[1].scene(),
        at: before.at.unwrap_or_default(),
        shape: before.shape,
        kind: Kind::of(&before.outcome, &after.outcome).unwrap_or(Kind::Retargeted),
        before: before.outcome.clone(),
        after: after.outcome.clone(),
        why: analysis.why(last),
        area: None,
        moved: None,
        unreachable: None,
        cured_by_following: analysis.is_fixed_by_following(last),
    }
}

fn can_act(tree: &ViewTree, id: Id) -> bool {
    tree.view(id).is_some_and(|view| {
        view.kind.is_control()
            || view.kind == ViewKind::Cell
            || view.responder.touches != TouchHandling::default()
            || tree.recognizers_over(id).next().is_some_and(|recognizer| recognizer.view == id)
    })
}

/// A point at which a touch reaches `view`: one that hits it, or else one of its plain subviews.
fn spot(screen: &Screen, view: &Placed) -> Option<Point> {
    const SHARES: [f64; 5] = [0.5, 0.25, 0.75, 0.04, 0.96];
    let points = || {
        let shares = SHARES.into_iter().flat_map(|y| SHARES.map(|x| (x, y)));
        shares.map(|(x, y)| view.to_screen * Point::new(x * view.size.width, y * view.size.height))
    };
    let tree = screen.tree();
    let is_plain_part = |hit: Id| {
        let is_control = tree.view(hit).is_some_and(|hit| hit.kind.is_control());
        !is_control && tree.ancestors(hit).any(|ancestor| ancestor == view.id)
    };
    let direct = points().find(|&at| screen.hit_test(at) == Some(view.id));
    direct.or_else(|| points().find(|&at| screen.hit_test(at).is_some_and(is_plain_part)))
}
