//! Timing contenders side by side.

use std::time::Instant;

/// Does its work once, and says how many seconds that took.
pub(super) type Contender<'a> = &'a mut dyn FnMut() -> anyhow::Result<f64>;

#[derive(Clone, Copy)]
pub(super) struct Race {
    pub(super) rounds: u32,
}

impl Race {
    /// Each contender's best time. They take turns, so that a busy spell slows all of them, and
    /// the best counts, since other work on the machine only ever adds time.
    pub(super) fn run<const N: usize>(
        self,
        mut contenders: [Contender<'_>; N],
    ) -> anyhow::Result<[f64; N]> {
        let mut best = [f64::INFINITY; N];
        for _ in 0..self.rounds {
            for (contender, best) in contenders.iter_mut().zip(&mut best) {
                *best = best.min(contender()?);
            }
        }
        Ok(best)
    }
}

/// The seconds that `work` takes, and its result.
pub(super) fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64(), result)
}
