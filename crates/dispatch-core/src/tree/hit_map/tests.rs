use kurbo::Point;

use super::{HitMap, MapEntry, ViewIx};
use crate::{HitTest, Id, Layout, Scene, Screen, Verdict, View, ViewKind, ViewTree};

const WINDOW: ViewIx = ViewIx::MAIN_WINDOW;

fn tree_of(views: impl IntoIterator<Item = View>) -> ViewTree {
    let mut layout = Layout::new(100.0, 100.0);
    layout.views.extend(views);
    layout.scenes = ["home", "away"].map(Scene::new).into();
    ViewTree::new(layout).unwrap()
}

fn view(id: impl Into<Id>, frame: [f64; 4]) -> View {
    View::new(id, ViewKind::View, frame)
}

fn mapped(tree: &ViewTree, hit_map: &HitMap, point: Point) -> Option<Id> {
    let MapEntry::Hit(view) = hit_map.at(point) else { return None };
    Some(tree.0.id(view))
}

#[test]
fn it_agrees_with_the_walk_to_the_last_bit_of_every_edge() {
    let mut views = vec![
        view("outer", [-33.3, -0.1, 130.7, 90.0]),
        view("inner", [33.3, 0.1, 70.1, 80.3]).inside("outer"),
    ];
    views.extend((0..30).map(|n| {
        let start = f64::from(n) * 2.1;
        view(format!("tile{n}"), [start, start / 3.0, 2.1, 0.7]).inside("inner")
    }));
    let tree = tree_of(views);
    let (screen, hit_map) = (Screen::new(&tree), HitMap::draw(&tree.0, WINDOW, None).unwrap());

    let around = |edge: f64| {
        let start = (0..8).fold(edge, |at, _| at.next_down());
        std::iter::successors(Some(start), |at| Some(at.next_up())).take(16)
    };
    let mut compared = 0;
    for bounds in screen.views().iter().map(|view| view.bounds()) {
        let Point { x, y } = bounds.center();
        let across = around(bounds.x0).chain(around(bounds.x1)).map(|x| Point::new(x, y));
        let down = around(bounds.y0).chain(around(bounds.y1)).map(|y| Point::new(x, y));
        for point in across.chain(down) {
            if let Some(walked) = screen.walk(point).iter().find(|it| it.verdict == Verdict::Hit) {
                assert_eq!(mapped(&tree, &hit_map, point), Some(walked.view), "{point:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 30 * 64);
}

#[test]
fn it_leads_into_a_scroll_view_and_is_unsure_outside_its_owner() {
    let mut glass = view("glass", [0.0, 0.0, 100.0, 100.0]);
    glass.hit_test = HitTest::PassThrough;
    let tree = tree_of([
        View::new("list", ViewKind::Scroll, [0.0, 0.0, 100.0, 50.0]),
        glass,
        view("badge", [0.0, 0.0, 10.0, 10.0]).inside("glass"),
    ]);
    let hit_map = HitMap::draw(&tree.0, WINDOW, None).unwrap();

    let at = |x, y| mapped(&tree, &hit_map, Point::new(x, y));
    assert_eq!(at(5.0, 5.0), Some("badge".into()));
    assert_eq!(at(50.0, 75.0), Some("window".into()));
    assert_eq!(hit_map.at(Point::new(50.0, 25.0)), MapEntry::Within(ViewIx(1)));
    let outside = [(-1.0, 5.0), (5.0, 101.0), (f64::NAN, 5.0)];
    assert_eq!(outside.map(|point| hit_map.at(point.into())), [MapEntry::Unsure; 3]);
}

#[test]
fn it_is_drawn_for_a_tree_that_is_asked_often_and_serves_one_scene() {
    let mut panel = view("panel", [0.0, 0.0, 50.0, 50.0]);
    panel.scene = Some("home".into());
    let tree = tree_of([panel]);
    let ask = |scene: &str| tree.0.mapped(WINDOW, Some(scene.into()), Point::new(5.0, 5.0));

    assert_eq!(ask("home"), MapEntry::Unsure);
    let answer = (0..5000).map(|_| ask("home")).find(|&it| it != MapEntry::Unsure);
    assert_eq!(answer, Some(MapEntry::Hit(ViewIx(1))));
    assert_eq!(ask("away"), MapEntry::Unsure);
}

#[test]
fn content_with_too_many_edges_goes_without() {
    let diagonal = (0..300).map(|n| f64::from(n) / 4.0);
    let tree = tree_of(diagonal.map(|at| view(format!("v{at}"), [at, at, 0.1, 0.1])));
    assert!(HitMap::draw(&tree.0, WINDOW, None).is_none());
}
