//! Each view's safe area and layout margins. No file stores them, but its frames give some away.

use touchtrace_dispatch_core::{Frame, Insets, Size};

use super::cells::{side_margin, table_widths};
use super::{
    Accessory, Anchor, Axis, Constraint, Guide, Line, Model, Placement, REQUIRED, Relation,
    Solution,
};

const PLAIN: f64 = 8.0;
const ABOVE_AND_BELOW_IN_CELL: f64 = 11.0;

/// Works them out for `views`, parents first, from the frames so far.
pub(super) fn settle(model: &Model, views: &[usize], solution: &mut Solution) {
    for &view in views {
        let (element, frame) = (&model.elements[view], solution.frames[view]);
        let mut inherited = Insets::ZERO;
        if let Some(parent) = element.parent {
            let (room, mut safe_area) = (solution.frames[parent].size, solution.safe_areas[parent]);
            if model.elements[parent].adjusts_content {
                (safe_area.y0, safe_area.y1) = (0.0, 0.0);
            }
            solution.safe_areas[view] = overlap(safe_area, room, frame);
            if element.margins.preserve_parents && !is_cell_content(element.placement) {
                inherited = overlap(solution.margins[parent], room, frame);
            }
        }
        let own = element.margins.given.unwrap_or_else(|| default(model, view, solution));
        let safe_area =
            if element.margins.ignore_safe_area { Insets::ZERO } else { solution.safe_areas[view] };
        solution.margins[view] = zip(zip(own, safe_area, |a, b| a + b), inherited, f64::max);
    }
}

fn is_cell_content(placement: Placement) -> bool {
    matches!(placement, Placement::CellContent(_))
}

/// The part of a parent's `insets` that a frame in it overlaps.
pub(crate) fn overlap(insets: Insets, room: Size, frame: Frame) -> Insets {
    let rect = frame.rect();
    let gaps = Insets::new(rect.x0, rect.y0, room.width - rect.x1, room.height - rect.y1);
    zip(insets, gaps, |inset, gap| (inset - gap).min(inset).max(0.0))
}

fn zip(a: Insets, b: Insets, join: impl Fn(f64, f64) -> f64) -> Insets {
    Insets::new(join(a.x0, b.x0), join(a.y0, b.y0), join(a.x1, b.x1), join(a.y1, b.y1))
}

fn default(model: &Model, view: usize, solution: &Solution) -> Insets {
    let element = &model.elements[view];
    match (element.placement, element.parent) {
        (Placement::CellContent(accessory), Some(cell)) => {
            let [was, is] =
                table_widths(model, cell, solution).map(|width| match element.margins.are_old {
                    true => Insets::uniform(PLAIN),
                    false => {
                        let (side, ends) = (side_margin(width), ABOVE_AND_BELOW_IN_CELL);
                        Insets::new(
                            side,
                            ends,
                            if accessory == Accessory::None { side } else { PLAIN },
                            ends,
                        )
                    }
                });
            // Where the frames show another margin than the usual one, the cell has set its own.
            let shown = shown_insets(model, view, |guide| guide == Guide::Margins);
            let side = |shown: Option<f64>, was: f64, is: f64| {
                shown.filter(|it| (it - was).abs() > 0.6).unwrap_or(is)
            };
            let [left, right] = match shown {
                [[None, Some(right)], _] if accessory == Accessory::None => [Some(right); 2],
                [[Some(left), None], _] if accessory == Accessory::None => [Some(left); 2],
                [sides, _] => sides,
            };
            let [top, bottom] = shown[1];
            Insets::new(
                side(left, was.x0, is.x0),
                side(top, was.y0, is.y0),
                side(right, was.x1, is.x1),
                side(bottom, was.y1, is.y1),
            )
        }
        _ if element.margins.are_systems => {
            let side = if solution.frames[view].size.width >= 400.0 { 20.0 } else { 16.0 };
            Insets::uniform_xy(side, 0.0)
        }
        _ => Insets::uniform(PLAIN),
    }
}

/// The root's safe area when the frames were stored. What they do not show is as in `usual`.
pub(crate) fn stored_safe_area(model: &Model, usual: Insets) -> Insets {
    let [[left, right], [top, bottom]] = shown_insets(model, 0, |guide| {
        matches!(guide, Guide::SafeArea | Guide::Top | Guide::Bottom)
    });
    Insets::new(
        left.unwrap_or(usual.x0),
        top.unwrap_or(usual.y0),
        right.unwrap_or(usual.x1),
        bottom.unwrap_or(usual.y1),
    )
}

/// By axis, the insets at the start and end of a guide of `view`, where a subview is pinned there.
fn shown_insets(
    model: &Model,
    view: usize,
    is_wanted: impl Fn(Guide) -> bool,
) -> [[Option<f64>; 2]; 2] {
    let mut shown = [[None; 2]; 2];
    let pins = |it: &&Constraint| {
        it.owner == view
            && it.relation == Relation::Equal
            && it.priority == REQUIRED
            && it.multiplier == 1.0
    };
    for constraint in model.constraints.iter().filter(pins) {
        let (first, Some(second)) = (constraint.first, constraint.second) else { continue };
        for (guide, other, offset) in
            [(first, second, constraint.constant), (second, first, -constraint.constant)]
        {
            let Some(kind) = guide.guide.filter(|&it| guide.view == view && is_wanted(it)) else {
                continue;
            };
            let Some(position) = stored_edge(model, other, view).map(|edge| edge + offset) else {
                continue;
            };
            let axis = guide.attribute.axis;
            let whole = axis.length(model.elements[view].stored.size);
            let (end, inset) = match (kind, guide.attribute.line, axis) {
                (Guide::Top, Line::End, Axis::Vertical)
                | (Guide::Margins | Guide::SafeArea, Line::Start, _) => (0, position),
                (Guide::Bottom, Line::Start, Axis::Vertical)
                | (Guide::Margins | Guide::SafeArea, Line::End, _) => (1, whole - position),
                _ => continue,
            };
            if (0.0..whole / 2.0).contains(&inset) {
                shown[axis as usize][end].get_or_insert(inset);
            }
        }
    }
    shown
}

/// Where an edge of a view inside `holder` was stored, if the frames on the way can be trusted.
fn stored_edge(model: &Model, anchor: Anchor, holder: usize) -> Option<f64> {
    let (element, axis) = (&model.elements[anchor.view], anchor.attribute.axis);
    let [before, after] = axis.insets(element.alignment);
    let own = match anchor.attribute.line {
        _ if anchor.guide.is_some() || anchor.view == holder => return None,
        Line::Start => before,
        Line::End => axis.length(element.stored.size) - after,
        _ => return None,
    };
    let mut way =
        model.lineage(anchor.view).take_while(|&it| it != holder).map(|it| &model.elements[it]);
    way.try_fold(own, |sum, it| it.is_trusted.then(|| sum + axis.position(it.stored.origin)))
}
