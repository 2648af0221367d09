//! Shortest paths.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::Error;
use crate::meter::Meter;

/// The distance of a vertex that no path reaches. Two distances can be added without overflow.
pub(crate) const NO_PATH: i32 = i32::MAX / 2;

/// Lowers each distance to the least that a path from another vertex gives (Dijkstra). `arcs` gives
/// the target and the length, 0 or more, of each arc from a vertex.
pub(crate) fn lower_distances<I: IntoIterator<Item = (u32, i32)>>(
    distances: &mut [i32],
    arcs: impl Fn(u32) -> I,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    let known = distances.iter().copied().zip(0..);
    let known = known.filter(|&(distance, _)| distance < NO_PATH);
    let mut heap: BinaryHeap<Reverse<(i32, u32)>> = known.map(Reverse).collect();
    while let Some(Reverse((distance, vertex))) = heap.pop() {
        if distance > distances[vertex as usize] {
            continue;
        }
        let mut steps = Meter::LOOKUP;
        for (target, length) in arcs(vertex) {
            debug_assert!(length >= 0);
            steps += 1;
            if distance + length < distances[target as usize] {
                distances[target as usize] = distance + length;
                heap.push(Reverse((distance + length, target)));
            }
        }
        meter.spend(steps)?;
    }
    Ok(())
}

/// The labels along a path with the fewest arcs from `start` to a goal, among `count` vertices. Of
/// several, it is the one whose arcs come first. `arcs` gives each arc's target and label.
pub(crate) fn shortest_path<L: Copy, I: IntoIterator<Item = (u32, L)>>(
    count: usize,
    start: u32,
    arcs: impl Fn(u32) -> I,
    is_goal: impl Fn(u32) -> bool,
) -> Option<Vec<L>> {
    let mut came_by: Vec<Option<(u32, L)>> = vec![None; count];
    let (mut pending, mut vertex) = (VecDeque::new(), start);
    while !is_goal(vertex) {
        for (target, label) in arcs(vertex) {
            if target != start && came_by[target as usize].is_none() {
                came_by[target as usize] = Some((vertex, label));
                pending.push_back(target);
            }
        }
        vertex = pending.pop_front()?;
    }
    let back = |&(source, _): &(u32, L)| came_by[source as usize];
    let steps = std::iter::successors(came_by[vertex as usize], back);
    let mut path: Vec<L> = steps.map(|(_, label)| label).collect();
    path.reverse();
    Some(path)
}
