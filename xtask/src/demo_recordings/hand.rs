//! A made-up hand: it misses its mark a little, trembles, and takes its time.

use rand_distr::{Distribution, StandardNormal};
use rand_pcg::Pcg32;

/// The panel is scanned 120 times a second.
const SCAN_MS: f64 = 1000.0 / 120.0;

/// How carefully a hand moves. Distances are in points.
#[derive(Clone, Copy)]
pub(super) struct GestureKind {
    /// The standard deviation of where it lands.
    scatter: f64,
    /// The standard deviation of how far it rolls during a tap.
    roll: f64,
    tap_ms: f64,
    pause_ms: f64,
}

impl GestureKind {
    pub(super) const CALM: Self = Self { scatter: 4.0, roll: 0.8, tap_ms: 90.0, pause_ms: 1500.0 };
    pub(super) const HURRIED: Self =
        Self { scatter: 7.5, roll: 2.0, tap_ms: 60.0, pause_ms: 800.0 };
}

/// Where a finger is at one scan.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) micros: u64,
    pub(super) at: [f64; 2],
}

/// One finger from landing to lifting, which is its last sample.
pub(super) type FingerPath = Vec<Sample>;

pub(super) struct Hand {
    kind: GestureKind,
    random: Pcg32,
    now_ms: f64,
    paths: Vec<FingerPath>,
}

impl Hand {
    pub(super) fn new(kind: GestureKind, seed: u64, stream: u64) -> Self {
        Self { kind, random: Pcg32::new(seed, stream), now_ms: 0.0, paths: Vec::new() }
    }

    pub(super) fn tap(&mut self, mark: [f64; 2]) {
        let from = self.near(mark, self.kind.scatter);
        let to = self.near(from, self.kind.roll);
        let duration = self.about(self.kind.tap_ms);
        self.path(from, to, duration);
    }

    pub(super) fn drag(&mut self, from: [f64; 2], to: [f64; 2], duration_ms: f64) {
        let from = self.near(from, self.kind.scatter / 2.0);
        let to = self.near(to, self.kind.scatter);
        let duration = self.about(duration_ms);
        self.path(from, to, duration);
    }

    pub(super) fn into_paths(self) -> Vec<FingerPath> {
        self.paths
    }

    fn path(&mut self, from: [f64; 2], to: [f64; 2], duration_ms: f64) {
        let scans = (duration_ms / SCAN_MS).ceil() as u32;
        let path = (0..=scans).map(|scan| {
            let progress = minimum_jerk(f64::from(scan) / f64::from(scans));
            let path = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * progress);
            self.now_ms += SCAN_MS + self.noise(0.15);
            Sample { micros: (self.now_ms * 1000.0) as u64, at: self.near(path, 0.15) }
        });
        let path = path.collect();
        self.paths.push(path);
        self.now_ms += self.about(self.kind.pause_ms);
    }

    fn near(&mut self, point: [f64; 2], deviation: f64) -> [f64; 2] {
        point.map(|coordinate| coordinate + self.noise(deviation))
    }

    /// Durations are log-normal: never negative, and now and then long.
    fn about(&mut self, median: f64) -> f64 {
        median * self.noise(0.2).exp()
    }

    fn noise(&mut self, deviation: f64) -> f64 {
        let standard: f64 = StandardNormal.sample(&mut self.random);
        standard * deviation
    }
}

/// The share of its way that a smooth reach has covered after a share `t` of its time.
fn minimum_jerk(t: f64) -> f64 {
    t.powi(3) * (10.0 - 15.0 * t + 6.0 * t * t)
}
