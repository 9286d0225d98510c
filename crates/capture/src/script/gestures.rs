//! What the fingers do in each gesture that has a verb of its own.

const MS: u64 = 1000;
/// Longer than the wait for a second tap, so that two gestures never run together.
pub(super) const PAUSE: u64 = 500 * MS;
pub(super) const BETWEEN_TAPS: u64 = 100 * MS;
const TAP: u64 = 80 * MS;
/// A finger that has rested this long has no velocity left when it lifts.
const REST: u64 = 150 * MS;
pub(super) const FRAME: u64 = 16 * MS;
pub(super) const MOST_MOVES: u64 = 240;
const FINGER_SPACING: f64 = 20.0;
/// Half the distance between two fingers that turn, or that pinch when they are furthest apart.
const REACH: f64 = 50.0;

#[derive(Debug)]
pub(super) struct Gesture {
    at: Point,
    path: Path,
    pub(super) fingers: u8,
    pub(super) repeats: u8,
    /// How long the fingers rest before they move.
    pub(super) hold: u64,
    /// How long the fingers move.
    pub(super) travel: u64,
    /// How long they then rest before they lift.
    pub(super) rest: u64,
}

#[derive(Debug)]
enum Path {
    Still,
    Line { to: Point },
    Pinch { scale: f64 },
    Turn { radians: f64 },
}

impl Gesture {
    pub(super) fn tap(at: Point, fingers: u8) -> Self {
        Self { at, path: Path::Still, fingers, repeats: 1, hold: 0, travel: 0, rest: TAP }
    }

    pub(super) fn taps(at: Point, repeats: u8) -> Self {
        Self { repeats, ..Self::tap(at, 1) }
    }

    pub(super) fn after_holding(self, hold: u64) -> Self {
        Self { hold, ..self }
    }

    pub(super) fn press(at: Point, duration: Option<u64>) -> Self {
        Self { rest: duration.unwrap_or(800 * MS), ..Self::tap(at, 1) }
    }

    pub(super) fn drag(at: Point, to: Point, duration: Option<u64>) -> Self {
        Self::moving(at, Path::Line { to }, 1, duration)
    }

    pub(super) fn swipe(at: Point, to: Point, duration: Option<u64>) -> Self {
        Self { rest: 0, ..Self::drag(at, to, duration.or(Some(6 * FRAME))) }
    }

    /// Another tool's swipe, which gets to its very end before it lifts.
    pub(super) fn slide(at: Point, to: Point, duration: Option<u64>) -> Self {
        Self { rest: 1, ..Self::drag(at, to, duration) }
    }

    pub(super) fn pinch(at: Point, scale: f64, duration: Option<u64>) -> Self {
        Self::moving(at, Path::Pinch { scale }, 2, duration)
    }

    pub(super) fn rotate(at: Point, degrees: f64, duration: Option<u64>) -> Self {
        Self::moving(at, Path::Turn { radians: degrees.to_radians() }, 2, duration)
    }

    fn moving(at: Point, path: Path, fingers: u8, duration: Option<u64>) -> Self {
        Self {
            at,
            path,
            fingers,
            repeats: 1,
            hold: 0,
            travel: duration.unwrap_or(25 * FRAME),
            rest: REST,
        }
    }

    /// In how many frames the fingers move.
    pub(super) fn moves(&self) -> u64 {
        match self.path {
            Path::Still => 0,
            _ => (self.travel / FRAME).clamp(1, MOST_MOVES),
        }
    }

    /// Where `finger` is after `progress` of the way, from 0 to 1.
    pub(super) fn position(&self, finger: u8, progress: f64) -> Point {
        let [x, y] = self.at;
        let between = |from: f64, to: f64| from * (1.0 - progress) + to * progress;
        // From the middle of the row of fingers: -0.5 and 0.5 for two.
        let rank = f64::from(finger) - f64::from(self.fingers - 1) / 2.0;
        match self.path {
            Path::Still => [x + rank * FINGER_SPACING, y],
            Path::Line { to } => {
                // An axis that stays is left alone, so that rounding does not make it tremble.
                let along = |from, to| if from == to { from } else { between(from, to) };
                [along(x, to[0]), along(y, to[1])]
            }
            Path::Pinch { scale } => {
                let from = REACH / scale.max(1.0);
                [x + 2.0 * rank * between(from, from * scale), y]
            }
            Path::Turn { radians } => {
                let (sin, cos) = (radians * progress).sin_cos();
                [x + 2.0 * rank * REACH * cos, y + 2.0 * rank * REACH * sin]
            }
        }
    }
}

pub(super) type Point = [f64; 2];
