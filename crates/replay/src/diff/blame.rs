//! Finds the smallest set of edits that brings a change about, in few trials.

use super::versions::Choice;

/// How a trial came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likeness {
    /// As with no edit.
    Before,
    /// As with all of them.
    After,
    /// Broken in the same way as with all of them, but for a detail such as the view hit instead.
    Alike,
    Other,
}

/// The edits to blame, out of `count`. `suspects` are tried first, and `trial` is given choices.
///
/// One culprit costs about log₂ `count` trials, and each further one as many again.
pub(super) fn blame(
    count: usize,
    suspects: Choice,
    mut trial: impl FnMut(&[usize]) -> Likeness,
) -> Choice {
    if count <= 1 {
        return (0..count).collect();
    }
    let narrowed = !suspects.is_empty() && trial(&suspects) == Likeness::After;
    let pool = &if narrowed { suspects } else { (0..count).collect() };
    let mut culprits = shrink(pool, |choice| trial(choice) == Likeness::After);
    excuse(&mut culprits, &mut trial);

    // Of two edits that make up for each other, either looks guilty alone. So if taking the
    // culprits back does not help, look among the edits that do have to be taken back.
    let mut undoing_helps = |undone: &[usize]| trial(&without(pool, undone)) == Likeness::Before;
    if culprits.len() < pool.len() && !undoing_helps(&culprits) {
        let needed = shrink(pool, undoing_helps);
        if trial(&needed) == Likeness::After {
            let mut others = shrink(&needed, |choice| trial(choice) == Likeness::After);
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
fn excuse(culprits: &mut Choice, trial: &mut impl FnMut(&[usize]) -> Likeness) {
    for edit in culprits.clone().into_iter().rev() {
        let others = without(culprits, &[edit]);
        if !others.is_empty() && matches!(trial(&others), Likeness::After | Likeness::Alike) {
            *culprits = others;
        }
    }
}

fn without(choice: &[usize], dropped: &[usize]) -> Choice {
    choice.iter().copied().filter(|edit| dropped.binary_search(edit).is_err()).collect()
}

#[cfg(test)]
mod tests {
    use super::{Likeness, blame};

    fn blamed(breaks: impl Fn(&dyn Fn(usize) -> bool) -> bool) -> (Vec<usize>, usize) {
        let mut trials = 0;
        let culprits = blame(201, Vec::new(), |choice| {
            trials += 1;
            if breaks(&|edit| choice.contains(&edit)) { Likeness::After } else { Likeness::Before }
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
    fn one_edit_is_preferred_to_two() {
        assert_eq!(blamed(|made| (made(3) && made(4)) || made(150)).0, [150]);
    }

    #[test]
    fn edits_that_make_up_for_each_other_are_not_blamed() {
        assert_eq!(blamed(|made| made(3) != made(120) || made(150)).0, [150]);
    }
}
