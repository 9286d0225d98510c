//! Orders things after what they lean on, or finds the cycle that makes this impossible.

/// Orders `0..count` so that each comes after all it leans on, without recursion.
///
/// `leans_on(a, n)` is the `n`th thing that `a` leans on. The error is a cycle's members.
pub(super) fn supports_first(
    count: usize,
    leans_on: impl Fn(usize, usize) -> Option<usize>,
) -> Result<Vec<usize>, Vec<usize>> {
    #[derive(Clone, Copy, PartialEq)]
    enum Mark {
        Unvisited,
        OnPath,
        Ordered,
    }

    let mut marks = vec![Mark::Unvisited; count];
    let mut order = Vec::with_capacity(count);
    let mut path: Vec<(usize, usize)> = Vec::new();
    for start in 0..count {
        if marks[start] == Mark::Unvisited {
            path.push((start, 0));
        }
        while let Some((current, asked)) = path.last_mut() {
            marks[*current] = Mark::OnPath;
            let Some(support) = leans_on(*current, *asked) else {
                marks[*current] = Mark::Ordered;
                order.push(*current);
                path.pop();
                continue;
            };
            *asked += 1;
            match marks[support] {
                Mark::Unvisited => path.push((support, 0)),
                Mark::Ordered => {}
                Mark::OnPath => {
                    let members = path.iter().map(|&(member, _)| member);
                    return Err(members.skip_while(|&member| member != support).collect());
                }
            }
        }
    }
    Ok(order)
}

/// [`supports_first`] where each leans on at most one other.
pub(super) fn support_first(
    count: usize,
    leans_on: impl Fn(usize) -> Option<usize>,
) -> Result<Vec<usize>, Vec<usize>> {
    supports_first(count, |at, nth| if nth == 0 { leans_on(at) } else { None })
}
