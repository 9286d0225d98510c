//! Turns the positions of a script that count from a view, or in shares, into points.

use std::cmp::Reverse;
use std::collections::HashSet;

use touchtrace_capture::{Anchor, Cue, Warning};
use touchtrace_dispatch_core::{
    Affine, Dispatcher, Input, Micros, Name, Placed, Point, Screen, View, ViewTree,
};
use touchtrace_layout::without_package;

use crate::hierarchy::lineage;

/// Where a touch lands whose view is not there.
pub(super) const OUTSIDE: Point = Point::new(-1.0, -1.0);
const MOST_WARNINGS: usize = 16;

/// It dispatches the script itself, since earlier steps decide what the screen shows.
#[derive(Clone, Debug)]
pub(crate) struct Anchors {
    dispatcher: Dispatcher,
    to_screen: Affine,
    view: Option<Name>,
    pub(crate) warnings: Vec<Warning>,
}

impl Anchors {
    pub(crate) fn new(tree: &ViewTree) -> Self {
        Self {
            dispatcher: Dispatcher::new(tree),
            to_screen: Affine::IDENTITY,
            view: None,
            warnings: Vec::new(),
        }
    }

    #[inline(never)]
    pub(crate) fn resolve(&mut self, time: Micros, cues: &[Cue], inputs: &mut Vec<Input>) {
        for input in &mut *inputs {
            if let Input::Down(_, at) | Input::Move(_, at) = input {
                *at = self.to_screen * *at;
            }
        }
        self.dispatcher.frame(time, inputs, &mut ());
        if let (Some(view), Some(Input::Down(..))) = (self.view, inputs.first()) {
            inputs.insert(0, Input::Aim(view));
        }
        for cue in cues {
            let Cue::Anchor(anchor) = cue else { continue };
            let screen = self.dispatcher.screen();
            self.view = None;
            self.to_screen = match anchor {
                Anchor::Corner => Affine::IDENTITY,
                Anchor::Shares => {
                    Affine::scale_non_uniform(screen.size().width, screen.size().height)
                }
                Anchor::View(query) => {
                    self.view = Some(query.as_str().into());
                    let (centre, warning) =
                        (centre_of(screen, query), Warning::NoSuchView(query.clone()));
                    if centre.is_none()
                        && self.warnings.len() < MOST_WARNINGS
                        && !self.warnings.contains(&warning)
                    {
                        self.warnings.push(warning);
                    }
                    Affine::translate(centre.unwrap_or(OUTSIDE).to_vec2())
                }
            };
        }
    }
}

/// The centre of the view that `query` is the id, the name or an alias of. Case counts only to
/// break a tie, and `.*` stands for any text.
///
/// Of several, one that shows wins, then a control, then one that nothing covers, then one that
/// holds none of the others, then the first in reading order.
pub(crate) fn centre_of(screen: &Screen, query: &str) -> Option<Point> {
    let (tree, folded) = (screen.tree(), query.to_lowercase());
    let fit = |view: Placed| {
        let mut words = words_for(tree.view(view.id)?);
        let is_exact = words.clone().any(|word| word == query);
        (is_exact || words.any(|word| matches(&folded, &word.to_lowercase())))
            .then_some((view, is_exact))
    };
    let fitting: Vec<_> = screen.views().into_iter().filter_map(fit).collect();
    let holders: HashSet<_> = fitting.iter().flat_map(|(it, _)| tree.ancestors(it.id)).collect();
    let rank = |&(view, is_exact): &(Placed, bool)| {
        let Point { x, y } = view.bounds().origin();
        (
            view.visible && screen.size().to_rect().contains(view.bounds().center()),
            is_exact,
            view.kind.is_control(),
            is_uncovered(screen, &view),
            !holders.contains(&view.id),
            Reverse([y as i64, x as i64]),
        )
    };
    fitting.into_iter().max_by_key(rank).map(|(view, _)| view.bounds().center())
}

fn words_for(view: &View) -> impl Iterator<Item = &str> + Clone {
    let names = view.name.iter().chain(&view.aliases).map(|name| &**name);
    [view.id.as_str(), without_package(view.id.as_str())].into_iter().chain(names)
}

/// Whether a touch at its centre goes to it, into it, or to a view that holds it.
fn is_uncovered(screen: &Screen, view: &Placed) -> bool {
    let holds = |outer, inner| lineage(screen.tree(), inner).any(|it| it == outer);
    let hit = screen.hit_test(view.bounds().center());
    hit.is_some_and(|hit| holds(view.id, hit) || holds(hit, view.id))
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((first, pattern)) = pattern.split_once(".*") else { return pattern == text };
    let (middle, last) = pattern.rsplit_once(".*").unwrap_or(("", pattern));
    let between = text.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    between
        .and_then(|it| middle.split(".*").try_fold(it, |rest, part| Some(rest.split_once(part)?.1)))
        .is_some()
}
