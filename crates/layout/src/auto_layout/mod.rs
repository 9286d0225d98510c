//! Auto Layout: the frames that one scene's constraints give on a screen.
//!
//! A table places its cells, and a container view its scene, before anything inside them is laid
//! out. So a scene is solved from the top down, one *subtree* at a time, and each is a small
//! system.

mod cells;
mod constraint;
mod equations;
mod expression;
mod margins;
mod model;
pub(crate) mod scene;
mod stack;
mod system;

use std::sync::{Arc, mpsc};
use std::thread;

use touchtrace_dispatch_core::{Frame, Insets, Size};

pub(crate) use self::constraint::{Anchor, Attribute, Axis, Constraint, Guide, Line, Relation};
use self::equations::Equations;
pub(crate) use self::margins::{overlap, stored_safe_area};
pub(crate) use self::model::{
    Accessory, Alignment, Distribution, Element, Intrinsic, Margins, Mask, Model, Placement,
    REQUIRED, Stack,
};
use crate::source::limits;

/// A subview's safe area depends on where it ends up, and the other way round. This many rounds
/// settle that.
const ROUNDS: usize = 3;

/// What a scene is solved for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Canvas {
    /// Of the root view.
    pub(crate) size: Size,
    pub(crate) safe_area: Insets,
    /// Whether the frames that Xcode vouches for stay, so that only the others are solved.
    pub(crate) keeps_stored: bool,
}

/// Its lists go by the positions of the model's elements, and name those of its constraints.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub(crate) frames: Vec<Frame>,
    /// For scroll views, what their constraints give.
    pub(crate) content_sizes: Vec<Size>,
    pub(crate) safe_areas: Vec<Insets>,
    margins: Vec<Insets>,
    /// Required constraints that had to give way.
    pub(crate) broken: Vec<usize>,
    /// Constraints that hold with no slack.
    pub(crate) tight: Vec<usize>,
    /// Whether the solver gave up on some views, which then keep their stored frames.
    pub(crate) has_failed: bool,
}

/// As [`solve`], but `None` once the time limit is up, since kasuari cannot be interrupted.
pub(crate) fn solve_in_time(model: &Arc<Model>, canvas: Canvas) -> Option<Solution> {
    let (sender, receiver) = mpsc::channel();
    let shared = model.clone();
    match thread::Builder::new().spawn(move || drop(sender.send(solve(&shared, canvas)))) {
        Ok(_) => receiver.recv_timeout(limits::SOLVING_TIME).ok(),
        Err(_) => Some(solve(model, canvas)),
    }
}

fn solve(model: &Model, canvas: Canvas) -> Solution {
    let count = model.elements.len();
    let mut solution = Solution {
        frames: model.elements.iter().map(|element| element.stored).collect(),
        content_sizes: vec![Size::ZERO; count],
        safe_areas: vec![Insets::ZERO; count],
        margins: vec![Insets::ZERO; count],
        broken: Vec::new(),
        tight: Vec::new(),
        has_failed: false,
    };
    (solution.frames[0].size, solution.safe_areas[0]) = (canvas.size, canvas.safe_area);
    for subtree in model.subtrees() {
        let is_content =
            |&view: &usize| matches!(model.elements[view].placement, Placement::CellContent(_));
        for view in subtree.views[..1]
            .iter()
            .copied()
            .chain(subtree.views.iter().copied().filter(is_content))
        {
            if !(canvas.keeps_stored && model.elements[view].is_trusted) {
                solution.frames[view] = cells::place(model, view, &solution);
            }
            margins::settle(model, &[view], &mut solution);
        }
        if subtree.views.len() > 1 {
            solve_subtree(model, &subtree, canvas, &mut solution);
        }
    }
    solution
}

fn solve_subtree(model: &Model, subtree: &model::Subtree, canvas: Canvas, solution: &mut Solution) {
    let inner = &subtree.views[1..];
    margins::settle(model, inner, solution);
    for round in 1..=ROUNDS {
        let answer = Equations::of(model, subtree, solution, canvas.keeps_stored).solve();
        for (view, frame, content_size) in answer.views {
            (solution.frames[view], solution.content_sizes[view]) = (frame, content_size);
        }
        let insets = |solution: &Solution| -> Vec<_> {
            answer
                .guided
                .iter()
                .map(|&it| (solution.safe_areas[it], solution.margins[it]))
                .collect()
        };
        let assumed = insets(solution);
        margins::settle(model, inner, solution);
        if round == ROUNDS || assumed == insets(solution) {
            solution.broken.extend(answer.broken);
            solution.tight.extend(answer.tight);
            solution.has_failed |= answer.has_failed;
            return;
        }
    }
}
