//! What changed for touches that nobody recorded.
//!
//! Made-up gestures go through the same dispatcher as recorded ones: a tap into each area whose
//! target changed, and every kind of gesture onto each view that can act.

mod gestures;
mod moves;
mod rewiring;

use std::sync::Arc;

use touchtrace_dispatch_core::{Id, Placed, Point, Screen, TouchHandling, ViewKind, ViewTree};

pub(super) use self::rewiring::rewirings;
use super::blame::{Likeness, blame};
use super::episode::{Episode, Pair};
use super::inquiry::Inquiry;
use super::versions::Versions;
use super::{Aim, Cause, Probe, Why};
use crate::regions::{self, Regions, Scenes, ScreenChanges};
use crate::{Clip, Kind};

/// Blaming a probe builds a few layouts, so the larger they are the fewer probes are blamed.
const VIEWS_TO_BUILD: usize = 400_000;
const FEWEST_BLAMED: usize = 20;

/// A probe, and the edits that are to blame for it.
pub(super) type Blamed = (Arc<[Cause]>, Probe);

pub(super) fn survey(versions: &Versions<'_>, regions: &Regions, scenes: Scenes) -> Vec<Blamed> {
    let allowance = (VIEWS_TO_BUILD / versions.size()).max(FEWEST_BLAMED);
    let mut survey = Survey { versions, allowance, found: Vec::new() };
    if versions.edits.is_empty() {
        return survey.found;
    }
    regions.screens.iter().for_each(|changes| survey.unreachable(changes));
    for [before, after] in screens(versions.pair(), scenes) {
        survey.behaviour([&before, &after]);
    }
    regions.screens.iter().for_each(|changes| survey.areas(changes));
    survey.found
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

struct Survey<'a> {
    versions: &'a Versions<'a>,
    /// How many probes are blamed.
    allowance: usize,
    found: Vec<Blamed>,
}

impl Survey<'_> {
    fn unreachable(&mut self, changes: &ScreenChanges) {
        let screens = [&changes.before, &changes.after];
        for lost in &changes.unreachable {
            let spot = changes.before.place(lost.view).and_then(|it| spot(&changes.before, &it));
            let episode =
                self.rehearse(screens, &gestures::tap(spot.unwrap_or(lost.at)), Aim::Fixed);
            let (mut causes, mut probe) =
                self.examine(screens, &episode, Aim::Fixed, spot.is_some());
            if causes.is_empty() {
                causes = self.blame_out_of_reach(changes, lost.view);
            }
            probe.why = lost.miss.map(|miss| Why::Misses { view: lost.view, at: lost.at, miss });
            self.found
                .push((causes, Probe { kind: Kind::Lost, unreachable: Some(lost.view), ..probe }));
        }
    }

    /// For a view that no tap reached without scrolling.
    fn blame_out_of_reach(&self, changes: &ScreenChanges, view: Id) -> Arc<[Cause]> {
        if self.found.len() >= FEWEST_BLAMED {
            return Arc::default();
        }
        let culprits = blame(self.versions.edits.len(), Vec::new(), |choice| {
            let screen = Screen::showing(&self.versions.with(choice), changes.scene());
            let lost = regions::between(&changes.before, &screen).unreachable;
            if lost.iter().any(|it| it.view == view) { Likeness::After } else { Likeness::Before }
        });
        self.versions.causes(culprits)
    }

    fn areas(&mut self, changes: &ScreenChanges) {
        let screens = [&changes.before, &changes.after];
        let is_unreachable = |view| changes.unreachable.iter().any(|lost| Some(lost.view) == view);
        let first = self.found.len();
        for handover in changes.handovers().into_iter().filter(|it| !is_unreachable(it.before)) {
            let episode = self.rehearse(screens, &gestures::tap(handover.at), Aim::Fixed);
            let (causes, probe) = self.examine(screens, &episode, Aim::Fixed, true);
            self.found.push((causes, Probe { area: Some(handover), ..probe }));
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
            let episodes = clips.iter().map(|clip| self.rehearse(screens, clip, Aim::Follow));
            let changed = episodes.filter_map(|episode| {
                let [before, after] =
                    episode.gestures.each_ref().map(|all| &all[all.len() - 1].outcome);
                let kind = Kind::of(before, after).filter(|_| before.hits().eq(after.hits()))?;
                Some((kind, episode))
            });
            if let Some((_, episode)) = changed.min_by_key(|&(kind, _)| kind) {
                let found = self.examine(screens, &episode, Aim::Follow, true);
                self.found.push(found);
            }
        }
    }

    fn rehearse(&self, screens: [&Screen; 2], clip: &Clip, aim: Aim) -> Episode {
        Pair { aim, ..self.versions.pair() }.rehearse(screens, clip)
    }

    /// Describes the last gesture of a made-up episode, and finds its causes if it `is_telling`.
    fn examine(
        &self,
        screens: [&Screen; 2],
        episode: &Episode,
        aim: Aim,
        is_telling: bool,
    ) -> Blamed {
        let last = episode.gestures[0].len() - 1;
        let [before, after] = episode.gestures.each_ref().map(|gestures| &gestures[last]);
        let mut inquiry = Inquiry::new(self.versions, episode, aim);
        let is_blamed = is_telling
            && self.found.len() < self.allowance
            && inquiry.undisturbed.gestures[last].outcome != before.outcome;
        let probe = Probe {
            scene: screens[1].scene(),
            at: before.at.unwrap_or_default(),
            shape: before.shape,
            kind: Kind::of(&before.outcome, &after.outcome).unwrap_or(Kind::Retargeted),
            before: before.outcome.clone(),
            after: after.outcome.clone(),
            why: inquiry.why(last),
            area: None,
            moved: None,
            unreachable: None,
            cured_by_following: inquiry.is_cured_by_following(last),
        };
        let causes = if is_blamed { inquiry.causes(last) } else { Arc::default() };
        // A new panel is one finding, not one for each of its buttons.
        let edits = causes.iter().map(|cause| cause.index);
        let outermost = edits.filter(|&edit| !self.versions.comes_with_its_host(edit));
        (self.versions.causes(outermost.collect()), probe)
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
