//! A rectangle of the screen with the claims that may win part of it, split until one does.

use touchtrace_dispatch_core::Rect;

use super::claim::{Claim, snapped};

/// How finely a slanted edge is followed, in points.
const GRAIN: f64 = 2.0;
/// A huge area is followed no finer than this share of its longer side.
const FINEST_SHARE: f64 = 1.0 / 2048.0;

/// One rectangle of `N` screens.
pub(super) struct Cell<'a, const N: usize> {
    rect: Rect,
    grain: f64,
    /// For each screen, front to back, as far as the first claim that fills the cell.
    claims: [Vec<&'a Claim>; N],
}

impl<'a, const N: usize> Cell<'a, N> {
    /// `claims` are back to front.
    pub(super) fn new(rect: Rect, claims: [&'a [Claim]; N]) -> Self {
        let rect = snapped(rect);
        let grain = GRAIN.max(rect.size().max_side() * FINEST_SHARE);
        Self { rect, grain, claims: claims.map(|claims| exposed(claims.iter().rev(), rect)) }
    }

    pub(super) fn rect(&self) -> Rect {
        self.rect
    }

    pub(super) fn claims(&self) -> impl Iterator<Item = &'a Claim> {
        self.claims.iter().flatten().copied()
    }

    /// Whether on each screen the same claim, or none, wins every point.
    pub(super) fn is_settled(&self) -> bool {
        self.claims.iter().all(|claims| claims.first().is_none_or(|top| top.fills(self.rect)))
    }

    /// The claim that wins its middle, on each screen.
    pub(super) fn winners(&self) -> [Option<&'a Claim>; N] {
        let middle = self.rect.center();
        self.claims.each_ref().map(|claims| claims.iter().copied().find(|it| it.contains(middle)))
    }

    /// Two smaller cells, unless it is settled, or no more than a grain on a slanted edge.
    pub(super) fn split(&self) -> Option<[Self; 2]> {
        let halves =
            if self.is_settled() { None } else { self.at_an_edge().or_else(|| self.in_half()) };
        Some(halves?.map(|rect| Self {
            rect,
            grain: self.grain,
            claims: self.claims.each_ref().map(|claims| exposed(claims.iter().copied(), rect)),
        }))
    }

    /// Cuts at a median edge, on the axis that divides the claims better.
    fn at_an_edge(&self) -> Option<[Rect; 2]> {
        let Rect { x0, y0, x1, y1 } = self.rect;
        let across_x = self.median_cut([x0, x1], |it| [it.x0, it.x1]);
        let across_y = self.median_cut([y0, y1], |it| [it.y0, it.y1]);
        match (across_x, across_y) {
            (Some(x), Some(y)) if x.larger_half < y.larger_half => Some(self.cut_x(x.at)),
            (_, Some(y)) => Some(self.cut_y(y.at)),
            (x, None) => x.map(|x| self.cut_x(x.at)),
        }
    }

    fn median_cut(&self, [low, high]: [f64; 2], span: impl Fn(Rect) -> [f64; 2]) -> Option<Cut> {
        let spans = || self.claims().map(|claim| span(claim.bounds()));
        let mut edges: Vec<_> = spans().flatten().filter(|&at| low < at && at < high).collect();
        let middle = edges.len().checked_sub(1)? / 2;
        let at = *edges.select_nth_unstable_by(middle, f64::total_cmp).1;
        let below = spans().filter(|[start, _]| *start < at).count();
        let above = spans().filter(|[_, end]| *end > at).count();
        Some(Cut { at, larger_half: below.max(above) })
    }

    fn in_half(&self) -> Option<[Rect; 2]> {
        let (size, middle) = (self.rect.size(), self.rect.center());
        (size.max_side() > self.grain).then(|| {
            if size.width > size.height { self.cut_x(middle.x) } else { self.cut_y(middle.y) }
        })
    }

    fn cut_x(&self, x: f64) -> [Rect; 2] {
        [Rect { x1: x, ..self.rect }, Rect { x0: x, ..self.rect }]
    }

    fn cut_y(&self, y: f64) -> [Rect; 2] {
        [Rect { y1: y, ..self.rect }, Rect { y0: y, ..self.rect }]
    }
}

impl Cell<'_, 2> {
    /// Whether both screens have the same claims here. It is what makes few edits cheap.
    pub(super) fn looks_the_same(&self) -> bool {
        let [before, after] = &self.claims;
        before.len() == after.len()
            && before.iter().zip(after).all(|(before, after)| before.agrees_with(after, self.rect))
    }
}

struct Cut {
    at: f64,
    /// The number of claims on its busier side.
    larger_half: usize,
}

fn exposed<'a>(front_to_back: impl Iterator<Item = &'a Claim>, rect: Rect) -> Vec<&'a Claim> {
    let mut exposed = Vec::new();
    for claim in front_to_back.filter(|claim| claim.may_touch(rect)) {
        exposed.push(claim);
        if claim.fills(rect) {
            break;
        }
    }
    exposed
}

/// Bounds the work on one screen: n rows across n columns make n² regions.
pub(super) struct Budget {
    pub(super) left: usize,
}

impl Budget {
    /// A cell costs as much as this many claims, since it may have to be kept as a region.
    const CELL: usize = 48;

    /// Enough for about a million regions, and several times what ordinary views take.
    pub(super) fn for_views(views: usize) -> Self {
        Self { left: 100_000_000 + 500 * views }
    }

    /// Pays for looking at a cell, if it can.
    pub(super) fn spend<const N: usize>(&mut self, cell: &Cell<N>) -> bool {
        let claims: usize = cell.claims.iter().map(Vec::len).sum();
        self.left = self.left.saturating_sub(Self::CELL + claims);
        !self.is_spent()
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left == 0
    }
}
