//! A storyboard's constraints, kept to explain its frames.

use std::sync::Arc;

use touchtrace_dispatch_core::{Id, Item, Layout, ViewTree};

use super::{Anchor, Axis, Canvas, Constraint, Guide, Line, Model, REQUIRED, Relation, Solution};
use crate::Place;

/// The most constraints that are named for one view.
const NAMED: usize = 2;

#[derive(Clone, Debug)]
pub(crate) struct SceneConstraints {
    pub(crate) scene: Id,
    pub(crate) model: Arc<Model>,
    pub(crate) canvas: Canvas,
    /// `None` if the stored frames were enough.
    pub(crate) solution: Option<Solution>,
}

impl SceneConstraints {
    /// With no stored frame kept.
    pub(crate) fn solved(&self) -> Option<Solution> {
        let known = self.solution.clone().filter(|_| !self.canvas.keeps_stored);
        known.or_else(|| {
            super::solve_in_time(&self.model, Canvas { keeps_stored: false, ..self.canvas })
        })
    }
}

/// A constraint that has a part in where a view is.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub struct Placing {
    pub id: Id,
    /// `"Pay".top = safe area.top + 700`.
    pub equation: String,
    pub place: Place,
}

/// The constraints that put `view` where it is, down the screen or across it: the one that pins
/// it, then the one that carries it furthest.
pub(crate) fn placing(
    scenes: &[SceneConstraints],
    tree: &ViewTree,
    view: Id,
    is_vertical: bool,
) -> Vec<Placing> {
    let Some(Item::View(index)) = tree.item(view) else { return Vec::new() };
    let found = scenes
        .iter()
        .find_map(|it| Some((it, it.model.elements.iter().position(|it| it.view == index)?)));
    let Some((scene, at)) = found else { return Vec::new() };
    let (model, solution) = (&scene.model, scene.solved());
    let axis = Axis::BOTH[usize::from(is_vertical)];
    let tight = solution.iter().flat_map(|it| &it.tight).map(|&at| &model.constraints[at]);
    let mut unused: Vec<_> = tight.filter(|it| it.first.attribute.axis == axis).collect();

    // A view is placed against its siblings and within its ancestors, never by what it holds.
    let mut views: Vec<_> = model.lineage(at).filter(|&it| it != 0).collect();
    let mut chain = Vec::new();
    for turn in 0.. {
        let Some(&current) = views.get(turn) else { break };
        let is_inside = |view: usize| model.lineage(view).skip(1).any(|it| it == current);
        for constraint in unused.extract_if(.., |it| {
            it.anchors().any(|it| it.view == current) && !it.anchors().any(|it| is_inside(it.view))
        }) {
            let others =
                constraint.anchors().map(|it| it.view).filter(|it| *it != 0 && !views.contains(it));
            views.extend(others.collect::<Vec<_>>());
            chain.push(constraint);
        }
    }
    let pin = chain
        .iter()
        .position(|it| it.first.attribute.line != Line::Length)
        .map(|at| chain.remove(at));
    let least = pin.map_or(0.0, |it| it.constant.abs());
    chain.retain(|it| it.constant.abs() > least);
    chain.sort_by(|a, b| b.constant.abs().total_cmp(&a.constant.abs()));
    let placing = |it: &Constraint| Placing {
        id: it.id,
        equation: describe(it, model, tree.layout()),
        place: it.span.place(),
    };
    pin.into_iter().chain(chain).take(NAMED).map(placing).collect()
}

/// A constraint as an equation.
pub(crate) fn describe(constraint: &Constraint, model: &Model, layout: &Layout) -> String {
    let side = |Anchor { view, guide, attribute }: Anchor| {
        let named = &layout.views[model.elements[view].view];
        let name = format!("\"{:.40}\"", named.name.map_or(named.id.as_str(), |it| it.as_str()));
        let item = match guide {
            None => name,
            Some(Guide::SafeArea) if view == 0 => "safe area".to_owned(),
            Some(Guide::SafeArea) => format!("{name}.safe area"),
            Some(Guide::Top) => "top guide".to_owned(),
            Some(Guide::Bottom) => "bottom guide".to_owned(),
            Some(Guide::Margins) => format!("{name}.margins"),
            Some(Guide::Frame) => format!("{name}.frame"),
            Some(Guide::Content) => format!("{name}.content"),
        };
        format!("{item}.{}", attribute.name())
    };
    let short = |number: f64| (number * 1000.0).round() / 1000.0;
    let Constraint { first, relation, second, multiplier, constant, priority, .. } = *constraint;
    let right = match second.map(side) {
        None => short(constant).to_string(),
        Some(second) => {
            let scaled = if multiplier == 1.0 {
                second
            } else {
                format!("{} × {second}", short(multiplier))
            };
            let sign = if constant < 0.0 { '−' } else { '+' };
            if constant == 0.0 {
                scaled
            } else {
                format!("{scaled} {sign} {}", short(constant.abs()))
            }
        }
    };
    let relation = match relation {
        Relation::AtMost => '≤',
        Relation::Equal => '=',
        Relation::AtLeast => '≥',
    };
    let priority = if priority == REQUIRED { String::new() } else { format!(" @{priority}") };
    format!("{} {relation} {right}{priority}", side(first))
}
