//! Finds the strip that a coordinate lies in, mostly without a search.

use std::ops::Range;

/// With this many, few buckets hold an edge.
const BUCKETS_PER_EDGE: usize = 16;

/// Edges along one axis. Each belongs to the strip that it starts.
pub(super) struct Axis {
    /// Ascending.
    edges: Vec<f64>,
    start: f64,
    buckets_per_point: f64,
    last_bucket: f64,
    /// For each of some equal buckets, the edges that lie in it.
    buckets: Vec<Range<u32>>,
}

impl Axis {
    pub(super) fn new(mut edges: Vec<f64>) -> Self {
        edges.sort_unstable_by(f64::total_cmp);
        edges.dedup();
        let [start, end] = [edges.first(), edges.last()].map(|edge| edge.copied().unwrap_or(0.0));
        let count = BUCKETS_PER_EDGE * edges.len() + 1;
        let (buckets_per_point, last_bucket) = (count as f64 / (end - start), (count - 1) as f64);
        let mut axis = Self { edges, start, buckets_per_point, last_bucket, buckets: Vec::new() };
        let mut next = 0;
        for bucket in 0..count {
            let within = axis.edges[next..].iter().take_while(|&&it| axis.bucket(it) == bucket);
            let end = next + within.count();
            axis.buckets.push(std::mem::replace(&mut next, end) as u32..end as u32);
        }
        axis
    }

    /// The first and the last go on for ever.
    #[inline]
    pub(super) fn strips(&self) -> usize {
        self.edges.len() + 1
    }

    /// NaN lies in the first.
    #[inline(always)]
    pub(super) fn strip(&self, at: f64) -> usize {
        let Range { start, end } = self.buckets[self.bucket(at)];
        if start == end {
            start as usize
        } else {
            self.strip_among(start as usize..end as usize, at)
        }
    }

    fn strip_among(&self, edges: Range<usize>, at: f64) -> usize {
        edges.start + self.edges[edges].partition_point(|&edge| edge <= at)
    }

    /// `clamp` and a cast would do, but their care for NaN and overflow takes half of a look-up.
    #[inline(always)]
    fn bucket(&self, at: f64) -> usize {
        /// Adding it leaves the nearest whole number in the low bits.
        const ROUNDER: f64 = (1_u64 << 52) as f64;
        let bucket = (at - self.start) * self.buckets_per_point;
        let bucket = if bucket > 0.0 { bucket } else { 0.0 };
        let bucket = if bucket < self.last_bucket { bucket } else { self.last_bucket };
        (bucket + ROUNDER).to_bits() as u32 as usize
    }
}
