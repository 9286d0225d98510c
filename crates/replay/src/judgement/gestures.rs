//! Plain gestures, made to suit a recognizer.

use std::f64::consts::FRAC_PI_4;

use touchtrace_dispatch_core::{
    Edge, Finger, Input, Micros, Point, Recognizer, RecognizerKind, Size, Vec2,
};

use crate::InputFrames;

const STEPS: u32 = 8;
const FRAME: Micros = Micros::from_millis(16);
const TAP: Micros = Micros::from_millis(80);
const LONG_PRESS: Micros = Micros::from_millis(500);
const STROKE: f64 = 80.0;
/// The distance between fingers as they land, so small that all are on one view.
const SPACING: f64 = 4.0;
/// No hand makes more taps or has more fingers.
const MOST: u32 = 10;

pub(crate) fn tap(at: Point) -> InputFrames {
    presses(&[at], 0, TAP)
}

/// The gestures at `at` that `recognizer` is looking for.
pub(crate) fn suiting(recognizer: &Recognizer, at: Point, screen: Size) -> Vec<InputFrames> {
    let fingers = 0..recognizer.fingers.clamp(1, MOST);
    let hand = |at: Point| -> Vec<_> {
        fingers.clone().map(|finger| at + Vec2::new(SPACING * f64::from(finger), 0.0)).collect()
    };
    let length = STROKE + recognizer.thresholds.min_distance.unwrap_or_default();
    let stroke = |from: Point, way: Vec2| path(|share| hand(from + way * length * share));
    let either_side = |arm: Vec2| vec![at - arm, at + arm];
    match recognizer.kind {
        RecognizerKind::Tap => vec![presses(&hand(at), recognizer.taps.clamp(1, MOST) - 1, TAP)],
        RecognizerKind::LongPress => {
            let needed = recognizer.thresholds.min_duration.unwrap_or(LONG_PRESS);
            vec![presses(&hand(at), recognizer.taps_before.min(MOST), needed + TAP)]
        }
        RecognizerKind::Pan | RecognizerKind::Swipe => {
            let ways = [(0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)];
            ways.map(|way| stroke(at, way.into())).into()
        }
        RecognizerKind::EdgePan => {
            let starts = recognizer.edges.iter().map(|&edge| inward_from(edge, at, screen));
            starts.map(|(from, way)| stroke(from, way)).collect()
        }
        RecognizerKind::Pinch => {
            vec![path(|share| either_side(Vec2::new(SPACING + length / 2.0 * share, 0.0)))]
        }
        RecognizerKind::Rotation => {
            vec![path(|share| either_side(Vec2::from_angle(FRAC_PI_4 * share) * SPACING))]
        }
        _ => Vec::new(),
    }
}

/// The point on an edge that is level with `at`, and the way into the screen.
fn inward_from(edge: Edge, at: Point, screen: Size) -> (Point, Vec2) {
    match edge {
        Edge::Right => (Point::new(screen.width - 1.0, at.y), Vec2::new(-1.0, 0.0)),
        Edge::Top => (Point::new(at.x, 1.0), Vec2::new(0.0, 1.0)),
        Edge::Bottom => (Point::new(at.x, screen.height - 1.0), Vec2::new(0.0, -1.0)),
        _ => (Point::new(1.0, at.y), Vec2::new(1.0, 0.0)),
    }
}

/// Some taps, and then a touch that is `held`.
fn presses(hand: &[Point], taps: u32, held: Micros) -> InputFrames {
    let (mut clip, mut time) = (InputFrames::default(), Micros(0));
    for held in (0..taps).map(|_| TAP).chain([held]) {
        clip.push(time, &each_finger(hand, Input::Down));
        clip.push(time + held, &each_finger(hand, |finger, _| Input::Up(finger)));
        time = time + held + TAP;
    }
    clip
}

/// Fingers that are where `hand` puts them as it goes from 0 to 1.
fn path(hand: impl Fn(f64) -> Vec<Point>) -> InputFrames {
    let (mut clip, mut time) = (InputFrames::default(), Micros(0));
    for step in 0..=STEPS {
        let input = if step == 0 { Input::Down } else { Input::Move };
        clip.push(time, &each_finger(&hand(f64::from(step) / f64::from(STEPS)), input));
        time = time + FRAME;
    }
    clip.push(time, &each_finger(&hand(1.0), |finger, _| Input::Up(finger)));
    clip
}

fn each_finger(hand: &[Point], input: impl Fn(Finger, Point) -> Input) -> Vec<Input> {
    (0..).zip(hand).map(|(finger, &at)| input(Finger(finger), at)).collect()
}
