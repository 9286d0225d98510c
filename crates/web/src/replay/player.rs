//! Plays gestures on a page, one at a time, and notes what each came to.

use std::collections::BTreeMap;
use std::time::{Duration, Instant, SystemTime};

use serde::Deserialize;
use serde_json::{Value, json};
use touchtrace_dispatch_core::{Id, IdMap, Input, Point};
use touchtrace_replay::{Fact, Kind, Outcome, Shape};

use super::gestures::RecordedGesture;
use super::inventory::{Element, Inventory};
use super::obstacle::Obstacle;
use crate::browser::Tab;
use crate::{Browser, Error, Page};

/// Stands for an element that has no match on this page. It is no selector.
const GONE: &str = "(gone)";

/// How far the page's clock may fall behind a moving finger, in microseconds.
const LONGEST_LAG: u64 = 250_000;

/// A change to a live page, and the first gesture that it is for.
pub(crate) type Patch = (usize, Value);

/// How a page is replayed on.
#[derive(Clone, Copy, Default)]
pub(crate) struct Plan<'a> {
    pub(crate) recorded: &'a [RecordedGesture],
    /// An earlier run, whose ids this one takes, and which says what each gesture is meant for.
    pub(crate) guide: Option<&'a Run>,
    pub(crate) follows: bool,
    pub(crate) patches: &'a [Patch],
}

#[derive(Default)]
pub(crate) struct Run {
    pub(crate) played: Vec<Played>,
    pub(crate) inventory: Inventory,
    /// From its own ids to its guide's, which its outcomes have.
    pub(crate) ids: IdMap<Id>,
}

pub(crate) struct Played {
    pub(crate) landing: Landing,
    pub(crate) outcome: Outcome,
    pub(crate) hits_control: bool,
    pub(crate) offsets: Vec<(Id, [f64; 2])>,
    pub(crate) obstacle: Option<Obstacle>,
}

/// What the page says of a gesture before it lands.
#[derive(Deserialize)]
pub(crate) struct Landing {
    /// In the page's pixels, of which `scale` make a point.
    point: [f64; 2],
    scale: f64,
    pub(crate) is_found: bool,
    stops_fling: bool,
    under: Option<String>,
    /// Where in `under` it lands.
    share: Option<[f64; 2]>,
    /// What it is meant for, if that is known.
    pub(crate) victim: Option<String>,
    obstacle: Option<Obstacle>,
    touch_action: Option<String>,
}

#[derive(Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
enum AgentMessage {
    Elements { elements: Vec<Element> },
    Hit { view: String, is_control: bool },
    Action { action: String, sender: String },
    Focus { view: String },
    Scroll { view: String, offset: [f64; 2], is_dragged: bool },
    Cancelled { view: String },
    Obstacle { obstacle: Obstacle },
    Popup,
}

impl Landing {
    pub(crate) fn at(&self) -> Point {
        Point::new(self.point[0] * self.scale, self.point[1] * self.scale)
    }
}

impl Run {
    pub(crate) fn of(browser: &Browser, page: &Page, plan: Plan<'_>) -> Result<Self, Error> {
        let mut player = Player::start(browser, page, plan)?;
        player.play_until(plan.recorded.len())?;
        Ok(player.finish())
    }

    pub(crate) fn shared(&self, own: &str) -> Id {
        self.ids.get(&own.into()).copied().unwrap_or(own.into())
    }

    pub(crate) fn own(&self, shared: Id) -> Option<Id> {
        self.ids.iter().find(|it| *it.1 == shared).map(|it| *it.0)
    }
}

pub(crate) struct Player<'a> {
    pub(crate) tab: Tab<'a>,
    plan: Plan<'a>,
    /// Its outcomes have its own ids until it is finished.
    pub(crate) run: Run,
    /// The time of day at which the recording is said to start. Touches from the future ruin
    /// scrolling.
    epoch: f64,
}

impl<'a> Player<'a> {
    pub(crate) fn start(
        browser: &'a Browser,
        page: &'a Page,
        plan: Plan<'a>,
    ) -> Result<Self, Error> {
        let epoch = now() - plan.recorded.last().map_or(0.0, |it| it.end().seconds());
        let mut player = Self { tab: Tab::open(browser, page)?, plan, run: Run::default(), epoch };
        player.take_news();
        Ok(player)
    }

    pub(crate) fn play_until(&mut self, end: usize) -> Result<(), Error> {
        for number in self.run.played.len()..end {
            let (gesture, landing) = (&self.plan.recorded[number], self.begin()?);
            self.touch(gesture, &landing)?;
            let guided = self.plan.guide.iter().flat_map(|it| &it.played[number].offsets);
            let offsets: Vec<_> = guided
                .filter_map(|&(id, offset)| Some((self.run.own(id)?.as_str(), offset)))
                .collect();
            let (pause, is_drag) = (
                Duration::from_micros(gesture.pause.0),
                gesture.clip.len() > 2 || gesture.shape == Shape::Drag,
            );
            let may_cut = self.plan.guide.is_none_or(|it| {
                it.played.get(number + 1).is_some_and(|next| next.landing.stops_fling)
            });
            self.tab.tell(
                "end",
                json!({
                    "pause": pause.as_secs_f64() * 1e3,
                    "may_cut": may_cut,
                    "is_drag": is_drag,
                    "offsets": offsets,
                }),
                pause,
            )?;
            self.tab.settle()?;
            let news = self.take_news();
            self.run.played.push(Played::of(landing, news));
        }
        Ok(())
    }

    /// Readies the page for the next gesture.
    pub(crate) fn begin(&mut self) -> Result<Landing, Error> {
        let number = self.run.played.len();
        let RecordedGesture { at, aim, .. } = self.plan.recorded[number];
        let guided = self.plan.guide.map(|it| &it.played[number]).filter(|it| it.hits_control);
        let expected = guided
            .and_then(|it| it.outcome.view())
            .map(|id| self.run.own(id).map_or(GONE, |it| it.as_str()));
        let follow = guided.filter(|_| self.plan.follows).and_then(|it| it.landing.share);
        let patches: Vec<_> =
            self.plan.patches.iter().filter(|it| it.0 <= number).map(|it| &it.1).collect();
        let at = self
            .plan
            .guide
            .filter(|_| aim.is_some())
            .map_or(at, |it| it.played[number].landing.at());
        let landing = self.tab.ask(
            "begin",
            json!({
                "at": [at.x, at.y],
                "aim": aim.as_deref(),
                "follow": follow,
                "expected": expected,
                "patches": patches,
            }),
        )?;
        self.take_news();
        Ok(landing)
    }

    /// Moves are sent ahead. Before a finger lands or lifts, the page catches up with them and with
    /// the time.
    fn touch(&mut self, gesture: &RecordedGesture, landing: &Landing) -> Result<(), Error> {
        let (is_real_pace, started) = (self.tab.browser.settings.is_real_pace, Instant::now());
        let epoch = if is_real_pace { now() - gesture.time.seconds() } else { self.epoch };
        let (mut fingers, mut clock) = (BTreeMap::new(), gesture.time);
        let point = |id: u32, at: Point| {
            let Point { x, y } =
                Point::new(landing.point[0], landing.point[1]) + (at - gesture.at) / landing.scale;
            json!({ "id": id % 256, "x": x, "y": y })
        };
        for (time, inputs) in gesture.clip.iter() {
            let (kind, points) = match inputs[0] {
                input @ (Input::Down(finger, at) | Input::Move(finger, at)) => {
                    fingers.insert(finger.0, point(finger.0, at));
                    (
                        if matches!(input, Input::Down(..)) { "touchStart" } else { "touchMove" },
                        fingers.values().cloned().collect(),
                    )
                }
                Input::Up(finger) => ("touchEnd", Vec::from_iter(fingers.remove(&finger.0))),
                _ => {
                    fingers.clear();
                    ("touchCancel", Vec::new())
                }
            };
            if is_real_pace {
                self.tab.serve_until(started + Duration::from_micros((time - gesture.time).0))?;
            } else if time > clock && (kind != "touchMove" || (time - clock).0 >= LONGEST_LAG) {
                self.tab.catch_up()?;
                self.tab.tell(
                    "pass",
                    json!((time - std::mem::replace(&mut clock, time)).seconds() * 1e3),
                    Duration::ZERO,
                )?;
            }
            let timestamp = epoch + time.seconds();
            self.tab.send_ahead(
                "Input.dispatchTouchEvent",
                json!({ "type": kind, "touchPoints": points, "timestamp": timestamp }),
            );
        }
        self.tab.catch_up()
    }

    /// Files the new elements, and gives the rest.
    fn take_news(&mut self) -> Vec<AgentMessage> {
        let (known, mut rest) = (self.run.inventory.len(), Vec::new());
        for news in self.tab.news.drain(..).flat_map(|it| serde_json::from_str(&it)) {
            match news {
                AgentMessage::Elements { elements } => self.run.inventory.extend(elements),
                AgentMessage::Popup => self.tab.browser.remark("refused {}", "a pop-up".into()),
                news => rest.push(news),
            }
        }
        if let Some(guide) = self.plan.guide.filter(|_| self.run.inventory.len() > known) {
            self.run.ids = self.run.inventory.ids_in(&guide.inventory);
        }
        rest
    }

    pub(crate) fn finish(mut self) -> Run {
        let mut played = std::mem::take(&mut self.run.played);
        let shared = |id: Id| self.run.shared(&id);
        for Played { outcome, .. } in &mut played {
            *outcome = outcome
                .facts()
                .iter()
                .map(|&fact| match fact {
                    Fact::Hit(view) => Fact::Hit(view.map(shared)),
                    Fact::Raised { action, sender } => {
                        Fact::Raised { action, sender: shared(sender) }
                    }
                    Fact::Focused(view) => Fact::Focused(shared(view)),
                    Fact::Scrolled(view) => Fact::Scrolled(shared(view)),
                    Fact::Cancelled(view) => Fact::Cancelled(shared(view)),
                    other => other,
                })
                .collect();
        }
        Run { played, ..self.run }
    }
}

impl Played {
    /// Where nothing acts, or the page only scrolls, it does not matter what exactly was hit.
    /// Where a fling is when a finger stops it is a matter of chance.
    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        let is_chance = self.landing.stops_fling || other.landing.stops_fling;
        Kind::of(&self.outcome, &other.outcome).filter(|_| !is_chance).is_some_and(|kind| {
            kind <= Kind::Gained
                || (self.hits_control && self.offsets.is_empty())
                || (kind == Kind::Altered && self.is_cancelled() != other.is_cancelled())
        })
    }

    fn is_cancelled(&self) -> bool {
        self.outcome.facts().iter().any(|it| matches!(it, Fact::Cancelled(_)))
    }

    fn of(mut landing: Landing, news: Vec<AgentMessage>) -> Self {
        let (mut facts, mut offsets, mut hit, mut seen) = (Vec::new(), Vec::new(), None, None);
        for news in news {
            match news {
                AgentMessage::Hit { view, is_control } => {
                    facts.push(Fact::Hit(Some(view.as_str().into())));
                    hit.get_or_insert((view, is_control));
                }
                AgentMessage::Action { action, sender } => {
                    facts.push(Fact::Raised { action: action.into(), sender: sender.into() })
                }
                AgentMessage::Focus { view } => facts.push(Fact::Focused(view.into())),
                AgentMessage::Cancelled { view } => facts.push(Fact::Cancelled(view.into())),
                AgentMessage::Scroll { view, offset, is_dragged } => {
                    facts.extend(is_dragged.then(|| Fact::Scrolled(view.as_str().into())));
                    offsets.push((view.into(), offset));
                }
                AgentMessage::Obstacle { obstacle } => seen = seen.or(Some(obstacle)),
                AgentMessage::Elements { .. } | AgentMessage::Popup => {}
            }
        }
        if hit.is_none() {
            // No pointer event comes from a frame of another origin.
            facts.insert(0, Fact::Hit(landing.under.as_deref().map(Into::into)));
        }
        let control = hit.as_ref().filter(|it| it.1).map(|it| it.0.clone());
        let is_pulled = control.is_some() && control != landing.under;
        let pulled = control
            .clone()
            .filter(|_| is_pulled && control != landing.victim)
            .map(|to| Obstacle::Pulled { to });
        let is_cancelled =
            control.is_some() && facts.iter().any(|it| matches!(it, Fact::Cancelled(_)));
        let panned = landing
            .touch_action
            .clone()
            .filter(|_| is_cancelled)
            .map(|touch_action| Obstacle::Panned { touch_action });
        let stopping = (landing.stops_fling && !is_cancelled).then_some(Obstacle::StopsFling);
        let standing = landing.obstacle.take().filter(|_| !is_pulled);
        landing.share = landing.share.map(|share| if is_pulled { [0.5; 2] } else { share });
        landing.victim = landing.victim.take().or(hit.map(|it| it.0));
        Self {
            landing,
            outcome: facts.into_iter().collect(),
            hits_control: control.is_some(),
            offsets,
            obstacle: stopping.or(standing).or(seen).or(panned).or(pulled),
        }
    }
}

fn now() -> f64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()
}
