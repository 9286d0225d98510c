//! The indexed hit-test, the mapped one, the explained one and a naive one all agree.

use proptest::collection::vec;
use proptest::prelude::*;
use touchtrace_dispatch_core::*;

use crate::{for_all, inputs, layouts};

/// H1 to H11, word for word, on the layout as written.
fn naive(layout: &Layout, view: &View, point: Point) -> Option<Id> {
    let disabled = view.kind.is_control() && !view.control.enabled;
    let flat = view.transform.determinant() == 0.0;
    if view.hidden || !view.is_interactive() || view.is_transparent() || disabled || flat {
        return None;
    }
    let from_centre = point - view.frame.rect().center();
    let local = view.transform.inverse() * from_centre.to_point() + view.frame.size.to_vec2() / 2.0;
    let (size, outset) = (view.frame.size, view.hit_outset);
    let inside = view.hit_test == HitTest::Everywhere
        || ((-outset.x0..size.width + outset.x1).contains(&local.x)
            && (-outset.y0..size.height + outset.y1).contains(&local.y));
    let is_child =
        |it: &&View| it.kind != ViewKind::Window && it.parent.unwrap_or(Id::window()) == view.id;
    let child = || {
        let mut children = layout.views.iter().rev().filter(is_child);
        children.find_map(|child| naive(layout, child, local + view.offset))
    };
    match (view.hit_test, inside) {
        (HitTest::Overflow, false) | (HitTest::PassThrough, true) => child(),
        (_, false) => None,
        (HitTest::Intercept, true) => Some(view.id),
        (_, true) => child().or(Some(view.id)),
    }
}

fn naive_from_windows(layout: &Layout, point: Point) -> Option<Id> {
    let main = View::new("window", ViewKind::Window, [0.0, 0.0, layouts::SIDE, layouts::SIDE]);
    let mut windows = vec![&main];
    windows.extend(layout.views.iter().filter(|view| view.kind == ViewKind::Window));
    windows.sort_by(|a, b| a.level.total_cmp(&b.level));
    windows.into_iter().rev().find_map(|window| naive(layout, window, point))
}

fn agree(layout: Layout, points: Vec<Point>) -> Result<(), TestCaseError> {
    let [screen, mapped] = [(); 2].map(|()| Screen::new(&ViewTree::new(layout.clone()).unwrap()));
    // A window or a scroll view draws its hit map once it has been asked this often.
    for &point in points.iter().take(2) {
        (0..5000).for_each(|_| _ = mapped.hit_test(point));
    }
    for point in points {
        let expected = naive_from_windows(&layout, point);
        prop_assert_eq!(screen.hit_test(point), expected);
        prop_assert_eq!(mapped.hit_test(point), expected);
        let walked = screen.walk(point).into_iter().find(|step| step.verdict == Verdict::Hit);
        prop_assert_eq!(walked.map(|step| step.view), expected);
        for view in layout.views.iter().take(12) {
            prop_assert_eq!(screen.why_not(view.id, point).is_none(), expected == Some(view.id));
        }
    }
    Ok(())
}

#[test]
fn on_deep_trees() {
    let cases = (layouts::tree_of(0..25, usize::MAX), vec(inputs::point(), 30));
    for_all(300, cases, |(layout, points)| agree(layout, points));
}

#[test]
fn on_lists_of_siblings_that_are_scanned_or_indexed() {
    let without_blankets = layouts::tree_of(20..200, 1).prop_map(|mut layout| {
        let blanket =
            |view: &View| view.frame.size.width > 100.0 || view.hit_test == HitTest::Everywhere;
        layout.views.retain(|view| view.id == "v0" || !blanket(view));
        layout
    });
    let cases =
        (prop_oneof![without_blankets, layouts::tree_of(20..200, 1)], vec(inputs::point(), 60));
    for_all(80, cases, |(layout, points)| agree(layout, points));
}
