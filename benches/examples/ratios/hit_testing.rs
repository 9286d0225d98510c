//! Finding the view at a point.

use std::hint::black_box;
use std::ops::ControlFlow;

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use touchtrace_benches::workload::layouts::{self, Grid};
use touchtrace_benches::workload::touches::{self, Sample};
use touchtrace_dispatch_core::{IdMap, Point, Screen, ViewTree};

use super::Setup;
use super::files::{self, MILLION};
use super::peers::{Qt, number};
use super::rounds::timed;
use super::row::Row;
use super::row::Target::{AtLeast, AtMost};

/// Every frame of the archive, which is what Qt is given.
pub(super) fn against_peers(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let grid = Grid::USUAL.layout();
    let numbers: IdMap<_> =
        grid.views.iter().map(|it| (it.id, number(&grid, Some(it.id)))).collect();
    let scrolled = Screen::new(&ViewTree::new(layouts::scrolled(grid.clone()))?);
    let screen = Screen::new(&ViewTree::new(grid)?);
    let points: Vec<_> = files::archived_touches().flatten().map(point).collect();
    let hits = points.iter().filter_map(|&point| screen.hit_test(point));
    let proof = hits.filter_map(|view| numbers.get(&view)).sum();

    let (qt, rstar) = (Qt::build(setup)?, Rstar::of(&screen, &numbers));
    let [ours, scrolled, qt, rstar] = setup.rounds.run([
        &mut || Ok(time_hit_tests(&screen, &points)),
        &mut || Ok(time_hit_tests(&scrolled, &points)),
        &mut || qt.run(setup, "hit-test", proof),
        &mut || {
            let (seconds, sum) = timed(|| points.iter().map(|&it| rstar.hit(it)).sum::<usize>());
            anyhow::ensure!(sum == proof, "rstar's hit-test gave {sum}, not {proof}");
            Ok(seconds)
        },
    ])?;
    Ok(vec![
        Row::speed("hit-test against Qt's childAt, points", MILLION, [&ours, &qt], AtLeast(5.0)),
        Row::speed("  with our views in a scroll view", MILLION, [&scrolled, &qt], AtLeast(10.0)),
        Row::speed("  against rstar", MILLION, [&ours, &rstar], AtLeast(1.0)),
    ])
}

/// No point is near the one before it, so that the larger layout gets no help from the cache.
pub(super) fn siblings(setup: &Setup) -> anyhow::Result<Vec<Row>> {
    let points: Vec<_> = touches::seeded(1, MILLION).map(|touch| point(touch[0])).collect();
    let few = Screen::new(&ViewTree::new(layouts::siblings(10))?);
    let many = Screen::new(&ViewTree::new(layouts::siblings(100))?);
    let each = |screen| Ok(time_hit_tests(screen, &points) / MILLION as f64);
    let seconds = setup.rounds.run([&mut || each(&many), &mut || each(&few)])?;
    Ok(vec![Row::time("hit-test, 10,000 siblings against 100", seconds.each_ref(), AtMost(3.0))])
}

fn point(Sample { at: [x, y], .. }: Sample) -> Point {
    Point::new(x.into(), y.into())
}

fn time_hit_tests(screen: &Screen, points: &[Point]) -> f64 {
    timed(|| points.iter().for_each(|&point| _ = black_box(screen.hit_test(point)))).0
}

/// Every view's rectangle on the screen, with its number. In the grid a higher number lies on top.
struct Rstar(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

impl Rstar {
    fn of(screen: &Screen, numbers: &IdMap<usize>) -> Self {
        let rectangles = screen.views().into_iter().filter_map(|view| {
            // A view's right and bottom edges lie outside it, and rstar's inside.
            let on_screen = view.bounds();
            let last = [on_screen.x1.next_down(), on_screen.y1.next_down()];
            let rectangle = Rectangle::from_corners([on_screen.x0, on_screen.y0], last);
            Some(GeomWithData::new(rectangle, *numbers.get(&view.id)?))
        });
        Self(RTree::bulk_load(rectangles.collect()))
    }

    /// By internal iteration, which is rstar's faster way.
    fn hit(&self, Point { x, y }: Point) -> usize {
        let mut top = 0;
        let _ = self.0.locate_all_at_point_int([x, y], |view| {
            top = top.max(view.data);
            ControlFlow::<()>::Continue(())
        });
        top
    }
}
