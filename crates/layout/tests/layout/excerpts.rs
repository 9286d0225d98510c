//! Edits do to an excerpt what they do to the whole layout, for the touches that it was made for.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use touchtrace_dispatch_core::*;
use touchtrace_layout::{Excerpts, Focus, apply, edits};

const SIDE: i32 = 300;

type Quirk = fn(&mut View);

fn quirk() -> impl Strategy<Value = Quirk> {
    let quirks: Vec<Quirk> = vec![
        |view| view.frame.origin += Vec2::new(25.0, -30.0),
        |view| view.frame.size *= 2.0,
        |view| view.hidden = !view.hidden,
        |view| view.kind = ViewKind::Button,
        |view| (view.kind, view.scroll.content_size) = (ViewKind::Scroll, Size::new(0.0, 900.0)),
        |view| view.offset = Vec2::new(-20.0, 35.0),
        |view| view.hit_outset = Insets::uniform(30.0),
        |view| view.hit_test = HitTest::Overflow,
        |view| view.hit_test = HitTest::PassThrough,
        |view| view.transform = Affine::rotate(1.0).pre_scale(2.0),
        |view| view.scene = Some("other".into()),
        |view| view.parent = None,
        |view| view.responder.touches = Handling::Forward.into(),
    ];
    prop_oneof![Just((|_| {}) as Quirk), select(quirks)]
}

/// Two versions of a crowd of views. Each may lack some, or have them in another order.
fn versions() -> impl Strategy<Value = [ViewTree; 2]> {
    let frame = (0..SIDE / 2, 0..SIDE / 2, 10..SIDE / 2, 10..SIDE / 2);
    let view = (frame, any::<Index>(), [quirk(), quirk(), quirk()], 0..24_usize);
    vec(view, 8..30).prop_map(|views| {
        [0, 1].map(|side| {
            let mut layout = Layout::new(SIDE.into(), SIDE.into());
            layout.scenes = ["first", "other"].map(Scene::new).into();
            for (at, &((x, y, width, height), parent, quirks, fate)) in views.iter().enumerate() {
                let frame = [x, y, width, height].map(f64::from);
                let mut view = View::new(format!("v{at}"), ViewKind::View, frame);
                let parent = format!("v{}", parent.index(2 * at + 1)).into();
                view.parent = layout.views.iter().any(|it| it.id == parent).then_some(parent);
                [quirks[2], quirks[side]].iter().for_each(|quirk| quirk(&mut view));
                if [side + 2, 4].contains(&fate) {
                    layout.recognizers.push(Recognizer::new(
                        format!("r{at}"),
                        RecognizerKind::Tap,
                        view.id,
                    ));
                }
                match fate {
                    _ if fate == side => {}
                    5 | 6 if side == 1 => layout.views.insert(0, view),
                    _ => layout.views.push(view),
                }
            }
            ViewTree::new(layout).unwrap()
        })
    })
}

fn tap(screen: Screen, at: Point) -> Vec<Record> {
    let (mut dispatcher, mut trace) = (Dispatcher::on(screen), Vec::new());
    dispatcher.frame(Micros(0), &[Input::Down(Finger(0), at)], &mut trace);
    dispatcher.frame(Micros(9000), &[Input::Up(Finger(0))], &mut trace);
    dispatcher.finish(&mut trace);
    trace
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_tap_does_the_same(
        [before, after] in versions(),
        choice: u64,
        (x, y) in (0..SIDE, 0..SIDE),
        followed: Index,
    ) {
        let all = edits(before.layout(), after.layout());
        let chosen = || (0..).zip(&all).filter(|(at, _)| choice.rotate_right(*at) & 1 == 1).map(|it| it.1);
        let (excerpts, whole) = (Excerpts::new(&before, &after, &all).unwrap(), apply(&before, &after, chosen()));
        let part = |focus| Some(excerpts.of(&excerpts.views_near(focus)?).unwrap().apply(chosen()));

        let (at, start) = (Point::new(x.into(), y.into()), Screen::new(&before));
        let focus = Focus { scene: start.scene(), ..Focus::default() };
        if let Some(part) = part(Focus { landing: Some((at, &start)), ..focus }) {
            prop_assert_eq!(tap(Screen::new(&part), at), tap(Screen::new(&whole), at));
        }

        let views = [followed.get(&before.layout().views).id];
        if let Some(part) = part(Focus { views: &views, ..focus }) {
            let tap_revealed = |tree| {
                let (mut screen, own) = (Screen::new(tree), Point::new(5.0, 5.0));
                screen.reveal(views[0], own, None);
                screen.place(views[0]).map(|it| tap(screen, it.to_screen * own))
            };
            prop_assert_eq!(tap_revealed(&part), tap_revealed(&whole));
        }
    }
}

#[test]
fn a_touch_on_a_long_scrolled_list_meets_only_the_rows_that_can_be_under_it() {
    let [before, after] = [0.0, 44.0].map(|shift| {
        let mut layout = Layout::new(390.0, 844.0);
        layout.views.push(View::new("list", ViewKind::Table, [0.0, 0.0, 390.0, 844.0]));
        let frame = |row: u32| [0.0, f64::from(row) * 44.0 + shift, 390.0, 44.0];
        let row = |row| View::new(format!("row{row}"), ViewKind::Cell, frame(row)).inside("list");
        layout.views.extend((0..1000).map(row));
        ViewTree::new(layout).unwrap()
    });
    let excerpts = Excerpts::new(&before, &after, &edits(before.layout(), after.layout())).unwrap();
    let mut screen = Screen::new(&before);
    screen.scroll("list".into(), Vec2::new(0.0, 500.0 * 44.0));

    let landing = Some((Point::new(9.0, 9.0), &screen));
    let near = excerpts.views_near(Focus { landing, ..Focus::default() }).unwrap();
    assert_eq!(near, ["list", "row499", "row500"]);
}
