//! Timing contenders side by side.

use std::time::Instant;

/// Does its work once, and says how many seconds that took.
pub(super) type Timed<'a> = &'a mut dyn FnMut() -> anyhow::Result<f64>;

#[derive(Clone, Copy)]
pub(super) struct PairedRounds {
    pub(super) rounds: u32,
}

/// A figure for each round.
#[derive(Clone, Debug)]
pub(super) struct Rounds(Vec<f64>);

impl PairedRounds {
    /// Each round runs every contender, so that a busy spell slows all of them. Every other round
    /// runs them backwards.
    pub(super) fn run<const N: usize>(
        self,
        timed_works: [Timed<'_>; N],
    ) -> anyhow::Result<[Rounds; N]> {
        let mut times = std::array::from_fn(|_| Rounds(Vec::new()));
        for round in 0..self.rounds {
            for turn in 0..N {
                let at = if round % 2 == 0 { turn } else { N - 1 - turn };
                times[at].0.push(timed_works[at]()?);
            }
        }
        Ok(times)
    }
}

impl Rounds {
    /// A figure that is the same in every round.
    pub(super) fn always(figure: f64) -> Self {
        Self(vec![figure])
    }

    /// Round by round.
    pub(super) fn divided_by(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(other.0.iter().cycle()).map(|(own, other)| own / other).collect())
    }

    pub(super) fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    /// The figure that this share of the rounds lie below.
    pub(super) fn quantile(&self, share: f64) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        let at = share * (sorted.len() - 1) as f64;
        sorted[at.floor() as usize].midpoint(sorted[at.ceil() as usize])
    }
}

impl FromIterator<f64> for Rounds {
    fn from_iter<I: IntoIterator<Item = f64>>(figures: I) -> Self {
        Self(figures.into_iter().collect())
    }
}

/// The seconds that `work` takes, and its result.
pub(super) fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64(), result)
}
