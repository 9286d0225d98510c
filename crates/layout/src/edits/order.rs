//! Which entries of a list moved, and where they go.

/// A place in a list that mixes two versions: the old index of the entry that it comes just
/// before, then its own new index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(usize, usize);

impl Rank {
    pub(super) fn unmoved(old_index: usize) -> Self {
        Self(old_index, usize::MAX)
    }

    /// The same place in a list that has only the entries with these old indices, which rise.
    pub(super) fn among(self, kept: &[usize]) -> Self {
        Self(kept.partition_point(|&index| index < self.0), self.1)
    }
}

/// Takes the members of a group in their new order, each as its new index and, if it was in the
/// group before, its old one. Gives the new index and rank of the fewest that must have moved.
pub(super) fn moved(members: &[(usize, Option<usize>)]) -> Vec<(usize, Rank)> {
    let mut stayed =
        longest_rising(&members.iter().filter_map(|&(_, old)| old).collect::<Vec<_>>());
    let mut above = usize::MAX;
    let mut moved = Vec::new();
    for &(new, old) in members.iter().rev() {
        match stayed.pop_if(|stayed| Some(*stayed) == old) {
            Some(old) => above = old,
            None => moved.push((new, Rank(above, new))),
        }
    }
    moved
}

/// A longest increasing subsequence, by patience sorting.
fn longest_rising(values: &[usize]) -> Vec<usize> {
    let mut tails: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(values.len());
    for (index, &value) in values.iter().enumerate() {
        let length = tails.partition_point(|&tail| values[tail] < value);
        previous.push(length.checked_sub(1).map(|shorter| tails[shorter]));
        match tails.get_mut(length) {
            Some(tail) => *tail = index,
            None => tails.push(index),
        }
    }
    let backwards = std::iter::successors(tails.last().copied(), |&index| previous[index]);
    let mut rising: Vec<_> = backwards.map(|index| values[index]).collect();
    rising.reverse();
    rising
}
