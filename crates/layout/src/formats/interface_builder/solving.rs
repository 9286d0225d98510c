//! Lays one scene out for the screen that was asked for, or fixes the frames that it lacks.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use roxmltree::NodeId;
use touchtrace_dispatch_core::{Id, Insets, Rect, Size};

use super::node::Node;
use super::presentation::{self, Presentation, PresentedScene};
use super::{Builder, Screen};
use crate::auto_layout::scene::SceneConstraints;
use crate::auto_layout::{self, Axis, Canvas, Line, Model, Placement, Solution};
use crate::source::limits;
use crate::{Assumed, LayoutError};

/// What is gathered while the views of one scene are read.
#[derive(Default)]
pub(super) struct SceneParts<'a> {
    pub(super) model: Model,
    /// For each element, its XML unless it is in a copy of an embedded screen.
    pub(super) nodes: Vec<Option<Node<'a>>>,
    /// Positions of elements.
    pub(super) uninstalled: HashSet<usize>,
    pub(super) frameless: HashSet<usize>,
    /// The position of each bar item among the layout's views.
    pub(super) items: HashMap<NodeId, usize>,
    /// The bars that are ordinary views, likewise.
    pub(super) bar_views: Vec<(Node<'a>, usize)>,
    /// Where the controller's own items go, and the width of its back button.
    pub(super) item_rows: Option<([Rect; 2], f64)>,
}

impl<'a> Builder<'a> {
    /// Gives the scene's views their frames, and says where that leaves its bars.
    pub(super) fn lay_out(
        &mut self,
        presented: &PresentedScene<'a>,
    ) -> Result<Presentation, LayoutError> {
        let screen = presented.screen;
        let is_needed = self.needed.as_ref().is_none_or(|needed| needed.contains(&screen.scene));
        let asked = self.options.screen.filter(|_| is_needed);
        let given = self.options.safe_area.map(|it| it.0);
        let shown = match asked {
            Some(on) if on.device().is_some() => {
                presented.on_device(on, given.unwrap_or(on.insets()))
            }
            Some(on) => presented.bare(on.size(), given.unwrap_or(Insets::ZERO), Some(on)),
            None => {
                let safe_area =
                    auto_layout::stored_safe_area(&self.scene.model, presented.usual_safe_area());
                presented.bare(presented.stored_size, safe_area, presented.stored_screen)
            }
        };
        let canvas = Canvas {
            size: shown.root.size,
            safe_area: shown.safe_area,
            keeps_stored: asked.is_none(),
        };
        if let Some(on) = asked {
            self.size_toolbars(presentation::toolbar_height(on, shown.safe_area.y1));
        }
        let count = self.scene.model.elements.len();
        let is_open = |at: usize| {
            let element = &self.scene.model.elements[at];
            let is_sure = element.is_trusted || element.placement == Placement::Fill;
            at > 0 && (asked.is_some() || !is_sure) && (element.is_trusted || self.is_placed(at))
        };
        let open: Vec<_> = (0..count).filter(|&at| is_needed && is_open(at)).collect();
        let model = Arc::new(std::mem::take(&mut self.scene.model));
        let solution = (asked.is_some() || !open.is_empty())
            .then(|| self.solve(screen, &model, canvas))
            .transpose()?;

        self.parsed.layout.views[model.elements[0].view].frame = shown.root;
        if let Some(solution) = &solution {
            let embedded = (1..count).filter(|&at| model.elements[at].placement == Placement::Fill);
            for at in open.iter().copied().chain(embedded) {
                self.parsed.layout.views[model.elements[at].view].frame = solution.frames[at];
            }
            self.note_solved(&model, solution, &open);
        }
        for (at, element) in model.elements.iter().enumerate() {
            let Some(node) = self.scene.nodes[at].filter(|_| open.binary_search(&at).is_err())
            else {
                continue;
            };
            let id = self.parsed.layout.views[element.view].id;
            if self.scene.frameless.contains(&at) {
                self.assume(Assumed::Frameless, Some(id), node);
            }
        }
        self.mark_constrained(&model);
        let bars = shown.bars;
        let has_bars = [bars.navigation, bars.toolbar, bars.tabs].iter().any(Option::is_some);
        self.fit_content(
            &model,
            solution.as_ref(),
            (has_bars || asked.is_some()).then_some(shown.safe_area),
        );
        self.parsed.notes.constraints.push(SceneConstraints {
            scene: screen.scene,
            model,
            canvas,
            solution,
        });
        Ok(shown)
    }

    fn size_toolbars(&mut self, height: f64) {
        for (element, node) in self.scene.model.elements.iter_mut().zip(&self.scene.nodes) {
            if let (Some(own), true) =
                (&mut element.intrinsic[1], node.is_some_and(|it| it.has_tag_name("toolbar")))
            {
                own.length = height;
            }
        }
    }

    fn solve(
        &self,
        screen: Screen<'a>,
        model: &Arc<Model>,
        canvas: Canvas,
    ) -> Result<Solution, LayoutError> {
        let refusal = |why: String| {
            let error = self.file.xml.span(screen.controller.unwrap_or(screen.view)).error(why);
            error.help("--stored-frames reads the file without solving it")
        };
        if model.constraints.len() > limits::CONSTRAINTS {
            return Err(refusal(format!(
                "this scene has more than {} constraints, the limit",
                limits::CONSTRAINTS
            )));
        }
        auto_layout::solve_in_time(model, canvas).ok_or_else(|| {
            refusal(format!(
                "this scene was not solved within {} s, the limit",
                limits::SOLVING_TIME.as_secs()
            ))
        })
    }

    fn note_solved(&mut self, model: &Model, solution: &Solution, open: &[usize]) {
        let mut is_held = vec![[false; 2]; model.elements.len()];
        for anchor in model.constraints.iter().flat_map(|it| it.anchors()) {
            is_held[anchor.view][anchor.attribute.axis as usize] |=
                anchor.attribute.line != Line::Length;
        }
        for &at in open {
            let (element, Some(node)) = (&model.elements[at], self.scene.nodes[at]) else {
                continue;
            };
            let is_arranged = element.parent.is_some_and(|it| model.elements[it].stack.is_some());
            let is_constrained = element.placement == Placement::Constraints;
            let is_free = node.attribute("ambiguous") == Some("YES")
                || (is_constrained
                    && !is_arranged
                    && Axis::BOTH.iter().any(|&it| !is_held[at][it as usize]));
            let doubts = [
                (Assumed::SolvedFrame, self.options.screen.is_none()),
                (Assumed::FreeView, is_free),
                (Assumed::TextSize, is_constrained && element.font_size.is_some()),
            ];
            let id = self.parsed.layout.views[element.view].id;
            doubts
                .into_iter()
                .filter(|it| it.1)
                .for_each(|(kind, _)| self.assume(kind, Some(id), node));
        }
        for constraint in solution.broken.iter().map(|&at| &model.constraints[at]) {
            let text = crate::auto_layout::scene::describe(constraint, model, &self.parsed.layout);
            let warning = format!(
                "{}: {text} conflicts with other constraints, and is broken",
                constraint.span.place()
            );
            if !self.parsed.notes.warnings.contains(&warning) {
                self.parsed.notes.warnings.push(warning);
                self.parsed.notes.assume_of(
                    Assumed::BrokenConstraint,
                    Some(constraint.id),
                    text,
                    Some(&constraint.span),
                );
            }
        }
        if let Some(root) = self.scene.nodes[0].filter(|_| solution.has_failed) {
            self.assume(Assumed::Unsolved, None, root);
        }
    }

    /// Makes each scroll view's content as large as what it holds, and starts it clear of the
    /// root's `safe_area`.
    fn fit_content(
        &mut self,
        model: &Model,
        solution: Option<&Solution>,
        safe_area: Option<Insets>,
    ) {
        let views = &mut self.parsed.layout.views;
        let mut safe_areas = vec![safe_area.unwrap_or(Insets::ZERO); model.elements.len()];
        for (at, element) in model.elements.iter().enumerate() {
            let (frame, is_hidden) = (views[element.view].frame, views[element.view].hidden);
            if let Some(parent) = element.parent {
                let holder = &mut views[model.elements[parent].view];
                let outer = if holder.kind.scrolls() { Insets::ZERO } else { safe_areas[parent] };
                safe_areas[at] = auto_layout::overlap(outer, holder.frame.size, frame);
                if holder.kind.scrolls() && !is_hidden {
                    let below = if model.elements[parent].adjusts_content {
                        safe_areas[parent].y1
                    } else {
                        0.0
                    };
                    let corner = Size::new(frame.rect().x1, frame.rect().y1 + below);
                    holder.scroll.content_size = holder.scroll.content_size.max(corner);
                }
            }
            let view = &mut views[element.view];
            if view.kind.scrolls() {
                let solved = solution.map_or(Size::ZERO, |it| it.content_sizes[at]);
                view.scroll.content_size = (frame.size + self.bounces[&element.view]).max(solved);
                view.offset.y = 0.0 - if element.adjusts_content { safe_areas[at].y0 } else { 0.0 };
            }
        }
    }

    /// The scenes that segues lead to from `start`, itself included.
    pub(super) fn reachable_from(&self, start: Id) -> HashSet<Id> {
        let mut leads = HashMap::<Id, Vec<Id>>::new();
        for screen in &self.file.screens {
            let Some(controller) = screen.controller else { continue };
            let tabs = self.hosts.get(&controller.id()).and_then(|hosts| hosts.tabs);
            let nodes = controller.parent().into_iter().chain(tabs).flat_map(|it| it.descendants());
            let destinations = nodes
                .filter(|it| it.has_tag_name("segue"))
                .filter_map(|it| it.attribute("destination"));
            leads.insert(
                screen.scene,
                destinations.filter_map(|it| Some(self.file.screen_shown_by(it)?.scene)).collect(),
            );
        }
        crate::edits::spread([start].into_iter(), &leads.into_iter().collect())
    }
}
