//! The controls of a page that can be seen and cannot be touched.

use serde::Deserialize;
use touchtrace_dispatch_core::{Point, Screen};
use touchtrace_layout::{Place, Quote};
use touchtrace_replay::lint::{Cause, Finding, Level, Problem, Rule};
use touchtrace_replay::printable;
use touchtrace_replay::wording::{FindingText, Wording, point};

use crate::browser::Tab;
use crate::replay::{Obstacle, Plan, Player};
use crate::{Browser, Error, Page};

#[derive(Deserialize)]
struct Answer {
    targets: usize,
    /// The controls that were not tried, being behind something that shows, or off the screen.
    out_of_sight: usize,
    findings: Vec<Unreachable>,
}

#[derive(Deserialize)]
struct Unreachable {
    view: String,

    obstacle: Obstacle,
    culprit: String,
    /// Whether the culprit has no opacity.
    is_faded: bool,
    is_whole: bool,
    may_be_meant: bool,
    /// Whether another `pointer-events` on the culprit lets the touch reach it.
    is_mended: bool,
}

impl Browser {
    /// How many controls were tried, and what was found.
    pub fn lint(&self, page: &Page) -> Result<(usize, Vec<Finding>), Error> {
        let mut player = Player::start(self, page, Plan::default())?;
        let Answer { targets, out_of_sight, findings } = player.tab.ask("lint", ().into())?;
        if out_of_sight > 4 * targets {
            self.remark(
                "most controls of {} are out of sight at the start, as behind a splash screen, \
                 and were not tried",
                page.name().to_owned(),
            );
        }
        let tree = player.run.inventory.tree(self.settings.screen);
        let (screen, wording) = (Screen::new(&tree), Wording::new(&tree));
        let findings = findings.iter().map(|it| it.finding(&mut player.tab, &screen, &wording));
        Ok((targets, findings.collect::<Result<_, _>>()?))
    }
}

impl Unreachable {
    fn finding(
        &self,
        tab: &mut Tab<'_>,
        screen: &Screen,
        wording: &Wording,
    ) -> Result<Finding, Error> {
        let name = |id: &str| wording.name(id.into());
        let (target, culprit, at) = (
            name(&self.view),
            name(&self.culprit),
            screen.place(self.view.as_str().into()).map_or(Point::ZERO, |it| it.bounds().center()),
        );
        let is_covered = matches!(self.obstacle, Obstacle::Covered { .. });
        let (rule, property, cause, value) = match is_covered {
            true if self.is_faded => (
                "covered",
                "opacity",
                format!("{culprit} has opacity: 0, and still takes touches"),
                "none",
            ),
            true => (
                "covered",
                "position",
                format!("{culprit} shows nothing there, and takes touches"),
                "none",
            ),
            false => (
                "not-interactive",
                "pointer-events",
                format!("pointer-events: none on {culprit}"),
                "auto",
            ),
        };
        let place = match tab.declaration_place(&self.culprit, None, property)? {
            None => tab.element_quote(&self.culprit)?.map(|it| it.place),
            place => place,
        };
        let unwritten = || Quote { place: Place::new(tab.page.name(), 1), text: self.view.clone() };
        let (unwritten, clause) = (unwritten(), self.obstacle.clause(&self.view, tab.page, &name));
        let told =
            FindingText {
                headline: format!(
                    "{}{target} cannot be touched",
                    if self.is_whole { "" } else { "most of " }
                ),
                reasons: vec![format!("a touch at {} {}", point(at), printable(&clause))],
                cause: Some(place.as_ref().map_or(cause.clone(), |it| {
                    format!("{cause}  ({})", printable(&it.to_string()))
                })),
                fix: self
                    .is_mended
                    .then(|| format!("pointer-events: {value} on {culprit}  (hit-tested)")),
            };
        let (scene, placings, device, shown, held, fix) = Default::default();
        Ok(Finding {
            rule: Rule::named(rule).expect("it is a rule"),
            level: match (self.may_be_meant, is_covered && self.is_whole) {
                (true, _) => Level::Note,
                (false, true) => Level::Error,
                (false, false) => Level::Warning,
            },
            target: self.view.as_str().into(),
            view: self.view.as_str().into(),
            problem: Problem::Observed { at },
            cause: Cause { id: self.culprit.as_str().into(), property, place },
            quote: tab.element_quote(&self.view)?.unwrap_or(unwritten),
            screen: screen.clone(),
            told: Some(told),
            scene,
            placings,
            device,
            shown,
            held,
            fix,
        })
    }
}
