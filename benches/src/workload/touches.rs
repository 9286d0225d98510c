//! One finger, touching at random places.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::SCREEN;

/// A touch lands, moves eight times, and lifts.
pub const FRAMES: usize = 10;

const SCAN_MICROS: u64 = 16_000;
/// Ten frames at this pace outlast a long press's half second.
const SLOW_SCAN_MICROS: u64 = 80_000;
const PAUSE_MICROS: u64 = 600_000;

/// Where a finger is in one frame.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// From the start of the recording.
    pub micros: u64,
    /// On the screen.
    pub at: [i32; 2],
}

/// The last sample is the lift, which is where the one before it was.
pub type Touch = [Sample; FRAMES];

/// Of every ten touches six are taps, three are drags and one is a long press, on average.
pub fn seeded(seed: u64, count: usize) -> impl Iterator<Item = Touch> {
    let mut finger = Finger { random: Pcg32::seed_from_u64(seed), micros: 0 };
    std::iter::repeat_with(move || finger.touch()).take(count)
}

struct Finger {
    random: Pcg32,
    micros: u64,
}

impl Finger {
    fn touch(&mut self) -> Touch {
        let (scan, stride) = match self.random.random_range(0..10) {
            0..6 => (SCAN_MICROS, None),
            6..9 => (SCAN_MICROS, Some([self.step(6), self.step(6)])),
            _ => (SLOW_SCAN_MICROS, None),
        };
        let mut at = SCREEN.map(|extent| self.random.random_range(0..extent));
        let touch = std::array::from_fn(|frame| {
            if (1..FRAMES - 1).contains(&frame) {
                let step = stride.unwrap_or_else(|| [self.step(1), self.step(1)]);
                at = [0, 1].map(|axis| bounce(at[axis], step[axis], SCREEN[axis]));
            }
            self.micros += scan;
            Sample { micros: self.micros, at }
        });
        self.micros += PAUSE_MICROS;
        touch
    }

    /// Never zero: the kernel would leave an unchanged value out.
    fn step(&mut self, most: i32) -> i32 {
        self.random.random_range(1..=most) * if self.random.random() { 1 } else { -1 }
    }
}

fn bounce(from: i32, step: i32, extent: i32) -> i32 {
    if (0..extent).contains(&(from + step)) { from + step } else { from - step }
}
