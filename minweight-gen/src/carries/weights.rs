//! The paper's w_s: for each carry, an upper bound on the weight that it takes to write it.
//!
//! An edge from s to βs + e changes the least weight by at most |e|, in either direction. In a real
//! base the bound is therefore a distance from 0. In an integer system the digits after the radix
//! point may not fit before the end of the word, so the bound is the worst over all distances to
//! the end.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Graph;
use crate::Error;
use crate::graph::{NO_PATH, lower_distances};
use crate::meter::Meter;
use crate::ring::Sequence;

/// A bound for each node. It is at most the weight of any path from node 0, and in a real base at
/// most that of any path back to it.
pub(crate) fn weight_bounds(
    graph: &Graph,
    system: Option<&Sequence>,
    meter: &mut Meter<'_>,
) -> Result<Vec<i32>, Error> {
    let mut bounds = vec![NO_PATH; graph.nodes.len()];
    bounds[0] = 0;
    let Some(system) = system else {
        meter.hold_vec::<(i64, u32)>(3 * graph.edges.iter().map(Vec::len).sum::<usize>())?;
        let mut both_ways = graph.edges.clone();
        for (source, out) in (0..).zip(&graph.edges) {
            for &(difference, target) in out {
                both_ways[target as usize].push((difference, source));
            }
        }
        relax(&mut bounds, &both_ways, meter)?;
        return Ok(bounds);
    };
    relax(&mut bounds, &graph.edges, meter)?;
    let mut layer = last_layer(graph, system, &bounds);
    let mut worst = layer.clone();
    let mut seen = FxHashSet::default();
    // Each layer is one digit further from the end. They are bounded, so they come to repeat.
    while seen.insert(layer.clone()) {
        let earlier = |node: usize| {
            let onward = graph.edges[node]
                .iter()
                .filter_map(|&(difference, target)| {
                    let target = target as usize;
                    let weight = difference.abs() as i32 + layer[target];
                    graph.nodes[target].is_carry().then_some(weight)
                });
            match graph.nodes[node].is_carry() {
                true => onward.fold(bounds[node], i32::min),
                false => layer[node],
            }
        };
        meter.spend(Meter::LOOKUP * layer.len())?;
        meter.hold_vec::<i32>(layer.len())?;
        layer = (0..layer.len()).map(earlier).collect();
        for (worst, &weight) in worst.iter_mut().zip(&layer) {
            *worst = weight.max(*worst);
        }
    }
    relax(&mut worst, &graph.edges, meter)?;
    Ok(worst)
}

/// Bounds for the carries where the recurrence ends, and for the nodes after them: there a node is
/// an integer, and any word for that integer will do.
fn last_layer(graph: &Graph, system: &Sequence, from_zero: &[i32]) -> Vec<i32> {
    let values: Vec<i64> = (graph.nodes.iter())
        .map(|node| node.as_integer(system).1)
        .collect();
    let mut lightest = FxHashMap::default();
    for (&value, &weight) in values.iter().zip(from_zero) {
        let least = lightest.entry(value).or_insert(weight);
        *least = weight.min(*least);
    }
    values.iter().map(|value| lightest[value]).collect()
}

/// Lowers each bound to the least that a path from another node gives.
fn relax(
    bounds: &mut [i32],
    edges: &[Vec<(i64, u32)>],
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    let arcs = |node: u32| {
        edges[node as usize]
            .iter()
            .map(|&(difference, target)| (target, difference.abs() as i32))
    };
    lower_distances(bounds, arcs, meter)
}
