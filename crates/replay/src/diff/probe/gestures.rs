//! Plain gestures, one for each kind of recognizer.

use std::f64::consts::FRAC_PI_4;

use touchtrace_dispatch_core::{Finger, Input, Micros, Point, Vec2};

use crate::Clip;

const STEPS: u32 = 8;
const FRAME: u64 = 16;
const STROKE: f64 = 80.0;
/// Half the distance between two fingers as they land, so small that both are on one view.
const REACH: f64 = 5.0;

pub(super) fn tap(at: Point) -> Clip {
    presses(at, &[(0, 80)])
}

/// A double tap, a long press, a stroke each way, a pinch and a rotation.
pub(super) fn all_but_tap(at: Point) -> Vec<Clip> {
    let ways = [(0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)].map(Vec2::from);
    let stroke = |way: Vec2| path(|share| [at + way * STROKE * share]);
    let either_side = |arm: Vec2| [at - arm, at + arm];
    let mut clips = vec![presses(at, &[(0, 60), (160, 220)]), presses(at, &[(0, 1200)])];
    clips.extend(ways.map(stroke));
    clips.push(path(|share| either_side(Vec2::new(REACH + STROKE / 2.0 * share, 0.0))));
    clips.push(path(|share| either_side(Vec2::from_angle(FRAC_PI_4 * share) * REACH)));
    clips
}

/// A finger that lands and lifts at these times, in milliseconds.
fn presses(at: Point, times: &[(u64, u64)]) -> Clip {
    let mut clip = Clip::default();
    for &(down, up) in times {
        clip.push(Micros::from_millis(down), &[Input::Down(Finger(0), at)]);
        clip.push(Micros::from_millis(up), &[Input::Up(Finger(0))]);
    }
    clip
}

/// Fingers that are where `positions` puts them as it goes from 0 to 1.
fn path<const FINGERS: usize>(positions: impl Fn(f64) -> [Point; FINGERS]) -> Clip {
    let mut clip = Clip::default();
    for step in 0..=STEPS + 1 {
        let fingers = (0..).map(Finger).zip(positions(f64::from(step) / f64::from(STEPS)));
        let inputs = fingers.map(|(finger, at)| match step {
            0 => Input::Down(finger, at),
            1..=STEPS => Input::Move(finger, at),
            _ => Input::Up(finger),
        });
        clip.push(Micros::from_millis(FRAME * u64::from(step)), &inputs.collect::<Vec<_>>());
    }
    clip
}
