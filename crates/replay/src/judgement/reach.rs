//! The part of a view that a finger can get at, after any scrolling.
//!
//! The view is cut into cells along the edges of whatever hit-tests on it run into, until one
//! hit-test speaks for a whole cell. That is exact for upright views.

use touchtrace_dispatch_core::{HitTest, Id, Miss, Placed, Point, Rect, Screen, Size};

use crate::hierarchy::lineage;

/// A view is first cut into this many equal parts along each axis, and never into more than this.
const FIRST_PARTS: u32 = 4;
const MOST_PARTS: usize = 64;

/// A control tracks only the touches that hit it (C13). Any other view also hears its subviews.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    /// Scrolled to show the view.
    pub(crate) screen: Screen,
    /// Of its area, from 0 to 1.
    pub(crate) share: f64,
    /// The reachable rectangle whose shorter side is longest.
    pub(crate) room: Rect,
    /// Where to touch it: on itself if possible, and else not on what has a use of its own for
    /// the touch.
    pub(crate) spot: Option<Point>,
    /// What keeps touches from the most of it, and one such touch.
    pub(crate) miss: Option<(Point, Miss)>,
    /// Around the part that this keeps touches from.
    pub(crate) missed: Rect,
}

impl Reach {
    /// `None` if the layout has no such view.
    pub(crate) fn of(screen: &Screen, view: Id) -> Option<Self> {
        let mut best = Self::unscrolled(screen, view)?;
        let scroller = screen
            .tree()
            .ancestors(view)
            .find(|&it| screen.tree().view(it).is_some_and(|it| it.kind.scrolls()));
        let Some(scroller) = scroller.filter(|_| best.share < 1.0) else { return Some(best) };
        let middle = screen.place(view)?.area.center();
        for is_to_opening in [false, true] {
            let opening = || Self::unscrolled(&best.screen, scroller).filter(|it| it.share > 0.0);
            let to = is_to_opening.then(opening).flatten().map(|it| it.room.center());
            let mut scrolled = screen.clone();
            if best.share < 1.0 && scrolled.reveal(view, middle, to) {
                best = Self::unscrolled(&scrolled, view)
                    .filter(|it| it.share >= best.share)
                    .unwrap_or(best);
            }
        }
        Some(best)
    }

    pub(crate) fn is_dead(&self) -> bool {
        self.spot.is_none()
    }

    fn unscrolled(screen: &Screen, view: Id) -> Option<Self> {
        let target = screen.place(view)?;
        let mut reach = Self {
            screen: screen.clone(),
            share: 0.0,
            room: Rect::ZERO,
            spot: None,
            miss: None,
            missed: Rect::ZERO,
        };
        let middle = target.bounds().center();
        if !target.touchable || target.area.is_zero_area() || target.to_screen.determinant() == 0.0
        {
            reach.miss = barrier(screen, view)
                .or_else(|| screen.why_not(view, middle))
                .map(|it| (middle, it));
            reach.missed = target.bounds();
        } else {
            reach.tally(&target, &Grid::over(screen, &target));
        }
        Some(reach)
    }

    fn tally(&mut self, target: &Placed, grid: &Grid) {
        let tree = self.screen.tree();
        let reaches = |hit: Option<Id>| {
            hit.is_some_and(|hit| {
                hit == target.id
                    || (!target.kind.is_control() && tree.ancestors(hit).any(|it| it == target.id))
            })
        };
        let is_reached: Vec<_> = grid.hits.iter().map(|&hit| reaches(hit)).collect();
        let cells = |is_wanted: bool| {
            let is_reached = &is_reached;
            grid.cells()
                .zip(&grid.hits)
                .enumerate()
                .filter(move |&(at, _)| is_reached[at] == is_wanted)
                .map(|(_, cell)| cell)
        };
        let on_screen = |cell: Rect| target.to_screen * cell.center();
        let innermost_recognizer = |view| tree.recognizers_over(view).next().map(|it| it.id);
        let is_plain = |hit: Id| {
            tree.view(hit).is_some_and(|it| !it.kind.is_control())
                && innermost_recognizer(hit) == innermost_recognizer(target.id)
        };
        let fitness = |&(cell, hit): &(Rect, &Option<Id>)| {
            (
                hit.is_some_and(|hit| hit == target.id || is_plain(hit)),
                cell.size().min_side() >= 2.0,
                -cell.center().distance(target.area.center()) as i64,
            )
        };
        self.spot = cells(true).max_by_key(fitness).map(|(cell, _)| on_screen(cell));
        let missed = cells(false).map(|(cell, _)| cell.intersect(target.area).area()).sum::<f64>();
        self.share = if self.spot.is_some() { 1.0 - missed / target.area.area() } else { 0.0 };
        self.room = target.to_screen.transform_rect_bbox(grid.roomiest(&is_reached));

        let mut takers = Vec::<(Option<Id>, f64, Rect, Rect)>::new();
        for (cell, &hit) in cells(false).filter(|(cell, _)| target.area.contains(cell.center())) {
            match takers.iter_mut().find(|taker| taker.0 == hit) {
                Some((_, area, nearest, all)) => {
                    (*area, *all) = (*area + cell.area(), all.union(cell));
                    let gap = |cell: &Rect| cell.center().distance(target.area.center());
                    *nearest = if gap(&cell) < gap(nearest) { cell } else { *nearest };
                }
                None => takers.push((hit, cell.area(), cell, cell)),
            }
        }
        if let Some(&(_, _, cell, all)) = takers.iter().max_by(|a, b| a.1.total_cmp(&b.1)) {
            let middle = target.bounds().center();
            let is_whole = self.spot.is_none() && takers.len() == 1;
            let at = if is_whole || (self.spot.is_none() && all.contains(target.area.center())) {
                middle
            } else {
                on_screen(cell)
            };
            self.miss = self.screen.why_not(target.id, at).map(|miss| (at, miss));
            self.missed = target.to_screen.transform_rect_bbox(all);
        }
    }
}

/// Cells over a view, in its own coordinates, and what a touch in each hits.
struct Grid {
    cuts: [Vec<f64>; 2],
    /// Row by row.
    hits: Vec<Option<Id>>,
}

impl Grid {
    fn over(screen: &Screen, target: &Placed) -> Self {
        let to_own = target.to_screen.inverse();
        let extent = match target.hit_test {
            HitTest::Everywhere | HitTest::Overflow => {
                to_own.transform_rect_bbox(screen.size().to_rect()).union(target.area)
            }
            _ => target.area,
        };
        let parts = |from: f64, to: f64| {
            (0..=FIRST_PARTS)
                .map(|it| from + (to - from) * f64::from(it) / f64::from(FIRST_PARTS))
                .collect()
        };
        let mut grid = Self {
            cuts: [parts(extent.x0, extent.x1), parts(extent.y0, extent.y1)],
            hits: Vec::new(),
        };
        let mut met: Vec<_> = lineage(screen.tree(), target.id).collect();
        if target.hit_test == HitTest::Overflow {
            let is_inside = |id| screen.tree().ancestors(id).any(|it| it == target.id);
            met.extend(
                screen.tree().layout().views.iter().map(|it| it.id).filter(|&it| is_inside(it)),
            );
        }
        let mut cut = 0;
        while cut < met.len() {
            let mut has_changed = cut == 0;
            for other in met[cut..].iter().filter_map(|&it| screen.place(it)) {
                has_changed |= grid.cut((to_own * other.to_screen).transform_rect_bbox(other.area));
            }
            cut = met.len();
            if has_changed {
                grid.hits = grid
                    .cells()
                    .map(|cell| screen.hit_test(target.to_screen * cell.center()))
                    .collect();
                for &hit in grid.hits.iter().flatten() {
                    if !met.contains(&hit) {
                        met.extend(
                            lineage(screen.tree(), hit)
                                .filter(|it| !met.contains(it))
                                .collect::<Vec<_>>(),
                        );
                    }
                }
            }
        }
        grid
    }

    /// Says whether any edge of `rect` was a new cut.
    fn cut(&mut self, rect: Rect) -> bool {
        let mut is_new = false;
        for (cuts, edges) in self.cuts.iter_mut().zip([[rect.x0, rect.x1], [rect.y0, rect.y1]]) {
            for edge in edges {
                let at = cuts.partition_point(|&cut| cut < edge);
                let is_between = at > 0
                    && at < cuts.len()
                    && edge - cuts[at - 1] > 1e-6
                    && cuts[at] - edge > 1e-6;
                if is_between && cuts.len() <= MOST_PARTS {
                    cuts.insert(at, edge);
                    is_new = true;
                }
            }
        }
        is_new
    }

    fn cells(&self) -> impl Iterator<Item = Rect> {
        let [xs, ys] = &self.cuts;
        ys.windows(2).flat_map(|y| xs.windows(2).map(|x| Rect::new(x[0], y[0], x[1], y[1])))
    }

    fn roomiest(&self, is_reached: &[bool]) -> Rect {
        let [xs, ys] = &self.cuts;
        let columns = xs.len() - 1;
        let worth = |size: Size| (size.min_side(), size.area());
        let mut best = Rect::ZERO;
        for top in 0..ys.len() - 1 {
            let mut is_open = vec![true; columns];
            for bottom in top..ys.len() - 1 {
                let mut left = 0;
                for column in 0..columns {
                    is_open[column] &= is_reached[bottom * columns + column];
                    left = if is_open[column] { left } else { column + 1 };
                    let rect = Rect::new(xs[left], ys[top], xs[column + 1], ys[bottom + 1]);
                    best = if worth(rect.size()) > worth(best.size()) { rect } else { best };
                }
            }
        }
        best
    }
}

/// What keeps touches from a view wherever they land: that it or an ancestor is hidden, say.
pub(crate) fn barrier(screen: &Screen, view: Id) -> Option<Miss> {
    lineage(screen.tree(), view)
        .find_map(|by| Some(Miss::Refused { by, verdict: screen.place(by)?.refusal? }))
}
