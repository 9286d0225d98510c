use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use touchtrace_dispatch_core::{
    Affine, HitTest, Insets, Layout, Miss, Recognizer, RecognizerKind, Scene, Size, Vec2, Verdict,
    View, ViewKind,
};

use super::*;

fn button(id: &str, frame: [f64; 4]) -> View {
    View::new(id, ViewKind::Button, frame)
}

fn plain(id: &str, frame: [f64; 4]) -> View {
    View::new(id, ViewKind::View, frame)
}

fn layout(views: impl IntoIterator<Item = View>) -> Layout {
    let mut layout = Layout::new(100.0, 100.0);
    layout.views.extend(views);
    layout
}

fn screen(layout: &Layout) -> Screen {
    Screen::new(&ViewTree::new(layout.clone()).unwrap())
}

fn edited(before: &Layout, edit: impl FnOnce(&mut Layout)) -> ScreenChanges {
    let mut after = before.clone();
    edit(&mut after);
    between(&screen(before), &screen(&after))
}

fn told(changes: &ScreenChanges) -> Vec<String> {
    let name = |view: Option<Id>| view.map_or("nothing", |view| view.as_str());
    let tell = |&Region { rect, before, after }: &Region| {
        let frame = [rect.x0, rect.y0, rect.width(), rect.height()];
        format!("{} to {} {frame:?}", name(before), name(after))
    };
    changes.regions.iter().map(tell).collect()
}

fn unreachable(changes: &ScreenChanges) -> Vec<(&str, Miss)> {
    changes.unreachable.iter().map(|it| (it.view.as_str(), it.miss)).collect()
}

#[test]
fn a_shrunken_parent_cuts_off_its_child() {
    let before = layout([
        plain("panel", [0.0, 0.0, 100.0, 60.0]),
        button("ok", [10.0, 30.0, 40.0, 20.0]).inside("panel"),
    ]);
    let changes = edited(&before, |after| after.views[0].frame.size.height = 40.0);
    assert_eq!(
        told(&changes),
        [
            "ok to window [10.0, 40.0, 40.0, 10.0]",
            "panel to window [0.0, 40.0, 10.0, 10.0]",
            "panel to window [50.0, 40.0, 50.0, 10.0]",
            "panel to window [0.0, 50.0, 100.0, 10.0]",
        ]
    );
    let largest = changes.handovers()[0];
    assert_eq!((largest.area, largest.at), (1600.0, Point::new(50.0, 55.0)));
    assert!(changes.unreachable.is_empty() && !changes.approximate);
}

#[test]
fn rounding_leaves_no_slivers() {
    let before = layout([
        plain("panel", [0.1, 0.0, 49.9, 60.0]),
        button("ok", [0.2, 0.0, 40.0, 20.0]).inside("panel"),
    ]);
    let changes = edited(&before, |after| after.views[1] = button("ok", [0.3, 0.0, 40.0, 20.0]));
    assert!(changes.is_empty());
}

#[test]
fn a_larger_layout_gains_what_lay_outside() {
    let changes = edited(&layout([]), |after| after.size = Size::new(80.0, 120.0));
    assert_eq!(
        told(&changes),
        [
            "nothing to window [0.0, 100.0, 80.0, 20.0]",
            "window to nothing [80.0, 0.0, 20.0, 100.0]"
        ]
    );
}

#[test]
fn only_a_slanted_view_that_matters_makes_it_approximate() {
    let mut before = layout([button("ok", [5.0; 4]), button("dial", [40.0, 50.0, 40.0, 20.0])]);
    let quarter_turn = Affine::rotate(std::f64::consts::FRAC_PI_2);
    assert!(!edited(&before, |after| after.views[1].transform = quarter_turn).approximate);
    assert!(edited(&before, |after| after.views[1].transform = Affine::rotate(0.5)).approximate);

    before.views[1].transform = Affine::rotate(0.5);
    assert!(!edited(&before, |after| after.views[0].hidden = true).approximate);
}

#[test]
fn a_control_covered_by_two_halves_is_unreachable() {
    let before = layout([button("ok", [10.0, 10.0, 40.0, 20.0])]);
    let left = plain("left", [0.0, 0.0, 20.0, 50.0]);
    let covered = |x| {
        edited(&before, |after| {
            after.views.extend([left.clone(), plain("right", [x, 0.0, 60.0, 50.0])])
        })
    };
    let by = Id::from("right");
    let miss = Miss::Covered { by, layer: by, over: "ok".into() };
    assert_eq!(unreachable(&covered(20.0)), [("ok", miss)]);
    assert_eq!(unreachable(&covered(20.5)), []);
}

#[test]
fn a_recognizer_is_reached_through_subviews_but_a_control_is_not() {
    let mut before =
        layout([button("ok", [0.0, 0.0, 20.0, 20.0]), plain("card", [0.0, 50.0, 20.0, 20.0])]);
    before.recognizers.push(Recognizer::new("tap", RecognizerKind::Tap, "card"));
    let lining = |id, parent| plain(id, [0.0, 0.0, 20.0, 20.0]).inside(parent);
    let lined =
        edited(&before, |after| after.views.extend([lining("a", "ok"), lining("b", "card")]));
    assert_eq!(unreachable(&lined), [("ok", Miss::TakenByDescendant { by: "a".into() })]);

    let hidden = edited(&before, |after| after.views[1].hidden = true);
    let miss = Miss::Refused { by: "card".into(), verdict: Verdict::Hidden };
    assert_eq!(unreachable(&hidden), [("card", miss)]);
}

#[test]
fn scrolling_reaches_what_lies_below_the_fold() {
    let mut list = View::new("list", ViewKind::Scroll, [0.0, 0.0, 100.0, 50.0]);
    list.scroll.content_size = Size::new(100.0, 400.0);
    let mut before = layout([list, button("ok", [0.0, 10.0, 40.0, 20.0]).inside("list")]);
    let moved = |y| edited(&before, |after| after.views[1].frame.origin.y = y);
    assert_eq!(unreachable(&moved(300.0)), []);
    assert!(matches!(unreachable(&moved(400.0))[..], [("ok", Miss::Refused { .. })]));

    before.views[1].frame.origin.y = 300.0;
    let disabled = edited(&before, |after| after.views[1].control.enabled = false);
    let miss = Miss::Refused { by: "ok".into(), verdict: Verdict::Disabled };
    assert_eq!((told(&disabled), unreachable(&disabled)), (vec![], vec![("ok", miss)]));
}

#[test]
fn covering_a_scroll_view_loses_all_of_its_content() {
    let mut list = View::new("list", ViewKind::Table, [0.0, 0.0, 100.0, 50.0]);
    list.scroll.content_size = Size::new(100.0, 400.0);
    let row = View::new("row", ViewKind::Cell, [0.0, 300.0, 100.0, 40.0]).inside("list");
    let before = layout([list, row, plain("lining", [0.0, 0.0, 100.0, 40.0]).inside("row")]);
    let covered =
        |height| edited(&before, |after| after.views.push(plain("lid", [0.0, 0.0, 100.0, height])));
    assert_eq!(unreachable(&covered(49.0)), []);
    assert!(matches!(unreachable(&covered(50.0))[..], [("row", Miss::Covered { .. })]));
}

#[test]
fn scenes_are_compared_with_their_namesakes() {
    let tree = |scenes: [&str; 3], hidden| {
        let mut layout = layout([button("ok", [10.0; 4])]);
        layout.scenes = scenes.map(Scene::new).into();
        (layout.views[0].scene, layout.views[0].hidden) = (Some("detail".into()), hidden);
        ViewTree::new(layout).unwrap()
    };
    let before = tree(["home", "detail", "old"], false);
    let after = tree(["home", "new", "detail"], true);

    let every = compare(&before, &after, Scenes::Every);
    let changed: Vec<_> = every.screens.iter().filter_map(ScreenChanges::scene).collect();
    assert_eq!(changed, ["detail"]);
    assert_eq!(every.added_scenes, ["new"]);
    assert_eq!(every.removed_scenes, ["old"]);
    assert!(compare(&before, &after, Scenes::Initial).is_empty());
}

#[test]
fn with_one_edit_ten_times_the_views_cost_at_most_ten_times_as_much() {
    let work = |columns: u32| {
        let side = 100.0 / f64::from(columns);
        let mut before = layout((0..columns * columns).map(|at| {
            let [x, y] = [at % columns, at / columns].map(|step| f64::from(step) * side);
            button(&format!("b{at}"), [x, y, side * 0.9, side * 0.9])
        }));
        before.recognizers.push(Recognizer::new("back", RecognizerKind::EdgePan, "window"));
        let mut after = before.clone();
        after.views[500].hidden = true;
        let mut budget = Budget { left: usize::MAX };
        let changes = between_within(&screen(&before), &screen(&after), &mut budget);
        assert_eq!((changes.regions.len(), changes.unreachable.len()), (1, 1));
        usize::MAX - budget.left
    };
    let (small, large) = (work(32), work(101));
    assert!(large < 10 * small, "{small} and {large}");
}

#[test]
fn a_comparison_that_runs_out_of_budget_says_so() {
    let (before, after) = (screen(&layout([button("ok", [10.0; 4])])), screen(&layout([])));
    let changes = between_within(&before, &after, &mut Budget { left: 60 });
    assert!(changes.cut_short && !changes.is_empty());
}

/// A view with edges on whole points, and a number that picks its parent.
fn any_view(transforms: &'static [Affine]) -> impl Strategy<Value = (View, usize)> {
    use HitTest::*;
    let hit_tests = &[Standard, Standard, Standard, Overflow, PassThrough, Intercept, Everywhere];
    let halves = |range: std::ops::Range<i32>| range.prop_map(|half| f64::from(half * 2));
    let frame = (halves(-5..30), halves(-5..30), halves(0..35), halves(0..35));
    let settings = (prop::sample::select(hit_tests), prop::sample::select(transforms), 0..12);
    (frame, settings, halves(-2..3), 0..20_usize).prop_map(
        |((x, y, width, height), (hit_test, transform, quirk), amount, parent)| {
            let mut view = button("", [x, y, width, height]);
            (view.hit_test, view.transform) = (hit_test, transform);
            match quirk {
                0 => view.hidden = true,
                1 | 2 => view.hit_outset = Insets::uniform(amount),
                3 | 4 => view.offset = Vec2::new(amount, -amount),
                _ => {}
            }
            (view, parent)
        },
    )
}

/// A layout, and the same with some views replaced and two swapped.
fn any_pair(transforms: &'static [Affine]) -> impl Strategy<Value = [Screen; 2]> {
    let views = prop::collection::vec(any_view(transforms), 1..14);
    let edits = prop::collection::vec((0..14_usize, any_view(transforms)), 0..4);
    (views, edits, 0..14_usize).prop_map(|(before, edits, swapped)| {
        let (mut after, count) = (before.clone(), before.len());
        for (at, view) in edits {
            after[at % count] = view;
        }
        let [before, mut after] = [before, after].map(|views| {
            layout(views.into_iter().enumerate().map(|(at, (mut view, parent))| {
                view.id = format!("v{at}").into();
                view.parent = (parent < at).then(|| format!("v{parent}").into());
                view
            }))
        });
        after.views.swap(0, swapped % count);
        [screen(&before), screen(&after)]
    })
}

/// One point in each square point, off every edge that the upright transforms can make.
fn samples() -> impl Iterator<Item = Point> {
    (0..10_000).map(|at| Point::new(f64::from(at % 100) + 0.3, f64::from(at / 100) + 0.6))
}

fn claimed_at(changes: &ScreenChanges, point: Point) -> Vec<[Option<Id>; 2]> {
    let regions = changes.regions.iter().filter(|region| region.rect.contains(point));
    regions.map(|region| [region.before, region.after]).collect()
}

fn hit_tested_at(screens: &[Screen; 2], point: Point) -> Vec<[Option<Id>; 2]> {
    let targets = screens.each_ref().map(|screen| screen.hit_test(point));
    if targets[0] == targets[1] { vec![] } else { vec![targets] }
}

const UPRIGHT: &[Affine] = &[
    Affine::IDENTITY,
    Affine::IDENTITY,
    Affine::IDENTITY,
    Affine::FLIP_X,
    Affine::new([2.0, 0.0, 0.0, 1.0, 4.0, -6.0]),
    Affine::new([0.0, 1.0, -1.0, 0.0, 0.0, 0.0]),
    Affine::new([0.0; 6]),
];
const SLANTED: &[Affine] = &[Affine::IDENTITY, Affine::new([0.8, 0.6, -0.6, 0.8, 0.0, 0.0])];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn regions_and_reach_agree_with_hit_testing(screens in any_pair(UPRIGHT)) {
        let changes = between(&screens[0], &screens[1]);
        prop_assert!(!changes.approximate);
        for point in samples() {
            prop_assert_eq!(claimed_at(&changes, point), hit_tested_at(&screens, point));
        }

        let [hit, still_hit] = screens.each_ref().map(|screen| {
            samples().filter_map(|point| screen.hit_test(point)).collect::<HashSet<_>>()
        });
        let mut lost = &hit - &still_hit;
        lost.remove(&Id::window());
        prop_assert_eq!(changes.unreachable.iter().map(|it| it.view).collect::<HashSet<_>>(), lost);
    }

    #[test]
    fn slanted_regions_are_wrong_only_beside_an_edge(screens in any_pair(SLANTED)) {
        let changes = between(&screens[0], &screens[1]);
        for point in samples().step_by(7) {
            let claimed = claimed_at(&changes, point);
            let step = |at: i32| Vec2::new(f64::from(at % 41 - 20), f64::from(at / 41 - 20)) / 20.0;
            let mut nearby = std::iter::once(point).chain((0..41 * 41).map(|at| point + step(at)));
            prop_assert!(nearby.any(|near| hit_tested_at(&screens, near) == claimed), "{point}");
        }
    }
}
