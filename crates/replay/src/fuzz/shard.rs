//! One machine's part of a run.

use std::fmt;
use std::str::FromStr;

/// The most shards of one run.
pub(super) const MOST_SHARDS: u32 = 10_000;

/// The `index`th of `count`, from 1. It takes every `count`th step of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub(super) index: u32,
    pub(super) count: u32,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, count: 1 };

    pub(super) fn new(index: u32, count: u32) -> Option<Self> {
        ((1..=count).contains(&index) && count <= MOST_SHARDS).then_some(Self { index, count })
    }

    /// Its steps among the first `total`.
    pub(super) fn steps(self, total: u64) -> impl Iterator<Item = u64> {
        (u64::from(self.index) - 1..total).step_by(self.count as usize)
    }

    /// How many those are.
    pub(super) fn share_of(self, total: u64) -> u64 {
        total.saturating_sub(u64::from(self.index) - 1).div_ceil(self.count.into())
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse =
            |(index, count): (&str, &str)| Self::new(index.parse().ok()?, count.parse().ok()?);
        text.split_once('/').and_then(parse).ok_or_else(|| {
            format!("write I/N, such as 2/8: I counts from 1 to N, and N is at most {MOST_SHARDS}")
        })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
