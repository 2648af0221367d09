//! The edges of an automaton, as lists that can be pruned and folded.
//!
//! Invariant: node 0 is the initial state, and every node has an edge, so every path goes on for
//! ever. The edges of a node are in the order of their digits.

use crate::automata::Dfa;

/// A digit and the node that it leads to.
pub(super) type Edge = (i8, usize);

/// The edges of each node.
pub(super) type Graph = Vec<Vec<Edge>>;

/// All states, and one more node that reads the zeros after the end of an accepted word.
pub(super) fn padded(dfa: &Dfa) -> Graph {
    let end = (0, dfa.states());
    let row = |state: u32| {
        let edges = dfa.edges(state).map(|(digit, next)| (digit, next as usize));
        let mut row: Vec<Edge> = edges.collect();
        row.extend(dfa.is_accepting(state).then_some(end));
        row.sort_unstable();
        row
    };
    let rows = (0..dfa.states() as u32).map(row);
    rows.chain([vec![end]]).collect()
}

/// The states from which the initial one can be reached again, and the graph on them.
///
/// Enough zeros lead from any word of a real base back to the initial state, so that this drops only
/// the states that an integer system uses in the last few places.
pub(super) fn recurrent(dfa: &Dfa) -> (Vec<u32>, Graph) {
    let all = || 0..dfa.states() as u32;
    let mut sources = vec![Vec::new(); dfa.states()];
    for state in all() {
        for (_, next) in dfa.edges(state) {
            sources[next as usize].push(state as usize);
        }
    }
    let (mut returns, mut pending) = (vec![false; dfa.states()], vec![0]);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut returns[state], true) {
            pending.extend(&sources[state]);
        }
    }
    let states: Vec<u32> = all().filter(|&state| returns[state as usize]).collect();
    let edge = |(digit, next): (i8, u32)| Some((digit, states.binary_search(&next).ok()?));
    let row = |&state: &u32| dfa.edges(state).filter_map(edge).collect();
    let graph = states.iter().map(row).collect();
    (states, graph)
}

/// For each node, the one that the opposite words lead to.
///
/// The graph is part of the minimal DFA of a language that is closed under negation, so a node's
/// edges are those of its mirror image in reverse.
pub(super) fn mirror_images(graph: &Graph) -> Vec<usize> {
    let (mut images, mut pending) = (vec![usize::MAX; graph.len()], vec![(0, 0)]);
    while let Some((node, image)) = pending.pop() {
        if images[node] == usize::MAX {
            images[node] = image;
            let pairs = graph[node].iter().zip(graph[image].iter().rev());
            pending.extend(pairs.map(|(edge, opposite)| (edge.1, opposite.1)));
        }
    }
    images
}
