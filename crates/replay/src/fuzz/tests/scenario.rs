//! Crowded random layouts, and random hands to use them.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use touchtrace_dispatch_core::{
    Affine, Change, Effect, Finger, Handling, HitTest, Id, Input, Insets, Keyword, Layout, Micros,
    Point, Recognizer, RecognizerKind, Scene, Size, Target, Vec2, View, ViewKind, ViewTree,
};

use crate::fuzz::{Baseline, NamedRecording};
use crate::{DecodedRecording, InputFrames};

const SIDE: f64 = 120.0;
const SCENES: [&str; 2] = ["first", "second"];
const ACTIONS: [&str; 4] = ["a", "b", "c", "d"];

/// A layout, and for each recording what the hand does.
#[derive(Clone, Debug)]
pub(super) struct Scenario {
    layout: Layout,
    recordings: Vec<Vec<HandMove>>,
}

#[derive(Clone, Debug)]
struct HandMove {
    pause: u64,
    from: Point,
    step: Vec2,
    steps: u32,
    manner: Manner,
}

#[derive(Clone, Copy, Debug)]
enum Manner {
    OneFinger,
    /// The second lands in a frame in which the first moves.
    TwoFingers(Point),
    Hover,
    Shake,
}

impl Scenario {
    pub(super) fn baseline(&self) -> Baseline {
        let recording = |hand_moves: &Vec<HandMove>| NamedRecording {
            name: "random".to_owned(),
            decoded: decoded(hand_moves),
        };
        let tree = ViewTree::new(self.layout.clone()).unwrap();
        Baseline::new(&tree, self.recordings.iter().map(recording).collect())
    }
}

pub(super) fn scenario() -> impl Strategy<Value = Scenario> {
    let recordings = vec(vec(hand_move(), 5..25), 1..3);
    (layout(), recordings).prop_map(|(layout, recordings)| Scenario { layout, recordings })
}

fn layout() -> impl Strategy<Value = Layout> {
    let recognizer =
        (select(RecognizerKind::ALL), any::<Index>(), select(&ACTIONS), any::<[bool; 2]>());
    let effect = (select(&ACTIONS), 0..9, any::<Index>());
    (vec((view(), any::<Index>()), 4..14), vec(recognizer, 0..4), vec(effect, 0..5)).prop_map(
        |(views, recognizers, effects)| {
            let mut layout = Layout::new(SIDE, SIDE);
            layout.scenes = SCENES.map(Scene::new).to_vec();
            for (at, (mut view, parent)) in views.into_iter().enumerate() {
                view.id = format!("view-{at}").into();
                match parent.index(at + 3).checked_sub(3) {
                    Some(parent) => view.parent = Some(layout.views[parent].id),
                    None => view.scene = SCENES.get(parent.index(at + 3)).map(|&it| it.into()),
                }
                layout.views.push(view);
            }
            for (at, (kind, view, action, flags)) in recognizers.into_iter().enumerate() {
                let mut it =
                    Recognizer::new(format!("recognizer-{at}"), kind, view.get(&layout.views).id);
                it.actions = vec![action.into()];
                [it.cancels_touches, it.delays_began] = flags;
                layout.recognizers.push(it);
            }
            for (action, verb, view) in effects {
                if layout.effects.iter().all(|effect| effect.action != action) {
                    layout
                        .effects
                        .push(Effect::new(action, [change(verb, view.get(&layout.views).id)]));
                }
            }
            layout
        },
    )
}

fn change(verb: i32, view: Id) -> Change {
    match verb {
        0 => Change::Show(view),
        1 => Change::Toggle(view),
        2 => Change::Remove(view),
        3 => Change::Disable(view),
        4 => Change::Focus(view),
        5 => Change::Back,
        verb => Change::Scene(SCENES[verb as usize % 2].into()),
    }
}

fn view() -> impl Strategy<Value = View> {
    use ViewKind::{Button, Cell, Control, Image, Scroll, Slider, Switch, Table, TextField};
    const KINDS: [ViewKind; 12] = [
        ViewKind::View,
        ViewKind::View,
        Image,
        Button,
        Button,
        Control,
        Switch,
        Slider,
        TextField,
        Scroll,
        Table,
        Cell,
    ];
    let frame = (-20..60, -20..60, 20..120, 20..120);
    (select(&KINDS), frame, 0..20usize, select(&ACTIONS)).prop_map(
        |(kind, (x, y, width, height), quirk, action)| {
            let mut view = View::new("", kind, [x, y, width, height].map(f64::from));
            view.scroll.content_size = Size::new(f64::from(width), 3.0 * SIDE);
            view.control.primary_actions = vec![action.into()];
            view.control.slop = 15.0;
            match quirk {
                0..4 => view.hit_test = HitTest::ALL[quirk + 1],
                4 => view.transform = Affine::rotate(0.5).pre_scale(1.3),
                5 => view.hit_outset = Insets::uniform(20.0),
                6 => view.hidden = true,
                7 => view.responder.touches = Handling::Forward.into(),
                8 => view.responder.handles = ["shake", "a", "b"].map(Into::into).to_vec(),
                9 => view.control.target = Target::FirstResponder,
                10 => view.offset = Vec2::new(0.0, 30.0),
                _ => {}
            }
            view
        },
    )
}

fn hand_move() -> impl Strategy<Value = HandMove> {
    let point =
        || (0..480, 0..480).prop_map(|(x, y)| Point::new(f64::from(x) / 4.0, f64::from(y) / 4.0));
    let manner = prop_oneof![
        10 => Just(Manner::OneFinger),
        2 => point().prop_map(Manner::TwoFingers),
        1 => Just(Manner::Hover),
        1 => Just(Manner::Shake),
    ];
    let steps = prop_oneof![Just(0), 1..6u32];
    (select(&[30, 200, 900, 9000]), point(), (-9..9, -15..15), steps, manner).prop_map(
        |(pause, from, (x, y), steps, manner)| HandMove {
            pause,
            from,
            step: Vec2::new(f64::from(x), f64::from(y)),
            steps,
            manner,
        },
    )
}

fn decoded(hand_moves: &[HandMove]) -> DecodedRecording {
    let (mut clip, mut now) = (InputFrames::default(), Micros(0));
    let (first, second) = (Finger(0), Finger(1));
    for &HandMove { pause, from, step, steps, manner } in hand_moves {
        let path = (1..=steps).map(|at| from + step * f64::from(at));
        let mut frames: Vec<Vec<Input>> = match manner {
            Manner::Shake => vec![vec![Input::Send("shake".into())]],
            Manner::Hover => {
                path.map(Input::Hover).chain([Input::Unhover]).map(|it| vec![it]).collect()
            }
            _ => {
                let moves = path.map(|at| Input::Move(first, at));
                let inputs =
                    [Input::Down(first, from)].into_iter().chain(moves).chain([Input::Up(first)]);
                inputs.map(|input| vec![input]).collect()
            }
        };
        if let Manner::TwoFingers(at) = manner {
            let middle = frames.len() / 2;
            frames[middle].push(Input::Down(second, at));
            frames.push(vec![Input::Up(second)]);
        }
        now = now + Micros::from_millis(pause);
        for inputs in frames {
            now = now + Micros::from_millis(60);
            clip.push(now, &inputs);
        }
    }
    DecodedRecording::new(clip, now)
}
