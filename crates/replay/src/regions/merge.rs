//! Joins the cells that changed in the same way into few rectangles.

use touchtrace_dispatch_core::Rect;

use super::Region;

/// The same areas, in rectangles that depend on their shape and not on how they were cut.
pub(super) fn merged(mut pieces: Vec<Region>) -> Vec<Region> {
    pieces.sort_unstable_by_key(|piece| (piece.before, piece.after));
    let mut regions = Vec::new();
    for alike in pieces.chunk_by(Region::has_targets_of) {
        let rects = strips(alike.iter().map(|piece| piece.rect).collect());
        regions.extend(rects.into_iter().map(|rect| Region { rect, ..alike[0] }));
    }
    regions
}

/// Sweeps down over disjoint pieces. Each strip is as wide as it can be, then as tall.
fn strips(mut pieces: Vec<Rect>) -> Vec<Rect> {
    let mut lines: Vec<_> = pieces.iter().flat_map(|piece| [piece.y0, piece.y1]).collect();
    lines.sort_unstable_by(f64::total_cmp);
    lines.dedup();
    pieces.sort_unstable_by(|a, b| a.y0.total_cmp(&b.y0));

    let mut below = pieces.into_iter().peekable();
    let mut crossed: Vec<Rect> = Vec::new();
    let mut strips: Vec<Rect> = Vec::new();
    // The strips that reach down to the current line, from left to right.
    let mut growing: Vec<usize> = Vec::new();
    for (&top, &bottom) in lines.iter().zip(&lines[1..]) {
        crossed.retain(|piece| piece.y1 > top);
        crossed.extend(std::iter::from_fn(|| below.next_if(|piece| piece.y0 <= top)));
        crossed.sort_by(|a, b| a.x0.total_cmp(&b.x0));

        let mut above = std::mem::take(&mut growing).into_iter().peekable();
        for run in crossed.chunk_by(|left, right| left.x1 == right.x0) {
            let (x0, x1) = (run[0].x0, run[run.len() - 1].x1);
            while above.next_if(|&strip| strips[strip].x0 < x0).is_some() {}
            let continued =
                above.next_if(|&strip| (strips[strip].x0, strips[strip].x1) == (x0, x1));
            let strip = continued.unwrap_or_else(|| {
                strips.push(Rect::new(x0, top, x1, bottom));
                strips.len() - 1
            });
            strips[strip].y1 = bottom;
            growing.push(strip);
        }
    }
    strips
}
