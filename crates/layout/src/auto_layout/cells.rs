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

fn margin_growth(model: &Model, cell: usize, solution: &Solution) -> f64 {
    let [was, is] = table_widths(model, cell, solution).map(side_margin);
    is - was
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
        Placement::Row { is_inset: false } => with_sides(0.0, growth.width),
        Placement::Row { is_inset: true } => {
            let margin = margin_growth(model, view, solution);
            with_sides(margin, growth.width - margin)
        }
        Placement::CellContent(accessory) => {
            let safe_area = solution.safe_areas[parent];
            let mut frame = match accessory {
                Accessory::None => with_sides(
                    safe_area.x0 - stored.origin.x,
                    room.width - safe_area.x1 - stored.rect().x1,
                ),
                Accessory::Some => {
                    let was = stored.origin.x;
                    let margin = margin_growth(model, parent, solution);
                    with_sides(safe_area.x0 - was, growth.width - margin - (safe_area.x1 - was))
                }
            };
            frame.size.height = (stored.size.height + growth.height).max(0.0);
            frame
        }
        Placement::CellPart { follows_left, follows_right } => {
            let content = &model.elements[parent];
            let margin = content.parent.map_or(0.0, |cell| margin_growth(model, cell, solution));
            let has_accessory = content.placement == Placement::CellContent(Accessory::Some);
            let right = growth.width - if has_accessory { 0.0 } else { margin };
            with_sides(
                if follows_left { margin } else { right },
                if follows_right { right } else { margin },
            )
        }
        Placement::Fixed | Placement::Constraints | Placement::Mask(_) => stored,
    }
}
