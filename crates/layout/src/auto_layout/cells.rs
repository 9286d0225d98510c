//! The frames that tables, cells and container views set by themselves.

use touchtrace_dispatch_core::{Frame, Point, Size};

use super::{Accessory, Element, Model, Placement, Solution};

/// The side margin of the cells in a table this wide.
pub(super) fn side_margin(table_width: f64) -> f64 {
    if table_width > 375.0 { 20.0 } else { 16.0 }
}

/// The width of the table that holds a `cell`, as stored and as solved. A cell may stand alone.
pub(super) fn table_widths(model: &Model, cell: usize, solution: &Solution) -> [f64; 2] {
    let table = model.elements[cell].parent.unwrap_or(cell);
    [model.elements[table].stored.size.width, solution.frames[table].size.width]
}

/// How much a cell's side margin differs from the one it was stored with.
fn margin_growth(model: &Model, cell: usize, solution: &Solution) -> f64 {
    let [was, is] = table_widths(model, cell, solution);
    if was == is || model.elements[cell].margins.are_old {
        return 0.0;
    }
    let inside = model.elements[cell + 1..].iter().take_while(|it| it.parent >= Some(cell));
    let parts = inside.filter(|it| matches!(it.placement, Placement::CellPart { .. }));
    let shown = parts.map(|it| it.stored.origin.x).find(|x| (15.0..=20.0).contains(x));
    side_margin(is) - shown.unwrap_or(side_margin(was))
}

/// The frame of a view that starts a subtree, once its parent has its own.
pub(super) fn place(model: &Model, view: usize, solution: &Solution) -> Frame {
    let Element { parent: Some(parent), stored, placement, .. } = model.elements[view] else {
        return solution.frames[view];
    };
    let room = solution.frames[parent].size;
    let growth = room - model.elements[parent].stored.size;
    let with_sides = |left: f64, right: f64| Frame {
        origin: Point::new(stored.origin.x + left, stored.origin.y),
        size: Size::new((stored.size.width + right - left).max(0.0), stored.size.height),
    };
    match placement {
        Placement::Fill => Frame { origin: Point::ZERO, size: room },
        // Xcode may have saved the row without laying it out again.
        Placement::Row { is_inset: false }
            if stored.size.width > model.elements[parent].stored.size.width =>
        {
            with_sides(0.0, room.width - stored.rect().x1)
        }
        Placement::Row { is_inset: false } => with_sides(0.0, growth.width),
        Placement::Row { is_inset: true } => {
            let [was, is] = table_widths(model, view, solution).map(side_margin);
            let margin = is - was;
            with_sides(margin, growth.width - margin)
        }
        Placement::CellContent(accessory) => {
            let (safe_area, stored_gap) = (solution.safe_areas[parent], stored.origin.x);
            let right = match accessory {
                Accessory::None => room.width - safe_area.x1 - stored.rect().x1,
                Accessory::Disclosure(width) if growth.width != 0.0 => {
                    let margin = side_margin(table_widths(model, parent, solution)[1]);
                    room.width - safe_area.x1 - margin - width - stored.rect().x1
                }
                _ => {
                    growth.width
                        - margin_growth(model, parent, solution)
                        - (safe_area.x1 - stored_gap)
                }
            };
            let mut frame = with_sides(safe_area.x0 - stored_gap, right);
            frame.size.height = (stored.size.height + growth.height).max(0.0);
            frame
        }
        Placement::CellPart { follows_left, follows_right } => {
            let content = &model.elements[parent];
            let margin = content.parent.map_or(0.0, |cell| margin_growth(model, cell, solution));
            let has_accessory = content.placement != Placement::CellContent(Accessory::None);
            let right = growth.width - if has_accessory { 0.0 } else { margin };
            with_sides(
                if follows_left { margin } else { right },
                if follows_right { right } else { margin },
            )
        }
        Placement::Fixed | Placement::Constraints | Placement::Mask(_) => stored,
    }
}
