//! Random frames: a few fingers that tap, drag and are lost, with some nonsense among them.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use touchtrace_dispatch_core::*;

use crate::layouts;

pub(crate) type Frames = Vec<(Micros, Vec<Input>)>;

#[derive(Clone, Copy, Debug)]
enum Step {
    /// A finger lands, near where it last was, or lifts.
    Toggle(usize),
    /// A finger moves, in the air too.
    Shift(usize, Vec2),
    Raw(Input),
}

pub(crate) fn frames() -> impl Strategy<Value = Frames> {
    let pause = select(&[0, 8, 8, 16, 16, 40, 100, 150, 350, 600, 4000]);
    vec((pause, vec(step(), 1..3)), 0..50).prop_map(|frames| {
        let mut fingers =
            [(20.0, 100.0), (100.0, 100.0), (120.0, 60.0)].map(|at| (Point::from(at), false));
        let mut time = Micros(0);
        let mut input = |step| match step {
            Step::Toggle(at) => {
                let (point, down) = &mut fingers[at];
                *down = !*down;
                if *down {
                    Input::Down(Finger(at as u32), *point)
                } else {
                    Input::Up(Finger(at as u32))
                }
            }
            Step::Shift(at, by) => {
                let Point { x, y } = fingers[at].0 + by;
                fingers[at].0 =
                    Point::new(x.clamp(-5.0, layouts::SIDE), y.clamp(-5.0, layouts::SIDE));
                Input::Move(Finger(at as u32), fingers[at].0)
            }
            Step::Raw(input) => input,
        };
        let frame = |(pause, steps): (u64, Vec<Step>)| {
            time = time + Micros::from_millis(pause);
            (time, steps.into_iter().map(&mut input).collect())
        };
        frames.into_iter().map(frame).collect()
    })
}

pub(crate) fn point() -> impl Strategy<Value = Point> {
    (layouts::coordinate(-4..84), layouts::coordinate(-4..84)).prop_map(Point::from)
}

fn step() -> impl Strategy<Value = Step> {
    let finger = || select(&[0, 0, 0, 0, 0, 0, 1, 1, 2]);
    let shift = (-1.0..1.0, -1.0..1.0, select(&[3.0, 20.0, 70.0]));
    let shift = shift.prop_map(|(x, y, reach)| Vec2::new(x, y) * reach);
    let rare = prop_oneof![
        point().prop_map(Input::Hover),
        point().prop_map(|at| Input::Down(Finger(0), at)),
        layouts::change().prop_map(Input::Change),
        select(vec![
            Input::Unhover,
            Input::Unhover,
            Input::Interrupt,
            Input::Cancel(Finger(0), Loss::Palm),
            Input::Estimate(Finger(0)),
            Input::Update(Finger(0)),
            Input::Send("first".into()),
            Input::Move(Finger(0), Point::new(f64::NAN, 0.0)),
        ]),
    ];
    prop_oneof![
        5 => finger().prop_map(Step::Toggle),
        5 => (finger(), shift).prop_map(|(finger, by)| Step::Shift(finger, by)),
        1 => rare.prop_map(Step::Raw),
    ]
}
