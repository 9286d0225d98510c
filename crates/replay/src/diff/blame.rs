//! Finds the smallest set of edits that brings a change about, in few trials.

/// Each further cause costs a search of its own.
const MOST_OTHER_CAUSES: usize = 3;

/// How a trial came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TrialResult {
    /// As with no edit.
    Before,
    /// As with all of them.
    After,
    /// Broken in the same way as with all of them, but for a detail such as the view hit instead.
    Alike,
    Other,
}

impl TrialResult {
    /// For a trial that has only two outcomes.
    pub(super) fn of(is_broken: bool) -> Self {
        if is_broken { Self::After } else { Self::Before }
    }
}

/// The further sets of edits that would do the damage even if the `culprits` were taken back.
pub(super) fn other_causes(
    edits: &[usize],
    suspects: &[usize],
    culprits: &[usize],
    mut breaks: impl FnMut(&[usize]) -> bool,
) -> Vec<Choice> {
    let mut rest = without(edits, culprits);
    let mut causes = Vec::new();
    while causes.len() < MOST_OTHER_CAUSES && !rest.is_empty() && breaks(&rest) {
        let cause = blame(&rest, suspects, |choice| TrialResult::of(breaks(choice)));
        rest = without(&rest, &cause);
        causes.push(cause);
    }
    causes
}

/// Those of `edits` that are to blame. `suspects` are tried first, and `trial` is given choices.
///
/// Among n edits one culprit costs about log₂ n trials, and each further one as many again.
pub(super) fn blame(
    edits: &[usize],
    suspects: &[usize],
    mut trial: impl FnMut(&[usize]) -> TrialResult,
) -> Choice {
    if edits.len() <= 1 {
        return edits.to_vec();
    }
    let suspects = suspects.iter().copied().filter(|edit| edits.binary_search(edit).is_ok());
    let suspects = &suspects.collect::<Choice>();
    let narrowed = !suspects.is_empty() && trial(suspects) == TrialResult::After;
    let pool = if narrowed { suspects } else { edits };
    let mut culprits = shrink(pool, |choice| trial(choice) == TrialResult::After);
    excuse(&mut culprits, &mut trial);

    // Of two edits that make up for each other, either looks guilty alone. So if taking the
    // culprits back does not help, look among the edits that do have to be taken back.
    let mut undoing_helps = |undone: &[usize]| trial(&without(pool, undone)) == TrialResult::Before;
    if culprits.len() < pool.len() && !undoing_helps(&culprits) {
        let needed = shrink(pool, undoing_helps);
        if trial(&needed) == TrialResult::After {
            let mut others = shrink(&needed, |choice| trial(choice) == TrialResult::After);
            excuse(&mut others, &mut trial);
            if others.len() <= culprits.len() {
                return others;
            }
        }
    }
    culprits
}

/// A small part of `pool` that `holds`, given that all of it does and none of it does not.
fn shrink(mut pool: &[usize], mut holds: impl FnMut(&[usize]) -> bool) -> Choice {
    let mut found = Choice::new();
    while !pool.is_empty() && (found.is_empty() || !holds(&found)) {
        // The last edit of the shortest start of the pool that holds is needed.
        let (mut too_few, mut enough) = (0, pool.len());
        while enough - too_few > 1 {
            let middle = too_few.midpoint(enough);
            if holds(&[&pool[..middle], &found].concat()) {
                enough = middle;
            } else {
                too_few = middle;
            }
        }
        found.insert(0, pool[enough - 1]);
        pool = &pool[..enough - 1];
    }
    found
}

/// Lets off each edit without which the gesture is just as broken.
fn excuse(culprits: &mut Choice, trial: &mut impl FnMut(&[usize]) -> TrialResult) {
    for edit in culprits.clone().into_iter().rev() {
        let others = without(culprits, &[edit]);
        if !others.is_empty() && matches!(trial(&others), TrialResult::After | TrialResult::Alike) {
            *culprits = others;
        }
    }
}

fn without(choice: &[usize], dropped: &[usize]) -> Choice {
    choice.iter().copied().filter(|edit| dropped.binary_search(edit).is_err()).collect()
}

/// A choice of edits, as rising positions in the list of all.
pub(super) type Choice = Vec<usize>;

#[cfg(test)]
mod tests {
    use super::{TrialResult, blame, other_causes};

    fn all() -> Vec<usize> {
        (0..201).collect()
    }

    fn blamed(breaks: impl Fn(&dyn Fn(usize) -> bool) -> bool) -> (Vec<usize>, usize) {
        let mut trials = 0;
        let culprits = blame(&all(), &[], |choice| {
            trials += 1;
            TrialResult::of(breaks(&|edit| choice.contains(&edit)))
        });
        (culprits, trials)
    }

    #[test]
    fn one_culprit_anywhere_takes_ten_trials_even_with_no_suspect() {
        for culprit in 0..201 {
            let (found, trials) = blamed(|made| made(culprit));
            assert_eq!(found, [culprit]);
            assert!(trials <= 10, "{trials} trials for edit {culprit}");
        }
    }

    #[test]
    fn two_edits_that_are_harmless_apart_are_blamed_together() {
        assert_eq!(blamed(|made| made(17) && made(150)).0, [17, 150]);
    }

    #[test]
    fn each_further_cause_is_found_but_no_pair_that_cancels_out() {
        let others = other_causes(&all(), &[], &[7], |choice| {
            let made = |edit| choice.contains(&edit);
            made(7) || made(3) != made(120) || made(150)
        });
        assert_eq!(others, [[150]]);
        let either = |choice: &[usize]| [7, 20, 90].iter().any(|edit| choice.contains(edit));
        assert_eq!(other_causes(&all(), &[], &[7], either), [[20], [90]]);
    }

    #[test]
    fn one_edit_is_preferred_to_two() {
        assert_eq!(blamed(|made| (made(3) && made(4)) || made(150)).0, [150]);
    }

    #[test]
    fn edits_that_make_up_for_each_other_are_not_blamed() {
        assert_eq!(blamed(|made| made(3) != made(120) || made(150)).0, [150]);
    }
}
