//! The constraints that a stack view makes for its arranged views.

use super::equations::Equations;
use super::expression::Expression;
use super::{Alignment, Axis, Distribution, Guide, REQUIRED, Relation, Stack};

/// The priority at which a stack shrinks around views that do not fill it.
const SHRINKING: u16 = 25;
const CENTERING: u16 = 150;
const PROPORTIONS: u16 = 999;

type Edges = [Expression; 2];

impl Equations<'_> {
    pub(super) fn arrange(&mut self, view: usize, stack: Stack, arranged: &[usize]) {
        let guide = self.model.elements[view].margins.given.map(|_| Guide::Margins);
        for axis in [stack.axis, stack.axis.other()] {
            let room = self.edges(view, guide, axis);
            let views: Vec<_> =
                arranged.iter().map(|&it| (it, self.edges(it, None, axis))).collect();
            match axis == stack.axis {
                true => self.distribute(stack, &room, &views),
                false => self.align(stack.alignment, axis, &room, &views),
            }
        }
    }

    fn distribute(&mut self, stack: Stack, room: &Edges, views: &[(usize, Edges)]) {
        let (Some((first_view, first)), Some((_, last))) = (views.first(), views.last()) else {
            return;
        };
        self.equate(&first[0], &room[0], REQUIRED);
        self.equate(&last[1], &room[1], REQUIRED);
        let gap = |pair: &[(usize, Edges)]| pair[1].1[0].clone() - &pair[0].1[1];
        let stride = |pair: &[(usize, Edges)]| center(&pair[1].1) - &center(&pair[0].1);
        let stored = |view: usize| {
            let element = &self.model.elements[view];
            stack.axis.length(element.stored.size - element.alignment.size())
        };
        let spreads =
            matches!(stack.distribution, Distribution::EqualSpacing | Distribution::EqualCentering);
        for pair in views.windows(2) {
            let relation = if spreads { Relation::AtLeast } else { Relation::Equal };
            self.system.relate(gap(pair) - stack.spacing, relation, REQUIRED);
            let (view, edges) = &pair[1];
            match stack.distribution {
                Distribution::FillEqually => self.equate(&length(edges), &length(first), REQUIRED),
                Distribution::FillProportionally if stored(*first_view) >= 1.0 => {
                    let share = length(first) * (stored(*view) / stored(*first_view));
                    self.equate(&length(edges), &share, PROPORTIONS);
                }
                Distribution::EqualSpacing => self.equate(&gap(pair), &gap(views), REQUIRED),
                Distribution::EqualCentering => {
                    self.equate(&stride(pair), &stride(views), CENTERING)
                }
                Distribution::Fill | Distribution::FillProportionally => {}
            }
        }
        if spreads {
            self.system.relate(length(room), Relation::AtMost, SHRINKING);
        }
    }

    fn align(&mut self, alignment: Alignment, axis: Axis, room: &Edges, views: &[(usize, Edges)]) {
        for (view, edges) in views {
            let inside = |is_pinned| if is_pinned { Relation::Equal } else { Relation::AtLeast };
            let pins = |edge| alignment == Alignment::Fill || alignment == edge;
            self.system.relate(
                edges[0].clone() - &room[0],
                inside(pins(Alignment::Start)),
                REQUIRED,
            );
            self.system.relate(room[1].clone() - &edges[1], inside(pins(Alignment::End)), REQUIRED);
            if alignment == Alignment::Center {
                self.equate(&center(edges), &center(room), REQUIRED);
            }
            if alignment == Alignment::Baseline {
                let stored = axis.position(self.model.elements[*view].stored.origin);
                self.equate(&edges[0], &(room[0].clone() + stored), PROPORTIONS);
            }
        }
        if alignment != Alignment::Fill && !views.is_empty() {
            self.system.relate(length(room), Relation::AtMost, SHRINKING);
        }
    }

    fn equate(&mut self, one: &Expression, other: &Expression, priority: u16) {
        self.system.relate(one.clone() - other, Relation::Equal, priority);
    }
}

fn length([start, end]: &Edges) -> Expression {
    end.clone() - start
}

fn center([start, end]: &Edges) -> Expression {
    (start.clone() + end) * 0.5
}
