//! The views and constraints of one subtree, as a linear system.

use rustc_hash::FxHashMap;
use touchtrace_dispatch_core::{Frame, Size};

use super::expression::Expression;
use super::model::Subtree;
use super::system::System;
use super::{
    Anchor, Axis, Constraint, Element, Guide, Line, Mask, Model, Placement, REQUIRED, Relation,
    Solution,
};

/// A constraint that is off by less holds, since Xcode rounds frames to pixels.
const ROUNDING: f64 = 1.01;
/// From a text's top to its first baseline, and from its last to its bottom, in font sizes.
const ASCENT: f64 = 0.95;
const DESCENT: f64 = 0.24;

pub(super) struct Equations<'a> {
    pub(super) model: &'a Model,
    pub(super) system: System,
    subtree: &'a Subtree,
    so_far: &'a Solution,
    extents: FxHashMap<usize, [Extent; 2]>,
    /// Each constraint as an expression that it relates to 0.
    sides: Vec<(usize, Expression)>,
    guided: Vec<usize>,
}

/// A view along one axis.
struct Extent {
    in_parent: Expression,
    in_subtree: Expression,
    length: Expression,
    content: Option<Expression>,
}

pub(super) struct Answer {
    /// Each view, its frame, and the size of its content.
    pub(super) views: Vec<(usize, Frame, Size)>,
    /// The views whose margins or safe area counted.
    pub(super) guided: Vec<usize>,
    pub(super) broken: Vec<usize>,
    pub(super) tight: Vec<usize>,
    pub(super) has_failed: bool,
}

impl<'a> Equations<'a> {
    pub(super) fn of(
        model: &'a Model,
        subtree: &'a Subtree,
        so_far: &'a Solution,
        keeps_stored: bool,
    ) -> Self {
        let (system, extents, sides, guided) = Default::default();
        let mut equations = Self { model, system, subtree, so_far, extents, sides, guided };
        let mut arranged = FxHashMap::<usize, Vec<usize>>::default();
        for &view in &subtree.views {
            let element = &model.elements[view];
            let extents = Axis::BOTH.map(|axis| equations.extent(view, axis, keeps_stored));
            equations.extents.insert(view, extents);
            if let Some(parent) = element.parent.filter(|_| view != subtree.views[0]) {
                arranged.entry(parent).or_default().extend((!element.is_hidden).then_some(view));
            }
        }
        subtree.constraints.iter().for_each(|&at| equations.add_constraint(at));
        for view in &subtree.views {
            if let (Some(stack), Some(arranged)) = (model.elements[*view].stack, arranged.get(view))
            {
                equations.arrange(*view, stack, arranged);
            }
        }
        equations
    }

    fn extent(&mut self, view: usize, axis: Axis, keeps_stored: bool) -> Extent {
        let element = &self.model.elements[view];
        let Frame { origin, size } = element.stored;
        let (start, length) = (axis.position(origin), axis.length(size));
        let parent =
            element.parent.and_then(|it| Some((it, &self.extents.get(&it)?[axis as usize])));
        let (in_parent, length) = match (parent, element.placement) {
            (None, _) => (0.0.into(), axis.length(self.so_far.frames[view].size).into()),
            _ if keeps_stored && element.is_trusted => (start.into(), length.into()),
            (_, Placement::CellContent(_)) => {
                let Frame { origin, size } = self.so_far.frames[view];
                (axis.position(origin).into(), axis.length(size).into())
            }
            (Some((parent, extent)), Placement::Mask(masks)) => {
                let whole = axis.length(self.model.elements[parent].stored.size);
                resized([start, length, whole], masks[axis as usize], extent.length.clone() - whole)
            }
            _ => {
                let length = self.system.length(length);
                if let Some(own) = element.intrinsic[axis as usize] {
                    self.system.relate(length.clone() - own.length, Relation::AtMost, own.hugging);
                    self.system.relate(
                        length.clone() - own.length,
                        Relation::AtLeast,
                        own.resistance,
                    );
                }
                (self.system.position(start), length)
            }
        };
        let in_subtree = parent.map_or(0.0.into(), |it| it.1.in_subtree.clone() + &in_parent);
        let content =
            element.has_content.then(|| self.system.length(self.stored_content(view, axis)));
        Extent { in_parent, in_subtree, length, content }
    }

    fn stored_content(&self, scroller: usize, axis: Axis) -> f64 {
        let inside = self.subtree.views.iter().map(|&view| &self.model.elements[view]);
        let end = |it: &Element| axis.position(it.stored.origin) + axis.length(it.stored.size);
        inside.filter(|it| it.parent == Some(scroller)).map(end).fold(0.0, f64::max)
    }

    fn add_constraint(&mut self, at: usize) {
        let Constraint { owner, first, second, multiplier, constant, relation, priority, .. } =
            self.model.constraints[at];
        let mut side = self.anchor(first, second, owner) - constant;
        if let Some(second) = second {
            side = side - &(self.anchor(second, Some(first), owner) * multiplier);
        }
        self.system.relate(side.clone(), relation, priority);
        self.sides.push((at, side));
    }

    fn anchor(&mut self, anchor: Anchor, other: Option<Anchor>, owner: usize) -> Expression {
        let Anchor { view, guide, attribute } = anchor;
        let element = &self.model.elements[view];
        let is_inside = |other: Anchor| self.model.lineage(other.view).skip(1).any(|it| it == view);
        let means_content = element.has_content
            && matches!(attribute.line, Line::Start | Line::End)
            && other.is_some_and(is_inside);
        let guide = guide.or(means_content.then_some(Guide::Content));
        let [start, end] = self.edges(view, guide, attribute.axis);
        let font_size = element.font_size.unwrap_or(0.0);
        let position = match attribute.line {
            Line::Length => return end - &start,
            Line::Start => start,
            Line::End => end,
            Line::Center => (start + &end) * 0.5,
            Line::FirstBaseline if element.is_multiline => start + ASCENT * font_size,
            Line::LastBaseline if element.is_multiline || font_size == 0.0 => {
                end - DESCENT * font_size
            }
            Line::FirstBaseline if font_size == 0.0 => start,
            Line::FirstBaseline | Line::LastBaseline => {
                (start + &end) * 0.5 + (ASCENT - DESCENT) / 2.0 * font_size
            }
        };
        match self.extents.get(&owner) {
            Some(owner) => position - &owner[attribute.axis as usize].in_subtree,
            None => position,
        }
    }

    /// Where a view's alignment rectangle, or one of its guides, starts and ends.
    pub(super) fn edges(
        &mut self,
        view: usize,
        guide: Option<Guide>,
        axis: Axis,
    ) -> [Expression; 2] {
        let Extent { in_subtree, length, content, .. } = &self.extents[&view][axis as usize];
        let content = content.as_ref().filter(|_| guide == Some(Guide::Content));
        let (start, end) = (in_subtree.clone(), in_subtree.clone() + content.unwrap_or(length));
        let insets = match guide {
            None => self.model.elements[view].alignment,
            Some(Guide::Frame | Guide::Content) => return [start, end],
            Some(Guide::Margins) => self.so_far.margins[view],
            Some(Guide::SafeArea | Guide::Top | Guide::Bottom) => self.so_far.safe_areas[view],
        };
        self.guided.extend(guide.map(|_| view));
        let [before, after] = axis.insets(insets);
        match (guide, axis) {
            (Some(Guide::Top), Axis::Vertical) => [start.clone(), start + before],
            (Some(Guide::Bottom), Axis::Vertical) => [end.clone() - after, end],
            (Some(Guide::Top | Guide::Bottom), Axis::Horizontal) => [start, end],
            _ => [start + before, end - after],
        }
    }

    pub(super) fn solve(self) -> Answer {
        let (values, is_solved) = self.system.solve();
        let (mut broken, mut tight) = (Vec::new(), Vec::new());
        for (at, side) in &self.sides {
            let (constraint, value) = (&self.model.constraints[*at], side.value(&values));
            if value.abs() < ROUNDING {
                tight.push(*at);
            } else if constraint.priority == REQUIRED
                && !side.terms.is_empty()
                && constraint.relation.shortfall(value) >= ROUNDING
            {
                broken.push(*at);
            }
        }
        let view = |&view: &usize| {
            let stored = self.model.elements[view].stored;
            let [[x, width, across], [y, height, down]] = Axis::BOTH.map(|axis| {
                let Extent { in_parent, length, content, .. } = &self.extents[&view][axis as usize];
                let start = rounded(in_parent.value(&values), axis.position(stored.origin));
                let length = rounded(length.value(&values), axis.length(stored.size)).max(0.0);
                [start, length, content.as_ref().map_or(0.0, |it| rounded(it.value(&values), 0.0))]
            });
            let frame = if view == self.subtree.views[0] {
                self.so_far.frames[view]
            } else {
                [x, y, width, height].into()
            };
            (view, frame, Size::new(across, down))
        };
        let views = self.subtree.views.iter().map(view).collect();
        Answer { views, guided: self.guided, broken, tight, has_failed: !is_solved }
    }
}

/// The start and length of a view whose parent, once `whole` long, has grown.
fn resized(
    [start, length, whole]: [f64; 3],
    mask: Mask,
    growth: Expression,
) -> (Expression, Expression) {
    let stored = [start, length, whole - start - length];
    let mut shares = [0, 1, 2].map(|part| if mask[part] { stored[part].max(0.0) } else { 0.0 });
    if shares == [0.0; 3] {
        shares = mask.map(f64::from);
    }
    let all = shares.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    (growth.clone() * (shares[0] / all) + start, growth * (shares[1] / all) + length)
}

/// To half a point, or to the `stored` value if that is as near. The odd threshold keeps the
/// solver's last digits from deciding.
fn rounded(value: f64, stored: f64) -> f64 {
    if (value - stored).abs() < 0.500_137 {
        stored
    } else {
        (value * 2.0 + 0.500_137).floor() / 2.0
    }
}
