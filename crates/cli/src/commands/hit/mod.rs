//! `touchtrace hit`.

mod page;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::bail;
use serde_json::json;
use touchtrace_dispatch_core::{Id, Miss, Point, Reason, Screen, Size, Step, Verdict};
use touchtrace_layout::{Document, Placing, nearest};
use touchtrace_replay::wording::{self, Wording, count, list, point};
use touchtrace_replay::{constraints_behind, near_misses, printable, refusal_of_tap};

use crate::exit::Exit;
use crate::options::layouts::{LayoutOptions, Scope};
use crate::terminal::{self, CAUTION, FAINT, GOOD, STRONG};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true, after_help = EXAMPLES)]
pub(crate) struct Args {
    /// TOML, a storyboard, a xib, a view dump or a web page; also as REV:path
    layout: PathBuf,
    /// Points from the left
    #[arg(value_parser = coordinate)]
    x: f64,
    /// Points from the top
    #[arg(value_parser = coordinate)]
    y: f64,
    /// Say why this view, by id or by name, does not get the touch
    #[arg(long, value_name = "VIEW")]
    why: Option<String>,
    /// List the views that the point is merely outside of too
    #[arg(long)]
    all: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    layouts: LayoutOptions,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace hit after.toml 195 790
  touchtrace hit after.toml 195 790 --why pay
  touchtrace hit Main.storyboard 40 80 --scene Settings --json";

fn coordinate(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("give a number of points")
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    if touchtrace_web::Page::is_named_by(&args.layout) {
        return page::run(&args);
    }
    let document = args.layouts.open(&args.layout, Scope::Start)?;
    let asked = args.why.as_deref().map(|query| find_view(&document, query)).transpose()?;
    let test = HitTest {
        screen: Screen::new(document.tree()),
        wording: Wording::new(document.tree()),
        at: Point::new(args.x, args.y),
        asked,
        document,
    };
    if args.json {
        terminal::json(&test.json())?;
    } else {
        test.report(&mut terminal::report(), args.all)?;
    }
    Ok(Exit::Done)
}

fn find_view(document: &Document, query: &str) -> anyhow::Result<Id> {
    if document.tree().view(query.into()).is_some() {
        return Ok(query.into());
    }
    let views = &document.layout().views;
    let named = views.iter().filter(|view| view.name.is_some_and(|name| name == query));
    let mut named: Vec<_> = named.map(|view| view.id).collect();
    let showing: Vec<_> = Screen::new(document.tree()).views().iter().map(|it| it.id).collect();
    if named.iter().any(|id| showing.contains(id)) {
        named.retain(|id| showing.contains(id));
    }
    let file = document.name();
    match named[..] {
        [view] => Ok(view),
        [] => {
            let words =
                views.iter().flat_map(|it| [Some(it.id.as_str()), it.name.map(|it| it.as_str())]);
            match nearest(query, words.flatten()) {
                Some(guess) => bail!("{file} has no view {query:?}; did you mean {guess:?}?"),
                None => bail!("{file} has no view {query:?}; `touchtrace layout` lists the ids"),
            }
        }
        _ => bail!(
            "{file} has {} called {query:?}; choose one by its id: {}",
            count(named.len(), "view"),
            list(named.iter().map(Id::to_string), 10)
        ),
    }
}

struct HitTest {
    screen: Screen,
    wording: Wording,
    at: Point,
    asked: Option<Id>,
    document: Document,
}

const NO_ROOM: &str = "has an empty frame, so no point is inside it";

impl HitTest {
    /// A view whose place the file does not give has an empty frame. How far the point is from
    /// that would mislead.
    fn has_no_room(&self, view: Id, verdict: Verdict) -> bool {
        matches!(verdict, Verdict::Outside { .. })
            && self.screen.place(view).is_some_and(|it| it.area.size() == Size::ZERO)
    }

    fn reason(&self, view: Id, verdict: Verdict) -> String {
        if self.has_no_room(view, verdict) { NO_ROOM.to_owned() } else { wording::verdict(verdict) }
    }

    /// Why a tap that gets as far as `view` does nothing for it.
    fn refusal(&self, view: Id, miss: Option<Miss>) -> Option<Reason> {
        let is_control = self.screen.place(view)?.kind.is_control();
        let is_reached =
            miss.is_none_or(|miss| matches!(miss, Miss::TakenByDescendant { .. }) && !is_control);
        is_reached.then(|| refusal_of_tap(&self.screen, view, self.at))??.reason()
    }

    fn answer(&self, view: Id, miss: Option<Miss>) -> String {
        if let Some(reason) = self.refusal(view, miss) {
            let is_cancelled =
                matches!(reason, Reason::CancelsTouches(_) | Reason::DiscardsDelayed(_));
            let fate = if is_cancelled { "is cancelled" } else { "does nothing" };
            return format!(
                "the touch reaches {}, but a tap there {fate}: {}",
                self.wording.name(view),
                self.wording.reason(reason)
            );
        }
        match miss {
            Some(Miss::Refused { by, verdict }) if self.has_no_room(by, verdict) => {
                let inside = format!("{} is in ", self.wording.name(view));
                let (inside, which) = if by == view { ("", "") } else { (&*inside, ", which") };
                format!("{inside}{}{which} {NO_ROOM}", self.wording.name(by))
            }
            Some(miss) => format!("the point {}", self.wording.miss(view, miss)),
            None => format!("{} does get the touch", self.wording.name(view)),
        }
    }

    fn constraints(&self, view: Id, miss: Option<Miss>) -> Vec<Placing> {
        miss.map_or_else(Vec::new, |miss| constraints_behind(&self.document, view, miss))
    }

    fn json(&self) -> serde_json::Value {
        let view = self.screen.hit_test(self.at);
        let step = |Step { view, depth, verdict, .. }| {
            let (word, reason) = (keyword(verdict), self.reason(view, verdict));
            json!({ "view": view.as_str(), "verdict": word, "depth": depth, "reason": reason })
        };
        let name = |view: Id| self.screen.tree().name(view).map_or(view.as_str(), |it| it.as_str());
        let mut object = json!({
            "view": view.map(|view| view.as_str()),
            "name": view.map(name),
            "steps": self.screen.walk(self.at).into_iter().map(step).collect::<Vec<_>>(),
        });
        if let Some(view) = self.asked {
            let miss = self.screen.why_not(view, self.at);
            let (verdict, by) = miss.map_or(("hit", None), obstacle);
            let (by, reason) = (by.map(|by| by.as_str()), self.answer(view, miss));
            object["why"] =
                json!({ "view": view.as_str(), "verdict": verdict, "by": by, "reason": reason });
            object["why"]["stopped_by"] =
                self.refusal(view, miss).and_then(|it| it.decider()).map(|it| it.as_str()).into();
            let constraint = |it: Placing| {
                json!({
                    "id": it.id.as_str(),
                    "equation": it.equation,
                    "file": &*it.place.file,
                    "line": it.place.line,
                })
            };
            object["why"]["constraints"] =
                self.constraints(view, miss).into_iter().map(constraint).collect();
        }
        if let Some(screen) = self.document.screen() {
            object["screen"] = screen.to_string().into();
        }
        object
    }

    fn report(&self, out: &mut impl Write, all: bool) -> io::Result<()> {
        let Self { screen, wording, at, asked, document } = self;
        let hit = screen.hit_test(*at);
        // A name that several views share already comes with the id.
        let lacks_id = |&id: &Id| wording.label(id) != *id && !wording.name(id).ends_with(')');
        let id = hit.filter(lacks_id);
        let id = id.map(|id| format!(" ({})", printable(&id))).unwrap_or_default();
        let on = document.screen().map(|it| format!("on {}, ", it.label())).unwrap_or_default();
        writeln!(out, "{on}{} hits {STRONG}{}{STRONG:#}{id}", point(*at), wording.target(hit))?;
        let misses = match *asked {
            Some(view) => vec![(view, screen.why_not(view, *at))],
            None => {
                near_misses(screen, *at).take(3).map(|(view, miss)| (view, Some(miss))).collect()
            }
        };
        for (view, miss) in misses {
            writeln!(out, "{CAUTION}{}{CAUTION:#}", self.answer(view, miss))?;
            for placing in self.constraints(view, miss) {
                writeln!(out, "  {}", wording::placing(&placing))?;
            }
        }
        writeln!(out)?;
        self.write_walk(out, all)?;

        let Some(hit) = hit else { return out.flush() };
        let chain: Vec<_> =
            screen.tree().responder_chain(hit).map(|id| wording.label(id)).collect();
        writeln!(out, "\nresponders   {}", chain.join(" → "))?;
        let recognizers = screen.tree().recognizers_over(hit).map(|it| wording.subject(it.id));
        let recognizers = list(recognizers, usize::MAX);
        if !recognizers.is_empty() {
            writeln!(out, "recognizers  {recognizers}")?;
        }
        out.flush()
    }

    /// The views in the order they were asked, front to back.
    fn write_walk(&self, out: &mut impl Write, all: bool) -> io::Result<()> {
        const SHORT_WALK: usize = 20;
        let mut steps = self.screen.walk(self.at);
        let asked = steps.len();
        let tree = self.screen.tree();
        let lineage: Vec<_> =
            self.asked.iter().flat_map(|&it| tree.ancestors(it).chain([it])).collect();
        let is_near = |step: &Step| {
            self.screen.place(step.view).is_some_and(|it| it.bounds().contains(self.at))
        };
        if !all && asked > SHORT_WALK {
            let is_hit =
                |step: &Step| matches!(step.verdict, Verdict::Hit | Verdict::DescendantHit);
            steps.retain(|it| {
                it.depth == 0 || is_hit(it) || is_near(it) || lineage.contains(&it.view)
            });
        }
        let label = |step: &Step| {
            format!("{:1$}{2}", "", 2 * step.depth as usize, self.wording.label(step.view))
        };
        let width = |label: &str| unicode_width::UnicodeWidthStr::width(label);
        let column = steps.iter().map(|step| width(&label(step))).max().unwrap_or_default();
        for step in &steps {
            let style = match step.verdict {
                Verdict::Hit => GOOD,
                Verdict::DescendantHit => anstyle::Style::new(),
                _ => FAINT,
            };
            let (label, verdict) = (label(step), self.reason(step.view, step.verdict));
            writeln!(out, "{style}{label}{:1$}  {verdict}{style:#}", "", column - width(&label))?;
        }
        if steps.len() < asked {
            let others = count(asked - steps.len(), "view");
            writeln!(out, "{FAINT}and {others} that the point is outside of (--all){FAINT:#}")?;
        }
        Ok(())
    }
}

fn keyword(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Hit => "hit",
        Verdict::DescendantHit => "descendant-hit",
        Verdict::Hidden => "hidden",
        Verdict::Transparent { .. } => "transparent",
        Verdict::NotInteractive => "not-interactive",
        Verdict::Disabled => "disabled",
        Verdict::Outside { .. } => "outside",
        Verdict::PassedThrough => "passed-through",
        Verdict::Flattened => "flattened",
        Verdict::Removed => "removed",
        Verdict::Offstage { .. } => "offstage",
        _ => "refused",
    }
}

/// A word for a miss, and the view that decided it.
fn obstacle(miss: Miss) -> (&'static str, Option<Id>) {
    match miss {
        Miss::Refused { by, verdict } => (keyword(verdict), Some(by)),
        Miss::Intercepted { by } => ("intercepted", Some(by)),
        Miss::TakenByDescendant { by } => ("descendant-hit", Some(by)),
        Miss::Covered { by, .. } => ("covered", Some(by)),
        _ => ("refused", None),
    }
}
