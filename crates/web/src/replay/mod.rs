//! Replays recordings on a page.

mod gestures;
mod inventory;
mod obstacle;
mod player;

use serde_json::json;
use touchtrace_capture::Warning;
use touchtrace_dispatch_core::{GestureId, Id, Layout, Point, ViewTree};
use touchtrace_replay::wording::Wording;
use touchtrace_replay::{Gesture, Source};

pub(crate) use self::gestures::{RecordedGesture, RecordedGestures};
pub(crate) use self::inventory::Inventory;
pub(crate) use self::obstacle::Obstacle;
pub(crate) use self::player::{Patch, Plan, Played, Player, Run};
use crate::{Browser, Error, Page};

/// What the gestures of one recording did.
pub struct Replayed {
    pub gestures: Vec<ExplainedGesture>,
    /// It names and draws the elements, and decides nothing.
    pub tree: ViewTree,
    pub reading: Result<Vec<Warning>, touchtrace_capture::Error>,
}

pub struct ExplainedGesture {
    pub gesture: Gesture,
    /// A clause whose subject is the gesture.
    pub reason: Option<String>,
    /// Where it left what it scrolled.
    pub offsets: Vec<(Id, [f64; 2])>,
}

impl Browser {
    pub fn replay(&self, page: &Page, source: &Source) -> Result<Replayed, Error> {
        let recorded = match self.recorded(source) {
            Ok(recorded) => recorded,
            Err(error) => {
                return Ok(Replayed {
                    gestures: Vec::new(),
                    tree: self.blank(),
                    reading: Err(error),
                });
            }
        };
        let run = Run::of(self, page, Plan { recorded: &recorded.all, ..Plan::default() })?;
        let tree = run.inventory.tree(self.settings.screen);
        let wording = Wording::new(&tree);
        let told = |(gesture, played): (Gesture, &Played)| {
            let is_news = !gesture.outcome.has_acted()
                || played.obstacle.as_ref().is_some_and(|it| {
                    matches!(it, Obstacle::Pulled { .. } | Obstacle::Shifted { .. })
                });
            ExplainedGesture {
                gesture,
                reason: run.reason(played, page, &wording).filter(|_| is_news),
                offsets: played.offsets.clone(),
            }
        };
        let gestures = run.gestures(&recorded.all).zip(&run.played).map(told).collect();
        Ok(Replayed { gestures, tree, reading: Ok(run.warnings(&recorded)) })
    }

    /// What the page shows at its start.
    pub fn layout(&self, page: &Page) -> Result<Layout, Error> {
        let mut layout =
            Run::of(self, page, Plan::default())?.inventory.layout(self.settings.screen);
        layout.views.retain(|view| !view.hidden);
        Ok(layout)
    }

    /// What keeps a touch `at` a point from the element with this id or text, as a clause.
    pub fn why_not(
        &self,
        page: &Page,
        query: &str,
        at: Point,
    ) -> Result<(Id, Option<String>), Error> {
        let mut player = Player::start(self, page, Plan::default())?;
        let found: Option<(String, Option<Obstacle>)> =
            player.tab.ask("whyNot", json!({ "query": query, "at": [at.x, at.y] }))?;
        let (id, obstacle) = found.ok_or_else(|| {
            player
                .tab
                .failure(format!("it has no element {query:?}; `touchtrace layout` lists the ids"))
        })?;
        let wording = Wording::new(&player.run.inventory.tree(self.settings.screen));
        Ok((
            id.as_str().into(),
            obstacle.map(|it| it.clause(&id, page, &|id| wording.name(id.into()))),
        ))
    }

    pub(crate) fn recorded(
        &self,
        source: &Source,
    ) -> Result<RecordedGestures, touchtrace_capture::Error> {
        let recorded = RecordedGestures::read(source)?;
        if recorded.has_other_steps {
            self.remark(
                "only the touches of {} are replayed on a page, and no hover or other step",
                source.path().display().to_string(),
            );
        }
        Ok(recorded)
    }
}

impl Run {
    pub(crate) fn gestures(&self, recorded: &[RecordedGesture]) -> impl Iterator<Item = Gesture> {
        let gesture = |(number, (gesture, played)): (u64, (&RecordedGesture, &Played))| {
            Gesture::observed(
                GestureId(number),
                gesture.time,
                played.landing.at(),
                gesture.shape,
                played.outcome.clone(),
            )
        };
        (0..).zip(recorded.iter().zip(&self.played)).map(gesture)
    }

    pub(crate) fn reason(&self, played: &Played, page: &Page, wording: &Wording) -> Option<String> {
        let (obstacle, victim) = (played.obstacle.as_ref()?, played.landing.victim.as_deref()?);
        Some(obstacle.clause(victim, page, &|id| wording.name(self.shared(id))))
    }

    pub(crate) fn warnings(&self, recorded: &RecordedGestures) -> Vec<Warning> {
        let mut warnings = recorded.warnings.clone();
        for (gesture, _) in
            recorded.all.iter().zip(&self.played).filter(|(_, it)| !it.landing.is_found)
        {
            let warning = gesture.aim.map(|view| Warning::NoSuchView(view.to_string()));
            let new = warning.filter(|it| !warnings.contains(it));
            warnings.extend(new);
        }
        warnings
    }
}
