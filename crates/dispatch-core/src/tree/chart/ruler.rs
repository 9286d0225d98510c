//! Finds the strip that a coordinate lies in, mostly without a search.

/// With this many, few buckets hold an edge.
const BUCKETS_PER_EDGE: usize = 16;

/// Edges along one axis. Each belongs to the strip that it starts.
pub(super) struct Ruler {
    /// Ascending.
    edges: Vec<f64>,
    start: f64,
    buckets_per_point: f64,
    /// For each of some equal buckets, and for the end of the last, how many edges come before.
    edges_before: Vec<u32>,
}

impl Ruler {
    pub(super) fn new(mut edges: Vec<f64>) -> Self {
        edges.sort_unstable_by(f64::total_cmp);
        edges.dedup();
        let [start, end] = [edges.first(), edges.last()].map(|edge| edge.copied().unwrap_or(0.0));
        let buckets = BUCKETS_PER_EDGE * edges.len() + 1;
        let buckets_per_point = buckets as f64 / (end - start);
        let mut ruler =
            Self { edges, start, buckets_per_point, edges_before: vec![0; buckets + 1] };
        for at in 0..ruler.edges.len() {
            let bucket = ruler.bucket(ruler.edges[at]);
            ruler.edges_before[bucket + 1] += 1;
        }
        for bucket in 0..buckets {
            ruler.edges_before[bucket + 1] += ruler.edges_before[bucket];
        }
        ruler
    }

    /// The first and the last go on for ever.
    #[inline]
    pub(super) fn strips(&self) -> usize {
        self.edges.len() + 1
    }

    /// NaN lies in the first.
    #[inline]
    pub(super) fn strip(&self, at: f64) -> usize {
        let bucket = self.bucket(at);
        let [first, end] = [bucket, bucket + 1].map(|it| self.edges_before[it] as usize);
        first + self.edges[first..end].partition_point(|&edge| edge <= at)
    }

    #[inline]
    fn bucket(&self, at: f64) -> usize {
        // The cast saturates, and takes NaN to 0.
        let bucket = ((at - self.start) * self.buckets_per_point) as u32;
        (bucket as usize).min(self.edges_before.len() - 2)
    }
}
