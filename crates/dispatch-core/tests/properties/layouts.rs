//! Random layouts on a small screen, so that views overlap and recognizers compete.

use std::ops::Range;

use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use touchtrace_dispatch_core::*;

pub(crate) const SIDE: f64 = 200.0;
const SCENES: [&str; 2] = ["home", "away"];
const ACTIONS: [&str; 3] = ["first", "second", "third"];

/// Views only, with every setting that hit-testing reads. A few parents get most of the children.
pub(crate) fn tree_of(views: Range<usize>, parents: usize) -> impl Strategy<Value = Layout> {
    vec((any::<Index>(), shape(), flaw()), views).prop_map(move |views| {
        let mut layout = Layout::new(SIDE, SIDE);
        for (at, (parent, mut view, flaw)) in views.into_iter().enumerate() {
            view.id = view_id(at);
            let parent = parent.index(at.min(parents) + 1).checked_sub(1);
            view.parent = parent.filter(|_| view.kind != ViewKind::Window).map(view_id);
            flaw(&mut view);
            layout.views.push(view);
        }
        layout
    })
}

/// A tree with recognizers, touch handling, scenes and effects.
pub(crate) fn interface() -> impl Strategy<Value = Layout> {
    let effects = vec((select(&ACTIONS), change()), 0..4);
    let parts = (tree_of(1..9, 8), vec(behaviour(), 8), vec(recognizer(), 0..8), effects);
    parts.prop_map(|(mut layout, behaviours, recognizers, effects)| {
        layout.scenes = SCENES.map(Scene::new).into();
        for (view, model) in layout.views.iter_mut().zip(behaviours) {
            (view.scene, view.responder, view.scroll) =
                (model.scene, model.responder, model.scroll);
            (view.multiple_touch, view.exclusive_touch) =
                (model.multiple_touch, model.exclusive_touch);
            view.control.primary_actions = model.control.primary_actions;
        }
        layout.window.touches = Handling::Forward.into();
        for (at, (view, mut recognizer, relations)) in recognizers.into_iter().enumerate() {
            recognizer.id = recognizer_id(at);
            let view = view.index(layout.views.len() * 2);
            recognizer.view = layout.views.get(view).map_or(Id::window(), |view| view.id);
            // Naming only earlier recognizers rules out a cycle of requirements.
            let [requires, simultaneous, spares] = relations.map(|other| {
                let other = other.filter(|_| at > 0).map(|other| recognizer_id(other.index(at)));
                IdSet::Only(other.into_iter().collect())
            });
            recognizer.requires_failure_of = requires;
            recognizer.simultaneous_with = simultaneous;
            recognizer.cannot_prevent = spares;
            layout.recognizers.push(recognizer);
        }
        for (action, change) in effects {
            let mut with_effect = layout.clone();
            with_effect.effects.push(Effect::new(action, [change]));
            if ViewTree::new(with_effect.clone()).is_ok() {
                layout = with_effect;
            }
        }
        layout
    })
}

/// It may name what a layout lacks.
pub(crate) fn change() -> impl Strategy<Value = Change> {
    let of_view = [
        Change::Show,
        Change::Hide,
        Change::Toggle,
        Change::Remove,
        Change::Disable,
        Change::Focus,
    ];
    let of_recognizer = [Change::Enable, Change::Disable];
    prop_oneof![
        4 => (select(of_view.to_vec()), 0..6_usize).prop_map(|(change, at)| change(view_id(at))),
        2 => (select(of_recognizer.to_vec()), 0..5_usize).prop_map(|(change, at)| change(recognizer_id(at))),
        1 => select(&SCENES).prop_map(|scene| Change::Scene(scene.into())),
        1 => select(&[Change::Back, Change::Resign]),
    ]
}

/// On a coarse grid, so that points fall on edges.
pub(crate) fn coordinate(range: Range<i32>) -> impl Strategy<Value = f64> {
    range.prop_map(|steps| f64::from(steps) * 2.5)
}

fn view_id(at: usize) -> Id {
    format!("v{at}").into()
}

fn recognizer_id(at: usize) -> Id {
    format!("r{at}").into()
}

fn shape() -> impl Strategy<Value = View> {
    let kind = prop_oneof![
        select(ViewKind::ALL),
        select(&[ViewKind::View, ViewKind::Button, ViewKind::Table, ViewKind::Cell]),
    ];
    let anywhere = (coordinate(-8..70), coordinate(-8..70), coordinate(0..40), coordinate(0..40));
    let large = (coordinate(0..8), coordinate(0..8), coordinate(50..80), coordinate(50..80));
    let frame = prop_oneof![anywhere, large];
    (kind, frame).prop_map(|(kind, frame)| View::new("", kind, <[f64; 4]>::from(frame)))
}

/// Mostly nothing, or one departure from the defaults.
fn flaw() -> impl Strategy<Value = fn(&mut View)> {
    let flaws: Vec<fn(&mut View)> = vec![
        |view| view.hidden = true,
        |view| view.alpha = 0.01,
        |view| view.alpha = 0.011,
        |view| view.interactive = Some(false),
        |view| view.control.enabled = false,
        |view| view.hit_test = HitTest::Everywhere,
        |view| view.hit_test = HitTest::Overflow,
        |view| view.hit_test = HitTest::PassThrough,
        |view| view.hit_test = HitTest::Intercept,
        |view| view.hit_outset = Insets::new(5.0, 10.0, -2.5, 20.0),
        |view| view.offset = Vec2::new(-10.0, 25.0),
        |view| view.transform = Affine::rotate(0.6).then_translate(Vec2::new(7.0, -3.0)),
        |view| view.transform = Affine::scale_non_uniform(-2.0, 0.5),
        |view| view.transform = Affine::scale_non_uniform(1.0, 0.0),
        |view| view.level = -1.0,
    ];
    prop_oneof![2 => Just((|_| {}) as fn(&mut View)), 1 => select(flaws)]
}

/// A view that carries only how it treats touches.
fn behaviour() -> impl Strategy<Value = View> {
    let odd_method = proptest::option::weighted(0.1, (select(Phase::ALL), select(Handling::ALL)));
    let handling = prop_oneof![Just(Handling::Ignore), select(Handling::ALL)];
    let flags = [0.4, 0.15, 0.1, 0.8, 0.8, 0.3].map(weighted);
    (handling, odd_method, flags, select(&ACTIONS)).prop_map(|(handling, odd, flags, action)| {
        let [multiple, exclusive, in_scene, delays, can_cancel, cancels_controls] = flags;
        let mut view = View::new("", ViewKind::View, [0.0; 4]);
        let touches = TouchHandling::from(handling);
        view.responder.touches = odd.map_or(touches, |(phase, odd)| touches.with(phase, odd));
        (view.multiple_touch, view.exclusive_touch) = (multiple, exclusive);
        view.scene = in_scene.then(|| SCENES[0].into());
        view.control.primary_actions.push(action.into());
        view.scroll.content_size = Size::new(if multiple { 900.0 } else { 0.0 }, 900.0);
        view.scroll.delays_content_touches = delays;
        view.scroll.can_cancel_content_touches = can_cancel;
        view.scroll.cancels_controls = cancels_controls;
        view
    })
}

fn recognizer() -> impl Strategy<Value = (Index, Recognizer, [Option<Index>; 3])> {
    let kind = prop_oneof![2 => select(RecognizerKind::ALL), 1 => Just(RecognizerKind::Tap)];
    let flags = [0.4, 0.15, 0.7, 0.2, 0.8, 0.95].map(weighted);
    let recognizer = (kind, flags, select(&ACTIONS)).prop_map(|(kind, flags, action)| {
        let [double, two_fingers, cancels, delays_began, delays_ended, should_begin] = flags;
        let mut recognizer = Recognizer::new("", kind, "");
        (recognizer.taps, recognizer.fingers) = (1 + u32::from(double), 1 + u32::from(two_fingers));
        (recognizer.cancels_touches, recognizer.should_begin) = (cancels, should_begin);
        (recognizer.delays_began, recognizer.delays_ended) = (delays_began, delays_ended);
        recognizer.directions = Direction::ALL.to_vec();
        recognizer.actions.push(action.into());
        recognizer
    });
    let relation = || proptest::option::weighted(0.25, any::<Index>());
    (any::<Index>(), recognizer, [relation(), relation(), relation()])
}
