//! The subset construction, for arcs with any kind of letter.

use super::Index;
use crate::Error;
use crate::meter::Meter;

/// The steps charged for sorting one arc into its successor.
const STEPS_PER_ARC: usize = 20;

/// A state of the deterministic automaton.
pub(crate) struct Subset<L> {
    /// The vertices that it stands for, ascending.
    pub(crate) members: Vec<u32>,
    /// Its letters, strictly ascending, and the subset after each. The empty subset is left out.
    pub(crate) row: Vec<(L, u32)>,
}

/// The subsets that words lead to from `initial`, which comes first, in breadth-first order.
pub(crate) fn subsets<L: Copy + Ord, I: IntoIterator<Item = (L, u32)>>(
    mut initial: Vec<u32>,
    arcs: impl Fn(u32) -> I,
    meter: &mut Meter<'_>,
) -> Result<Vec<Subset<L>>, Error> {
    initial.sort_unstable();
    initial.dedup();
    let mut index = Index::starting_with(initial);
    let mut rows = Vec::new();
    while let Some(members) = index.keys.get(rows.len()) {
        let mut out: Vec<(L, u32)> = members.iter().flat_map(|&member| arcs(member)).collect();
        meter.spend(STEPS_PER_ARC * (members.len() + out.len()))?;
        out.sort_unstable();
        out.dedup();
        let mut row = Vec::new();
        for same in out.chunk_by(|first, second| first.0 == second.0) {
            let targets = same.iter().map(|&(_, target)| target).collect();
            let known = index.keys.len();
            row.push((same[0].0, index.number(targets, meter)?));
            if index.keys.len() > known {
                meter.hold(2 * Meter::vec_bytes::<u32>(same.len()))?;
            }
        }
        meter.hold_vec::<(L, u32)>(row.len())?;
        rows.push(row);
    }
    let states = index.keys.into_iter().zip(rows);
    Ok(states
        .map(|(members, row)| Subset { members, row })
        .collect())
}
