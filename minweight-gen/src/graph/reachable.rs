//! Which vertices can be reached, forwards or backwards.

/// For each of `count` vertices, whether a path leads to it from one of `starts`.
pub(crate) fn reachable<I: IntoIterator<Item = u32>>(
    count: usize,
    starts: impl IntoIterator<Item = u32>,
    successors: impl Fn(u32) -> I,
) -> Vec<bool> {
    let mut found = vec![false; count];
    let mut is_new = |&vertex: &u32| !std::mem::replace(&mut found[vertex as usize], true);
    let mut pending: Vec<u32> = starts.into_iter().filter(&mut is_new).collect();
    while let Some(vertex) = pending.pop() {
        pending.extend(successors(vertex).into_iter().filter(&mut is_new));
    }
    found
}

/// New, consecutive numbers for the vertices from which `arcs` lead to one of the `ends`.
pub(crate) fn coaccessible(
    ends: &[bool],
    arcs: impl Iterator<Item = (u32, u32)>,
) -> Vec<Option<u32>> {
    let mut sources = vec![Vec::new(); ends.len()];
    for (source, target) in arcs {
        sources[target as usize].push(source);
    }
    let starts = (0..ends.len() as u32).filter(|&vertex| ends[vertex as usize]);
    let kept = reachable(ends.len(), starts, |vertex| {
        sources[vertex as usize].iter().copied()
    });
    let mut numbers = 0..;
    let renumber = |kept: bool| if kept { numbers.next() } else { None };
    kept.into_iter().map(renumber).collect()
}
