//! Turns the positions of a script that count from a view, or in shares, into points.

use touchtrace_capture::{Anchor, Cue, Warning};
use touchtrace_dispatch_core::{
    Affine, Dispatcher, Input, Micros, Name, Placed, Point, Screen, ViewTree,
};
use touchtrace_layout::without_package;

/// Where a touch lands whose view is not there.
const OUTSIDE: Point = Point::new(-1.0, -1.0);
const MOST_WARNINGS: usize = 5;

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

/// The centre of the view that `query` is the id or the name of. Case counts only to break a tie,
/// and `.*` stands for any text. Of several, one that shows wins, then a control, then the
/// foremost.
pub(crate) fn centre_of(screen: &Screen, query: &str) -> Option<Point> {
    let folded = query.to_lowercase();
    let fit = |view: &Placed| {
        let short_id = without_package(view.id.as_str());
        let name = screen.tree().name(view.id).map(|it| it.as_str());
        let mut words = [Some(view.id.as_str()), Some(short_id), name].into_iter().flatten();
        let is_exact = words.clone().any(|word| word == query);
        (is_exact || words.any(|word| matches(&folded, &word.to_lowercase()))).then(|| {
            let shows = view.visible && screen.size().to_rect().contains(view.bounds().center());
            ((shows, is_exact, view.kind.is_control()), view.bounds().center())
        })
    };
    screen.views().iter().filter_map(fit).max_by_key(|it| it.0).map(|it| it.1)
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((first, pattern)) = pattern.split_once(".*") else { return pattern == text };
    let (middle, last) = pattern.rsplit_once(".*").unwrap_or(("", pattern));
    let between = text.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    between
        .and_then(|it| middle.split(".*").try_fold(it, |rest, part| Some(rest.split_once(part)?.1)))
        .is_some()
}
